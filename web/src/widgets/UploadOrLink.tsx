import type { WidgetProps } from "@rjsf/utils";
import { useContext, useState } from "react";
import { SharedContext } from "../context.js";
import { isFile } from "../data.js";
import { inputProps } from "./shared.js";

/** A string that is a link, or a file as a data URL. */
export function UploadOrLink(props: WidgetProps) {
  const { id, label, value, required, onChange, registry } = props;
  const { texts } = useContext(SharedContext);
  const [wantsFile, setWantsFile] = useState(false);
  /** The value of the side that is not chosen. */
  const [setAside, putAside] = useState<unknown>();
  const hasFile = value ? isFile(value) : wantsFile;
  const { FileWidget } = registry.widgets;

  const way = (file: boolean, text: string) => (
    <label>
      <input
        type="radio"
        name={`${id}__way`}
        disabled={props.disabled || props.readonly}
        checked={hasFile === file}
        onChange={() => {
          setWantsFile(file);
          putAside(value);
          onChange(setAside ?? props.options.emptyValue);
        }}
      />{" "}
      {text}
    </label>
  );

  return (
    <fieldset className="jsonform-upload-or-link" aria-label={label}>
      {way(false, texts.link)} {way(true, texts.upload)}
      {hasFile && FileWidget ? (
        <FileWidget {...props} value={value ?? undefined} />
      ) : (
        <input
          {...inputProps(props)}
          {...{ id, required }}
          type="url"
          aria-label={label}
          placeholder={props.placeholder}
          value={value ?? ""}
          onChange={({ target }) => onChange(target.value || props.options.emptyValue)}
        />
      )}
    </fieldset>
  );
}

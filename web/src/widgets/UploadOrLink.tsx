import type { WidgetProps } from "@rjsf/utils";
import { useContext, useState } from "react";
import { SharedContext } from "../context.js";
import { inputProps } from "./shared.js";

const FILE = /^data:[^;,]*;(name=[^;]*;)?base64,/;

/** A string that is a link, or a file as a data URL. */
export function UploadOrLink(props: WidgetProps) {
  const { id, label, value, required, onChange, registry } = props;
  const { texts } = useContext(SharedContext);
  const [wantsFile, setWantsFile] = useState(false);
  const isFile = value ? FILE.test(value) : wantsFile;
  const { FileWidget } = registry.widgets;

  const way = (file: boolean, text: string) => (
    <label>
      <input
        type="radio"
        name={`${id}__way`}
        disabled={props.disabled || props.readonly}
        checked={isFile === file}
        onChange={() => {
          setWantsFile(file);
          onChange(props.options.emptyValue);
        }}
      />{" "}
      {text}
    </label>
  );

  return (
    <fieldset className="jsonform-upload-or-link" aria-label={label}>
      {way(false, texts.link)} {way(true, texts.upload)}
      {isFile && FileWidget ? (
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

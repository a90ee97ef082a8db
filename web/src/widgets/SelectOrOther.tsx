import type { WidgetProps } from "@rjsf/utils";
import { useContext, useState } from "react";
import { SharedContext } from "../context.js";
import { inputProps, options } from "./shared.js";

const OTHER = "other";

/** A string from `ui:options.choices`, or any other. */
export function SelectOrOther(props: WidgetProps) {
  const { id, label, value, required, onChange } = props;
  const { texts } = useContext(SharedContext);
  const offered = options(props.options.choices);
  const index = offered.findIndex((option) => option.value === value);
  const [wantsOther, setWantsOther] = useState(false);
  const isOther = wantsOther || (index < 0 && Boolean(value));

  return (
    <div className="jsonform-select-or-other">
      <select
        {...inputProps(props)}
        {...{ id, required }}
        className="form-control form-select"
        aria-label={label}
        value={isOther ? OTHER : index < 0 ? "" : index}
        onChange={({ target }) => {
          setWantsOther(target.value === OTHER);
          onChange(offered[target.selectedIndex - 1]?.value ?? props.options.emptyValue);
        }}
      >
        <option value="">{props.placeholder}</option>
        {offered.map((option, position) => (
          <option key={option.value} value={position}>
            {option.title}
          </option>
        ))}
        <option value={OTHER}>{texts.other}</option>
      </select>
      {isOther && (
        <input
          {...inputProps(props)}
          id={`${id}__other`}
          aria-label={`${label}: ${texts.otherValue}`}
          required={required}
          value={value ?? ""}
          onChange={({ target }) => {
            setWantsOther(true);
            onChange(target.value || props.options.emptyValue);
          }}
        />
      )}
    </div>
  );
}

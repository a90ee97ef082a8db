import type { WidgetProps } from "@rjsf/utils";
import { useContext } from "react";
import { SharedContext } from "../context.js";
import { inputProps } from "./shared.js";

/** Two dates: as the string `start/end`, or as a list of two. */
export function DateRange(props: WidgetProps) {
  const { id, value, schema, onChange } = props;
  const { texts } = useContext(SharedContext);
  const isList = [schema.type].flat().includes("array");
  const parts: unknown[] = Array.isArray(value) ? value : String(value ?? "").split("/");
  const [from, to] = [String(parts[0] ?? ""), String(parts[1] ?? "")];
  // A date input would show an end such as "P1Y" as blank.
  const type = (end: string) => (/^(\d{4,}-\d\d-\d\d)?$/.test(end) ? "date" : "text");
  const required = props.required || from !== "" || to !== "";

  function change(ends: string[]) {
    if (ends.every((end) => end === "")) onChange(props.options.emptyValue);
    else onChange(isList ? ends.map((end) => end || null) : ends.join("/"));
  }

  return (
    <fieldset className="jsonform-date-range" aria-label={props.label}>
      <label>
        {texts.from}
        <input
          {...inputProps(props)}
          {...{ id, required }}
          type={type(from)}
          value={from}
          onChange={({ target }) => change([target.value, to])}
        />
      </label>{" "}
      <label>
        {texts.to}
        <input
          {...inputProps(props)}
          id={`${id}__to`}
          required={required}
          type={type(to)}
          min={from}
          value={to}
          onChange={({ target }) => change([from, target.value])}
        />
      </label>
    </fieldset>
  );
}

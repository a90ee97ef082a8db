// A theme's inputs for instants and decimals, in the form's time zone and locale.

import type { WidgetProps } from "@rjsf/utils";
import { type ComponentType, useContext, useEffect } from "react";
import { SharedContext } from "../context.js";
import { useNote } from "./useNote.js";
import { instantsOf, localTime } from "./zone.js";

/** Without a zone in the envelope, an instant is in the browser's. */
export const withTimeZone = (DateTime: ComponentType<WidgetProps>) =>
  function ZonedDateTime(props: WidgetProps) {
    const timeZone = useContext(SharedContext).envelope()?.timeZone;
    return timeZone ? <InZone widget={props} timeZone={timeZone} /> : <DateTime {...props} />;
  };

function InZone({ widget, timeZone }: { widget: WidgetProps; timeZone: string }) {
  const { id, value, onChange, registry } = widget;
  const { texts } = useContext(SharedContext);
  /** A local time that is not one instant, until the person has said what they mean. */
  const [typed, setTyped] = useNote(`typed ${id}`);
  const local = typed ?? localTime(value ?? "", timeZone) ?? "";
  const instants = instantsOf(local, timeZone);
  const problem =
    typed === undefined ? "" : instants.length > 1 ? texts.whichTime : texts.skippedTime;
  useEffect(() => {
    const input = document.getElementById(id);
    if (input instanceof HTMLInputElement) input.setCustomValidity(problem);
  }, [id, problem]);

  function choose(instant: unknown) {
    setTyped(undefined);
    onChange(instant);
  }

  function type(text: unknown) {
    if (typeof text !== "string" || text === "") return choose(widget.options.emptyValue);
    const [only, other] = instantsOf(text, timeZone);
    if (only && !other) choose(only.text);
    else setTyped(text);
  }

  const { BaseInputTemplate } = registry.templates;
  return (
    <>
      <BaseInputTemplate {...widget} type="datetime-local" value={local} onChange={type} />
      <small className="jsonform-zone">
        {texts.timeZone} {timeZone}{" "}
        {instants.length === 0 && <strong role="status">{problem}</strong>}
      </small>
      {instants.length > 1 && (
        <fieldset className="jsonform-which-time" disabled={widget.disabled || widget.readonly}>
          <legend>{texts.whichTime}</legend>
          {instants.map(({ text, offset }) => (
            <label key={text}>
              <input
                type="radio"
                name={`${id}__offset`}
                checked={typed === undefined && Date.parse(value) === Date.parse(text)}
                onChange={() => choose(text)}
              />{" "}
              {offset}
            </label>
          ))}
        </fieldset>
      )}
    </>
  );
}

/** The pattern that the crate gives a decimal, which is a string in JSON. */
const DECIMAL = String.raw`^-?\d+(\.\d+)?$`;

/**
 * Where the locale has a decimal comma, commas and points change places. So "1,5" is read as 1.5, and
 * "1.500", which could mean either of two numbers, is refused.
 */
export const withDecimalComma = (Text: ComponentType<WidgetProps>) =>
  function LocalizedText(props: WidgetProps) {
    const locale = useContext(SharedContext).envelope()?.locale;
    if (props.schema.pattern !== DECIMAL || !locale || !hasDecimalComma(locale))
      return <Text {...props} />;
    const swapped = (text: unknown) =>
      typeof text === "string" ? text.replace(/[.,]/g, (it) => (it === "." ? "," : ".")) : text;
    const { pattern: _, ...schema } = props.schema;
    return (
      <Text
        {...props}
        schema={schema}
        value={swapped(props.value)}
        onChange={(text) => props.onChange(swapped(text))}
      />
    );
  };

const hasDecimalComma = (locale: string) => new Intl.NumberFormat(locale).format(0.5).includes(",");

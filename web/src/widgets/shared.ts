import { ariaDescribedByIds, type WidgetProps } from "@rjsf/utils";
import { child } from "../data.js";

export interface Option {
  value: string | number;
  title: string;
}

/** Reads a list of bare values, or of `{value, title}`. */
export function options(list: unknown): Option[] {
  return (Array.isArray(list) ? list : []).flatMap((item: unknown) => {
    const value = child(item, "value") ?? item;
    const isScalar = typeof value === "string" || typeof value === "number";
    return isScalar ? [{ value, title: String(child(item, "title") ?? value) }] : [];
  });
}

/** What each input of a widget has. The class is that of RJSF's core and Bootstrap themes. */
export const inputProps = (props: WidgetProps) => ({
  className: "form-control",
  disabled: props.disabled || props.readonly,
  "aria-describedby": ariaDescribedByIds(props.id),
  "aria-invalid": (props.rawErrors?.length ?? 0) > 0,
});

import { ariaDescribedByIds, type WidgetProps } from "@rjsf/utils";
import type { CSSProperties } from "react";
import { child } from "../data.js";

export interface Option {
  value: string | number;
  title: string;
  group?: string;
  isRetired?: boolean;
}

/** Reads a list of bare values, or of `{value, title}`. */
export function options(list: unknown): Option[] {
  return (Array.isArray(list) ? list : []).flatMap((item: unknown) => {
    const value = child(item, "value") ?? item;
    const isScalar = typeof value === "string" || typeof value === "number";
    if (!isScalar) return [];
    const [title, group] = [String(child(item, "title") ?? value), child(item, "group")];
    const isRetired = child(item, "retired") === true;
    return [{ value, title, group: typeof group === "string" ? group : undefined, isRetired }];
  });
}

/** What each input of a widget has. The class is that of RJSF's core and Bootstrap themes. */
export const inputProps = (props: WidgetProps) => ({
  className: "form-control",
  disabled: props.disabled || props.readonly,
  "aria-describedby": ariaDescribedByIds(props.id),
  "aria-invalid": (props.rawErrors?.length ?? 0) > 0,
});

/** For what only a screen reader is to get. */
export const UNSEEN: CSSProperties = { position: "absolute", clipPath: "inset(50%)" };

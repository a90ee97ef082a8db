import type { WidgetProps } from "@rjsf/utils";
import { useContext } from "react";
import { type Shared, SharedContext } from "../context.js";
import { child } from "../data.js";
import { Combobox } from "./Combobox.js";
import { options } from "./shared.js";
import { useNote } from "./useNote.js";
import { useSuggestions, withQuery } from "./useSuggestions.js";

/** A foreign key of `Form::lookup`. It shows the record's title, and searches at the envelope's `searchUrl`. */
export function Lookup(widget: WidgetProps) {
  const shared = useContext(SharedContext);
  const [lookup, searchUrl] = [String(widget.options.lookup), shared.envelope()?.searchUrl];
  const [typed, onType] = useNote(`typed ${widget.id}`);
  const text = typed?.trim();
  const url = text && searchUrl ? withQuery(searchUrl, { lookup, text }) : undefined;
  const suggestions = useSuggestions(shared.send, url);
  const entries = (suggestions?.found ?? []).map(({ value, title, group }) => ({
    text: group ? `${group} › ${title}` : title,
    choose() {
      shared.setNote(titleNote(lookup, value), title);
      onType(undefined);
      widget.onChange(value);
    },
  }));
  const title = (widget.value ?? "") === "" ? "" : titleOfRecord(shared, lookup, widget.value);
  return <Combobox {...{ widget, title, typed, onType, suggestions, entries }} />;
}

const titleNote = (lookup: string, id: unknown) => `title ${lookup} ${id}`;

/** The title that the envelope has for an id, or that a search has given. Failing both, the id. */
export function titleOfRecord(shared: Shared, lookup: string, id: unknown): string {
  const record = options(child(shared.envelope()?.lookups, lookup)).find((it) => it.value === id);
  if (record?.isRetired) return `${record.title} ${shared.texts.unavailable}`;
  return record?.title ?? shared.note(titleNote(lookup, id)) ?? String(id);
}

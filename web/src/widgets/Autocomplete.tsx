import type { WidgetProps } from "@rjsf/utils";
import { useContext, useRef, useState } from "react";
import { SharedContext } from "../context.js";
import { expectOk } from "../request.js";
import { useLatest } from "../useLatest.js";
import { Combobox } from "./Combobox.js";
import { type Option, options } from "./shared.js";
import { useNote } from "./useNote.js";
import { reasonOf, useSuggestions, withQuery } from "./useSuggestions.js";

/** A value picked from what `ui:options.url` suggests. With `createUrl`, a new one can be added. */
export function Autocomplete(widget: WidgetProps) {
  const { id, value, onChange } = widget;
  const { url, createUrl } = widget.options;
  const { send, sign, texts } = useContext(SharedContext);
  const [typed, onType] = useNote(`typed ${id}`);
  const [picked, setPicked] = useState<Option>();
  const [refusal, setRefusal] = useState<{ typed?: string; reason: string | undefined }>();
  const isCreating = useRef(false);
  const latest = useLatest({ typed, onChange });

  const query = typed?.trim();
  const searched = useSuggestions(send, query ? withQuery(String(url), { q: query }) : undefined);
  const found = searched?.found;
  const entries = (found ?? []).map((option) => ({
    text: option.title,
    choose: () => pick(option),
  }));
  if (createUrl && query && found?.every((it) => it.title !== query)) {
    entries.push({ text: texts.create.replace("{title}", () => query), choose: create });
  }

  function pick(option: Option) {
    setPicked(option);
    onType(undefined);
    latest.current.onChange(option.value);
  }

  async function create() {
    if (isCreating.current) return;
    isCreating.current = true;
    try {
      const response = await expectOk(send("POST", String(createUrl), sign({ title: query })));
      const [created] = options([await response.json()]);
      if (!created) throw new Error("The answer is no entry");
      if (latest.current.typed === typed) pick(created);
    } catch (error) {
      setRefusal({ typed, reason: reasonOf(error) });
    } finally {
      isCreating.current = false;
    }
  }

  const title = picked && picked.value === value ? picked.title : String(value ?? "");
  const suggestions = typed !== undefined && refusal?.typed === typed ? refusal : searched;
  return <Combobox {...{ widget, title, typed, onType, suggestions, entries }} />;
}

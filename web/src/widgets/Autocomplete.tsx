import type { WidgetProps } from "@rjsf/utils";
import { type KeyboardEvent, useContext, useState } from "react";
import { SharedContext } from "../context.js";
import { expectOk } from "../request.js";
import { useLatest } from "../useLatest.js";
import { inputProps, type Option, options } from "./shared.js";
import { useSuggestions } from "./useSuggestions.js";

/** A value picked from what `ui:options.url` suggests. With `createUrl`, a new one can be added. */
export function Autocomplete(props: WidgetProps) {
  const { id, label, value, required, onChange } = props;
  const { url, createUrl, emptyValue } = props.options;
  const { send, sign, texts } = useContext(SharedContext);
  /** What is typed, until an option is picked. */
  const [typed, setTyped] = useState<string>();
  const [picked, setPicked] = useState<Option>();
  const [active, setActive] = useState(0);
  const [isOpen, setOpen] = useState(false);
  const [creation, setCreation] = useState<"busy" | "failed">();
  const latest = useLatest({ typed, onChange });

  const title = typed?.trim();
  const found = useSuggestions(send, String(url), title);
  const offered = Array.isArray(found) ? found : [];
  const entries = offered.map((option) => ({ text: option.title, choose: () => pick(option) }));
  if (createUrl && title && Array.isArray(found) && !offered.some((it) => it.title === title)) {
    entries.push({ text: texts.create.replace("{title}", () => title), choose: create });
  }
  const isExpanded = isOpen && entries.length > 0;

  function pick(option: Option) {
    setPicked(option);
    setTyped(undefined);
    latest.current.onChange(option.value);
  }

  async function create() {
    if (creation === "busy") return;
    setCreation("busy");
    const [created] = await expectOk(send("POST", String(createUrl), sign({ title })))
      .then(async (response) => options([await response.json()]))
      .catch(() => []);
    setCreation(created ? undefined : "failed");
    if (created && latest.current.typed === typed) pick(created);
  }

  function onKeyDown(event: KeyboardEvent) {
    const step = { ArrowDown: 1, ArrowUp: entries.length - 1 }[event.key];
    if (event.key === "Escape") return setOpen(false);
    if (step !== undefined && entries.length > 0) {
      setActive(isOpen ? (active + step) % entries.length : active);
      setOpen(true);
    } else if (event.key === "Enter" && isExpanded) entries[active]?.choose();
    else return;
    event.preventDefault();
  }

  const hasFailed = found === "failed" || creation === "failed";
  return (
    <div className="jsonform-autocomplete">
      <input
        {...inputProps(props)}
        {...{ id, required, onKeyDown }}
        // Text that was typed and not picked must not be dropped unnoticed.
        ref={(input) => input?.setCustomValidity(title ? texts.pickOne : "")}
        role="combobox"
        autoComplete="off"
        aria-label={label}
        aria-autocomplete="list"
        aria-expanded={isExpanded}
        aria-controls={`${id}__options`}
        aria-activedescendant={isExpanded ? `${id}__option${active}` : undefined}
        placeholder={props.placeholder}
        value={typed ?? (picked && picked.value === value ? picked.title : (value ?? ""))}
        onFocus={() => setOpen(true)}
        onBlur={() => setOpen(false)}
        onChange={({ target }) => {
          setTyped(target.value || undefined);
          setActive(0);
          setOpen(true);
          // The value stays until another is picked, so a draft does not lose both.
          if (!target.value) onChange(emptyValue);
        }}
      />
      <div id={`${id}__options`} role="listbox" aria-label={label} hidden={!isExpanded}>
        {entries.map(({ text, choose }, index) => (
          <div
            key={text}
            id={`${id}__option${index}`}
            role="option"
            tabIndex={-1}
            aria-selected={index === active}
            style={{ cursor: "pointer", outline: index === active ? "1px solid" : undefined }}
            onMouseDown={(event) => {
              event.preventDefault();
              choose();
            }}
          >
            {text}
          </div>
        ))}
      </div>
      <small role="status">
        {hasFailed ? texts.searchFailed : found && entries.length === 0 && texts.noMatch}
      </small>
    </div>
  );
}

import type { WidgetProps } from "@rjsf/utils";
import { type KeyboardEvent, useContext, useState } from "react";
import { SharedContext } from "../context.js";
import { inputProps } from "./shared.js";
import type { Suggestions } from "./useSuggestions.js";

interface Props {
  widget: WidgetProps;
  /** What stands for the value. */
  title: string;
  /** What is typed, until an entry is chosen. */
  typed: string | undefined;
  onType(typed: string | undefined): void;
  suggestions: Suggestions | undefined;
  entries: { text: string; choose(): void }[];
}

/** A text input with a list of suggestions. The value stays until an entry is chosen, or the input emptied. */
export function Combobox({ widget, title, typed, onType, suggestions, entries }: Props) {
  const { id, label, required, placeholder } = widget;
  const { texts } = useContext(SharedContext);
  const [active, setActive] = useState(0);
  const [isOpen, setOpen] = useState(false);
  const isExpanded = isOpen && entries.length > 0;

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

  const failure = suggestions && !suggestions.found && (suggestions.reason ?? texts.searchFailed);
  return (
    <div className="jsonform-autocomplete">
      <input
        {...inputProps(widget)}
        {...{ id, required, placeholder, onKeyDown }}
        // Text that was typed and not picked must not be dropped unnoticed.
        ref={(input) => input?.setCustomValidity(typed?.trim() ? texts.pickOne : "")}
        role="combobox"
        autoComplete="off"
        aria-label={label}
        aria-autocomplete="list"
        aria-expanded={isExpanded}
        aria-controls={`${id}__options`}
        aria-activedescendant={isExpanded ? `${id}__option${active}` : undefined}
        value={typed ?? title}
        onFocus={() => setOpen(true)}
        onBlur={() => setOpen(false)}
        onChange={({ target }) => {
          onType(target.value || undefined);
          setActive(0);
          setOpen(true);
          if (!target.value) widget.onChange(widget.options.emptyValue);
        }}
      />
      <div id={`${id}__options`} role="listbox" aria-label={label} hidden={!isExpanded}>
        {entries.map(({ text, choose }, index) => (
          <div
            // biome-ignore lint/suspicious/noArrayIndexKey: two records may have one title
            key={index}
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
        {failure || (suggestions && entries.length === 0 && texts.noMatch)}
      </small>
    </div>
  );
}

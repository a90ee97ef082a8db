// The groups of a form as steps.

import { retrieveSchema, type ValidatorType } from "@rjsf/utils";
import { createContext, useContext, useEffect, useRef, useState } from "react";
import { SharedContext } from "./context.js";
import { child, type Path } from "./data.js";
import type { Envelope } from "./envelope.js";

export interface Group {
  title: string;
  fields: string[];
}

interface Wizard {
  steps: Group[];
  place: number;
  hasNext: boolean;
  /** Whether the value at a path is on the open step. What is on no step counts for the last one. */
  shows(path: Path): boolean;
  open(place: number): void;
  openAt(path: Path): void;
}

export const WizardContext = createContext<Wizard | undefined>(undefined);

/** `general` is the title for the fields that are in no group. A step whose fields are all hidden is left out. */
function stepsOf(
  envelope: Envelope,
  data: unknown,
  validator: ValidatorType,
  general: string,
): Group[] {
  const { schema, uiSchema } = envelope;
  const keys = Object.keys(retrieveSchema(validator, schema, schema, data).properties ?? {});
  const order: string[] = uiSchema?.["ui:order"] ?? [];
  const drawn = [...new Set([...order, ...keys])].filter(
    (key) => keys.includes(key) && child(child(uiSchema, key), "ui:widget") !== "hidden",
  );
  const groups: Group[] = uiSchema?.["ui:groups"] ?? [];
  const rest = {
    title: general,
    fields: drawn.filter((key) => !groups.some((it) => it.fields.includes(key))),
  };
  return [...new Set(drawn.map((key) => groups.find((it) => it.fields.includes(key)) ?? rest))];
}

export function useWizard(
  isOn: boolean,
  envelope: Envelope,
  data: unknown,
  validator: ValidatorType,
  general: string,
): Wizard | undefined {
  const [title, setTitle] = useState<string>();
  const steps = isOn ? stepsOf(envelope, data, validator, general) : [];
  if (steps.length < 2) return undefined;
  const place = Math.max(
    0,
    steps.findIndex((step) => step.title === title),
  );
  const placeOf = ([key = ""]: Path) => {
    const found = steps.findIndex((step) => step.fields.includes(key));
    return found < 0 ? steps.length - 1 : found;
  };
  const open = (next: number) => setTitle(steps[next]?.title);
  return {
    steps,
    place,
    hasNext: place < steps.length - 1,
    open,
    shows: (path) => placeOf(path) === place,
    openAt: (path) => open(placeOf(path)),
  };
}

/** The list of steps. It takes the focus when another is opened, unless an error claims that afterwards. */
export function Progress({ wizard: { steps, place, open } }: { wizard: Wizard }) {
  const { texts } = useContext(SharedContext);
  const current = useRef<HTMLLIElement>(null);
  const shown = useRef(place);
  useEffect(() => {
    if (shown.current !== place) current.current?.focus();
    shown.current = place;
  }, [place]);

  return (
    <ol className="jsonform-steps" aria-label={texts.steps}>
      {steps.map(({ title }, index) =>
        index === place ? (
          <li key={title} ref={current} aria-current="step" tabIndex={-1}>
            <strong>{title}</strong>
          </li>
        ) : (
          <li key={title}>
            {index > place ? (
              title
            ) : (
              <button type="button" onClick={() => open(index)}>
                {title}
              </button>
            )}
          </li>
        ),
      )}
    </ol>
  );
}

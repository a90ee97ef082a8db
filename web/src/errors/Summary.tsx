import { useContext, useEffect, useRef, useState } from "react";
import { SharedContext } from "../context.js";
import type { Path } from "../data.js";
import { useLatest } from "../useLatest.js";
import type { Inputs } from "./Inputs.js";
import type { Issue } from "./issues.js";

interface Props {
  issues: Issue[];
  refusals: number;
  inputs: Inputs;
  /** If not, it has only the errors that stand beside no input. */
  listsAll: boolean;
  prefersInput: boolean;
  labelOf(path: Path): string;
  goTo(path: Path): void;
}

/** The list of errors. After each refusal it takes the focus, or gives it to the first input with an error. */
export function Summary(props: Props) {
  const { issues, refusals, inputs, listsAll, labelOf, goTo } = props;
  const { texts } = useContext(SharedContext);
  const box = useRef<HTMLDivElement>(null);
  const [undrawn, setUndrawn] = useState({ issues: [] as Issue[], refusals: 0 });
  const latest = useLatest(props);

  useEffect(() => {
    setUndrawn({ issues: issues.filter(({ path }) => !inputs.showsErrorsAt(path)), refusals });
    // Not every theme says this.
    const unmarked = issues
      .flatMap(({ path }) => inputs.at(path) ?? [])
      .filter((it) => it.matches(":not(button, [aria-invalid])"));
    for (const input of unmarked) input.setAttribute("aria-invalid", "true");
    return () => {
      for (const input of unmarked) input.removeAttribute("aria-invalid");
    };
  }, [issues, refusals, inputs]);

  useEffect(() => {
    const { issues, inputs, prefersInput } = latest.current;
    const [first] = issues;
    if (undrawn.refusals === 0 || !first) return;
    if (box.current && !(prefersInput && inputs.at(first.path))) box.current.focus();
    else inputs.focus(first.path);
  }, [undrawn.refusals, latest]);

  const listed = listsAll ? issues : undrawn.issues;
  if (listed.length === 0) return null;
  return (
    <div ref={box} className="jsonform-summary" role="alert" tabIndex={-1}>
      <strong>{texts.summary}</strong>
      <ul>
        {listed.map(({ path, message }) => {
          const label = labelOf(path);
          return (
            <li key={JSON.stringify([path, message])}>
              {label && (
                <>
                  <button type="button" onClick={() => goTo(path)}>
                    {label}
                  </button>
                  {": "}
                </>
              )}
              {message}
            </li>
          );
        })}
      </ul>
    </div>
  );
}

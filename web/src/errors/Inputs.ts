import type { Path } from "../data.js";

const CONTROLS = 'input:not([type=hidden]), select, textarea, button, [role="combobox"]';

/** Finds what RJSF has drawn for a value, by the ids that every theme gives. */
export class Inputs {
  constructor(
    private readonly frame: { current: HTMLElement | null },
    private readonly idOf: (path: Path) => string,
  ) {}

  /** The value's own input, or else the first one in it or around it. */
  at(path: Path): HTMLElement | undefined {
    const id = this.idOf(path);
    const all = [...(this.frame.current?.querySelectorAll<HTMLElement>(CONTROLS) ?? [])];
    const startingWith = (start: string) => all.find((it) => it.id.startsWith(start));
    const own = all.find((it) => it.id === id) ?? startingWith(`${id}-`) ?? startingWith(`${id}__`);
    return (
      own ??
      startingWith(this.idOf([...path, ""])) ??
      (path.length > 1 ? this.at(path.slice(0, -1)) : undefined)
    );
  }

  showsErrorsAt(path: Path): boolean {
    const list = this.frame.current?.querySelector(`#${CSS.escape(`${this.idOf(path)}__error`)}`);
    return (list?.getClientRects().length ?? 0) > 0;
  }

  focus(path: Path) {
    const input = this.at(path);
    input?.focus({ preventScroll: true });
    // At the edge, a sticky header could cover it.
    input?.scrollIntoView({ block: "center" });
  }

  /** Points at an input whose text has not reached the data, such as half a date. Says whether there is one. */
  reportUnfinished(): boolean {
    const all = [...(this.frame.current?.querySelectorAll("input") ?? [])];
    const isUnfinished = ({ validity, offsetParent }: HTMLInputElement) =>
      (validity.badInput || validity.customError) && offsetParent !== null;
    return all.find(isUnfinished)?.reportValidity() === false;
  }
}

// A person who edits a form at random.

import { seeded } from "../support/random.ts";

const isShown = (element) => element.getClientRects().length > 0 && !element.disabled;
const inputs = () =>
  [...document.querySelectorAll("form :is(input, select, textarea)")].filter(isShown);
const isKept = (input) => !["password", "file"].includes(input.type) && !input.readOnly;
const stateOf = (input) =>
  ["checkbox", "radio"].includes(input.type)
    ? input.checked
    : input.tagName === "SELECT"
      ? [...input.selectedOptions].map((it) => it.text).join()
      : input.value;

/** What each input has. `notKept` matches the ids of further inputs that a draft lacks. */
export const screen = (notKept) =>
  inputs()
    .filter((it) => isKept(it) && !notKept.test(it.id))
    .map((it) => `${it.id || it.name} = ${stateOf(it)}`);

const TEXTS = {
  number: ["7", "12", ""],
  range: ["3"],
  color: ["#00ff00"],
  date: ["2031-02-03", ""],
  time: ["09:30"],
  "datetime-local": ["2031-02-03T09:30"],
};

function setValue(input, value) {
  Object.getOwnPropertyDescriptor(Object.getPrototypeOf(input), "value").set.call(input, value);
  input.dispatchEvent(
    new Event(input.tagName === "SELECT" ? "change" : "input", { bubbles: true }),
  );
}

const rendered = () => new Promise((done) => setTimeout(done, 5));

/** Makes random edits, and gives what it has done. It throws if an edit changes an input that it has not touched. */
export async function edit(seed, count, notKept) {
  const [random, log] = [seeded(seed), []];
  for (let step = 0; step < count; step++) {
    const buttons = [...document.querySelectorAll("form button[type=button]")].filter(
      (it) => isShown(it) && !notKept.test(it.id),
    );
    const all = inputs().filter((it) => isKept(it) && !notKept.test(it.id));
    const adders = buttons.filter((it) => it.id.endsWith("__add"));
    const target = random.pick([...all, ...all, ...buttons, ...adders]);
    if (!target) break;
    const before = new Map(inputs().map((it) => [it, stateOf(it)]));
    const isBox = ["checkbox", "radio"].includes(target.type);
    target.focus();
    if (target.tagName === "BUTTON" || isBox) target.click();
    else if (target.tagName === "SELECT")
      setValue(target, random.pick([...target.options].filter((it) => !it.disabled)).value);
    else setValue(target, random.pick(TEXTS[target.type] ?? [`t${step}`, `${step}`, ""]));
    target.blur();
    await rendered();
    log.push(`${target.id} ${target.tagName === "BUTTON" ? "" : stateOf(target)}`);
    if (target.type === "checkbox" && target.checked === before.get(target))
      throw new Error(`${target.id} is stuck after ${log}`);
    // A button moves rows, and a picker brings in a variant with its defaults.
    if (target.tagName === "BUTTON" || /_select$|-key$/.test(target.id)) continue;
    for (const [input, state] of before) {
      const isTouched = input === target || (target.type === "radio" && input.name === target.name);
      if (!isTouched && input.isConnected && !state && stateOf(input))
        throw new Error(`${input.id} has gained a value after ${log}`);
    }
  }
  return log;
}

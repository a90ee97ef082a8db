// jsonform's optional script for drawn pages. The server still draws all markup: this posts the form
// in the background, and makes the page look like the answer.
//
// An input hides the property of its form that has its name, so this never reads `form.id`,
// `form.action` and the like.

/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control */
/**
 * A request that is under way.
 * @typedef {object} Pending
 * @property {string} intent The value of its button, such as `add:lines`. "Next" has none.
 * @property {boolean} canBeDropped Whether nothing is lost if a later request takes its place.
 * @property {AbortController} controller
 */
/**
 * What a person has asked for while a request was under way.
 * @typedef {object} Wish
 * @property {string | null} intent `null` is for a submission.
 * @property {(intent: string) => void} run It gets the intent as it is after rows have moved.
 */

const TIMEOUT = 30_000;
const TYPING_PAUSE = 200;
/** How long a form stays blocked if its submission has led to no new page, as with a download. */
const BLOCKED_FOR = 20_000;
const SEARCH = "[~search]";
const LOST = "[~lost]";

/** @type {WeakMap<HTMLFormElement, Pending>} */
const pending = new WeakMap();
/** @type {WeakMap<HTMLFormElement, Wish[]>} */
const waiting = new WeakMap();
/** @type {WeakMap<HTMLFormElement, number>} */
let submittedAt = new WeakMap();
let typingTimer = 0;

// Finding things

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {ParentNode} parent
 * @param {Tag} tag
 * @param {string} conditions
 * @returns {HTMLElementTagNameMap[Tag][]}
 */
function all(parent, tag, conditions = "") {
  return /** @type {HTMLElementTagNameMap[Tag][]} */ ([
    ...parent.querySelectorAll(tag + conditions),
  ]);
}

/** @param {HTMLFormElement} form @returns {Control[]} */
function controlsOf(form) {
  const inputs = all(form, "input", "[name]:not([type=hidden])");
  return [...inputs, ...all(form, "select", "[name]"), ...all(form, "textarea", "[name]")];
}

/** @param {HTMLFormElement} form @param {string} name */
function has(form, name) {
  return form.querySelector(`[name="${CSS.escape(name)}"]`) !== null;
}

/** @param {HTMLFormElement} form @param {string} intent */
function hasButton(form, intent) {
  return all(form, "button", '[name="~do"]').some((button) => button.value === intent);
}

/** @param {HTMLFormElement} form */
function isGet(form) {
  return form.getAttribute("method") === "get";
}

/** @param {HTMLFormElement} form @param {string} selector */
function fromTemplate(form, selector) {
  const found = all(form, "template").map((it) => it.content.querySelector(selector));
  return /** @type {HTMLElement | undefined} */ (found.find(Boolean)?.cloneNode(true));
}

/** The drawn form that an event's input belongs to. @param {EventTarget | null} target */
function formOf(target) {
  const form = target && "form" in target ? target.form : null;
  return form instanceof HTMLFormElement && has(form, "~page") ? form : null;
}

/** @param {EventTarget | null} target */
function searchBoxOf(target) {
  const isBox = target instanceof HTMLInputElement && target.name.endsWith(SEARCH);
  return isBox && formOf(target) ? target : null;
}

// Asking the server

/**
 * Posts `data`, and gives the form that the answer has. It gives nothing if the request has been
 * dropped, or has failed, which is then said beside `origin`.
 * @param {HTMLFormElement} form
 * @param {FormData} data
 * @param {Element} origin
 * @param {Omit<Pending, "controller">} purpose
 */
async function ask(form, data, origin, purpose) {
  pending.get(form)?.controller.abort();
  const request = { ...purpose, controller: new AbortController() };
  pending.set(form, request);
  form.setAttribute("aria-busy", "true");
  const answer = await fetchForm(form, data, request.controller.signal).catch(() => null);
  if (pending.get(form) !== request) return null;
  pending.delete(form);
  form.removeAttribute("aria-busy");
  form.querySelector("[data-jf-failure]")?.remove();
  if (answer?.hasAttribute("data-jf-answer")) {
    setTimeout(() => runNextWish(form));
    return answer;
  }
  // A fresh form in place of an answer has a new token, with which the next try can work.
  const [token] = all(form, "input", '[name="_token"]');
  if (answer && token)
    token.value = all(answer, "input", '[name="_token"]')[0]?.value ?? token.value;
  waiting.delete(form);
  const place = origin.parentElement === form ? origin : origin.parentElement;
  place?.after(fromTemplate(form, "[data-jf-failure]") ?? "");
  return null;
}

/** Says whether the wish has to wait for a request. @param {HTMLFormElement} form @param {Wish} wish */
function isPutOff(form, wish) {
  const [current, wishes] = [pending.get(form), waiting.get(form) ?? []];
  if (!current || current.canBeDropped) return false;
  const isRepeat = [current, ...wishes].some((it) => it.intent === wish.intent);
  if (!isRepeat) waiting.set(form, [...wishes, wish]);
  return true;
}

/** @param {HTMLFormElement} form */
function runNextWish(form) {
  while (pending.get(form)?.canBeDropped ?? true) {
    const wish = waiting.get(form)?.shift();
    if (!wish) return;
    wish.run(wish.intent ?? "");
  }
}

/** Makes the wishes follow their rows, and drops those of a removed one. @param {HTMLFormElement} form @param {string} done */
function renameWishes(form, done) {
  const renamed = (waiting.get(form) ?? []).flatMap((wish) => {
    const [, verb, name] = /^([a-z]+:)(.+)/.exec(wish.intent ?? "") ?? [];
    if (!name) return [wish];
    const newName = nameAfter(done, name);
    return newName === null ? [] : [{ ...wish, intent: verb + newName }];
  });
  waiting.set(form, renamed);
}

/** @param {HTMLFormElement} form @param {FormData} data @param {AbortSignal} dropped */
async function fetchForm(form, data, dropped) {
  const address = new URL(form.getAttribute("action") ?? "", location.href);
  const texts = new URLSearchParams();
  for (const [name, value] of data) if (typeof value === "string") texts.append(name, value);
  if (isGet(form)) address.search = texts.toString();
  const hasFiles = [...data.values()].some((value) => value instanceof File && value.name);
  const response = await fetch(address, {
    method: isGet(form) ? "GET" : "POST",
    body: isGet(form) ? null : form.hasAttribute("enctype") ? data : texts,
    headers: { accept: "text/html" },
    signal: hasFiles ? dropped : AbortSignal.any([dropped, AbortSignal.timeout(TIMEOUT)]),
  });
  if (response.redirected || response.status >= 500) return null;
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  const answers = all(page, "form", response.status === 403 ? "" : "[data-jf-answer]");
  return answers.find((it) => it.getAttribute("id") === form.getAttribute("id")) ?? null;
}

/** What the form would post for a button. @param {HTMLFormElement} form @param {string} intent */
function dataFor(form, intent) {
  const data = new FormData(form);
  if (intent) data.set("~do", intent);
  // Files stay in their pickers, unless the server must check them or take them to another step.
  if (!sendsFiles(intent)) {
    for (const picker of all(form, "input", "[type=file]")) data.delete(picker.name);
  }
  return data;
}

/** @param {string} intent */
function sendsFiles(intent) {
  return /^($|check:|back:|keep-mine:|drop-mine:)/.test(intent);
}

/**
 * Has the server draw the form again, and shows that.
 * @param {HTMLFormElement} form
 * @param {Element} origin
 * @param {Omit<Pending, "controller">} purpose
 * @param {(data: FormData) => void} [change]
 */
async function redraw(form, origin, purpose, change) {
  const [before, data] = [new FormData(form), dataFor(form, purpose.intent)];
  change?.(data);
  // The inputs of a step are about to leave the page, so nothing more may be typed into them.
  const changesStep = purpose.intent === "" || purpose.intent.startsWith("back:");
  if (changesStep) form.setAttribute("inert", "");
  const answer = await ask(form, data, origin, purpose);
  if (changesStep) form.removeAttribute("inert");
  if (!answer) {
    if (changesStep && origin instanceof HTMLElement) origin.focus();
    return false;
  }
  const wanted = valuesToShow(form, answer, before, purpose.intent);
  const [restoreFocus, title] = [rememberFocus(form, purpose.intent), answer.ownerDocument.title];
  renameWishes(form, purpose.intent);
  morph(form, answer);
  for (const control of controlsOf(form)) show(control, wanted.getAll(control.name));
  enhance();
  if (title) document.title = title;
  restoreFocus();
  form.dispatchEvent(new Event("jsonform:redrawn", { bubbles: true }));
  return true;
}

/**
 * Gives a function that puts the focus and the caret back into the input that has them, in
 * whichever row that is by then.
 * @param {HTMLFormElement} form
 * @param {string} intent
 */
function rememberFocus(form, intent) {
  const old = controlsOf(form).find((it) => it === document.activeElement);
  if (!old) return () => {};
  const [name, value] = [nameAfter(intent, old.name), old.getAttribute("value")];
  const isOneOfSeveral = ["radio", "checkbox"].includes(old.type);
  const caret = "selectionStart" in old ? [old.selectionStart, old.selectionEnd] : [];
  return () => {
    const now = controlsOf(form).find(
      (it) => it.name === name && (!isOneOfSeveral || it.value === value),
    );
    // What is typed for a row that is gone must not land in the next one.
    if (!now) return old.blur();
    now.focus({ preventScroll: true });
    const [start, end] = caret;
    if ("setSelectionRange" in now && typeof start === "number")
      now.setSelectionRange(start, end ?? start);
  };
}

/** The intent that only draws the form again. @param {HTMLFormElement} form @param {string} name */
function updateOf(form, name) {
  // After a refusal, the other errors must not vanish.
  return form.querySelector("[role=alert] li") ? "check:" : `update:${name}`;
}

// Showing the answer

/**
 * What the inputs are to hold: what the answer has, but for secrets, picked files, and whatever has
 * been typed since the request was sent.
 * @param {HTMLFormElement} form
 * @param {HTMLFormElement} answer
 * @param {FormData} sent
 * @param {string} intent
 */
function valuesToShow(form, answer, sent, intent) {
  const [wanted, now] = [new FormData(answer), new FormData(form)];
  const textsOf = (/** @type {FormDataEntryValue[]} */ values) =>
    JSON.stringify(values.map((value) => (value instanceof File ? value.name : value)));
  for (const { id, name, type } of controlsOf(form)) {
    const newName = nameAfter(intent, name);
    if (newName === null) continue;
    const isAskedFor = document.getElementById(noticeId(id)) && !now.getAll(name).some(Boolean);
    const isLost = has(answer, newName + LOST) && !isAskedFor;
    const isChanged = textsOf(now.getAll(name)) !== textsOf(sent.getAll(name));
    const isUnsent = type === "file" && !sendsFiles(intent);
    if (!(isLost || isChanged || isUnsent)) continue;
    wanted.delete(newName);
    for (const value of now.getAll(name)) wanted.append(newName, value);
    if (type !== "file" && isLost) dropRequestToRetype(answer, newName);
  }
  return wanted;
}

/** Further radio buttons of a field have a number after its id. @param {string} inputId */
function noticeId(inputId) {
  return `${inputId.replace(/--n\d+$/, "")}--notice`;
}

/**
 * The server asks for each secret again, as it never sends one back.
 * @param {HTMLFormElement} answer
 * @param {string} name
 */
function dropRequestToRetype(answer, name) {
  const id = noticeId(controlsOf(answer).find((it) => it.name === name)?.id ?? "");
  answer.ownerDocument.getElementById(id)?.remove();
  answer.querySelector(`[name="${CSS.escape(name + LOST)}"]`)?.remove();
  for (const element of answer.querySelectorAll(`[aria-describedby~="${id}"]`)) {
    const others = element.getAttribute("aria-describedby")?.replace(id, "").trim();
    if (others) element.setAttribute("aria-describedby", others);
    else element.removeAttribute("aria-describedby");
  }
}

/**
 * The name that an input has after a button has moved or removed rows. `null` if it is gone.
 * @param {string} intent
 * @param {string} name
 */
function nameAfter(intent, name) {
  const isIn = (/** @type {string} */ outer) => name === outer || name.startsWith(`${outer}[`);
  if (intent.startsWith("drop-mine:") || intent.startsWith("keep-mine:")) return null;
  if (intent.startsWith("discard:")) return isIn(intent.slice("discard:".length)) ? null : name;
  const [, verb, list, target] = /^(remove|up|down):(.*)\[(\d+)\]$/.exec(intent) ?? [];
  const [, own, rest] = /^\[(\d+)\](.*)/.exec(name.slice(list?.length)) ?? [];
  if (!list || !own || !isIn(list)) return name;
  const [row, acted] = [Number(own), Number(target)];
  const inRow = (/** @type {number} */ index) => `${list}[${index}]${rest}`;
  if (verb === "remove") return row === acted ? null : inRow(row > acted ? row - 1 : row);
  const other = verb === "up" ? acted - 1 : acted + 1;
  return inRow(row === acted ? other : row === other ? acted : row);
}

/**
 * Makes `old` look like `fresh`. Elements that both have are kept, and with them focus and caret.
 * @param {Element} old
 * @param {Element} fresh
 */
function morph(old, fresh) {
  for (const name of old.getAttributeNames()) {
    if (!fresh.hasAttribute(name)) old.removeAttribute(name);
  }
  for (const name of fresh.getAttributeNames()) {
    const value = fresh.getAttribute(name) ?? "";
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  const left = [...old.childNodes];
  const keys = left.map(keyOf);
  for (const child of [...fresh.childNodes]) {
    const key = keyOf(child);
    const isAnonymous = key === child.nodeName;
    const index = isAnonymous && keys[0] !== key ? -1 : keys.indexOf(key);
    const match = left[index];
    if (!match) {
      old.insertBefore(child, left[0] ?? null);
      continue;
    }
    keys.splice(0, index + 1);
    for (const skipped of left.splice(0, index + 1).slice(0, -1)) skipped.remove();
    if (match instanceof Element && child instanceof Element) morph(match, child);
    else match.nodeValue = child.nodeValue;
  }
  for (const gone of left) gone.remove();
}

/** What makes two nodes the same: their tag, and the first input in them. @param {Node} node */
function keyOf(node) {
  if (!(node instanceof Element)) return node.nodeName;
  const input = node.hasAttribute("name") ? node : node.querySelector("[name]:not([type=hidden])");
  const [name, type] = ["name", "type"].map((it) => input?.getAttribute(it));
  const isOneOfSeveral = ["submit", "radio", "checkbox"].includes(type ?? "");
  const value = isOneOfSeveral ? input?.getAttribute("value") : "";
  return input ? [node.nodeName, name, type, value].join(" ") : node.nodeName;
}

/** Gives an input its values, and leaves it alone if it has them. @param {Control} control @param {FormDataEntryValue[]} values */
function show(control, values) {
  if (control instanceof HTMLSelectElement) {
    for (const option of control.options) option.selected = values.includes(option.value);
  } else if (control instanceof HTMLInputElement && ["checkbox", "radio"].includes(control.type)) {
    control.checked = values.includes(control.value);
  } else if (control instanceof HTMLInputElement && control.type === "file") {
    const transfer = new DataTransfer();
    for (const file of values) if (file instanceof File && file.name) transfer.items.add(file);
    control.files = transfer.files;
  } else if (control.value !== (values.at(-1) ?? "")) {
    control.value = String(values.at(-1) ?? "");
  }
}

/** Hides what only a page without script needs, and makes each search box a combobox. */
function enhance() {
  const updates = all(document, "button", '[name="~do"][value^="update:"]');
  const searches = all(document, "button", '[name="~do"][value^="search:"]:not([aria-hidden])');
  const alone = (/** @type {HTMLElement} */ button) =>
    button.parentElement?.childElementCount === 1 ? button.parentElement : button;
  const hints = all(document, "p", "[data-jf-without-script]");
  for (const element of [...updates.map(alone), ...searches, ...hints]) {
    element.style.setProperty("display", "none", "important");
  }
  for (const box of all(document, "input", `[name$="${SEARCH}"]:not([role])`)) {
    // Its button was all that told a sighted person what the box is for.
    box.placeholder ||= box.nextElementSibling?.textContent ?? "";
    box.setAttribute("role", "combobox");
    box.setAttribute("aria-autocomplete", "list");
    box.setAttribute("aria-expanded", "false");
  }
}

// Suggestions

function suggestAtFocus() {
  const box = searchBoxOf(document.activeElement);
  if (box) suggest(box);
}

/** @param {HTMLInputElement} box */
async function suggest(box) {
  const [form, name] = [box.form, box.name.slice(0, -SEARCH.length)];
  if (!form || !box.value.trim()) return closeSuggestions(box);
  const intent = `search:${name}`;
  if (isPutOff(form, { intent, run: () => suggestAtFocus() })) return;
  const answer = await ask(form, dataFor(form, intent), box, { intent, canBeDropped: true });
  closeSuggestions(box);
  if (answer && document.activeElement === box && box.value.trim()) {
    openSuggestions(form, box, answer);
  }
}

/** @param {HTMLFormElement} form @param {HTMLInputElement} box @param {HTMLFormElement} answer */
function openSuggestions(form, box, answer) {
  const list = fromTemplate(form, "[role=listbox]");
  const blank = list?.querySelector("li");
  if (!list || !blank) return;
  const add = (/** @type {string | null | undefined} */ text) => {
    const option = /** @type {HTMLElement} */ (list.appendChild(blank.cloneNode()));
    option.id = `${box.id}--suggestion${list.childElementCount}`;
    option.textContent = text ?? "";
    return option;
  };
  list.replaceChildren();
  for (const result of all(answer, "input", "[data-jf-result]")) {
    if (result.name + SEARCH !== box.name) continue;
    const option = add(result.labels?.[0]?.textContent);
    option.addEventListener("click", () => pick(form, box, result));
  }
  const status = answer.ownerDocument.getElementById(`${box.id}--status`);
  if (status) add(status.textContent).setAttribute("aria-disabled", "true");
  list.id = `${box.id}--suggestions`;
  list.setAttribute("aria-label", box.getAttribute("aria-label") ?? "");
  // A click must not take the focus from the box, which would close the list.
  list.addEventListener("mousedown", (event) => event.preventDefault());
  box.after(list);
  box.setAttribute("aria-controls", list.id);
  box.setAttribute("aria-expanded", "true");
}

/** @param {HTMLInputElement} box */
function closeSuggestions(box) {
  document.getElementById(`${box.id}--suggestions`)?.remove();
  box.setAttribute("aria-expanded", "false");
  box.removeAttribute("aria-controls");
  box.removeAttribute("aria-activedescendant");
}

/** @param {HTMLFormElement} form @param {HTMLInputElement} box @param {HTMLInputElement} result */
function pick(form, box, result) {
  clearTimeout(typingTimer);
  closeSuggestions(box);
  redraw(form, box, { intent: updateOf(form, result.name), canBeDropped: false }, (data) => {
    data.delete(box.name);
    const isOneOfSeveral = result.type === "checkbox";
    const others = isOneOfSeveral ? data.getAll(result.name) : [];
    data.delete(result.name);
    for (const value of new Set([...others, result.value])) data.append(result.name, value);
  });
}

/** @param {HTMLInputElement} box @param {KeyboardEvent} event */
function handleKeyInSearchBox(box, event) {
  const list = document.getElementById(`${box.id}--suggestions`);
  const options = list ? all(list, "li", ":not([aria-disabled])") : [];
  const index = options.findIndex((it) => it.id === box.getAttribute("aria-activedescendant"));
  const isArrow = event.key === "ArrowDown" || event.key === "ArrowUp";
  if (event.key === "Escape" && list) closeSuggestions(box);
  else if (event.key === "Enter" && index >= 0) options[index]?.click();
  else if (event.key === "Enter" || (isArrow && !list)) suggest(box);
  else if (isArrow) {
    const next = event.key === "ArrowDown" ? index + 1 : Math.max(index, 0) - 1;
    activate(box, options[index], options.at(next % options.length));
  } else return;
  event.preventDefault();
}

/** Moves the mark from one suggestion to another. @param {HTMLInputElement} box @param {HTMLElement} [old] @param {HTMLElement} [next] */
function activate(box, old, next) {
  for (const option of [old, next]) {
    if (!option) continue;
    // The attribute has whichever of the two sets of classes is not in use.
    [option.className, option.dataset.jfActive] = [option.dataset.jfActive ?? "", option.className];
    option.setAttribute("aria-selected", String(option === next));
  }
  if (next) box.setAttribute("aria-activedescendant", next.id);
  next?.scrollIntoView({ block: "nearest" });
}

// Events

/** @param {HTMLFormElement} form @param {SubmitEvent} event */
function handleSubmit(form, event) {
  const button = event.submitter;
  const isNext = has(form, "~step") && !has(form, "~last");
  const isIntent = button?.getAttribute("name") === "~do";
  const intent = isIntent ? (button.getAttribute("value") ?? "") : isNext ? "" : null;
  if (intent !== null) {
    event.preventDefault();
    return press(form, button ?? form.lastElementChild ?? form, intent);
  }
  const isSubmitted = Date.now() - (submittedAt.get(form) ?? 0) < BLOCKED_FOR;
  const run = () => form.requestSubmit(button?.isConnected ? button : null);
  if (isSubmitted || isPutOff(form, { intent, run })) return event.preventDefault();
  pending.get(form)?.controller.abort();
  pending.delete(form);
  if (!isGet(form)) submittedAt.set(form, Date.now());
}

/** @param {HTMLFormElement} form @param {Element} button @param {string} intent */
async function press(form, button, intent, wasPutOff = false) {
  const origin = () => (button.isConnected ? button : (form.lastElementChild ?? form));
  if (isPutOff(form, { intent, run: (renamed) => press(form, origin(), renamed, true) })) return;
  const focusedBefore = document.activeElement;
  let hasMovedOn = wasPutOff && controlsOf(form).some((it) => it === focusedBefore);
  const listening = new AbortController();
  const noteFocus = (/** @type {FocusEvent} */ { target }) => {
    hasMovedOn ||= target !== focusedBefore && !(target instanceof HTMLButtonElement);
  };
  document.addEventListener("focusin", noteFocus, { signal: listening.signal });
  const isRedrawn = await redraw(form, button, { intent, canBeDropped: false });
  listening.abort();
  // Whoever has begun to type elsewhere must not have the rest of it land in a new row.
  const target = form.querySelector("[autofocus]");
  if (isRedrawn && !hasMovedOn && target instanceof HTMLElement) target.focus();
}

/** @param {HTMLFormElement} form @param {string} name The input that has changed. */
function update(form, name) {
  const intent = `update:${name}`;
  const run = (/** @type {string} */ renamed) => update(form, renamed.slice("update:".length));
  const control = controlsOf(form).find((it) => it.name === name);
  if (!control || !hasButton(form, intent) || isPutOff(form, { intent, run })) return;
  redraw(form, control, { intent: updateOf(form, name), canBeDropped: true });
}

document.addEventListener("submit", (event) => {
  const form = event.target;
  const isDrawn = form instanceof HTMLFormElement && has(form, "~page");
  if (isDrawn && !event.defaultPrevented) handleSubmit(form, event);
});

document.addEventListener("change", ({ target }) => {
  const form = formOf(target);
  if (form) update(form, /** @type {Control} */ (target).name);
});

document.addEventListener("input", ({ target }) => {
  const box = searchBoxOf(target);
  if (box) {
    clearTimeout(typingTimer);
    typingTimer = window.setTimeout(() => suggest(box), TYPING_PAUSE);
  } else if (target instanceof HTMLInputElement && target.type === "range" && formOf(target)) {
    const output = document.querySelector(`output[for="${CSS.escape(target.id)}"]`);
    if (output) output.textContent = target.value;
  }
});

document.addEventListener("keydown", (event) => {
  const [box, form] = [searchBoxOf(event.target), formOf(event.target)];
  if (!form || event.isComposing) return;
  if (box) return handleKeyInSearchBox(box, event);
  // Without script, Enter searches in a form that has a lookup, as nobody knows where it was pressed.
  const isInInput = event.target instanceof HTMLInputElement && event.target.type !== "file";
  if (event.key === "Enter" && isInInput && hasButton(form, "search:")) {
    event.preventDefault();
    form.requestSubmit();
  }
});

document.addEventListener("focusout", ({ target }) => {
  const box = searchBoxOf(target);
  if (box) closeSuggestions(box);
});

// The browser's Back button may restore a page that was submitted.
window.addEventListener("pageshow", () => {
  submittedAt = new WeakMap();
});

// Turbo and htmx bring in forms without loading a page.
new MutationObserver(enhance).observe(document, { childList: true, subtree: true });
enhance();

import { isFile, isRecord } from "./data.js";
import { isControl } from "./envelope.js";

/** Two lanes of FNV-1a. It tells values apart, and guards no secret. */
function hash(text: string) {
  let [a, b] = [0x811c9dc5, text.length];
  for (let index = 0; index < text.length; index++) {
    a = Math.imul(a ^ text.charCodeAt(index), 0x01000193);
    b = Math.imul(b ^ text.charCodeAt(index), 0x5bd1e995) ^ (b >>> 15);
  }
  return (a >>> 0).toString(36) + (b >>> 0).toString(36);
}

const MOST_REMEMBERED = 32;
const standIns = new Map<string, string>();
const STAND_IN = "omitted file ";

/** What a draft has in place of a file. It is asked for at each key, so the last few are remembered. */
export function standIn(file: string) {
  if (standIns.size > MOST_REMEMBERED) standIns.clear();
  const known = standIns.get(file) ?? STAND_IN + hash(file);
  standIns.set(file, known);
  return known;
}

export const isStandIn = (value: unknown) =>
  typeof value === "string" && new RegExp(`^${STAND_IN}[0-9a-z]{2,14}$`).test(value);

/** An emptied input is the same as one that was never filled in, and a file the same as its stand-in. */
function canonical(value: unknown): unknown {
  if (typeof value === "symbol") return { symbol: value.description };
  if (Array.isArray(value)) return value.map(canonical);
  if (!isRecord(value))
    return isFile(value) ? standIn(value) : value === "" ? null : (value ?? null);
  const keys = Object.keys(value).filter((key) => !isControl(key));
  const members = keys.sort().map((key) => [key, canonical(value[key])] as const);
  return { members: members.filter(([, inner]) => inner !== null) };
}

/** A text that is equal for values that are alike. */
export const canonicalText = (value: unknown) => JSON.stringify(canonical(value));

export const fingerprint = (value: unknown) => hash(canonicalText(value));

export const alike = (a: unknown, b: unknown) => canonicalText(a) === canonicalText(b);

export const isBlank = (value: unknown) => canonical(value) === null;

import { isFile, type Path, valueAt } from "./data.js";
import { isControl } from "./envelope.js";
import { isStandIn } from "./fingerprint.js";
import { isHiddenAt, isInstantAt, isSecretAt, lookupAt, titleOf } from "./marks.js";
import type { Session } from "./session.js";
import { titleOfRecord } from "./widgets/Lookup.js";
import { localTime } from "./widgets/zone.js";

/** The value at a path, as a person reads it. */
export function inWords(session: Session, data: unknown, path: Path): string {
  const [envelope, value] = [session.envelope(), valueAt(data, path)];
  if (value === undefined || value === null) return "";
  if (isSecretAt(envelope, data, path)) return "•••";
  if (typeof value === "boolean") return value ? "☑" : "☐";
  if (isStandIn(value)) return "…";
  if (isFile(value))
    return new URLSearchParams(/;(name=[^;]*)/.exec(value)?.[1]).get("name") ?? "…";
  if (typeof value === "object") {
    const keys = Object.keys(value).filter(
      (key) => !isControl(key) && !isHiddenAt(envelope, data, [...path, key]),
    );
    const parts = keys.map((key) => inWords(session, data, [...path, key]));
    return parts.filter(Boolean).join(Array.isArray(value) ? "; " : ", ");
  }
  const lookup = lookupAt(envelope, data, path);
  if (lookup !== undefined) return titleOfRecord(session, lookup, value);
  if (envelope.timeZone && isInstantAt(envelope, data, path)) {
    return localTime(String(value), envelope.timeZone)?.replace("T", " ") ?? String(value);
  }
  return titleOf(envelope, data, path) ?? String(value);
}

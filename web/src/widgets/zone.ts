// Instants as local times in a zone that need not be the browser's.

const DAY_MS = 86_400_000;

/** The zone's offset from UTC at an instant, in milliseconds. */
function offsetAt(instant: number, timeZone: string) {
  const format = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT([+\-−])(\d+):(\d+)(?::(\d+))?/.exec(format.format(instant)) ?? [];
  return (
    (sign === "+" ? 1000 : -1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds))
  );
}

/** An instant as a `datetime-local` input has it. `undefined` if the text is no instant. */
export function localTime(text: string, timeZone: string): string | undefined {
  const instant = Date.parse(text);
  if (Number.isNaN(instant)) return undefined;
  const local = new Date(instant + offsetAt(instant, timeZone)).toISOString();
  return local.replace(/(:00)?\.000Z$|Z$/, "");
}

/** The instants that a local time can mean: none if the clocks skip it, and two if they repeat it. */
export function instantsOf(local: string, timeZone: string) {
  const asUtc = Date.parse(`${local}Z`);
  if (Number.isNaN(asUtc)) return [];
  const offsets = new Set([asUtc - DAY_MS, asUtc + DAY_MS].map((it) => offsetAt(it, timeZone)));
  return [...offsets]
    .filter((offset) => offsetAt(asUtc - offset, timeZone) === offset)
    .map((offset) => ({
      text: new Date(asUtc - offset).toISOString(),
      offset: offsetText(offset),
    }));
}

function offsetText(offset: number) {
  const hoursAndMinutes = new Date(Math.abs(offset)).toISOString().slice(11, 16);
  return `UTC${offset < 0 ? "−" : "+"}${hoursAndMinutes}`;
}

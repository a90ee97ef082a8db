// The order of numbers, decimals, dates and times.

import type { Scale, Side } from "./wording.js";

/** A double holds any decimal of this many digits. */
const EXACT_DIGITS = 15;

/** `NaN` for what cannot be placed for certain. */
function position(value: unknown, scale: Scale | undefined): number {
  if (typeof value === "number") return Math.abs(value) < 2 ** 53 ? value : Number.NaN;
  if (typeof value !== "string" || !scale) return Number.NaN;
  if (scale === "decimal") {
    const isExact =
      /^-?\d+(\.\d+)?$/.test(value) && value.replace(/\D/g, "").length <= EXACT_DIGITS;
    return isExact ? Number(value) : Number.NaN;
  }
  const instant = {
    date: `${value}T00:00Z`,
    time: `2000-01-01T${value.replace(/(Z|[+-]\d\d:\d\d)$/, "")}Z`,
    local: `${value}Z`,
    instant: value,
  }[scale];
  const isExact = /^\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d(\.\d{1,3})?)?(Z|[+-]\d\d:\d\d)$/.test(instant);
  // `Date` takes the 30th of February for a day in March.
  const day = new Date(instant.slice(0, 10));
  const isReal = isExact && day.getUTCDate() === Number(instant.slice(8, 10));
  return isReal ? Date.parse(instant) : Number.NaN;
}

/** Whether a value is surely not on this side of a limit. */
export function isOffside(value: unknown, side: Side, limit: unknown, scale: Scale | undefined) {
  const gap = position(value, scale) - position(limit, scale);
  return { least: gap < 0, above: gap <= 0, most: gap > 0, below: gap >= 0 }[side];
}

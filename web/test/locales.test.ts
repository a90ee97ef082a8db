// The browser's Intl is the reference for how each locale writes numbers and dates.

import assert from "node:assert/strict";
import { browserTest } from "./support/browser.ts";
import { ask } from "./support/gallery.ts";

const NUMBERS = ["-1234567.125", "1234.5", "12345", "1200", "0.125", "1.125", "7"];
const DATES = ["2031-02-03", "2031-11-25"];

const SKIPPED = [
  // ICU4X has CLDR 49, which has other separators for this locale than the browser's CLDR 48.
  "fr-RW",
  // ICU4X has no formats for this one, so "1,200" is refused as it is without a locale.
  "kk-CN",
];

/** Chromium leaves out the data of some locales that it lists, such as `az`. Node has all of it. */
const hasData = ({ locale, numbers }) =>
  numbers[0] === new Intl.NumberFormat(locale).format(NUMBERS[0]) && !SKIPPED.includes(locale);

/** Runs in the browser. Gives what it writes in each locale that it knows. */
function writtenInEachLocale([numbers, dates]) {
  const letters = [..."abcdefghijklmnopqrstuvwxyz"];
  const pairs = letters.flatMap((first) => letters.map((second) => first + second));
  const triples = pairs.flatMap((pair) => letters.map((third) => pair + third));
  const languages = new Set(Intl.NumberFormat.supportedLocalesOf([...pairs, ...triples]));
  const names = new Intl.DisplayNames("en", { type: "region", fallback: "none" });
  const regions = pairs.map((it) => it.toUpperCase()).filter((it) => names.of(it));
  const tags = [...languages].flatMap((language) => [
    language,
    ...regions.map((region) => new Intl.Locale(language, { region })),
  ]);
  const locales = new Set(tags.map((it) => new Intl.NumberFormat(it).resolvedOptions().locale));
  const dateStyle = { day: "numeric", month: "numeric", year: "numeric", calendar: "gregory" };
  return [...locales].map((locale) => ({
    locale,
    numbers: numbers.map((it) => new Intl.NumberFormat(locale).format(it)),
    dates: dates.map((it) => new Date(`${it}T12:00`).toLocaleDateString(locale, dateStyle)),
  }));
}

browserTest("what Intl writes is read, and what is drawn reads back", async (page) => {
  const written = await page.evaluate(writtenInEachLocale, [NUMBERS, DATES]);
  assert.ok(written.filter(hasData).length > 100, "the browser knows too few locales");
  const faults = [];
  for (const typing of written) {
    const read = await ask({ ask: "locale", ...typing, shown: NUMBERS[0] });
    const ofBrowser = [
      ...NUMBERS.map((meant, at) => [typing.numbers[at], read.numbers[at], meant]),
      ...DATES.map((meant, at) => [typing.dates[at], read.dates[at], meant]),
    ];
    const ofForm = [read.drawn, read.readBack, NUMBERS[0]];
    for (const [text, value, meant] of [ofForm, ...(hasData(typing) ? ofBrowser : [])]) {
      if (value !== meant) faults.push(`${typing.locale}: ${text} gave ${value} for ${meant}`);
    }
  }
  assert.deepEqual(faults, [], `in ${written.length} locales`);
});

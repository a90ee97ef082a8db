import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";

export const web = resolve(import.meta.dirname, "../..");

export const binary = (name) =>
  resolve(web, "..", process.env.CARGO_TARGET_DIR ?? "target", "debug", name);

/** The program that the environment variable names, or else the first of `names` on the path. */
function installed(variable, names) {
  const folders = process.env.PATH.split(delimiter);
  const candidates = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env[variable] ?? candidates.find(existsSync);
  if (!found) throw new Error(`Install ${names[0]}, or name a browser in ${variable}`);
  return found;
}

/** The headless shell is Chromium without its windows, so it opens pages faster. */
export const chromiumPath = () => installed("CHROMIUM", ["chromium-headless-shell", "chromium"]);
export const firefoxPath = () => installed("FIREFOX", ["firefox", "firefox-esr"]);

import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";

export const web = resolve(import.meta.dirname, "../..");

export const binary = (name) =>
  resolve(web, "..", process.env.CARGO_TARGET_DIR ?? "target", "debug", name);

export function chromiumPath() {
  const candidates = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  const found = process.env.CHROMIUM ?? candidates.find(existsSync);
  if (!found) throw new Error("Install chromium, or name a browser in CHROMIUM");
  return found;
}

// The gallery's Rust types, reached through its binary.

import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { after } from "node:test";
import { binary } from "./paths.ts";

const child = spawn(binary("gallery"), { stdio: ["pipe", "pipe", "inherit"] });
const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
after(() => child.stdin.end());

export async function ask(request) {
  child.stdin.write(`${JSON.stringify(request)}\n`);
  const { value, done } = await answers.next();
  if (done) throw new Error(`The gallery stopped at ${JSON.stringify(request)}`);
  return JSON.parse(value);
}

export const names = () => ask({ ask: "names" });

/** With `stored`, these two use the edit form of the value that this submission gives. */
export const envelope = (name, stored) =>
  ask({ ask: "envelope", name, stored: JSON.stringify(stored) });

export const read = (name, data, stored) =>
  ask({ ask: "read", name, body: JSON.stringify(data), stored: JSON.stringify(stored) });

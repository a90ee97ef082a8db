// The gallery's Rust types, reached through its binary.

import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { after } from "node:test";
import { binary } from "./paths.ts";

const child = spawn(binary("gallery"), { stdio: ["pipe", "pipe", "inherit"] });
const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
after(() => child.stdin.end());

async function answerTo(request) {
  const { value, done } = await answers.next();
  if (done) throw new Error(`The gallery stopped at ${JSON.stringify(request)}`);
  return JSON.parse(value);
}

export function ask(request) {
  child.stdin.write(`${JSON.stringify(request)}\n`);
  return answerTo(request);
}

/** Gives `[input, answer]` for each input, in one round trip. */
export async function readAll(name, inputs, german = false) {
  const requests = inputs.map((it) => ({ ask: "read", name, german, body: JSON.stringify(it) }));
  child.stdin.write(requests.map((it) => `${JSON.stringify(it)}\n`).join(""));
  const pairs = [];
  for (const [at, input] of inputs.entries()) pairs.push([input, await answerTo(requests[at])]);
  return pairs;
}

export const names = () => ask({ ask: "names" });

/** With `stored`, these two use the edit form of the value that this submission gives. */
export const envelope = (name, stored) =>
  ask({ ask: "envelope", name, stored: JSON.stringify(stored) });

export const read = (name, data, stored) =>
  ask({ ask: "read", name, body: JSON.stringify(data), stored: JSON.stringify(stored) });

import { envelope, read } from "./gallery.ts";
import { Generator } from "./generate.ts";

/** Seeded submissions that the server takes, each with the value that it reads. */
export async function validValues(name, seed, count, isWanted = (_input) => true) {
  const [generator, found] = [new Generator((await envelope(name)).schema, seed, true), []];
  while (found.length < count) {
    const input = generator.value();
    const { errors, value } = await read(name, input);
    if (errors.length === 0 && isWanted(input)) found.push({ input, value });
  }
  return found;
}

import type { Shared } from "../context.js";
import { child } from "../data.js";
import { expectOk } from "../request.js";

type Link = Pick<Shared, "send" | "sign">;

/** Where a draft is kept. A method that throws is tried again later. */
export interface DraftStore {
  /** Gives `undefined` if there is no draft. */
  load(link: Link): Promise<unknown>;
  save(draft: unknown, link: Link): Promise<void>;
  clear(link: Link): Promise<void>;
}

/** Browsers let only small requests outlive their page. */
const KEEPALIVE_CHARACTERS = 16_000;

/** GET gives the draft, or status 204 or 404. PUT stores it, and DELETE removes it. */
export const restStore = (url: string): DraftStore => ({
  async load({ send }) {
    const response = await send("GET", url, undefined, { cache: "no-store" });
    if (response.status === 204 || response.status === 404) return undefined;
    return (await expectOk(Promise.resolve(response))).json();
  },
  async save(draft, { send, sign }) {
    const keepalive = JSON.stringify(draft).length < KEEPALIVE_CHARACTERS;
    await expectOk(send("PUT", url, sign(draft), { keepalive }));
  },
  async clear({ send, sign }) {
    await expectOk(send("DELETE", url, sign({}), { keepalive: true }));
  },
});

const VERSION = 1;

/** Keeps `{"version": 1, "data": ..}` under `key` in localStorage. */
export const localStore = (key: string): DraftStore => ({
  async load() {
    const text = localStorage.getItem(key);
    if (text === null) return undefined;
    const entry: unknown = JSON.parse(text);
    // Refusing also keeps what this release cannot read from being overwritten.
    if (child(entry, "version") !== VERSION)
      throw new Error(`${key} is no draft of version ${VERSION}`);
    return child(entry, "data");
  },
  async save(data) {
    localStorage.setItem(key, JSON.stringify({ version: VERSION, data }));
  },
  async clear() {
    localStorage.removeItem(key);
  },
});

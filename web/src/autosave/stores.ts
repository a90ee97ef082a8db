import type { Shared } from "../context.js";
import { child } from "../data.js";
import { expectOk } from "../request.js";

type Link = Pick<Shared, "send" | "sign">;

/** Where a draft is kept. A method that throws is tried again later. */
export interface DraftStore {
  /** Tabs whose stores have one name share a draft. By default it is the form's action. */
  name?: string;
  /** Gives `undefined` if there is no draft. */
  load(link: Link): Promise<unknown>;
  save(draft: unknown, link: Link): Promise<void>;
  clear(link: Link): Promise<void>;
}

/** The store has something that is no draft of this release. It is left alone until a person discards it. */
export class UnreadableDraft extends Error {}

/** Browsers let only small requests outlive their page. */
export const canOutlivePage = (draft: unknown) => JSON.stringify(draft ?? null).length < 16_000;

/** GET gives the draft, or status 204 or 404. PUT stores it, and DELETE removes it. */
export const restStore = (url: string): DraftStore => ({
  name: url,
  async load({ send }) {
    const response = await send("GET", url, undefined, { cache: "no-store" });
    if (response.status === 204 || response.status === 404) return undefined;
    return (await expectOk(Promise.resolve(response))).json();
  },
  async save(draft, { send, sign }) {
    await expectOk(send("PUT", url, sign(draft), { keepalive: canOutlivePage(draft) }));
  },
  async clear({ send, sign }) {
    await expectOk(send("DELETE", url, sign({}), { keepalive: true }));
  },
});

const VERSION = 1;

/** Keeps `{"version": 1, "data": ..}` under `key` in localStorage. */
export const localStore = (key: string): DraftStore => ({
  name: key,
  async load() {
    const text = localStorage.getItem(key);
    if (text === null) return undefined;
    const entry: unknown = await new Response(text).json().catch(() => undefined);
    if (child(entry, "version") !== VERSION)
      throw new UnreadableDraft(`${key} is no draft of version ${VERSION}`);
    return child(entry, "data");
  },
  async save(data) {
    localStorage.setItem(key, JSON.stringify({ version: VERSION, data }));
  },
  async clear() {
    localStorage.removeItem(key);
  },
});

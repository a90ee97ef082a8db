import { child } from "../data.js";

/** What a spare has. A `draft` of `undefined` says that the store's draft is to be removed. */
interface Content {
  draft: unknown;
  /** Whether the store's own draft was never loaded, and so is no part of this one. */
  isPartial: boolean;
}

/**
 * Holds a draft in the tab until its store has it, so that leaving during an outage loses nothing.
 * It is in sessionStorage, which ends with the tab, as the store may be one that needs a login.
 */
export class Spare {
  private readonly key: string;

  constructor(storeName: string) {
    this.key = `jsonform spare ${storeName}`;
  }

  read(): Content | undefined {
    const content: unknown = this.attempt(() => JSON.parse(sessionStorage.getItem(this.key) ?? ""));
    if (child(content, "version") !== 1) return undefined;
    return { draft: child(content, "draft"), isPartial: child(content, "isPartial") === true };
  }

  keep(content: Content) {
    this.attempt(() =>
      sessionStorage.setItem(this.key, JSON.stringify({ version: 1, ...content })),
    );
  }

  clear() {
    this.attempt(() => sessionStorage.removeItem(this.key));
  }

  /** Storage may be full or forbidden. The browser then still asks before the page is closed. */
  private attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch {
      return undefined;
    }
  }
}

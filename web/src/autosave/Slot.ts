import { briefly } from "../request.js";

export type News = "saved" | "cleared";

/** What forms that have left this page are still doing, by the name of their slot. */
const unfinished = new Map<string, Promise<unknown>>();
const LONGEST_WAIT_MS = 10_000;

/** The place of one draft, which other tabs and earlier forms of this page may be using too. */
export class Slot {
  private readonly channel: BroadcastChannel;
  private readonly self = Math.random();

  constructor(
    private readonly name: string,
    onNews: (news: News) => void,
  ) {
    this.channel = this.open();
    this.channel.onmessage = ({ data }) => data.from === this.self || onNews(data.news);
  }

  /** It also works after `close`, as a form goes on writing when it has left the page. */
  announce(news: News) {
    const channel = this.open();
    channel.postMessage({ from: this.self, news });
    channel.close();
  }

  /** Makes the next form wait for `work` before it loads the draft. */
  hold(work: Promise<unknown>) {
    const all = Promise.allSettled([unfinished.get(this.name), work]);
    unfinished.set(this.name, all);
    all.then(() => unfinished.get(this.name) === all && unfinished.delete(this.name));
  }

  async whenFree() {
    if (unfinished.has(this.name)) await briefly(unfinished.get(this.name), LONGEST_WAIT_MS);
  }

  close() {
    this.channel.close();
  }

  private open() {
    return new BroadcastChannel(`jsonform draft ${this.name}`);
  }
}

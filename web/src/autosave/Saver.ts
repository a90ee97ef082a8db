import { rebase, same } from "../data.js";
import { draftOf } from "../marks.js";
import { persist, retryDelay } from "../request.js";
import type { Session } from "../session.js";
import type { DraftStore } from "./stores.js";

export type DraftStatus = "restored" | "saving" | "saved" | "failed";

/** Keeps a store in step with a form. Writes go one at a time, so an old one never lands last. */
export class Saver {
  /** The draft that needs no saving: the one in the store, or else the form's own data. */
  private settled: unknown;
  private isLoaded = false;
  private mustClear = false;
  private writing: Promise<void> | undefined;
  private failures = 0;
  private retry: ReturnType<typeof setTimeout> | undefined;
  private readonly life = new AbortController();

  constructor(
    private readonly store: DraftStore,
    private readonly session: Session,
    private readonly report: (status: DraftStatus) => void,
  ) {
    this.settled = this.draft();
  }

  /** Nothing is saved before this has ended, as that would overwrite the draft. */
  async restore() {
    const { signal } = this.life;
    const attempt = async () => {
      const draft = await this.store.load(this.session);
      if (signal.aborted) return;
      if (draft !== undefined) {
        this.session.setData(rebase(this.settled, this.session.data(), draft));
        this.settled = draftOf(this.session.envelope(), draft);
        this.report("restored");
      }
      this.isLoaded = true;
    };
    await persist(attempt, signal, () => this.report("failed"));
    await this.save();
  }

  save(): Promise<void> {
    this.writing ??= this.write().finally(() => {
      this.writing = undefined;
    });
    return this.writing;
  }

  /** The draft is spent, unless more was typed while `sent` was on its way. */
  async submitted(sent: unknown) {
    await this.writing;
    this.settled = draftOf(this.session.envelope(), sent);
    this.mustClear = true;
    await this.save();
  }

  stop() {
    this.life.abort();
    clearTimeout(this.retry);
    this.save();
  }

  private draft() {
    return draftOf(this.session.envelope(), this.session.data());
  }

  private async write() {
    clearTimeout(this.retry);
    try {
      if (this.mustClear) await this.store.clear(this.session);
      this.mustClear = false;
      for (
        let draft = this.draft();
        this.isLoaded && !same(draft, this.settled);
        draft = this.draft()
      ) {
        this.report("saving");
        await this.store.save(draft, this.session);
        [this.settled, this.failures] = [draft, 0];
        this.report("saved");
      }
    } catch {
      this.report("failed");
      if (!this.life.signal.aborted)
        this.retry = setTimeout(() => this.save(), retryDelay(this.failures++));
    }
  }
}

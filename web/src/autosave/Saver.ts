import { same } from "../data.js";
import { followed } from "../merge/clashes.js";
import { merge } from "../merge/merge.js";
import { isFinal, persist, Refusal, retryDelay } from "../request.js";
import { type Session, withFreshToken } from "../session.js";
import { type Lack, pack, unpack } from "./format.js";
import { type News, Slot } from "./Slot.js";
import { Spare } from "./Spare.js";
import { canOutlivePage, type DraftStore, UnreadableDraft } from "./stores.js";

export type DraftStatus = "restored" | "saving" | "saved" | "failed";

/** What a person is told of their draft, each as the key of its text. */
export interface DraftNotices {
  origin?: "restored" | "restoredWithoutFiles";
  lacks?: Lack[];
  trouble?: "draftDisplaced" | "draftUnreadable" | "draftRefused";
}

/** In place of what the store has, when that is not known. No draft is the same as it. */
const UNKNOWN = Symbol();

/** Keeps a store in step with a form. Writes go one at a time, so an old one never lands last. */
export class Saver {
  /** The draft that needs no saving. `undefined` stands for none. */
  private settled: unknown;
  private isLoaded = false;
  /** Whether the draft has been typed in this tab, rather than only restored. */
  private isOwn = false;
  private isDisplaced = false;
  private refused: { draft: unknown; isTooLarge: boolean } | undefined;
  private loading: Promise<void> | undefined;
  private writing: Promise<void> | undefined;
  private failures = 0;
  private retry: ReturnType<typeof setTimeout> | undefined;
  private readonly life = new AbortController();
  private readonly spare: Spare;
  readonly slot: Slot;

  constructor(
    private readonly store: DraftStore,
    private readonly session: Session,
    private readonly report: (status: DraftStatus | "cleared") => void,
    private readonly notify: (notices: DraftNotices) => void,
  ) {
    const name = store.name ?? session.envelope().action ?? "";
    this.slot = new Slot(name, (news) => this.hear(news));
    this.spare = new Spare(name);
  }

  /** Nothing is saved before the draft has been loaded, as that would overwrite it. */
  async save(): Promise<void> {
    if (!this.isLoaded) {
      this.loading ??= this.load().finally(() => {
        this.loading = undefined;
      });
      await this.loading;
      if (!this.isLoaded) return;
    }
    this.writing ??= this.catchUp().finally(() => {
      this.writing = undefined;
    });
    return this.writing;
  }

  /** For a page that may be gone the next moment, and so cannot wait for its turn. */
  saveAtOnce() {
    if (this.isDisplaced) this.settled = UNKNOWN;
    const draft = this.draft();
    this.keepSpare(draft);
    if (!this.isLoaded || !this.isDue(draft)) return;
    // By the time of the answer, there may be no page to tell the other tabs.
    if (draft !== undefined) this.slot.announce("saved");
    this.write(draft).catch((it) => this.fail(it, draft));
  }

  /** Whether leaving the page would lose something that was typed. */
  get wouldLoseWork() {
    const draft = this.draft();
    const cannotBeSaved =
      !this.isLoaded || this.failures > 0 || this.refused || !canOutlivePage(draft);
    return draft !== undefined && !same(draft, this.settled) && Boolean(cannotBeSaved);
  }

  /** Writes whatever the store has, after a submission or a discard. */
  async overwrite() {
    // If the store cannot be reached, what was discarded must not come back from it later.
    this.spare.keep({ draft: this.draft(), isPartial: false });
    await this.writing;
    [this.settled, this.isLoaded, this.refused] = [UNKNOWN, true, undefined];
    await this.save();
  }

  saveAgain() {
    if (this.isLoaded && this.draft() !== undefined) this.overwrite();
  }

  stop() {
    this.life.abort();
    this.slot.close();
    clearTimeout(this.retry);
    if (this.isDisplaced) this.settled = UNKNOWN;
    this.keepSpare(this.draft());
    if (this.isLoaded) this.slot.hold(this.save());
  }

  private draft() {
    return pack(this.session, this.session.work());
  }

  private keepSpare(draft: unknown) {
    const isUnsaved = this.isLoaded ? !same(draft, this.settled) : draft !== undefined;
    if (isUnsaved) this.spare.keep({ draft, isPartial: !this.isLoaded });
  }

  private async load() {
    const { session, life } = this;
    await this.slot.whenFree();
    const spare = life.signal.aborted ? undefined : this.spare.read();
    if (spare?.draft !== undefined) this.restore(spare.draft);
    const attempt = async () => {
      const draft = await this.store.load(session);
      if (life.signal.aborted || this.isLoaded) return;
      this.isLoaded = true;
      if (draft !== undefined && (spare?.isPartial ?? true)) this.restore(draft);
      if (spare) this.settled = UNKNOWN;
    };
    await persist(attempt, life.signal, (error) => {
      const isUnreadable = error instanceof UnreadableDraft;
      this.report("failed");
      if (isUnreadable) this.notify({ trouble: "draftUnreadable" });
      return isUnreadable || isFinal(error) ? "stop" : "again";
    });
  }

  private restore(draft: unknown) {
    const { session } = this;
    const { hasLostFiles, lacks, ...work } = unpack(session, draft);
    const again = pack(session, work);
    // One that has nothing left to say is removed.
    this.settled = again ?? draft;
    if (again === undefined && !hasLostFiles && lacks.length === 0) return;
    // What has been typed while the draft was on its way is newer.
    const versions = { base: session.base(), mine: session.data(), theirs: work.data };
    const { data } = merge(session.envelope(), versions);
    const clashes = followed(session.envelope(), work.clashes, work.data, data);
    session.replaceWork({
      data,
      clashes,
      notes: new Map([...work.notes, ...session.work().notes]),
      attempts: [...work.attempts, ...session.work().attempts],
    });
    this.report("restored");
    this.notify({ origin: hasLostFiles ? "restoredWithoutFiles" : "restored", lacks });
  }

  private isDue(draft: unknown) {
    const { refused } = this;
    const size = (it: unknown) => JSON.stringify(it ?? null).length;
    const isHopeless =
      refused &&
      (refused.isTooLarge ? size(draft) >= size(refused.draft) : same(draft, refused.draft));
    return !same(draft, this.settled) && !isHopeless;
  }

  private async catchUp() {
    clearTimeout(this.retry);
    for (let draft = this.draft(); this.isDue(draft); draft = this.draft()) {
      try {
        await this.write(draft);
      } catch (error) {
        return this.fail(error, draft);
      }
    }
  }

  private async write(draft: unknown) {
    const { store, session } = this;
    if (draft !== undefined) this.report("saving");
    await withFreshToken(session, () =>
      draft === undefined ? store.clear(session) : store.save(draft, session),
    );
    [this.settled, this.failures, this.refused] = [draft, 0, undefined];
    [this.isOwn, this.isDisplaced] = [draft !== undefined, false];
    this.slot.announce(draft === undefined ? "cleared" : "saved");
    this.notify({ trouble: undefined });
    this.report(draft === undefined ? "cleared" : "saved");
    if (same(draft, this.draft())) this.spare.clear();
    else this.keepSpare(this.draft());
  }

  private fail(error: unknown, draft: unknown) {
    this.report("failed");
    if (!this.life.signal.aborted) this.keepSpare(this.draft());
    if (isFinal(error)) {
      this.refused = {
        draft,
        isTooLarge: !(error instanceof Refusal) || error.response.status === 413,
      };
      if (draft !== undefined) this.notify({ trouble: "draftRefused" });
    } else if (!this.life.signal.aborted) {
      this.retry = setTimeout(() => this.save(), retryDelay(this.failures++));
    }
  }

  /** Two tabs must not take the slot from each other without end, so this one waits until it is used or left. */
  private hear(news: News) {
    if (!this.isOwn) return;
    if (news === "cleared") return void this.overwrite();
    this.isDisplaced = true;
    this.report("failed");
    this.notify({ trouble: "draftDisplaced" });
  }
}

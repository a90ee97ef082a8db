import { child, valueAt } from "./data.js";

/** Makes a request in place of `fetch`, for instance to add or refresh credentials. */
export type RequestHook = (url: string, init: RequestInit) => Promise<Response>;

/** Sends `data` as JSON, with the form's fetch options and request hook. */
export type Send = (
  method: string,
  url: string,
  data?: unknown,
  init?: RequestInit,
) => Promise<Response>;

export interface RequestOptions {
  /** Merged into every request. */
  fetchOptions?: RequestInit;
  request?: RequestHook;
  /** The milliseconds to wait for an answer, 20,000 by default. Each 50 kB of a body add a second. */
  timeout?: number;
}

const BYTES_PER_MS = 50;

export function sender(current: () => RequestOptions): Send {
  return async (method, url, data, init) => {
    const { fetchOptions, request = fetch, timeout = 20_000 } = current();
    const headers = new Headers(fetchOptions?.headers);
    new Headers(init?.headers).forEach((value, name) => {
      headers.set(name, value);
    });
    headers.set("Accept", "application/json, application/problem+json");
    if (data !== undefined) headers.set("Content-Type", "application/json");
    const [options, body] = [
      { ...fetchOptions, ...init },
      JSON.stringify(data) as string | undefined,
    ];
    const patience = timeout + (body?.length ?? 0) / BYTES_PER_MS;
    return within(patience, options.signal, (signal) =>
      request(url, { ...options, method, headers, body, signal }),
    );
  };
}

/** Gives up on a request after a time, also if a `request` hook does not heed its signal. */
function within(
  patience: number,
  outer: AbortSignal | null | undefined,
  request: (signal: AbortSignal) => Promise<Response>,
) {
  const controller = new AbortController();
  const abort = () => controller.abort(outer?.reason);
  if (outer?.aborted) abort();
  outer?.addEventListener("abort", abort, { once: true });
  return new Promise<Response>((resolve, reject) => {
    const giveUp = () => {
      controller.abort(new DOMException("No answer came in time", "TimeoutError"));
      reject(controller.signal.reason);
    };
    // A longer delay would make the timer fire at once.
    const timer = setTimeout(giveUp, Math.min(patience, 2 ** 31 - 1));
    const answer = (async () => request(controller.signal))();
    answer.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** A plain text that is longer is no sentence for a person. */
const LONGEST_REASON = 300;

/** An answer that is no success. Its response can still be read. */
export class Refusal extends Error {
  private constructor(
    readonly response: Response,
    /** The body, if it is JSON. */
    readonly problem: unknown,
    /** What the server says of the whole request. */
    readonly reason: string | undefined,
  ) {
    super(`${response.status} ${response.statusText}`.trim());
  }

  static async of(response: Response) {
    const [text, problem]: [string, unknown] = await Promise.all([
      response
        .clone()
        .text()
        .catch(() => ""),
      response
        .clone()
        .json()
        .catch(() => undefined),
    ]);
    const isSentence = hasType(response, "text/plain") && !problem && text.length <= LONGEST_REASON;
    const general = valueAt(problem, ["extraErrors", "__errors"]);
    const reason = [
      Array.isArray(general) && general.join(" "),
      ...["detail", "message", "title"].map((key) => child(problem, key)),
      isSentence && text,
    ].find((it): it is string => typeof it === "string" && it !== "");
    return new Refusal(response, problem, reason);
  }

  get code() {
    return valueAt(this.problem, ["errors", "0", "code"]);
  }

  /** A refusal that looks like a success is a login page. */
  get asksForLogin() {
    return this.response.status === 401 || this.response.ok;
  }

  get isGone() {
    return this.response.status === 404 || this.response.status === 410;
  }

  /** Whether the same request would get the same answer later. */
  get isFinal() {
    const { status } = this.response;
    return status < 500 && status !== 408 && status !== 429;
  }
}

export const hasType = (response: Response, type: string) =>
  response.headers.get("Content-Type")?.startsWith(type) ?? false;

/** For a request whose answer is data or nothing, and never a page that it was sent on to. */
export async function expectOk(answer: Promise<Response>): Promise<Response> {
  const response = await answer;
  if (response.ok && !(response.redirected && hasType(response, "text/"))) return response;
  throw await Refusal.of(response);
}

/** The milliseconds to wait after this many failures in a row. */
export const retryDelay = (failures: number) => Math.min(500 * 2 ** failures, 15_000);

export const isFinal = (error: unknown) =>
  error instanceof Refusal
    ? error.isFinal
    : error instanceof DOMException && error.name === "QuotaExceededError";

/** Repeats `attempt` until it succeeds, `signal` is aborted, or `onFailure` says that it is no use. */
export async function persist(
  attempt: () => Promise<void>,
  signal: AbortSignal,
  onFailure: (error: unknown) => "again" | "stop",
) {
  for (let failures = 0; !signal.aborted; failures++) {
    try {
      return await attempt();
    } catch (error) {
      if (signal.aborted || onFailure(error) === "stop") return;
      await new Promise((resolve) => setTimeout(resolve, retryDelay(failures)));
    }
  }
}

const PATIENCE_MS = 2000;

/** Waits for work that should come first, but that must not hold things up if it hangs. */
export const briefly = (work: unknown, patience = PATIENCE_MS) =>
  Promise.race([work, new Promise((done) => setTimeout(done, patience))]);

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
}

export function sender(current: () => RequestOptions): Send {
  return async (method, url, data, init) => {
    const { fetchOptions, request = fetch } = current();
    const headers = new Headers(fetchOptions?.headers);
    headers.set("Accept", "application/json, application/problem+json");
    if (data !== undefined) headers.set("Content-Type", "application/json");
    return request(url, { ...fetchOptions, ...init, method, headers, body: JSON.stringify(data) });
  };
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

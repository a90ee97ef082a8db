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

export async function expectOk(answer: Promise<Response>): Promise<Response> {
  const response = await answer;
  if (!response.ok) throw new Error(`${response.status} ${response.statusText}`.trim());
  return response;
}

/** The milliseconds to wait after this many failures in a row. */
export const retryDelay = (failures: number) => Math.min(500 * 2 ** failures, 15_000);

/** Repeats `attempt` until it succeeds or `signal` is aborted. */
export async function persist(
  attempt: () => Promise<void>,
  signal: AbortSignal,
  onFailure: () => void,
) {
  for (let failures = 0; !signal.aborted; failures++) {
    try {
      return await attempt();
    } catch {
      if (signal.aborted) return;
      onFailure();
      await new Promise((resolve) => setTimeout(resolve, retryDelay(failures)));
    }
  }
}

// A server may send a browser on after a good post, or to its login page in place of one.

import type { Envelope } from "../envelope.js";
import { hasType, type Send } from "../request.js";

const LOGIN_PATH = /\/((log|sign)[-_]?(in|on)|auth|authorize|sso|sessions?\/new)(\.\w+)?(\/|$)/i;
const PASSWORD_INPUT = /<input\b[^>]*\btype\s*=\s*["']?password/i;

/** Whether an answer with a good status is the server's acceptance. `url` is where the form is from. */
export async function isAcceptance(
  response: Response,
  envelope: Envelope,
  url: string,
  send: Send,
) {
  const page = hasType(response, "text/html") ? await response.clone().text() : "";
  const isLoginPage =
    (response.redirected && LOGIN_PATH.test(new URL(response.url).pathname)) ||
    PASSWORD_INPUT.test(page);
  // Signing up ends at a login page, and logging in makes its own form unreachable.
  const isAboutLogin = JSON.stringify(envelope.uiSchema ?? {}).includes('"ui:widget":"password"');
  if (isLoginPage !== isAboutLogin) return !isLoginPage;
  if (!response.redirected) return true;
  const probe = await send("GET", url, undefined, { cache: "no-store" }).catch(() => undefined);
  const everythingLeadsThere = probe?.redirected && pageOf(probe) === pageOf(response);
  return !everythingLeadsThere;
}

const pageOf = (response: Response) => response.url.split(/[?#]/)[0];

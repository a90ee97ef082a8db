// What the tests of drawn pages share.

import assert from "node:assert/strict";
import axe from "axe-core";

/** Gives the status of the page that follows. */
export async function navigate(page, act) {
  const [response] = await Promise.all([page.waitForNavigation(), act()]);
  return response.status();
}

export const submit = (page) =>
  navigate(page, () => page.locator("form button:not([name], [aria-hidden])").click());
export const read = async (page) => JSON.parse(await page.locator("#read").textContent());

/** Waits until the script has no request under way. */
export const settled = (page) => page.locator("form[aria-busy]").waitFor({ state: "detached" });

/** axe-core is a script, so it gets the same markup in a browser that runs them. */
export async function assertAccessible(page, colorScheme = "light") {
  const context = await page
    .context()
    .browser()
    .newContext({ colorScheme, viewport: { width: 360, height: 700 } });
  const [copy, body] = [await context.newPage(), await page.content()];
  await copy.route(page.url(), (route) => route.fulfill({ contentType: "text/html", body }));
  await copy.goto(page.url());
  await copy.evaluate(axe.source);
  const { violations, passes } = await copy.evaluate(() => axe.run());
  const width = await copy.evaluate(() => document.documentElement.scrollWidth);
  await context.close();
  assert.ok(passes.length > 10);
  assert.deepEqual(
    violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id} ${html.slice(0, 140)}`)),
    [],
  );
  assert.equal(width, 360);
}

// axe-core on each page of the demo, and what it cannot see.

import assert from "node:assert/strict";
import axe from "axe-core";
import { demoTest, input, press } from "./support/demo.ts";
import { names } from "./support/gallery.ts";

async function violations(page) {
  await page.evaluate(axe.source);
  // Colours are judged once their transitions have ended.
  await page.evaluate(() => Promise.allSettled(document.getAnimations().map((it) => it.finished)));
  const { violations, passes } = await page.evaluate(() => axe.run());
  assert.ok(passes.length > 10);
  const grave = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
  return grave.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id} ${html.slice(0, 140)}`));
}

const forms = ["datasets/0", "datasets/1", ...(await names()).map((name) => `gallery/${name}`)];

for (const hash of forms) {
  demoTest(`${hash} is accessible, also with rows and errors`, hash, async (page) => {
    await page.locator("form").waitFor();
    assert.deepEqual(await violations(page), []);
    for (const id of await page
      .locator("button.add:visible")
      .evaluateAll((all) => all.map((it) => it.id))) {
      await page.locator(`[id="${id}"]`).first().click();
    }
    await page.locator("[type=submit]").click();
    await page.locator(".jsonform-summary, .alert-success").waitFor();
    await page.mouse.move(0, 0);
    assert.deepEqual(await violations(page), []);
    await page.setViewportSize({ width: 360, height: 700 });
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  });
}

demoTest("the list and a conflict are accessible", "", async (page, server) => {
  await page.getByRole("table").waitFor();
  assert.deepEqual(await violations(page), []);
  await page.getByText("River levels").click();
  await input(page, "title").fill("Mine");
  await server.change(1, { title: "Theirs", description: "More" });
  await press(page, "Save");
  await page.getByText("Take theirs").waitFor();
  assert.deepEqual(await violations(page), []);
});

demoTest("removing a row leaves the focus in its list", "datasets/1", async (page) => {
  await input(page, "keyword_1__remove").click();
  await page.locator("[id^=root_keyword]:focus").waitFor();
});

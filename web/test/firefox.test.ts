// The main flows of a drawn page in a stock Firefox, which Puppeteer can drive and Playwright cannot.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import puppeteer from "puppeteer-core";
import { withServer } from "./support/demo.ts";
import { firefoxPath } from "./support/paths.ts";

const browser = await puppeteer.launch({ browser: "firefox", executablePath: firefoxPath() });
after(() => browser.close());

class Tab {
  static async open(url, hasScript) {
    const tab = Object.assign(new Tab(), { page: await browser.newPage(), hasScript });
    await tab.page.goto(`${url}&script=${hasScript}`);
    return tab;
  }

  fill(name, text) {
    return this.page.locator(`[name="${name}"]`).fill(text);
  }

  async follow(selector) {
    await Promise.all([this.page.waitForNavigation(), this.page.click(selector)]);
  }

  /** Clicks what the script answers in place. */
  async press(selector) {
    if (!this.hasScript) return this.follow(selector);
    await this.page.click(selector);
    await this.page.waitForSelector("form[aria-busy]", { hidden: true });
  }

  async saved() {
    await this.follow("form .jf-submit:not([name])");
    return JSON.parse(await this.page.$eval("#read", (it) => it.textContent)).rental;
  }
}

for (const hasScript of [false, true]) {
  const firefoxTest = (title, body) =>
    test(`${title} (script: ${hasScript})`, { timeout: 120_000 }, () =>
      withServer(({ url }) => body((query) => Tab.open(`${url}/html/rental?${query}`, hasScript))),
    );

  firefoxTest("a customer is looked up, and rows are changed in steps", async (open) => {
    const tab = await open("steps=true");
    await tab.fill("customer[~search]", "20000");
    if (hasScript) await tab.page.locator("[role=option]::-p-text(Customer 20000)").click();
    else {
      await tab.press('[value="search:customer"]');
      await tab.page.click('[type=radio][value="20000"]');
    }
    await tab.page.waitForSelector('[value="20000"]:checked');
    await tab.press(".jf-submit");
    await tab.press('[value="remove:lines[0]"]');
    await tab.fill("code", "4711");
    const { customer, lines, code } = await tab.saved();
    assert.deepEqual(
      [customer, lines.map((it) => it.item), code],
      [20000, ["Ladder", "Saw"], "4711"],
    );
  });

  firefoxTest("two people edit one rental, and lose nothing", async (open) => {
    const [mine, theirs] = [await open(""), await open("")];
    await theirs.fill("lines[0][days]", "4");
    await theirs.saved();
    await mine.page.bringToFront();
    await mine.fill("lines[0][item]", "Hammer");
    await mine.follow(".jf-submit");
    await mine.press('[value^="keep-mine:"]');
    assert.deepEqual((await mine.saved()).lines[0], { item: "Hammer", days: 4 });
  });
}

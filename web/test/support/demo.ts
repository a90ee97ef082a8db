// The real demo server, on a free port of loopback and with a database of its own.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { browserTest } from "./browser.ts";
import { Gateway } from "./Gateway.ts";
import { binary } from "./paths.ts";

class Server {
  constructor(folder, program) {
    this.program = program;
    this.database = join(folder, "catalog.sqlite");
  }

  async start() {
    const env = { PORT: this.url ? new URL(this.url).port : "0", DATABASE: this.database };
    this.child = spawn(binary(this.program), { env, stdio: ["ignore", "pipe", "inherit"] });
    this.exit = once(this.child, "exit");
    [this.url] = await once(createInterface({ input: this.child.stdout }), "line");
  }

  async stop() {
    this.child.kill();
    await this.exit;
  }

  /** What the edit form of a dataset has. */
  async stored(id, tenant = "") {
    const response = await fetch(`${this.url}/api/datasets/${id}/form`, {
      headers: { "X-Tenant": tenant },
    });
    return (await response.json()).formData;
  }

  /** Saves as another person would. */
  async change(id, changes) {
    const stored = await this.stored(id);
    const headers = { "Content-Type": "application/json", Cookie: `csrf=${stored._token}` };
    const body = JSON.stringify({ ...stored, ...changes });
    const response = await fetch(`${this.url}/api/datasets/${id}`, {
      method: "PUT",
      headers,
      body,
    });
    assert.equal(response.status, 200, await response.text());
  }
}

/** A browser logs each refused or failed request, which these tests provoke. */
const tolerate = /^Failed to load resource/;

export async function withServer(work, program = "server") {
  const folder = await mkdtemp(join(tmpdir(), "jsonform-"));
  const server = new Server(folder, program);
  await server.start();
  try {
    return await work(server);
  } finally {
    await server.stop();
    await rm(folder, { recursive: true });
  }
}

/** The page goes through a proxy, which a test can make slow or answer in the server's place. */
export function demoTest(title, hash, body) {
  const run = (page) =>
    withServer(async (server) => {
      const proxy = await Gateway.before(server.url);
      try {
        await page.goto(`${proxy.url}/#/${hash}`);
        await body(page, server, proxy);
      } finally {
        await Promise.all(
          page
            .context()
            .pages()
            .map((it) => it.close()),
        );
        proxy.close();
      }
    });
  browserTest(title, run, { tolerate });
}

export const input = (page, id) => page.locator(`#root_${id}`);
export const says = (page, text) => page.getByText(text, { exact: true }).waitFor();
export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

export async function save(page, button = "Save") {
  await press(page, button);
  await page.getByRole("table").waitFor();
}

/** Its lines, once it has the focus. */
export async function summary(page) {
  await page.locator(".jsonform-summary[role=alert]:focus").waitFor();
  return page.locator(".jsonform-summary li").allInnerTexts();
}

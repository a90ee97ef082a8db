// The real demo server, on a free port of loopback and with a database of its own.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { browserTest } from "./browser.ts";
import { binary } from "./paths.ts";

class Server {
  constructor(folder) {
    this.database = join(folder, "catalog.sqlite");
  }

  async start() {
    const env = { PORT: this.url ? new URL(this.url).port : "0", DATABASE: this.database };
    this.child = spawn(binary("server"), { env, stdio: ["ignore", "pipe", "inherit"] });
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
}

/** A browser logs each refused or failed request, which these tests provoke. */
const tolerate = /^Failed to load resource/;

export async function withServer(work) {
  const folder = await mkdtemp(join(tmpdir(), "jsonform-"));
  const server = new Server(folder);
  await server.start();
  try {
    return await work(server);
  } finally {
    await server.stop();
    await rm(folder, { recursive: true });
  }
}

export function demoTest(title, hash, body) {
  const run = (page) =>
    withServer(async (server) => {
      try {
        await page.goto(`${server.url}/#/${hash}`);
        await body(page, server);
      } finally {
        await page.close();
      }
    });
  browserTest(title, run, { tolerate });
}

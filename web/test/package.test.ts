// The package as a new project gets it.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { browserTest, runScript } from "./support/browser.ts";
import { envelope } from "./support/gallery.ts";
import { web } from "./support/paths.ts";

const PEERS = ["react", "react-dom", "@rjsf/core", "@rjsf/utils", "@rjsf/validator-ajv8"];

const APP = `
  import validator from "@rjsf/validator-ajv8";
  import { ManagedForm } from "jsonform-react";
  import { createRoot } from "react-dom/client";
  createRoot(document.getElementById("app")).render(<ManagedForm {...{ envelope, validator }} />);`;

browserTest("the packed package installs and draws a form", async (page) => {
  const project = mkdtempSync(join(tmpdir(), "jsonform-"));
  try {
    const locked = JSON.parse(readFileSync(join(web, "package-lock.json"))).packages;
    const peers = PEERS.map((name) => `${name}@${locked[`node_modules/${name}`].version}`);
    execFileSync("npm", ["pack", "--silent", "--pack-destination", project], { cwd: web });
    const [archive] = readdirSync(project);
    writeFileSync(join(project, "package.json"), "{}");
    execFileSync(
      "npm",
      ["install", "--silent", "--prefer-offline", "--no-audit", archive, ...peers],
      { cwd: project },
    );

    const contents = `const envelope = ${JSON.stringify(await envelope("order"))}; ${APP}`;
    const stdin = { contents, loader: "jsx", resolveDir: project };
    await runScript(
      page,
      buildSync({ stdin, bundle: true, write: false, jsx: "automatic" }).outputFiles[0].text,
    );
    assert.match(
      await page.getByRole("group", { name: "Extras" }).last().innerText(),
      /Tip.*Gift.*Note/s,
    );
  } finally {
    rmSync(project, { recursive: true });
  }
});

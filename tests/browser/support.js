// Runs the command that $PRAM names, and opens what it writes in the Chromium on the path or in $CHROMIUM.

import assert from "node:assert/strict";
import { execSync, spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const folder = mkdtempSync(join(tmpdir(), "pram-browser-"));
cpSync(new URL("../../docs/examples", import.meta.url), folder, { recursive: true });

const executablePath = process.env.CHROMIUM ?? execSync("command -v chromium", { encoding: "utf8" }).trim();
const browser = await chromium.launch({ executablePath });
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

export function write(name, text) {
  writeFileSync(join(folder, name), text);
}

export const read = (name) => readFileSync(join(folder, name), "utf8");
export const texts = (page, selector) => page.locator(selector).allTextContents();
export const cells = (page, array, part) => texts(page, `.array[data-name="${array}"] .cell .${part}`);

export function pram(line, status = 0) {
  const ran = spawnSync(resolve(process.env.PRAM), line.split(" "), { cwd: folder, encoding: "utf8" });
  assert.equal(ran.status, status, ran.stderr);
  return ran.stdout;
}

/** Runs `body` on a file's page, with any `#` part of its address. The page must log no error, open no dialog and load nothing else. */
export async function visit(address, body) {
  const [name, fields] = address.split("#");
  const url = pathToFileURL(join(folder, name)).href;
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  const faults = [];
  page.on("console", (message) => ["error", "warning"].includes(message.type()) && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("dialog", (dialog) => faults.push(dialog.message()));
  page.on("request", (request) => request.url() !== url && faults.push(request.url()));
  await page.clock.install();
  await page.goto(fields ? `${url}#${fields}` : url);
  await body(page);
  await page.close();
  assert.deepEqual(faults, []);
}

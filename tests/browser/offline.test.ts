import assert from "node:assert/strict";
import {
  copyFileSync,
  cpSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type TestContext, test } from "node:test";
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import { writeServiceWorker } from "../../scripts/offline.ts";
import { serveSite } from "../../scripts/serve.ts";
import { assertAbove, fragment, freshPage, outcome, painted, still } from "./harness.ts";
import { saved } from "./saving.ts";

function scratch(t: TestContext) {
  const folder = mkdtempSync(join(tmpdir(), "zerosphere-"));
  t.after(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Counts, paints and certifies, which takes both kinds of worker. */
async function assertWorks(page: Page) {
  await page.fill("#equations", "x^2 + y^2 = 1\ny = x^2");
  assert.deepEqual(await outcome(page), { status: "complete", count: "2", level: "10" });
  assert.equal((await outcome(page, "#answer")).count, "2");
  assertAbove(await painted(page, "#picture", "curve-0"), 50);
  assert.equal(JSON.parse(`${await saved(page, "certificate")}`).claims.affine_count, 2);
  await page.keyboard.press("Escape");
  await page.keyboard.press("Escape");
  assert.ok(await page.evaluate(async () => (await document.fonts.load("1em Inter")).length > 0));
}

/** Makes the site another version: its script has a new name, and says which version it is. */
async function publish(folder: string, version: string) {
  const entry = readdirSync(join(folder, "assets")).find((file) => /^index-.*\.js$/.test(file))!;
  const [from, to] = [entry, `index-${version}.js`].map((file) => join(folder, "assets", file));
  writeFileSync(from, `${readFileSync(from)}\nwindow.version = "${version}";`);
  renameSync(from, to);
  const page = join(folder, "index.html");
  writeFileSync(page, readFileSync(page, "utf8").replace(entry, `index-${version}.js`));
  await writeServiceWorker(folder);
  return to;
}

async function reloaded(page: Page) {
  await page.reload();
  await outcome(page);
  return page.evaluate("window.version");
}

/** Has the browser look for a new service worker, and waits for what comes of it. */
const updated = (page: Page) =>
  page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    await registration.update();
    const worker = registration.installing ?? registration.waiting ?? registration.active!;
    while (!["activated", "redundant"].includes(worker.state))
      await new Promise((changed) => worker.addEventListener("statechange", changed, { once: true }));
    return worker.state;
  });

test("after one visit the site reloads and works with its server gone", async (t) => {
  const [page, site] = [await freshPage(t, still), await serveSite()];
  t.after(site.close);
  await page.goto(site.url);
  await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
  site.close();
  await reloaded(page);
  await assertWorks(page);
  await page.goto(`${site.url}index.html?from=mail#${fragment("x^3 = x")}`);
  assert.equal((await outcome(page)).count, "3");
});

test("a reload gets a new version, a half-uploaded one is not kept, and old ones are dropped", async (t) => {
  const [page, folder] = [await freshPage(t, still), scratch(t)];
  cpSync("dist", folder, { recursive: true });
  const site = await serveSite(folder);
  t.after(site.close);
  await page.goto(`${site.url}#${fragment("x^2 = 2")}`);
  await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
  for (const version of ["second", "third"]) {
    await publish(folder, version);
    assert.equal(await reloaded(page), version);
    assert.equal(await updated(page), "activated");
  }
  rmSync(await publish(folder, "fourth"));
  assert.equal(await updated(page), "redundant");
  assert.equal((await page.evaluate(() => caches.keys())).length, 2);
  site.close();
  assert.equal(await reloaded(page), "third");
});

test("the single file runs from disk, alone, with its workers", async (t) => {
  const [page, file] = [await freshPage(t, still), join(scratch(t), "lecture 3.html")];
  copyFileSync("dist/zerosphere.html", file);
  const [faults, url] = [[] as string[], pathToFileURL(file).href];
  page.on("pageerror", (error) => faults.push(String(error)));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on(
    "request",
    (request) => /^(blob|data):/.test(request.url()) || request.url() === url || faults.push(request.url()),
  );
  let started = 0;
  page.on("worker", () => (started += 1));
  await page.goto(`${url}#${fragment("x^3 = x")}`);
  assert.equal((await outcome(page)).count, "3");
  await outcome(page, "#answer");
  assertAbove(started, 1);
  await assertWorks(page);
  assert.deepEqual(faults, []);
});

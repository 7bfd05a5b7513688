// A first visit: what shows before the wasm arrives, and how much is transferred.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import type { Route } from "playwright-core";
import { serveSite } from "../../scripts/serve.ts";
import { freshPage, outcome, says, site } from "./harness.ts";
import { saved } from "./saving.ts";

const BUDGET_BYTES = 1_500_000;

test("the page's layout is painted before the wasm arrives, and then stays where it is", async (t) => {
  const page = await freshPage(t, { serviceWorkers: "block" });
  const download = new Promise<Route>((made) => void page.route("**/*.xz", made));
  await page.goto(site.url, { waitUntil: "commit" });
  const held = await download;
  await page.waitForFunction(() => performance.getEntriesByName("first-contentful-paint").length > 0);
  assert.ok(await page.getByRole("heading", { name: "zerosphere" }).isVisible(), "the title is hidden");
  assert.equal(await page.innerText("#stage"), "Loading…");
  const columns = () =>
    page.$$eval("#system, #stage, #panels", (boxes) =>
      boxes.map((box) => ({ left: box.offsetLeft, width: box.offsetWidth, isTall: box.offsetHeight > 400 })),
    );
  const early = await columns();
  assert.deepEqual(
    early.map(({ width, isTall }) => width > 250 && isTall),
    [true, true, true],
  );

  await held.continue();
  assert.equal((await outcome(page)).count, "4");
  assert.deepEqual(await columns(), early);
  assert.doesNotMatch(await page.innerText("#stage"), /Loading/);
});

test("a failed download of the wasm is reported", async (t) => {
  const page = await freshPage(t, { serviceWorkers: "block" });
  await page.route("**/*.xz", (route) => route.fulfill({ status: 503 }));
  await page.goto(site.url);
  await says(page, "#notices", /could not start.*503/);
  assert.equal(await page.innerText("#stage"), "");
});

test("a visit transfers at most 1.5 MB, offline copy included, from a host that compresses nothing", async (t) => {
  const [page, host] = [await freshPage(t), await serveSite()];
  t.after(host.close);
  await page.goto(host.url);
  await outcome(page);
  await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
  await saved(page, "certificate");

  const sent = new Set(host.sent.map(({ file }) => file));
  const unsent = readdirSync("dist/assets").filter((file) => !sent.has(`assets/${file}`));
  assert.deepEqual(unsent, []);
  const total = host.sent.reduce((sum, { bytes }) => sum + bytes, 0);
  const list = host.sent.map(({ file, bytes }) => `${bytes} ${file}`).join("\n");
  t.diagnostic(`${total} bytes in ${host.sent.length} responses`);
  assert.ok(total <= BUDGET_BYTES, `${total} bytes were sent:\n${list}`);
});

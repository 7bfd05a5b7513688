import assert from "node:assert/strict";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { countAll, kostlan, openBench } from "../../bench/browser/worker.ts";
import { open, site } from "./harness.ts";

const LONG = [kostlan(3, 14, 1), kostlan(4, 6, 2), kostlan(3, 14, 3)];

/**
 * Counts again until an assistant has helped with a text from the place `from` on, since a count never
 * waits for one. Returns every attempt.
 */
async function countUntilHelped(page: Page, texts: string[], threads: number, from = 0) {
  const attempts = [];
  while (attempts.length < 20) {
    attempts.push(await countAll(page, texts, threads));
    if (attempts.at(-1)!.some(({ repaid }, place) => place >= from && repaid > 0)) return attempts;
  }
  return assert.fail("no assistant did any work");
}

test("the report does not depend on the pool, which only long counts use", async (t) => {
  const page = await open(t);
  await openBench(page, site.url);
  const texts = [...LONG, "x^2 + y^2 = 1\ny = x^2"];
  const alone = await countAll(page, texts, 1);
  assert.ok(alone.every(({ json, repaid }) => JSON.parse(json).status === "complete" && repaid === 0));
  for (const threads of [2, 4]) {
    for (const pooled of await countUntilHelped(page, texts, threads)) {
      assert.deepEqual(
        pooled.map(({ json }) => json),
        alone.map(({ json }) => json),
      );
      assert.equal(pooled.at(-1)!.repaid, 0);
    }
  }
});

test("a count ends the same when its assistants die holding their loans", async (t) => {
  const page = await open(t, "", { serviceWorkers: "block" });
  await openBench(page, site.url);
  const [, healthy] = (await countUntilHelped(page, [LONG[0], LONG[0]], 3, 1)).at(-1)!;
  const sabotage = `Worker = class extends Worker {
    postMessage(order) { order.type === "loan" ? this.terminate() : super.postMessage(order); }
  };`;
  await page.route("**/worker-*.js", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: sabotage + (await response.text()) });
  });
  const [, bereft] = await countAll(page, [LONG[0], LONG[0]], 3);
  assert.deepEqual([healthy.repaid > 0, bereft.repaid, bereft.json], [true, 0, healthy.json]);
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { countAll, kostlan, openBench } from "../../bench/browser/worker.ts";
import { fragment, open, outcome, site } from "./harness.ts";

const LONG = [kostlan(3, 14, 1), kostlan(4, 6, 2), kostlan(3, 14, 3)];

test("the report does not depend on the pool, which only long counts use", async (t) => {
  const page = await open(t);
  await openBench(page, site.url);
  const texts = [...LONG, "x^2 + y^2 = 1\ny = x^2"];
  const alone = await countAll(page, texts, 1);
  assert.ok(alone.every(({ json, repaid }) => JSON.parse(json).status === "complete" && repaid === 0));
  for (const threads of [2, 4]) {
    const pooled = await countAll(page, texts, threads);
    assert.deepEqual(
      pooled.map(({ json }) => json),
      alone.map(({ json }) => json),
    );
    assert.ok(
      pooled.some(({ repaid }) => repaid > 0),
      "no assistant did any work",
    );
    assert.equal(pooled.at(-1)!.repaid, 0);
  }
});

test("the lean build and the fast one give the same reports", async (t) => {
  const page = await open(t);
  await openBench(page, site.url);
  const texts = [kostlan(2, 8, 1), kostlan(3, 3, 1), "x^2 + y^2 = 1\ny = 1", "(x - 1)^2 (x^5 - 2) = 0"];
  const [lean, fast] = [await countAll(page, texts, 0), await countAll(page, texts, 1)];
  assert.deepEqual(
    lean.map(({ json }) => json),
    fast.map(({ json }) => json),
  );
});

test("the page counts on when its assistants die, and when the fast build never arrives", async (t) => {
  const bench = await open(t);
  await openBench(bench, site.url);
  const expected = String(JSON.parse((await countAll(bench, [LONG[0]], 1))[0].json).affine.count);

  const page = await open(t, fragment("x = 1"), { serviceWorkers: "block" });
  await page.route("**/zerosphere_bg*", (route) => route.fulfill({ body: "not wasm" }));
  await page.reload();
  await page.fill("#equations", kostlan(2, 3, 1));
  await page.press("#equations", "End");
  assert.equal((await outcome(page, "#answer")).status, "complete");

  bench.on("worker", (worker) =>
    worker
      .evaluate(() => addEventListener("message", ({ data }) => data.type === "loan" && close()))
      .catch(() => {}),
  );
  const [{ json }] = await countAll(bench, [LONG[0]], 3);
  assert.equal(String(JSON.parse(json).affine.count), expected);
});

// A count that shares its batches with remote workers.

import assert from "node:assert/strict";
import { type TestContext, test } from "node:test";
import { type Counted, countAll, kostlan, openBench } from "../../bench/browser/worker.ts";
import { assertAbove, open, runInWorkers, site } from "./harness.ts";
import { inLockstep } from "./lockstep.ts";

const LONG = [kostlan(3, 14, 1), kostlan(4, 6, 2), kostlan(3, 14, 3)];
const SPACE = "x^2 + y^2 + z^2 = 1\nx = y\nx + y = 2z";
const SHORT = "x^2 + y^2 = 1\ny = x^2";

async function openBlank(t: TestContext) {
  const page = await open(t, "", { serviceWorkers: "block" });
  await openBench(page, site.url);
  return page;
}

const reports = (counts: Counted[]) => counts.map(({ json }) => json);
const played = (counts: Counted[]) => counts.map(({ json, snapshots }) => [json, ...snapshots]);
const helped = (counts: Counted[]) => counts.map(({ remoteResults }) => remoteResults > 0);

test("the report does not depend on the pool, which only long counts use", async (t) => {
  const [page, texts] = [await openBlank(t), [...LONG, SHORT]];
  const alone = await countAll(page, texts, 1);
  for (const { json, remoteResults } of alone)
    assert.deepEqual([JSON.parse(json).status, remoteResults], ["complete", 0]);
  // Left to themselves, remote workers answer early, late or never.
  for (const threads of [2, 4])
    assert.deepEqual(reports(await countAll(page, texts, threads)), reports(alone));

  await runInWorkers(page, `(${inLockstep})("live")`);
  for (const threads of [2, 4]) {
    const pooled = await countAll(page, texts, threads);
    assert.deepEqual(reports(pooled), reports(alone));
    assert.deepEqual(helped(pooled), [true, true, true, false]);
  }
});

test("a count ends the same when its remote workers die holding their batches", async (t) => {
  const page = await openBlank(t);
  await runInWorkers(page, `(${inLockstep})("live")`);
  const [healthy] = await countAll(page, [LONG[0]], 3);
  assertAbove(healthy.remoteResults, 0);

  await runInWorkers(page, `(${inLockstep})("die")`);
  // The second count finds them dead already.
  const [bereft] = await Promise.all([
    countAll(page, [LONG[0], LONG[0]], 3),
    page.waitForEvent("console", (message) => message.text() === "died holding a batch"),
  ]);
  assert.deepEqual(helped(bereft), [false, false]);
  assert.deepEqual(reports(bereft), [healthy.json, healthy.json]);
});

test("a played run sends the same snapshots and report with the pool, whatever defines it", async (t) => {
  const page = await openBlank(t);
  const variants = [
    { method: "paper" },
    { method: "paper", normalize: false },
    { method: "paper", fit: "0.1_0_0_1_1_2" },
    { method: "paper-fp", bits: 24 },
  ] as const;
  const alone = [];
  for (const settings of variants) alone.push(...(await countAll(page, [SPACE], 1, settings)));
  for (const { json, snapshots } of alone) {
    const { count, levels } = JSON.parse(json);
    assert.deepEqual([count, snapshots.length], [2, levels.length]);
  }
  assert.equal(new Set(alone.map(({ snapshots }) => snapshots.join())).size, variants.length);
  // Left to themselves, remote workers answer early, late or never.
  assert.deepEqual(played(await countAll(page, [SPACE], 3, variants[3])), played(alone.slice(3)));

  await runInWorkers(page, `(${inLockstep})("live")`);
  for (const [index, settings] of variants.entries()) {
    const pooled = await countAll(page, [SPACE], 3, settings);
    assert.deepEqual(played(pooled), played([alone[index]]));
    assert.deepEqual(helped(pooled), [true]);
  }
  assert.deepEqual(helped(await countAll(page, [SHORT], 3, { method: "paper" })), [false]);
});

test("a played run ends the same when its remote workers die holding their batches", async (t) => {
  const page = await openBlank(t);
  const alone = await countAll(page, [SPACE], 1, { method: "paper" });
  await runInWorkers(page, `(${inLockstep})("die")`);
  const [bereft] = await Promise.all([
    countAll(page, [SPACE], 3, { method: "paper" }),
    page.waitForEvent("console", (message) => message.text() === "died holding a batch"),
  ]);
  assert.deepEqual(helped(bereft), [false]);
  assert.deepEqual(played(bereft), played(alone));
});

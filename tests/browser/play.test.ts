// The main flow: type a system, watch it to the halt, and share it.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { root } from "../../scripts/shell.ts";
import {
  assertAbove,
  drag,
  fragment,
  idle,
  linkKey,
  onPicture,
  open,
  outcome,
  painted,
  pixels,
  says,
  still,
} from "./harness.ts";
import { openDetails } from "./menus.ts";

const step = (page: Page) =>
  page.locator("#level").evaluate(({ dataset }) => `${dataset.level}.${dataset.phase}`);

test("the first screen is already playing, with its proved answer", async (t) => {
  const page = await open(t);
  assert.deepEqual(await outcome(page, "#answer"), { status: "complete", count: "4" });
  assert.deepEqual(await outcome(page), { status: "complete", count: "4", level: "11" });
  await page.waitForSelector('#level:not([data-level="1"])');
  await page.click("#play");
  await idle(page);
  assert.equal(linkKey(page, "s"), await step(page));
});

test("a typed system is stepped to its halt, and its link reopens to the same picture", async (t) => {
  const page = await open(t, "", still);
  await page.fill("#equations", "x^2 + y^2 = 1\ny = x^2");
  const { status, count, level } = await outcome(page);
  assert.deepEqual([status, count], ["complete", "2"]);
  await outcome(page, "#answer");
  assert.match(await page.innerText("#zeros"), /−0\.78615.*≈ 0\.61803/s);

  await page.fill("#timeline", "1");
  await page.locator("#timeline").blur();
  assertAbove(await painted(page, "#picture", "open"), 50_000);
  const hollow = await painted(page, ".lens canvas", "zero-0");
  for (let next = 1; next < 5 * Number(level); next += 1) {
    await page.keyboard.press("ArrowRight");
    assert.equal(await step(page), `${Math.floor(next / 5) + 1}.${(next % 5) + 1}`);
  }
  assert.match(await page.innerText("#caption"), /Both tests pass/);
  assert.equal(await page.locator('#level [data-passed="true"]').count(), 2);
  assertAbove(await painted(page, ".lens canvas", "zero-0"), hollow + 100);

  await page.click("#back");
  await page.locator(".lens").first().click();
  assertAbove(await painted(page, "#picture", "zero-0"), 3000);
  await drag(page, await onPicture(page), await onPicture(page, 60, 25));
  assert.notEqual(linkKey(page, "cam"), null);
  assert.equal(linkKey(page, "focus"), null);

  const reopened = await open(t, new URL(page.url()).hash.slice(1), still);
  await idle(reopened);
  assert.equal(await reopened.inputValue("#equations"), "x^2 + y^2 = 1\ny = x^2");
  assert.equal(await step(reopened), `${level}.4`);
  // The same pixel shows the same point.
  const probes = [];
  for (const each of [page, reopened]) {
    await each.mouse.click(...(await onPicture(each, 100, -80)));
    await idle(each);
    probes.push(linkKey(each, "probe")!.split("_").map(Number));
  }
  assert.ok(Math.hypot(...probes[0].map((x, j) => x - probes[1][j])) < 1e-6);
});

for (const [text, method] of [
  ["x^2+4y^2-4, 4x^2+y^2-4", "paper"],
  ["x^3-2x-1/2", "paper-fp"],
  ["x^2+y^2+z^2-1, x-y, x+y-2z", "paper"],
]) {
  test(`wasm gives the figures of the native command: ${text}, ${method}`, async (t) => {
    const command = ["run", "--quiet", "--", "count", "--json", "--method", method, "-e", text];
    const { levels } = JSON.parse(execFileSync("cargo", command, { cwd: root, encoding: "utf8" }));
    const page = await open(t, fragment(text, `m=${method}&s=end`));
    assert.equal((await outcome(page)).level, String(levels.at(-1).level));
    await openDetails(page);
    for (const [index, level] of levels.entries()) {
      await page.fill("#timeline", String(5 * index + 5));
      const shown = (await page.locator("#figures dd").allTextContents()).map((each) =>
        each.replaceAll(",", ""),
      );
      assert.deepEqual(
        shown.slice(0, 5),
        [level.grid_points, level.evaluated, level.vertices, level.components, level.failing].map(String),
      );
      const tests = await page.$$eval("#level .result", (marks) =>
        marks.map(({ dataset }) => dataset.passed),
      );
      assert.deepEqual(tests, [level.separated, level.excluded].map(String));
    }
  });
}

test("a tangency stops the run by itself, which gives no count of a zero that is proved", async (t) => {
  const page = await open(t, fragment("x^2+y^2-1, y-1"));
  const { status, count } = await outcome(page);
  assert.deepEqual([status, count], ["partial", undefined]);
  assert.deepEqual(await outcome(page, "#answer"), { status: "complete", count: "1" });
  await says(page, "#caption", /^No count.*has a multiple zero\. No point near it passes the α test/);
  assert.equal(await page.locator(".lens").count(), 1);
  // The proved zero stands in a band that the paper's tests leave open.
  assertAbove(await painted(page, "#picture", "open"), 1000);
  assertAbove(await painted(page, "#picture", "zero-0"), 10);
});

test("the adaptive method can be watched round by round", async (t) => {
  const page = await open(t, fragment("y = 4x^3 - 3x, x = 4y^3 - 3y", "m=adaptive&s=start"), still);
  const { count, level } = await outcome(page);
  assert.equal(count, "9");
  assertAbove(await painted(page, "#picture", "open"), 50_000);
  for (let next = 1; next < 3 * Number(level); next += 1) await page.keyboard.press("ArrowRight");
  assert.match(await page.innerText("#caption"), /9 zeros are proved.*complete/);
  assert.equal(await painted(page, "#picture", "open"), 0);
});

test("back and forward pass through examples and edits", async (t) => {
  const page = await open(t, "", still);
  await page.click("#examples");
  await page.getByRole("button", { name: "Two lines" }).click();
  await page.fill("#equations", "x^3 = x");
  assert.equal((await outcome(page)).count, "3");
  for (const [go, count] of [
    ["goBack", "1"],
    ["goBack", "4"],
    ["goForward", "1"],
  ] as const) {
    await page[go]();
    await page.waitForSelector(`#verdict[data-count="${count}"]`);
  }
});

test("a link opened in the same tab survives a write of the address that was already due", async (t) => {
  const page = await open(t, fragment("x, y"), {
    first: () =>
      addEventListener("hashchange", (event) => event.isTrusted && event.stopImmediatePropagation()),
  });
  await idle(page);
  await page.evaluate((link) => (location.hash = link), fragment("x^3 = x"));
  await page.fill("#equations", "x - 1, y");
  await idle(page);
  await page.evaluate(() => dispatchEvent(new HashChangeEvent("hashchange")));
  assert.equal(await page.inputValue("#equations"), "x^3 = x");
  assert.equal((await outcome(page)).count, "3");
});

test("an error points at its spot, and the last good picture stays", async (t) => {
  const page = await open(t, fragment("x + y - 1, x - y", "m=adaptive&s=end"), still);
  await outcome(page);
  await outcome(page, "#answer");
  assertAbove(await painted(page, "#picture", "zero-0"), 10);
  const before = await pixels(page);
  await page.fill("#equations", "x + y - 1\nx - sin(y)");
  assert.deepEqual(await outcome(page), { status: "error" });
  assert.match(await page.innerText("#input-error"), /Line 2, column 5/);
  assert.match((await page.textContent(".mirror mark"))!, /^sin/);
  assert.equal(await pixels(page), before);
});

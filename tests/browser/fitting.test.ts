// A visitor's own system: it is fitted, or the page says truly why its run gives no count.

import assert from "node:assert/strict";
import { test } from "node:test";
import {
  assertAbove,
  editorHolds,
  fragment,
  idle,
  linkKey,
  onPicture,
  open,
  outcome,
  painted,
  says,
  still,
} from "./harness.ts";
import { openDetails } from "./menus.ts";

const PIXELS = "(x-795)^2 + (y-332)^2 = 245^2\n(x-795)^2 + (y-569)^2 = 327^2";
const SIX = "a^2 + b^2 = 1\nb^2 + c^2 = 2\nc + d = 1\nd^2 + e = 2\ne + f = 1\nf = a";

test("typed systems in everyday units are fitted, halt, and show their curves", async (t) => {
  const page = await open(t, "", still);
  for (const [text, count] of [
    ["x + y = 50\nx y = 600", "2"],
    ["(x-10)(x-20)(x-30)(x-40)", "4"],
    [PIXELS, "2"],
  ]) {
    await page.fill("#equations", text);
    const run = await outcome(page);
    assert.deepEqual([run.status, run.count], ["complete", count], text);
    assertAbove(await painted(page, "#picture", "curve-0"), 200);
    assert.match(await page.innerText("#fit"), /κ/);
    assert.doesNotMatch(linkKey(page, "fit")!, /auto/);
  }
  assert.match(await page.innerText("#zeros"), /550\.78\d*\s+166633\s+474\s+≈ 351\.546/);

  await page.fill("#equations", "x^2 + y^2 = 1\ny = x");
  await idle(page);
  assert.equal(linkKey(page, "fit"), null);
  assert.ok(await page.isHidden("#fit"), "an easy system is fitted");
});

test("a link keeps its fit, and the probe speaks the visitor's coordinates", async (t) => {
  const first = await open(t, fragment(PIXELS, "m=paper&s=end&fit=auto&focus=1"), still);
  const run = await outcome(first);
  await idle(first);
  const page = await open(t, new URL(first.url()).hash.slice(1), still);
  assert.deepEqual(await outcome(page), run);
  await says(page, "#fit", /κ/);
  await idle(page);
  await page.mouse.click(...(await onPicture(page)));
  await says(page, "#inspector", /x\s=\s550\.\d+, y\s=\s351\.\d+/);
});

test("a link without a fit keeps its run, whose stop is not blamed on a multiple zero", async (t) => {
  const page = await open(t, fragment(PIXELS), still);
  assert.equal((await outcome(page)).status, "partial");
  await idle(page);
  assert.equal(linkKey(page, "fit"), null);
  assert.match(await page.innerText("#caption"), /^No count.*No zero is multiple.*≥.*about level \d+/s);
  assert.doesNotMatch(await page.innerText("#page"), /singular|like a multiple/);

  await page.locator("#caption").getByRole("button").click();
  assert.equal((await outcome(page)).count, "2");
  await page.check("#as-typed");
  assert.equal((await outcome(page)).status, "partial");
  await page.uncheck("#as-typed");
  assert.equal((await outcome(page)).count, "2");
});

test("a proved multiple zero is given as the reason", async (t) => {
  const page = await open(t, fragment("(x - 1)^2 (x + 1)"), still);
  await says(page, "#caption", /^No count.*has a multiple zero/);
});

test("the fit holds still while a slider moves", async (t) => {
  const page = await open(
    t,
    fragment("let s = 50 in [40, 90]\nx + y = s\nx y = 600", "m=paper&s=end&fit=auto"),
    still,
  );
  await idle(page);
  const fit = linkKey(page, "fit");
  assert.notEqual(fit, null);
  for (const [key, count] of [
    ["Home", "0"],
    ["End", "2"],
  ]) {
    await page.press("#parameters input", key);
    assert.equal((await outcome(page, "#answer")).count, count);
    await idle(page);
    assert.equal(linkKey(page, "fit"), fit);
  }
});

test("where the grid is hopeless the page says so, and plays the adaptive method", async (t) => {
  const page = await open(t, "", still);
  await page.fill("#equations", SIX);
  await says(page, "#hopeless", /adaptive method is played/);
  assert.equal((await outcome(page)).status, "complete");
  await idle(page);
  assert.equal(linkKey(page, "m"), "adaptive");
  assert.equal(await page.locator("#reading li").count(), 6);

  await page.fill("#equations", "x^2 = 2");
  await idle(page);
  assert.equal(linkKey(page, "m"), "paper");

  await page.fill("#equations", SIX);
  await page.waitForSelector("#hopeless");
  await openDetails(page);
  await page.click('[data-method="paper"]');
  await page.waitForSelector('[data-method="paper"][aria-pressed="true"]');
  await page.getByRole("button", { name: "Play our adaptive method" }).waitFor();
});

test("no answer stays beside a text that is half typed or empty", async (t) => {
  const page = await open(t, "", still);
  await outcome(page, "#answer");
  for (const text of ["x^2 + 4y^2 = 4\n4x^2 +", ""]) {
    await page.fill("#equations", text);
    assert.deepEqual(await outcome(page, "#answer"), { status: "error" });
    assert.doesNotMatch(
      await page.innerText("#page"),
      /Proved|\d real solution|0\.894|Both tests pass|halts at/,
    );
  }
});

/** Withholds each request for a reading while `window.holding` is set. */
function holdReadings() {
  window.held = [];
  window.Worker = class extends Worker {
    postMessage(message, transfer) {
      const send = () => super.postMessage(message, transfer);
      if (window.holding && message.job?.kind === "read") held.push(send);
      else send();
    }
  };
}

test("a worker reads the text, and the page goes on, without its last answer, while that takes long", async (t) => {
  const page = await open(t, "", { ...still, first: holdReadings });
  await outcome(page);
  await page.evaluate("window.holding = true");
  await page.fill("#equations", "x^3 = x");
  await says(page, "#answer", /^Reading…$/);
  assert.equal(await page.innerText("#zeros"), "");
  await page.click("#back");
  await page.waitForSelector('#level[data-phase="4"]');
  await editorHolds(page, "x^3 = x");
  await page.evaluate("held.forEach((send) => send())");
  assert.equal((await outcome(page, "#answer")).count, "3");
});

import assert from "node:assert/strict";
import { type TestContext, test } from "node:test";
import type { Page, Route } from "playwright-core";
import { drag, linkKey, onPicture, open, outcome, says, site } from "./harness.ts";

const ready = (page: Page, key: string) => page.waitForSelector(`#lesson[data-step="${key}"][data-ready]`);
const wordsOf = async (page: Page) => (await page.innerText("#lesson .words")).replaceAll(/\s+/g, " ");
const slide = (page: Page, value: string) => page.fill("#parameters input", value);
const DONE = '#lesson .feedback[data-done="true"]';
const isDone = (page: Page) => page.isVisible(DONE);
const probed = async (page: Page, quantity: string) =>
  Number(await page.getAttribute(`[data-quantity="${quantity}"]`, "data-value"));
const passes = async (page: Page) => (await page.getAttribute("#inspector .test", "data-passed")) === "true";

/** Moves the probe by the keyboard down the slope of a quantity, until the step's task is done. */
async function descend(page: Page, quantity: string) {
  await page.focus("#picture");
  while (!(await isDone(page))) {
    const start = await probed(page, quantity);
    for (const [there, back] of [
      ["Left", "Right"],
      ["Down", "Up"],
      ["Right", "Left"],
      ["Up", "Down"],
    ]) {
      const before = await probed(page, quantity);
      await page.keyboard.press(`Shift+Arrow${there}`);
      if ((await probed(page, quantity)) > before) await page.keyboard.press(`Shift+Arrow${back}`);
    }
    assert.ok((await probed(page, quantity)) < start, `the descent stops at ${start}`);
  }
}

/** For each step, the figures that its words must have, or what does its task. */
const LESSONS: Record<string, (RegExp | ((page: Page) => Promise<unknown>))[]> = {
  // (1, 1/2, −1/2) scaled to length 1, and 6·8² + 2 points.
  sphere: [/\(0.5, −0.5\)/, /\(0.816, 0.408, −0.408\)/, /386 points/, (page) => slide(page, "1")],
  exclusion: [
    /is 2 here/,
    /level 3 .* 234 points/,
    /level 5 .* has 0 zeros/,
    (page) => descend(page, "residual"),
  ],
  alpha: [
    /steps of 0\.\d+, 0\.\d+/,
    /0.0385.* 0\.0[0-3]/,
    (page) => descend(page, "alpha-bar"),
    /Our first probe/,
  ],
  halting: [
    /has 56 of/,
    /8 components, so at least 4/,
    /over 0.0213 rad/,
    /1,984 points/,
    (page) => page.click("#last"),
  ],
  condition: [
    /about 6.6\d, .* level 10/,
    /by level 21\. It does at level 1\d/,
    /still failing/,
    (page) => slide(page, "1.2"),
  ],
  rounding: [
    /53 bits it halts at level 13, and returns 4/,
    /12 bits.* [1-9]\d* of them .* returns 4/,
    /10 bits.* [1-9][\d,]* points still fail/,
    /about 4,00\d.* returns [1-9]\d*, where the proved count is 0/,
    (page) => page.fill("#bits", "16"),
  ],
};

/** What the words assume without a figure. */
const PREMISES: Record<string, (page: Page) => Promise<void>> = {
  "alpha.2": async (page) => assert.ok(await passes(page)),
  "alpha.4": async (page) => assert.ok(!(await passes(page))),
  "condition.3": async (page) => assert.equal((await outcome(page)).status, "partial"),
  "rounding.3": async (page) => assert.equal(await page.getAttribute("#rounding", "data-effect"), "stuck"),
};

for (const [order, [id, steps]] of Object.entries(LESSONS).entries()) {
  test(`the lesson "${id}" can be walked to its end`, async (t) => {
    const page = await open(t, "", { reducedMotion: "reduce" });
    await page.click("#open-lessons");
    await page.click(`[data-lesson="${id}"]`);
    for (const [index, expected] of steps.entries()) {
      const key = `${id}.${index + 1}`;
      await ready(page, key);
      assert.equal(linkKey(page, "lesson"), key);
      assert.doesNotMatch(await wordsOf(page), /Restore|NaN|undefined|null/);
      await PREMISES[key]?.(page);
      if (expected instanceof RegExp) assert.match(await wordsOf(page), expected);
      else {
        assert.ok(!(await isDone(page)));
        await expected(page);
        await page.waitForSelector(DONE);
      }
      await page.click("#lesson-next");
    }
    await ready(page, `${id}.${steps.length + 1}`);
    const replies = [];
    for (const choice of await page.locator(".choice").all()) {
      await choice.click();
      replies.push((await page.innerText(".feedback")).split(".")[0]);
    }
    assert.deepEqual(replies.toSorted(), ["No", "No", "Yes"]);
    await page.click("#lesson-next");
    const next = Object.keys(LESSONS)[order + 1];
    await (next ? ready(page, `${next}.1`) : page.waitForSelector("#lesson", { state: "hidden" }));
  });
}

test("each step is a link, short or in full, and Back returns to the last", async (t) => {
  const page = await open(t, "v=1&lesson=condition.2");
  await ready(page, "condition.2");
  assert.match(await page.inputValue("#equations"), /h = 0.95/);
  await page.click("#lesson-next");
  await drag(page, await onPicture(page), await onPicture(page, 40));
  assert.notEqual(linkKey(page, "cam"), null);
  const copy = await open(t, new URL(page.url()).hash.slice(1));
  await ready(copy, "condition.3");
  assert.equal(linkKey(copy, "cam"), linkKey(page, "cam"));
  await page.goBack();
  await ready(page, "condition.2");
  await page.evaluate(() => (location.hash = "v=1&lesson=rounding"));
  await ready(page, "rounding.1");
  assert.equal((await outcome(page)).level, "13");
});

test("a lesson says nothing of a system that the visitor has changed", async (t) => {
  const page = await open(t, "v=1&lesson=exclusion.3");
  await ready(page, "exclusion.3");
  await page.fill("#equations", "x^2 + y^2 = 1\ny = 0");
  await says(page, "#lesson .words", /You have changed/);
  assert.doesNotMatch(await wordsOf(page), /cover the sphere/);
  await page.getByRole("button", { name: "Restore this step" }).click();
  await says(page, "#lesson .words", /cover\s+the\s+sphere/);
});

/** Opens a lesson's link under a clock that the test controls, and holds back the lessons' script. */
async function openWithoutLessons(t: TestContext) {
  const page = await open(t, "", { serviceWorkers: "block" });
  await page.goto("about:blank");
  await page.clock.install({ time: 0 });
  const request = new Promise<Route>((made) => void page.route("**/on-demand-*.js", made));
  await page.goto(`${site.url}#v=1&lesson=condition.2`);
  await outcome(page);
  // Every timer that is pending fires, and no later one does.
  await page.clock.pauseAt(3_600_000);
  const letLessonsIn = async () => {
    await (await request).continue();
    await page.waitForSelector('#lesson[data-step="condition.2"]');
  };
  return { page, letLessonsIn };
}

test("a lesson that is slow to arrive opens its step", async (t) => {
  const { page, letLessonsIn } = await openWithoutLessons(t);
  await letLessonsIn();
  assert.match(await page.inputValue("#equations"), /h = 0.95/);
});

test("a lesson that is slow to arrive keeps an edit", async (t) => {
  const { page, letLessonsIn } = await openWithoutLessons(t);
  await page.fill("#equations", "x^3 = x");
  await letLessonsIn();
  assert.equal(await page.inputValue("#equations"), "x^3 = x");
  await page.clock.resume();
  assert.equal((await outcome(page, "#answer")).count, "3");
});

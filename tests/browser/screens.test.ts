// What a visitor has in view: on a laptop, on a phone and on a projector.

import assert from "node:assert/strict";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { digitsFor } from "../../www/panels/system/digits.ts";
import { assertAbove, fragment, idle, linkKey, onPicture, open, outcome, still } from "./harness.ts";
import { openDetails } from "./menus.ts";

const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
const ELLIPSES = "x^2 + 4y^2 = 4\n4x^2 + y^2 = 4";

/** Checks that elements lie wholly on the screen, with nothing over their middles. */
async function assertInView(page: Page, ...selectors: string[]) {
  const unseen = await page.evaluate(
    (wanted) =>
      wanted.filter((selector) => {
        const element = document.querySelector(selector)!;
        const { left, top, right, bottom } = element.getBoundingClientRect();
        const isWithin =
          bottom > top && top > -1 && bottom < innerHeight + 1 && left > -1 && right < innerWidth + 1;
        return (
          !isWithin || !element.contains(document.elementFromPoint((left + right) / 2, (top + bottom) / 2))
        );
      }),
    selectors,
  );
  assert.deepEqual(unseen, []);
}

test("on a phone the answer, the picture, its caption and the timeline share the first screen", async (t) => {
  for (const link of [
    "",
    fragment("x + y = 50\nx y = 600", "m=paper&fit=auto"),
    fragment("let h = 0.5 in [0, 1.5]\nx^2 + y^2 = 1\ny = h"),
    fragment("x^2 + y^2 = 1\ny^2 + z^2 = 1\nz^2 + x^2 = 1", "m=adaptive"),
    fragment("y = x + 1\ny = x - 1"),
    fragment("a = 1\nb = 2\nc = 3\nd = 4\ne = 5\nf^2 = 6", "m=paper"),
    fragment("x^2 + y^2 = 1\ny = 1"),
  ]) {
    const page = await open(t, link, { ...PHONE, ...still });
    await idle(page);
    await assertInView(
      page,
      "#purpose",
      "#equations",
      "#answer",
      "#picture",
      "#caption",
      "#play",
      "#timeline",
    );
    await page.close();
  }
});

test("on a small phone the picture keeps its height from step to step", async (t) => {
  const page = await open(t, fragment(ELLIPSES), {
    ...PHONE,
    ...still,
    viewport: { width: 360, height: 640 },
  });
  await outcome(page);
  const heights = new Set();
  for (const step of [1, 2, 5, 41, 42, 43, 44, 45, 53, 55]) {
    await page.fill("#timeline", String(step));
    await idle(page);
    heights.add((await page.locator("#picture").boundingBox())!.height);
  }
  assert.equal(heights.size, 1, [...heights].join());
});

test("on a phone the page scrolls from the picture, and a sideways drag turns it", async (t) => {
  const page = await open(t, fragment(ELLIPSES), PHONE);
  await idle(page);
  const touch = await page.context().newCDPSession(page);
  const swipe = async (right: number, down: number) => {
    const [x, y] = await onPicture(page);
    for (let part = 0; part <= 10; part += 1) {
      const touchPoints = [{ x: x + (right * part) / 10, y: y + (down * part) / 10 }];
      await touch.send("Input.dispatchTouchEvent", {
        type: part === 0 ? "touchStart" : "touchMove",
        touchPoints,
      });
    }
    await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await idle(page);
  };
  await swipe(80, 0);
  const camera = linkKey(page, "cam");
  assert.notEqual(camera, null);
  await swipe(0, -100);
  await page.waitForFunction(() => scrollY > 30);
  assert.equal(linkKey(page, "cam"), camera);
});

test("in presentation the picture has most of the screen, in a lesson too", async (t) => {
  for (const link of [fragment(ELLIPSES, "m=paper&s=end&present=1"), "v=1&lesson=halting.4&present=1"]) {
    const page = await open(t, link, still);
    await idle(page);
    const { width, height } = (await page.locator("#picture").boundingBox())!;
    assertAbove((width * height) / (1280 * 720), 0.55);
    await assertInView(page, "#answer", "#picture", "#caption", "#timeline");
  }
});

for (const [name, setting, keys] of [
  ["a phone", PHONE, ""],
  ["a tablet", { viewport: { width: 900, height: 700 } }, ""],
  ["a laptop", {}, ""],
  ["a projector", {}, "&present=1"],
  ["an embed", { viewport: { width: 800, height: 620 } }, "&embed=1"],
] as const) {
  test(`what a press opens is in view: on ${name}`, async (t) => {
    const page = await open(t, fragment(ELLIPSES, `m=paper&s=end${keys}`), { ...setting, ...still });
    await idle(page);
    await page.click("#view");
    await assertInView(page, "#view-panel");
    await page.mouse.click(...(await onPicture(page, -100, 120)));
    await page.mouse.click(...(await onPicture(page, 10, 10)));
    await idle(page);
    await assertInView(page, "#picture", "#inspector .test");
    if (keys !== "") return;

    await page.getByLabel("Remove the probe").click();
    await openDetails(page);
    await idle(page);
    await assertInView(page, "#details .tabs", "#figures dl");
    await page.check("#show-kappa");
    await idle(page);
    await assertInView(page, "#kappa .display");
    await page.locator(".lens").first().click();
    await assertInView(page, "#picture");
  });
}

test("the table of zeros gives up digits, and then wraps, but keeps those that tell zeros apart", async (t) => {
  const zeros = (...rows: number[][]) => ({
    variables: ["x", "y"],
    zeros: rows.map((affine) => ({ affine, exact: [null, null] })),
  });
  const [thirds, close] = [zeros([1 / 3, 2 / 3]), zeros([1 / 3, 1], [1 / 3 + 1e-12, 1])];
  assert.deepEqual(digitsFor(thirds, 30, 0), { digits: 10, layout: "beside" });
  assert.deepEqual(digitsFor(thirds, 14.5, 0), { digits: 6, layout: "beside" });
  assert.deepEqual(digitsFor(thirds, 8, 0), { digits: 5, layout: "wrapped" });
  assert.deepEqual(digitsFor(close, 12, 0), { digits: 12, layout: "wrapped" });

  const page = await open(
    t,
    fragment("3a = 1, 3b = 2, 7c = 1, 7d = 2, 7e = 3, 7f = -4", "m=adaptive"),
    still,
  );
  await outcome(page, "#answer");
  await idle(page);
  assert.match(await page.innerText("#zeros"), /a = .*≈ 0\.33333.*f = .*≈ −0\.57143/s);
});

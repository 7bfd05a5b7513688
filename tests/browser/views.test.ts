// Views, slices, the probe, fields and κ.

import assert from "node:assert/strict";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { EXAMPLES } from "../../www/examples.ts";
import {
  assertAbove,
  drag,
  fragment,
  idle,
  linkKey,
  linked,
  onPicture,
  open,
  outcome,
  painted,
  pixels,
  still,
} from "./harness.ts";
import { chooseView, openDetails, openViewMenu } from "./menus.ts";

const ELLIPSES = "x^2+4y^2-4, 4x^2+y^2-4";

const numbers = (page: Page, key: string) => linkKey(page, key)?.split("_").map(Number) ?? [];
const quantity = async (page: Page, name: string) =>
  Number(await page.getAttribute(`[data-quantity="${name}"]`, "data-value"));

/** Does something, and returns the numbers that it puts under a key of the link. */
async function changed(page: Page, key: string, act: () => Promise<unknown>) {
  const before = linkKey(page, key);
  await act();
  await linked(page, key, (value) => value !== before);
  return numbers(page, key);
}

for (const [text, views] of [
  ["x^2 - 2", { sphere: 0, affine: 1 }],
  [ELLIPSES, { sphere: 0, stereo: 0.5, affine: 1 }],
  ["x+y+z-1, x-y, y-2z", { stereo: 0.5, sphere: 0 }],
] as const) {
  test(`each view of ${text} moves by mouse and by keys`, async (t) => {
    const page = await open(t, fragment(text), still);
    await outcome(page);
    for (const [view, eye] of Object.entries(views)) {
      await chooseView(page, view);
      await linked(page, "view", (value) => value === view);
      const [home, middle] = [await pixels(page), await onPicture(page)];
      const dragged = await changed(page, "cam", () => drag(page, middle, [middle[0] + 40, middle[1] + 20]));
      assert.equal(dragged[0], eye);
      assert.ok((await pixels(page)) !== home, "the picture has not moved");
      const wheeled = await changed(page, "cam", () => page.mouse.wheel(0, -200));
      const keyed = await changed(page, "cam", () => page.keyboard.press("+"));
      assert.ok(dragged[6] < wheeled[6] && wheeled[6] < keyed[6]);
      assert.equal((await changed(page, "cam", () => page.keyboard.press("ArrowLeft")))[6], keyed[6]);
      assert.deepEqual(await changed(page, "cam", () => page.keyboard.press("0")), []);
    }
  });
}

test("two fingers zoom by the ratio of their distances", async (t) => {
  const page = await open(t, fragment(ELLIPSES), { hasTouch: true, viewport: { width: 360, height: 900 } });
  const [[x, y], touch] = [await onPicture(page), await page.context().newCDPSession(page)];
  const fingers = (reach: number) => [-1, 1].map((side, id) => ({ x: x + side * reach, y, id }));
  const camera = await changed(page, "cam", async () => {
    await touch.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: fingers(30) });
    await touch.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: fingers(90) });
    await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await idle(page);
  });
  assert.ok(Math.abs(camera[6] - 3) < 0.01);
  assert.equal(linkKey(page, "probe"), null);
});

test("the globe passes to the affine plane through the views between", async (t) => {
  const page = await open(t, fragment(ELLIPSES));
  await outcome(page);
  // The passage may be over between two looks from outside, so the page keeps watch.
  await page.evaluate(() => {
    const look = () => (window.passed ||= document.querySelector(".passage")?.checkVisibility());
    new MutationObserver(look).observe(document.body, { subtree: true, childList: true, attributes: true });
  });
  await openViewMenu(page);
  await page.click('[data-view="affine"]');
  await page.waitForFunction(() => window.passed);
  await page.waitForSelector(".passage", { state: "hidden" });
  await idle(page);
  assert.equal((await changed(page, "cam", () => page.fill(".passage-slider", "0.8")))[0], 0.8);
});

test("a link's camera tells apart zeros that are 2×10⁻¹² apart", async (t) => {
  const camera = "view=affine&cam=1_0_0_0_1_0.5_5e11";
  const page = await open(t, fragment("(x-1)^2 = 1e-24, 2y = 1", `m=adaptive&s=end&${camera}`));
  assert.equal((await outcome(page)).count, "2");
  for (const zero of ["zero-0", "zero-1"]) assertAbove(await painted(page, "#picture", zero), 20);
});

test("a system in three unknowns is stepped to its halt in a slice, and the slice is moved", async (t) => {
  const page = await open(t, fragment("x^2+y^2+z^2-1, x-y, x+y-2z", "m=paper&s=start"), still);
  assert.deepEqual(await outcome(page), { status: "complete", count: "2", level: "10" });
  await openViewMenu(page);
  assert.equal(await page.getAttribute('[data-view="stereo"]', "aria-pressed"), "true");
  await page.keyboard.press("Escape");
  const hollow = await painted(page, ".lens canvas", "zero-0");
  for (let next = 1; next < 5 * 9; next += 1) await page.keyboard.press("ArrowRight");
  assert.match(await page.innerText("#caption"), /Both tests pass/);
  assertAbove(await painted(page, ".lens canvas", "zero-0"), hollow + 100);

  const zerosOnSlice = async (count: number) => {
    assert.equal((await painted(page, "#picture", "zero-0")) > 20, count > 0);
    assert.equal(await page.locator('.switches [aria-pressed="true"]').count(), count);
  };
  await zerosOnSlice(2);
  assert.deepEqual(
    await changed(page, "slice", () => page.selectOption("#slice-axes", "0")),
    [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0],
  );
  await zerosOnSlice(0);
  await changed(page, "slice", () => page.getByLabel("Slice through zero 1", { exact: true }).click());
  // The slice is completed by the origin, which lies between the two zeros.
  await zerosOnSlice(2);
  const { x, y, width } = (await page.locator("#overview").boundingBox())!;
  const [angle] = await changed(page, "sweep", () =>
    drag(page, [x + width - 9, y + width / 2], [x + width / 2 + 30, y + width / 2 - 30]),
  );
  assert.ok(Math.abs(angle - Math.PI / 4) < 0.05);
  await zerosOnSlice(0);
  await page.click("#sweep-play");
  await page.waitForFunction((from) => document.querySelector("#sweep").valueAsNumber > from + 0.05, angle);
});

test("the probe shows the paper's quantities, and follows the pointer and the keys", async (t) => {
  // For f = (X1, X2) and x = (1, t, 0)/√(1+t²): ‖f‖∞ = sin θ and σ_min = cos θ, where t = tan θ.
  const page = await open(t, fragment("x, y", "m=paper&s=end&view=affine"), still);
  await outcome(page);
  const [first, second, third] = await changed(page, "probe", async () =>
    page.mouse.click(...(await onPicture(page, 80))),
  );
  const [sin, cos] = [second, first];
  assert.ok(sin > 0.3 && Math.abs(third) < 0.01);
  const mu = Math.SQRT2 / cos;
  const expected = {
    residual: sin,
    mu,
    beta: sin / cos,
    "beta-bar": mu * sin,
    "gamma-bar": mu / 2,
    "alpha-bar": (mu * mu * sin) / 2,
    exclusion: sin,
  };
  for (const [name, value] of Object.entries(expected))
    assert.ok(Math.abs((await quantity(page, name)) / value - 1) < 1e-3, name);
  assert.equal(await page.getAttribute("#inspector .test", "data-passed"), "false");
  assertAbove(await painted(page, "#inspector canvas", "ink"), 10);

  await changed(page, "probe", async () => drag(page, await onPicture(page, 80), await onPicture(page, 2)));
  assert.equal(await page.getAttribute("#inspector .test", "data-passed"), "true");
  assert.equal(linkKey(page, "cam"), null);
  assert.ok((await changed(page, "probe", () => page.keyboard.press("Shift+ArrowUp")))[2] > 0.03);
  await page.keyboard.press("Escape");
  await page.waitForSelector("#inspector", { state: "hidden" });
});

test("fields are painted under the grid", async (t) => {
  const page = await open(t, fragment(ELLIPSES, "m=paper&s=end&view=affine"), still);
  await openViewMenu(page);
  await page.selectOption("#field", "alpha");
  assertAbove(await painted(page, "#picture", "ramp-0"), 2000);
  await page.selectOption("#field", "basins");
  // Three of Newton's steps, and a fourth that finds nothing left to do.
  for (const zero of [0, 1, 2, 3]) {
    assertAbove(await painted(page, "#picture", `zero-${zero}`, 0.14 + 0.5 * 0.8 ** 3), 2000);
  }
});

test("κ is enclosed, beside the level that it guarantees", async (t) => {
  const page = await open(t, fragment("x, y", "m=adaptive&s=end"));
  await openDetails(page);
  await page.check("#show-kappa");
  await page.waitForSelector("#kappa .display");
  await idle(page);
  const [lower, upper] = (await page.textContent("#kappa .display"))!.match(/[\d.]+/g)!.map(Number);
  assert.ok(lower <= 2 && 2 <= upper && upper - lower < 0.01, `${lower}, ${upper}`);
  const [sure, halted] = (await page.locator("#kappa dd").allTextContents()).map((each) =>
    Number(each.replace("level", "")),
  );
  assert.ok(halted > 1 && halted <= sure, `${halted}, ${sure}`);
});

test("every key of a link is kept, and nonsense is ignored", async (t) => {
  const keys =
    "s=3.2&view=sphere&cam=0_0.1_0.2_0.3_0_0_2&follow=0&slice=1_0_0_0_0_0_1_0_0_0_0_0_0_0_1&normal=2&sweep=0.5&hide=grid_axes&field=kappa&probe=1_0_0_0_0&within=7&bits=20&normalize=0&kappa=1&later=yes";
  const page = await open(t, fragment("x, y, z, w", `m=paper-fp&${keys}`));
  await changed(page, "m", () =>
    page.evaluate(() => document.querySelector<HTMLElement>('[data-method="adaptive"]')!.click()),
  );
  assert.equal(page.url().split("&m=adaptive&")[1], keys.replace("s=3.2", "s=end"));

  const odd = await open(
    t,
    fragment(ELLIPSES, "m=paper&s=999.5&view=x&cam=0_1e999&focus=77&slice=1_2&probe=0_0_0&sweep=9&within=-1"),
  );
  assert.equal((await outcome(odd)).count, "4");
  assertAbove(await painted(odd, "#picture", "zero-3"), 20);
});

test("every example opens, with its count unless the solutions are infinitely many", async (t) => {
  const counts = [2, 3, 3, 2, 5, 4, 1, 0, 2, 1, 0, 2, 3, 9, 20, null, 1, 1, 1, 2, 1, 0, null, 2, 8, 2, 1, 6];
  const page = await open(t, "", still);
  for (const [index, { name }] of EXAMPLES.entries()) {
    await page.click("#examples");
    await page.locator("#gallery").getByText(name, { exact: true }).click();
    assert.equal((await outcome(page, "#answer")).count, counts[index]?.toString(), name);
    assert.ok((await page.innerText("#note")).startsWith(name));
  }
});

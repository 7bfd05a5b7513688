import assert from "node:assert/strict";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { Scale } from "../../www/features/sliders/scale.ts";
import { editorHolds, fragment, idle, linked, open, outcome, pixels, says } from "./harness.ts";

const CIRCLE = "let h = 0.5 in [0, 1.5]\nx^2 + y^2 = 1\ny = h";

const slider = (page: Page, name = "h") => page.getByRole("slider", { name, exact: true });
const textOf = (page: Page) => page.inputValue("#equations");

test("a slider's stops are round decimals that span its range", () => {
  for (const [low, high, step, first, last] of [
    [0, 1.5, 0.01, 0, 1.5],
    [-5, 5, 0.05, -5, 5],
    [-0.333, 1 / 3, 0.005, -0.33, 0.33],
    [1e-9, 3e-9, 1e-11, 1e-9, 3e-9],
    [1000, 1001, 0.005, 1000, 1001],
  ]) {
    const scale = new Scale(low, high);
    assert.deepEqual([scale.step, scale.low, scale.high], [step, first, last]);
    for (let stop = 0; stop <= scale.last; stop += 1) {
      assert.equal(scale.nearest(scale.at(stop)), stop);
      assert.ok(String(scale.at(stop)).length <= 9, String(scale.at(stop)));
    }
  }
});

test("dragging a line through tangency gives 2, then 1, then 0", async (t) => {
  const page = await open(t, fragment(CIRCLE));
  await page.waitForSelector('.strip[data-status="done"]');
  await outcome(page, "#answer");
  const axis = (await page.locator(".strip").boundingBox())!;
  const pictures = [await pixels(page)];
  const dragTo = async (h: number) => {
    await page.mouse.move(axis.x + (axis.width * h) / 1.5, axis.y + axis.height + 14, { steps: 3 });
    assert.equal(await textOf(page), CIRCLE.replace("0.5", String(h)));
    const answer = await outcome(page, "#answer");
    const changed = await page.waitForFunction((earlier) => {
      const picture = document.querySelector<HTMLCanvasElement>("#picture")!.toDataURL();
      return !earlier.includes(picture) && picture;
    }, pictures);
    pictures.push(await changed.jsonValue());
    return answer;
  };
  await page.mouse.move(axis.x + axis.width / 3, axis.y + axis.height + 14);
  await page.mouse.down();
  assert.deepEqual(await dragTo(0.9), { status: "complete", count: "2" });
  assert.deepEqual(await dragTo(1), { status: "complete", count: "1" });
  assert.deepEqual(await dragTo(1.1), { status: "complete", count: "0" });
  await page.mouse.up();
  await linked(page, "f", (text) => /h = 1.1 in/.test(text!));
  await page.goBack();
  await editorHolds(page, CIRCLE);
});

test("the strip has its peak of κ where the count jumps, between stops too", async (t) => {
  const page = await open(t, fragment("let h = 0 in [0, 2]\nx^2 + y^2 = 2\ny = h"));
  const strip = await page.waitForSelector('.strip[data-status="done"]');
  assert.match((await strip.getAttribute("aria-label"))!, /count is 2 from 0 to 1.41, 0 from 1.41 to 2\./);
  const path = (await page.getAttribute(".strip .line", "d"))!;
  const points = path
    .slice(1)
    .split("L")
    .map((point) => point.split(" ").map(Number));
  const offTheChart = points.filter(([, y]) => y <= 0).map(([x]) => 2 * x);
  assert.ok(offTheChart.length > 0);
  for (const h of offTheChart) assert.ok(Math.abs(h - Math.SQRT2) < 0.01, `a peak at ${h}`);
});

test("the strip shows and says a count that holds at one value, whether or not that is a stop", async (t) => {
  for (const [text, words, labels] of [
    [
      "let a = 1; x^2 + y^2 = 1; y = a",
      /0 from −5 to −1, 1 at −1, 2 from −1 to 1, 1 at 1, 0 from 1 to 5\./,
      "01210",
    ],
    ["let a = 0 in [0, 2]; x^2 = 1.0625 - a", /2 from 0 to 1.06, 1 at 1.0625, 0 from 1.06 to 2\./, "210"],
    ["let a = 0 in [0, 2]; x + y = 1; a x + y = a", /1 from 0 to 1, infinite at 1, 1 from 1 to 2\./, "1∞1"],
  ] as const) {
    const page = await open(t, fragment(text));
    const strip = await page.waitForSelector('.strip[data-status="done"]');
    assert.match((await strip.getAttribute("aria-label"))!, words);
    assert.equal(await page.textContent(".band"), labels);
  }
});

test("a slider plays until it is paused or the text is edited", async (t) => {
  const page = await open(t, fragment(CIRCLE));
  await page.getByRole("button", { name: "Play h" }).click();
  await page.waitForSelector('#answer[data-count="0"]');
  await page.getByRole("button", { name: "Pause h" }).click();
  assert.equal(await textOf(page), CIRCLE.replace("0.5", await slider(page).inputValue()));
  await page.getByRole("button", { name: "Play h" }).click();
  await page.fill("#equations", "let h = 3\nx^2 = h");
  await page.getByRole("button", { name: "Play h" }).waitFor();
  await idle(page);
  assert.equal(await slider(page).inputValue(), "3");
});

test("going to the editor pauses a slider, so that typing lands at the caret", async (t) => {
  const page = await open(t, fragment(CIRCLE));
  await page.focus("#equations");
  // Safari's buttons do not take the focus either.
  await page.getByRole("button", { name: "Play h" }).dispatchEvent("click");
  await page.waitForFunction((first) => document.querySelector("textarea")!.value !== first, CIRCLE);
  await page.press("#equations", "Control+Home");
  await idle(page);
  await page.keyboard.insertText("# A circle\n");
  assert.match(await textOf(page), /^# A circle\nlet h = [\d.]+ in .*y = h$/s);
});

test("sliders change only their own value, and pass values at which there is no system", async (t) => {
  const text = "# 😀 a = 1\nlet a = 1/20\nlet b = 2 in [1, 3]\nx / a = b";
  const page = await open(t, fragment(text));
  await slider(page, "a").press("ArrowLeft");
  assert.equal((await outcome(page, "#answer")).status, "error");
  await slider(page, "a").press("ArrowLeft");
  await slider(page, "b").press("End");
  assert.equal(await textOf(page), "# 😀 a = 1\nlet a = -0.05\nlet b = 3 in [1, 3]\nx / a = b");
  await says(page, "#zeros", /−0.15/);
  await slider(page, "a").press("End");
  assert.equal(await slider(page, "a").getAttribute("max"), "5");
  await page.fill("#equations", `${text} +`);
  await page.getByRole("slider", { name: "a", exact: true, disabled: true }).waitFor();
});

test("the slider of bits says when the count is wrong, and when the run no longer halts", async (t) => {
  const page = await open(t, fragment("x^2 - 2x + 1.001", "m=paper-fp&s=end"));
  for (const [bits, effect, words] of [
    ["11", "wrong", /returns [1-9]\d*, but the proved count is 0/],
    ["8", "stuck", /no longer halts/],
    ["24", "right", /returns 0, the proved count/],
  ] as const) {
    await page.fill("#bits", bits);
    assert.match(await page.innerText(`#rounding[data-effect="${effect}"]`), words);
    assert.equal(
      /there is no zero|no zero is missed/.test(await page.innerText("#caption")),
      effect === "right",
    );
    assert.equal((await outcome(page)).count, effect === "right" ? "0" : undefined);
    assert.match(
      await page.innerText("#differing"),
      effect === "right" ? /^0 points/ : /^[1-9][\d,]* points/,
    );
  }
  await linked(page, "bits", (value) => value === "24");
});

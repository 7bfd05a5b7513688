// A letter too many offers to become a slider.

import assert from "node:assert/strict";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { editorHolds, fragment, idle, open, outcome, still } from "./harness.ts";

async function offers(page: Page, text?: string): Promise<string[]> {
  if (text !== undefined) await page.fill("#equations", text);
  await idle(page);
  const all = await page.locator("#slider-offer button").allTextContents();
  return all.map((names) => names.replaceAll(/\s/g, ""));
}

test("one press makes a slider, and Back undoes that press alone", async (t) => {
  const text = "# a circle\nx^2 + y^2 = r\ny = x + 1";
  const page = await open(t, fragment("x = 1"), still);
  assert.deepEqual(await offers(page, text), ["r"]);
  assert.equal((await outcome(page, "#answer")).infinite, "true");
  await page.click("#slider-offer button");
  await editorHolds(page, `let r = 1\n${text}`);
  assert.deepEqual(await offers(page), []);
  assert.equal((await outcome(page, "#answer")).count, "2");
  await page.getByRole("slider", { name: "r", exact: true }).press("Home");
  await idle(page);
  assert.equal((await outcome(page, "#answer")).count, "0");
  await page.goBack();
  await editorHolds(page, `let r = 1\n${text}`);
  await page.goBack();
  await editorHolds(page, text);
});

test("the likeliest letters come first, and a square system has no offer", async (t) => {
  const page = await open(t, fragment("x = 1"), still);
  for (const [text, letters] of [
    ["a x^2 + b x + c = 0", ["a", "b", "c", "a,b,c"]],
    ["x^2 + y^2 = 1", ["y", "x"]],
    ["x^2 + y^2 = r^2; y = x", ["r"]],
    ["x^2 = 2y^2", []],
    ["x^2 < 1", []],
    ["a + b = 1, a = b", []],
    ["x^2 + = k", []],
  ] as const)
    assert.deepEqual(await offers(page, text), letters, text);
});

test("an offer works in each notation in which it is made, and keeps what was typed", async (t) => {
  const page = await open(t, fragment("x = 1"), still);
  for (const [text, rewritten] of [
    ["vars: x, k, y # mine\nx^2 = 4k, y = x", "let k = 1\nvars: x, y # mine\nx^2 = 4k, y = x"],
    ["vars: x\na x^2 = 4b", "let a = 1\nlet b = 1\nvars: x\na x^2 = 4b"],
    ["x^2 + y^2 = r^2; y = x", "let r = 1\nx^2 + y^2 = r^2; y = x"],
    ["\\frac{x^2}{4} = \\alpha", "let alpha = 1\n\\frac{x^2}{4} = \\alpha"],
    ["x, a = symbols('x a')\nsolve(x**2 - a, x)", "x, a = symbols('x a')\nlet a = 1\nsolve(x**2 - a, x)"],
    ["Solve[x^2 == a, x]", "let a = 1\nSolve[x^2 == a, x]"],
    ["syms x a\nsolve(x^2 == a, x)", "let a = 1\nsyms x\nsolve(x^2 == a, x)"],
  ]) {
    assert.equal((await offers(page, text)).length, 1, text);
    await page.click("#slider-offer button");
    await idle(page);
    assert.equal(await page.inputValue("#equations"), rewritten);
    assert.deepEqual(await outcome(page, "#answer"), { status: "complete", count: "2" }, text);
    assert.notEqual(await page.locator(".slider").count(), 0, text);
  }
  // A file of PHCpack has no place for a parameter.
  assert.deepEqual(await offers(page, "1 2\nx^2 + a - 1;"), []);
});

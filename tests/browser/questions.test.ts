// Systems that are not square polynomial ones: conditions, fractions, roots, and any number of equations.

import assert from "node:assert/strict";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { SHELVES } from "../../www/examples.ts";
import { fragment, idle, linkKey, linked, open, outcome, says, still } from "./harness.ts";
import { openViewMenu } from "./menus.ts";
import { parsedSvg, saved } from "./saving.ts";

const ROOT = "sqrt(x + 2) = x";
const CIRCLES = "x^2 + y^2 = 1\n(x - 2)^2 + y^2 = 1.3^2\nx^2 + (y - 2)^2 = 1.6^2";

/** The texts of some elements without their spaces, with fractions and roots spelled out. */
async function spelled(page: Page, selector: string): Promise<string[]> {
  await idle(page);
  return page.locator(selector).evaluateAll((all) => {
    const spell = (node: Node): string => {
      if (!(node instanceof Element)) return node.textContent!.replaceAll(/\s/g, "");
      const parts = [...node.childNodes].map(spell);
      if (node.localName === "mfrac") return `(${parts[0]})/(${parts[1]})`;
      if (node.localName === "mroot") return `${parts[1]}√(${parts[0]})`;
      return node.localName === "msqrt" ? `√(${parts.join("")})` : parts.join("");
    };
    return all.map(spell);
  });
}

test("the answer is the question's, and the played run's zeros are only candidates", async (t) => {
  const page = await open(t, fragment(ROOT));
  assert.deepEqual(await outcome(page, "#answer"), { status: "complete", count: "1" });
  assert.equal((await outcome(page)).count, "2");
  assert.deepEqual(await spelled(page, "#zeros tbody td"), ["2"]);
  assert.match(await page.innerText("#answer"), /^Proved\s+1 real solution$/);
  assert.match((await spelled(page, "#played .terms")).join(), /^(x2−x−2|−x2\+x\+2)=0$/);
  for (const part of ["#caption", "#verdict"]) await says(page, part, /2 candidates; 1 is a solution\./);
  assert.doesNotMatch(await page.innerText("#system"), /multipl|infinity/i);
  await openViewMenu(page);
  assert.equal(await page.getAttribute('[data-view="affine"]', "aria-pressed"), "true");

  await page.goto(`${page.url().split("#")[0]}#${fragment(ROOT, "m=adaptive&s=end")}`);
  await says(page, "#caption", /search is complete\. That makes 2 candidates; 1 is a solution/);
  await page.goto(`${page.url().split("#")[0]}#${fragment(ROOT, "m=paper-fp&bits=30&s=end")}`);
  await says(page, "#rounding", /returns 2/);
  assert.notEqual(await page.getAttribute("#rounding", "data-effect"), "wrong");
});

test("questions that play the same system get their own answers", async (t) => {
  const page = await open(t, fragment("x^2 = 4"));
  for (const [text, solutions] of [
    ["x^2 = 4, x > 0", ["2"]],
    ["x^2 = 4, x < 0", ["−2"]],
    ["x^2 = 4, x < -2", []],
    ["x^2 = 4, x <= -2", ["−2"]],
    ["x^2 = 4", ["−2", "2"]],
  ] as const) {
    await page.fill("#equations", text);
    assert.deepEqual(await spelled(page, "#zeros tbody td"), solutions, text);
  }
  assert.equal(await page.locator("#played, #rejected").count(), 0);
});

test("each rejected candidate has its reason, and a press flies the picture to it", async (t) => {
  const page = await open(t, fragment(ROOT), still);
  for (const [text, by, words] of [
    ["x^2/(x - 1) = 1/(x - 1)", "divisor", /^x=1makesx−1zero$/],
    ["x^2 + y^2 = 2, y = x, y > 0", "condition", /^x=−1,y=−1hasy<0$/],
    [ROOT, "root", /^x=−1needs.*negative/],
  ] as const) {
    await page.fill("#equations", text);
    assert.match((await spelled(page, `#rejected li[data-by="${by}"]`)).join(), words);
  }
  assert.match(await page.innerText(".legend"), /rejected/);
  assert.match((await page.textContent("#picture-marks"))!, /1 rejected candidate/);
  await page.click("#rejected button");
  await says(page, "#subject", /rejected candidate/);

  await linked(page, "focus", (focus) => focus !== null);
  await page.reload();
  await says(page, "#subject", /rejected candidate/);
  assert.equal(linkKey(page, "f"), ROOT);
});

test("rounded data get no solution, and a nearest miss that is not shown as one", async (t) => {
  const page = await open(t, fragment(CIRCLES), still);
  assert.deepEqual(await outcome(page, "#answer"), { status: "complete", count: "0" });
  await says(page, "#answer", /0 real solutions\s*There are more equations than unknowns, and no exact/);
  assert.match((await spelled(page, "#nearest-miss"))[0], /notasolutionx≈0\.8\d+,y≈0\.6\d+.*f1≈.*f2≈.*f3≈/);
  assert.equal(await page.locator("#zeros table").count(), 0);
  assert.match(await page.innerText(".legend"), /nearest miss/);
  await page.click("#nearest-miss button");
  await says(page, "#subject", /nearest miss/);

  await page.fill("#equations", "x^2 + y^2 = 25\n(x - 3)^2 + y^2 = 16\nx^2 + (y - 4)^2 = 9");
  assert.deepEqual(await spelled(page, "#zeros tbody td"), ["3", "4"]);
  assert.equal(await page.locator("#nearest-miss").count(), 0);
});

test("fewer equations leave infinitely many solutions, a few, or none", async (t) => {
  const page = await open(t, fragment("x^2 + y^2 = 1, y > 0"));
  assert.deepEqual(await outcome(page, "#answer"), { status: "partial", infinite: "true" });
  await says(page, "#answer", /^Proved\s*Infinitely many real solutions$/);
  assert.match(await page.innerText(".legend"), /solutions/);
  await says(page, "#caption", /Exact algebra proves that the solutions are infinitely many/);
  for (const [text, count] of [
    ["(x - 1)^2 + (y + 2)^2 = 0", "1"],
    ["x + y = -1, x > 0, y > 0", "0"],
    ["x^2 < 1", undefined],
  ]) {
    await page.fill("#equations", text!);
    await idle(page);
    assert.equal((await outcome(page, "#answer")).count, count, text);
    assert.match(await page.innerText("#answer"), /^Proved/);
  }
});

test("the question is typeset as it was written, and roots of constants stay roots in the played system", async (t) => {
  const page = await open(t, fragment("sqrt(x + 1)/y = |x - y|\ncbrt(x) = y\n0 < x <= 8\ny != 1"));
  assert.deepEqual(await spelled(page, "#reading li"), [
    "f1(√(x+1))/(y)=|x−y|",
    "f23√(x)=y",
    "where0<x,x≤8,y≠1",
  ]);
  await page.fill("#equations", "x/(x + 1) = sqrt(3)");
  assert.match((await spelled(page, "#played .terms")).join(), /√\(3\)x/);
});

test("a strip counts the question's solutions", async (t) => {
  const page = await open(t, fragment("let a = 0 in [-2, 2]\nx^2 = 1\nx > a"));
  await page.waitForSelector('.strip[data-status="done"]');
  assert.match(
    (await page.getAttribute(".strip", "aria-label"))!,
    /count is 2 from −2 to −1, 1 from −1 to 1, 0 from 1 to 2\.$/,
  );
});

test("the files keep solutions and rejected candidates apart", async (t) => {
  const page = await open(t, fragment(ROOT), still);
  await idle(page);
  const lines = async (kind: string) => `${await saved(page, kind)}`.trimEnd().split("\r\n");
  assert.deepEqual(
    (await lines("csv")).map((line) => line.split(",")[1]),
    ["x", "2"],
  );
  assert.match(
    (await lines("rejected")).join("\n"),
    /^no solution,x,reason,exact x\nrejected,-1,needs.*,'-1$/,
  );
  const report = JSON.parse(`${await saved(page, "json")}`);
  assert.deepEqual([report.affine.count, report.count, report.rejected[0].by], [1, null, "root"]);
  assert.equal((await parsedSvg(page, await saved(page, "svg"))).title, ROOT);

  await page.keyboard.press("Escape");
  await page.fill("#equations", CIRCLES);
  await idle(page);
  const rows = await lines("rejected");
  assert.match(rows[0], /residual 1,residual 2,residual 3$/);
  assert.match(rows.at(-1)!, /^nearest miss,0\.8/);
  assert.equal((await lines("csv")).length, 1);
});

test("a certificate is of the question, and an answer that has none says so", async (t) => {
  const page = await open(t, fragment(ROOT), still);
  await idle(page);
  const buffer = await saved(page, "certificate");
  await page.keyboard.press("Escape");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.getByText("Check it").click()]);
  await chooser.setFiles({ name: "proof.json", mimeType: "application/json", buffer });
  await page.waitForSelector('#certificate [data-status="verified"]');
  assert.match(await page.innerText("#certificate pre"), /sqrt\(x \+ 2\)[^]*\b1 (distinct )?real solution/);

  await page.keyboard.press("Escape");
  await page.fill("#equations", "x + y = -1, x > 0, y > 0");
  await idle(page);
  await page.click("#share");
  await page.click('[data-export="certificate"]');
  await says(page, "#certificate", /No certificate.*The answer is proved, but/);
});

test("the run of each such example comes to its end", async (t) => {
  const page = await open(t, "", still);
  for (const { name } of SHELVES.find((shelf) => shelf.name.startsWith("Conditions"))!.examples) {
    await page.click("#examples");
    await page.locator("#gallery").getByText(name, { exact: true }).click();
    await idle(page);
    assert.equal((await outcome(page)).status, "complete", name);
    assert.equal(await page.locator("#hopeless").count(), 0, name);
    assert.match(await page.innerText("#verdict"), /candidate/, name);
  }
});

// What the exact algebra adds to an answer: multiplicities, exact forms, minimal polynomials, infinitely many.

import assert from "node:assert/strict";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { fragment, idle, open, outcome, says } from "./harness.ts";
import { saved } from "./saving.ts";

const ADAPTIVE = "m=adaptive&s=end";

/** The cells of the table of zeros, with fractions and roots spelled out. */
async function rows(page: Page): Promise<string[][]> {
  await idle(page);
  return page.locator("#zeros tbody tr").evaluateAll((all) => {
    const spelled = (node: Node): string => {
      if (!(node instanceof Element)) return node.textContent!.trim();
      const parts = [...node.childNodes].map(spelled);
      if (node.localName === "mfrac") return `(${parts[0]})/${parts[1]}`;
      return (node.localName === "msqrt" ? "√" : "") + parts.join("");
    };
    return all.map((row) => [...row.querySelectorAll("td")].map(spelled));
  });
}

test("a multiple zero is counted once, and marked in the table and the legend", async (t) => {
  const page = await open(t, fragment("y = x^2 (x - 1), y = 0", ADAPTIVE));
  assert.deepEqual(await outcome(page, "#answer"), { status: "complete", count: "2" });
  assert.deepEqual(await rows(page), [
    ["0", "0", "2"],
    ["1", "0", "1"],
  ]);
  assert.match(
    await page.innerText("#answer"),
    /Proved\s+2 real solutions\s+One is double, and counts once\.$/,
  );
  assert.equal(await page.locator("#zeros .emblem circle").count(), 1);
  assert.match(await page.innerText(".legend"), /multiple zero/);
  assert.match(await page.innerText("#caption"), /Exact algebra settles them: they hold 1 further zero\./);
  assert.equal(await page.locator("#subject").count(), 0, "the camera pulls back for the answer");

  await page.fill("#equations", "y = x^2, y = x^3");
  await says(page, "#caption", /they hold 1 further solution\./);

  await page.fill("#equations", "y = x (x - 1), y = 0");
  await says(page, "#caption", /Nothing is open/);
  assert.doesNotMatch(await page.innerText("#zeros"), /multiplicity/);
  assert.doesNotMatch(await page.innerText(".legend"), /multiple/);
});

test("a degenerate infinity leaves the answer proved, and the paper's method says why it stops", async (t) => {
  const page = await open(t, fragment("y = x^2, y = x^2 + 1"));
  assert.deepEqual(await outcome(page, "#answer"), { status: "complete", count: "0" });
  await says(page, "#answer", /Proved\s*0 real solutions\s*Zeros at infinity are not counted/);
  await says(page, "#caption", /^No count.*at infinity/);
  assert.equal(await page.locator("#unresolved").count(), 0);
});

test("infinitely many solutions are a proved answer", async (t) => {
  const page = await open(t, fragment("(x + y + 1)(x - 1), (x + y + 1)(y - 2)", ADAPTIVE));
  assert.deepEqual(await outcome(page, "#answer"), { status: "partial", infinite: "true" });
  assert.deepEqual(await rows(page), [["1", "2"]]);
  assert.match(await page.innerText("#answer"), /^Proved\s+Infinitely many real solutions\s+The one below/);
  assert.match(await page.innerText("#caption"), /exact algebra proves.*infinitely many/);
  assert.equal(await page.locator("#unresolved").count(), 0);
});

test("exact forms are typeset with their decimals, and only a proved 0 is bare", async (t) => {
  const page = await open(t, fragment("x = 1", ADAPTIVE));
  for (const [text, last] of [
    ["x^2 = x + 1", /^\(1\+√5\)\/2≈ ?1\.61803\d*$/],
    ["x^2 + y^2 = 1, 3y = 4x", /^\(3\)\/5= ?0\.6;\(4\)\/5= ?0\.8$/],
    ["x^2 + y^2 = 1, y = x^2", /^0\.7861\d*;\(−1\+√5\)\/2≈ ?0\.618\d*$/],
    ["x^3 = 2e-1200, y = 0", /^≈ 0;0$/],
    ["(x^2 + y^2)(x + 1), (x^2 + y^2)(y - 2)", /^0;0;none$/],
  ] as const) {
    await page.fill("#equations", text);
    assert.match((await rows(page)).at(-1)!.join(";"), last);
  }
});

test("the CSV has the multiplicities and the exact forms", async (t) => {
  const page = await open(t, fragment("(x^2 - x - 1)^2 = 0", ADAPTIVE));
  await outcome(page, "#answer");
  const lines = `${await saved(page, "csv")}`.trimEnd().split("\r\n");
  assert.deepEqual(
    lines.map((line) => line.split(",").slice(-2)),
    [
      ["multiplicity", "exact x"],
      ["2", "(1 - sqrt(5))/2"],
      ["2", "(1 + sqrt(5))/2"],
    ],
  );
});

/** Its real solution is quickly proved, and its 9,261 complex ones keep the algebra busy. */
const COSTLY = Array.from({ length: 3 }, (_, k) => `x${k}^21 + 3x${k} = x${(k + 1) % 3} + ${k + 1}/7`).join(
  "\n",
);

/** Marks the document when the worker that looks for minimal polynomials is told to stop. */
function markCancelledSearch() {
  const [post, searching] = [Worker.prototype.postMessage, new Set<Worker>()];
  Worker.prototype.postMessage = function (this: Worker, ...message: Parameters<typeof post>) {
    if (message[0].job?.kind === "minimal-polynomials") searching.add(this);
    if (message[0].type === "cancel" && searching.has(this)) document.documentElement.dataset.cancelled = "";
    post.apply(this, message);
  } as typeof post;
}

test("minimal polynomials come with one press, and a search for them can be cancelled", async (t) => {
  const page = await open(t, fragment(COSTLY, ADAPTIVE), { first: markCancelledSearch });
  await page.click("#open-polynomials");
  await page.getByRole("button", { name: "Cancel" }).click();
  await page.waitForSelector("html[data-cancelled]");
  await page.fill("#equations", "x^2 + y^2 = 1, y = x^2");
  await idle(page);
  await page.click("#open-polynomials");
  await page.waitForSelector('#polynomials [data-status="found"]');
  const found = await page.locator("#polynomials li").allTextContents();
  assert.deepEqual(found, ["x of solutions 1, 2x4+x2−1", "y of solutions 1, 2y2+y−1"]);

  await page.keyboard.press("Escape");
  await page.fill("#equations", "2x^2 = 1");
  await idle(page);
  assert.equal(await page.locator("#open-polynomials").count(), 0);
});

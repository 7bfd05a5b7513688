// Files, limits, partial answers and the box of `within`.

import assert from "node:assert/strict";
import { test } from "node:test";
import { NOTATIONS } from "../../www/panels/system/notations.ts";
import { editorHolds, fragment, idle, linked, open, outcome, says, still } from "./harness.ts";
import { openDetails } from "./menus.ts";

const PHCPACK = "2\r\n x**2 + y**2 - 25;\r\n x*y - 12;\r\n\r\nTITLE : a circle; and a hyperbola\r\n";
const MSOLVE = "x,y\n0\nx^3-x,\ny-x\n";
const file = (buffer: Buffer) => ({ name: "system.txt", mimeType: "text/plain", buffer });

test("a PHCpack file in UTF-16 is opened, and an msolve file is dropped", async (t) => {
  const page = await open(t, fragment("x", "m=adaptive"));
  await page.setInputFiles("#file", file(Buffer.from(`\ufeff${PHCPACK}`, "utf16le")));
  await page.waitForSelector('#answer[data-count="4"]');
  assert.match(await page.innerText("#reading"), /PHCpack/);

  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "system.ms"));
    return transfer;
  }, MSOLVE);
  await page.dispatchEvent("#picture", "drop", { dataTransfer });
  await page.waitForSelector('#answer[data-count="3"]');
  assert.match(await page.innerText("#reading"), /msolve/);
  assert.equal(await page.inputValue("#equations"), MSOLVE);
});

test("a file that is not text is refused, and what was typed stays", async (t) => {
  const page = await open(t, fragment("x^2 - 2"));
  await page.setInputFiles("#file", file(Buffer.from("%PDF-1.7")));
  assert.match(await page.innerText(".notice"), /not a plain text file/);
  assert.equal(await page.inputValue("#equations"), "x^2 - 2");
});

test("the page names the notation, and sets the equations as written or multiplied out", async (t) => {
  const script = "x, y = symbols('x y')\nf = (x - 1)**2 / 4\nf += y\nsolve([f, x - 3], [x, y])";
  const page = await open(t, fragment(script, "m=adaptive"));
  assert.equal((await outcome(page, "#answer")).count, "1");
  assert.match(await page.innerText("#reading"), /Read from Python/);
  const first = async () => (await page.textContent("#reading .terms"))!.replaceAll(/[\s\u2062]/g, "");
  assert.equal(await first(), "(x−1)24+y=0");
  await page.getByRole("button", { name: "Multiply out" }).click();
  assert.equal(await first(), "14x2−12x+y+14=0");
  await page.getByRole("button", { name: "Show as written" }).click();
  assert.equal(await first(), "(x−1)24+y=0");
});

test("each example of “What can I type?” is answered, and Back brings the visitor's text again", async (t) => {
  const own = "x^3 = 5x";
  const page = await open(t, fragment(own, "m=adaptive&s=end"), still);
  const counts = [];
  for (const { name, text } of NOTATIONS) {
    await page.click("#typing-link");
    await page.locator("#typing-help button", { hasText: name }).click();
    await editorHolds(page, text);
    await idle(page);
    counts.push((await outcome(page, "#answer")).count);
    await page.goBack();
    await editorHolds(page, own);
  }
  assert.deepEqual(counts, ["4", "1", "1", "2", "1", "2", "4", "2", "3", "4", "4", "2"]);
});

test("input past a limit is refused, and the page goes on working", async (t) => {
  const page = await open(t, fragment("x"));
  for (const text of [
    "x^1000000000 - 1",
    "x - 9^9^9",
    "(a+b+c+d+e+f+1)^50, a, b, c, d, e",
    `${"(".repeat(5000)}x${")".repeat(5000)}`,
  ]) {
    await page.fill("#equations", text);
    assert.deepEqual(await outcome(page), { status: "error" });
    assert.match(await page.innerText("#input-error"), /limit|more than|too /);
  }
  await page.setInputFiles("#file", file(Buffer.from(`${"x+".repeat(3_000_000)}1`)));
  await says(page, "#input-error", /MB/);
  await page.getByRole("button", { name: "Clear it" }).click();
  await page.fill("#equations", `${"(".repeat(1000)}x^2 - 1${")".repeat(1000)}`);
  assert.equal((await outcome(page)).count, "2");
});

/** Its complex zeros are a cone, whose only real point is its tip. */
const CONE = "(x^2 + y^2 + z^2)";

test("a partial answer lists what is proved and what is not", async (t) => {
  const page = await open(t, fragment(`${CONE}(x - 1), ${CONE}(y - 2), ${CONE}(z - 3)`, "m=adaptive&s=end"));
  assert.deepEqual(await outcome(page, "#answer"), { status: "partial" });
  assert.match(await page.innerText("#answer"), /Partial answer\s+At least 1 real solution/);
  assert.equal(await page.locator("#zeros tbody tr").count(), 1);
  assert.equal(await page.locator("#unresolved li").count(), 1);
});

test("a box that leaves out the hard spot gets a whole answer", async (t) => {
  const page = await open(t, fragment("(x - 50)(x - 1), (x - 50) y", "m=adaptive&s=end"));
  assert.equal((await outcome(page, "#answer")).status, "partial");
  await openDetails(page);
  await page.fill("#within", "10");
  assert.equal((await outcome(page, "#answer")).status, "complete");
  assert.match(await page.innerText("#answer"), /1 real solution found.*no other.*between −10 and 10/s);
  await linked(page, "within", (value) => value === "10");
});

test("zeros at infinity, multiplicities and homogeneous input are told apart", async (t) => {
  const page = await open(t, fragment("y = x + 1, y = x - 1"));
  assert.equal((await outcome(page)).count, "1");
  assert.equal((await outcome(page, "#answer")).count, "0");
  assert.match(await page.innerText("#zeros"), /at infinity/);
  for (const [text, selector, words] of [
    ["(x - 2)^3 (x + 1)", "#zeros", /multiplicity.*2\s+2\s+3/s],
    ["x^2 + y^2 - z^2, x - y", "#answer", /2 real projective zeros/],
  ] as const) {
    await page.fill("#equations", text);
    await idle(page);
    assert.match(await page.innerText(selector), words);
  }
});

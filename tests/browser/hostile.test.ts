import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import type { Page } from "playwright-core";
import { decodeLink, initSync } from "../../pkg/zerosphere.js";
import { cell } from "../../www/features/share/csv.ts";
import { editorHolds, fragment, open, outcome, says, site } from "./harness.ts";
import { parsedSvg, saved } from "./saving.ts";

const MARKUP = `"'></title></textarea></script><script>window.ran=1</script><img id=planted src=x onerror="window.ran=1">]]>&lt;`;

async function assertInert(page: Page) {
  const found = await page.evaluate(() => ({
    ran: "ran" in window,
    planted: document.querySelectorAll("#planted, img, iframe, [onerror], body script").length,
  }));
  assert.deepEqual(found, { ran: false, planted: 0 });
}

// The policy is lifted here, so that it cannot hide a fault of the page's own.
const UNGUARDED = { bypassCSP: true };

test("markup in a link's comments and keys stays text, in the page and in every export", async (t) => {
  const text = `# ${MARKUP}\n# =HYPERLINK("x")\nlet script = 1 in [0, 2]\nvars: onerror, img\nonerror^2 = script # ${MARKUP}\nimg = -2`;
  const keys = ["lesson", "theme", "view", MARKUP].map(
    (key) => `${encodeURIComponent(key)}=${encodeURIComponent(MARKUP)}`,
  );
  const page = await open(t, fragment(text, `m=paper&s=end&${keys.join("&")}`), UNGUARDED);
  assert.equal((await outcome(page, "#answer")).count, "2");
  await outcome(page);
  assert.equal(await page.inputValue("#equations"), text);

  const { names, title } = await parsedSvg(page, await saved(page, "svg"));
  assert.equal(title, text);
  assert.deepEqual(
    names.filter((name) => /^(script|img|on.*|parsererror|foreignObject)$/.test(name)),
    [],
  );
  assert.deepEqual(JSON.parse(`${await saved(page, "json")}`).variables, ["onerror", "img"]);
  for (const kind of ["png", "csv", "json", "levels"])
    assert.ok(!(await saved(page, kind)).includes("<script"), kind);
  for (const field of `${await saved(page, "csv")}`.split(/,|\r\n/))
    assert.ok(!/^"?[=+\-@\t]/.test(field) || Number.isFinite(Number(field)), field);
  const embedded = await page.evaluate(
    (snippet) => {
      const { body } = new DOMParser().parseFromString(snippet, "text/html");
      return [...body.querySelectorAll("*")].map((element) => [
        element.localName,
        element.getAttribute("src")!.split("#")[0],
      ]);
    },
    await page.inputValue("#snippet"),
  );
  assert.deepEqual(embedded, [["iframe", site.url]]);
  assert.ok(!(await saved(page, "certificate")).includes("<script"));
  await assertInert(page);
});

test("markup as a name, in an error, a file's name or a certificate stays text", async (t) => {
  const page = await open(t, "", UNGUARDED);
  for (const text of [
    `vars: ${MARKUP}\nx = 1`,
    `let ${MARKUP} = 1\nx = 1`,
    `x_{${MARKUP}} = 1`,
    `\\text{${MARKUP}} = 1`,
  ]) {
    await page.goto(`${site.url}#${fragment(text)}`);
    await editorHolds(page, text);
    await outcome(page);
    await assertInert(page);
  }
  const choose = (buffer: Buffer) =>
    page.setInputFiles("#file", { name: MARKUP, mimeType: "text/plain", buffer });
  await choose(Buffer.alloc(20 << 20, "x"));
  await says(page, "#notices", /<script>/);
  await choose(Buffer.from(JSON.stringify({ format: "zerosphere-certificate", version: MARKUP })));
  await page.waitForSelector('#certificate [data-status="refused"]');
  await assertInert(page);
});

test("a CSV cell cannot start a formula, and numbers stay numbers", () => {
  for (const start of ["=", "+", "-", "@", "\t", "\r", " =", "＝"])
    assert.match(cell(`${start}SUM(A1)`), /^"?'/);
  assert.deepEqual(['a",=1', "x[1,2]", "a;=1", -0.5, null].map(cell), [
    '"a"",=1"',
    '"x[1,2]"',
    '"a;=1"',
    "-0.5",
    "",
  ]);
});

test("a truncated, over-compressed or too new link gets a message and a working page", async (t) => {
  const page = await open(t, fragment("x^2 + y^2 = 100\ny = 3"));
  await page.click("#share");
  const whole = (await page.inputValue("#link")).split("#")[1];
  const packed = (text: string) => `v=1&z=${deflateSync(text).toString("base64url")}`;
  for (const [link, message] of [
    [whole.slice(0, whole.indexOf("100") + 2), /cut short/],
    [packed("x^2 = 2 # and a remark").slice(0, -6), /cut short/],
    [packed(" ".repeat(200 << 20)), /unpacks to more/],
    ["v=2&f=x&m=paper", /newer version/],
  ] as const) {
    const opened = await open(t, link);
    assert.match(await opened.innerText("#notices"), message);
    assert.equal((await outcome(opened, "#answer")).count, "4");
    await opened.close();
  }
});

// Chromium opens no address over 2 MB. Other browsers do, and the page shows what the decoder throws.
test("an oversized link is refused with a message", () => {
  initSync({ module: readFileSync("pkg/zerosphere_bg.wasm") });
  for (const megabytes of [5, 50])
    assert.throws(() => decodeLink(fragment("x".repeat(megabytes << 20))), /too large/);
});

test("the policy stops inline script, eval and other origins", async (t) => {
  const page = await (await open(t)).context().newPage();
  await page.goto(site.url);
  const policy = (await page.getAttribute('meta[http-equiv="Content-Security-Policy"]', "content"))!;
  assert.match(policy, /^default-src 'none'/);
  assert.doesNotMatch(policy.replace("'wasm-unsafe-eval'", ""), /unsafe|\*|https?:|data:|blob:/);
  const blocked = await page.evaluate(() => {
    const violation = new Promise((seen) =>
      addEventListener("securitypolicyviolation", (event) => seen(event.blockedURI)),
    );
    document.body.append(Object.assign(document.createElement("script"), { text: "window.ran = 1" }));
    return violation;
  });
  assert.deepEqual([blocked, await page.evaluate(() => "ran" in window)], ["inline", false]);
});

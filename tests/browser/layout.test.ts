// No text is clipped or overprinted, from a phone to a projector.

import assert from "node:assert/strict";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { EXAMPLES } from "../../www/examples.ts";
import { labelledLevels } from "../../www/playback/timeline-labels.ts";
import { fragment, freshPage, idle, open, still } from "./harness.ts";
import { controlsInView, layoutFaults } from "./layout.ts";

const plant = (page: Page, markup: string) =>
  page.setContent(`<!doctype html><body style="font: 16px/20px sans-serif; margin: 8px">${markup}`);

const LINES = "<div>one</div><div>two</div><div>three</div>";
const FRACTION = "<math display=block><mfrac><mn>1</mn><mn>27</mn></mfrac></math>";
const at = (top: number) => `position: absolute; left: 8px; top: ${top}px; margin: 0`;
const dialog = (style: string) =>
  `<p style="${at(8)}">under</p><dialog open style="${at(8)}; padding: 0; border: 0; ${style}">over</dialog>`;

/** Markup, and the faults in it. */
const PLANTED: Record<string, [string, ...string[]]> = {
  "its own overflow": ['<p style="width: 30px; overflow: hidden">0.7071067', "clipped 0.7071067"],
  "an ancestor's overflow": [`<div style="height: 48px; overflow: clip"><div>${LINES}`, "clipped three"],
  "an ellipsis": [
    '<p style="width: 60px; overflow: hidden; white-space: nowrap; text-overflow: ellipsis">a long label',
    "clipped a long label",
  ],
  "a line clamp": [
    '<p style="display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 1; overflow: hidden">one<br>two',
    "clipped two",
  ],
  "the viewport's sides": [
    '<p style="margin-left: -20px">left<p style="margin-left: 380px">right',
    "clipped left",
    "clipped right",
  ],
  "the foot of a page that cannot scroll": [
    '<style>html { overflow: hidden }</style><p style="margin-top: 400px">low',
    "clipped low",
  ],
  "a fixed box below the viewport": ['<p style="position: fixed; top: 400px">low', "clipped low"],
  "a sideways scroller": ['<p style="width: 30px; overflow: auto">0.7071067', "clipped 0.7071067"],
  "a scroller that is itself cut": [
    `<div style="height: 20px; overflow: hidden"><div style="height: 40px; overflow: auto">${LINES}`,
    "clipped two",
    "clipped three",
  ],
  "a textarea's hidden line": ["<textarea rows=2>x\ny\nz</textarea>", "clipped x y z"],
  "a narrow field": ['<input style="width: 20px" value="123456">', "clipped 123456"],
  "a narrow menu": ['<select style="width: 30px"><option>stereographic</select>', "clipped stereographic"],
  "a cut formula": [`<div style="height: 20px; overflow: hidden">${FRACTION}`, "clipped 127"],
  "equations that scroll by themselves": [
    '<div style="height: 20px; overflow: auto"><div><math><mi>x</mi></math></div><div><math><mi>y</mi></math>',
    "clipped y",
  ],
  "text on text": [`<p style="${at(8)}">first<p style="${at(14)}">second`, "overlap first"],
  "text on a formula": [`<p style="${at(8)}"><math><mn>12</mn></math><p style="${at(8)}">word`, "overlap 12"],
  "text on a control": [`<input type=range><p style="${at(8)}">caption`, "overlap caption"],
  "text on a transparent control": [
    `<div><input type=range style="opacity: 0"></div><p style="${at(8)}">caption`,
    "overlap caption",
  ],
  "an overlap that must be scrolled to": [
    `<div style="height: 40px; overflow: auto">${LINES}<div style="margin-top: -18px">four`,
    "overlap three",
  ],
  "a translucent dialog": [dialog("background: #fff8"), "overlap under"],
  "an overlap in an opaque dialog": [`<dialog open>one<div style="margin-top: -18px">two`, "overlap one"],

  "an opaque dialog": [dialog("background: white; width: 100px")],
  "a vertical scroller": [
    `<div style="height: 30px; overflow: auto">${LINES}</div><p style="margin: 0">next`,
  ],
  "a long page": ['<p style="margin-top: 900px">low'],
  "text for screen readers": [
    `<p style="${at(8)}; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%)">unseen</p>seen`,
  ],
  "closed details": [`<details style="overflow: hidden"><summary>more</summary>bare${LINES}</details>next`],
  "close lines": ['<p style="line-height: 1; width: 50px; overflow: hidden">Type gap Hold'],
  "a formula with an accent and scripts": [
    "<p style='width: 60px'>above <math><mover accent=true><mi>α</mi><mo>¯</mo></mover><msubsup><mi>f</mi><mn>1</mn><mn>2</mn></msubsup></math> below",
  ],
  "a box that escapes an overflow": [`<div style="height: 5px; overflow: hidden"><p style="${at(40)}">free`],
  "a transparent control on its drawing": [`<div>1 2 3<input type=range style="${at(8)}; opacity: 0">`],
};

test("the detector finds each kind of planted fault, and nothing else", async (t) => {
  const page = await freshPage(t, { viewport: { width: 400, height: 300 } });
  await page.goto("about:blank");
  for (const [name, [markup, ...wanted]] of Object.entries(PLANTED)) {
    await t.test(name, async () => {
      await plant(page, markup);
      assert.deepEqual(
        (await layoutFaults(page)).map(({ kind, text }) => `${kind} ${text}`),
        wanted,
      );
    });
  }
});

test("the controls in view are those that can be seen or pressed without scrolling", async (t) => {
  const page = await freshPage(t, { viewport: { width: 400, height: 300 } });
  await page.goto("about:blank");
  await plant(
    page,
    `<button id=a></button><a id=b href=#>link</a><input id=c style="opacity: 0"><select id=d></select>
     <details><summary id=e>more</summary><button></button></details><p id=f tabindex=0>text</p>
     <a>no link</a><p tabindex=-1>text</p><button hidden></button><input type=hidden>
     <div style="height: 20px; overflow: auto"><button style="margin-top: 30px"></button></div>
     <button style="margin-top: 300px"></button>`,
  );
  assert.deepEqual(
    (await controlsInView(page)).map((name) => name.split(" ")[0]),
    ["#a", "#b", "#c", "#d", "#e", "#f"],
  );
});

const SIZES = [
  { width: 1440, height: 900 },
  { width: 1280, height: 720 },
  { width: 390, height: 844 },
  { width: 360, height: 640 },
];

const example = (name: string, rest: string) =>
  fragment(EXAMPLES.find((each) => each.name === name)!.state.text, rest);
const SIX = "a + b = 3\nb + c = 5\nc + d = 7\nd + e = 9\ne + f = 11\nf^2 = 36";
const LESSONS = ["sphere", "exclusion", "alpha", "halting", "condition", "rounding"];

/** A link, an element that shows that its state has been reached, and a button to press first. */
const STATES: Record<string, { link: string; shows?: string; press?: string }> = {
  "the first screen": { link: "" },
  "the caption on exclusion": { link: example("Two ellipses", "s=5.1") },
  "the caption on vertices": { link: example("Two ellipses", "s=9.2") },
  "the caption on going on": { link: example("Two ellipses", "s=8.4") },
  "the caption on halting": { link: example("Two ellipses", "s=end") },
  "the caption on stopping": {
    link: example("A double root", "s=end"),
    shows: '#verdict[data-status="partial"]',
  },
  "the caption on rounding": { link: fragment("x^2 - 2x + 1.001", "m=paper-fp&bits=11&s=end") },
  "Three cylinders": {
    link: example("Three cylinders", "m=adaptive&s=end"),
    shows: '#answer[data-count="8"]',
  },
  "Twenty crossings": {
    link: example("Twenty crossings", "m=adaptive&s=end"),
    shows: '#answer[data-count="20"]',
  },
  "six equations": { link: fragment(SIX, "m=adaptive&s=end"), shows: '#answer[data-count="2"]' },
  "an input error": { link: fragment("x^2 + y^2 = 1\ny = sin(x) +"), shows: '[aria-invalid="true"]' },
  "a partial answer": {
    link: fragment("x^2 + y^2 + z^2, x (x^2 + y^2 + z^2), y (x^2 + y^2 + z^2)", "m=adaptive&s=end"),
    shows: "#unresolved li",
  },
  "exact forms and multiplicities": {
    link: fragment("(x^2 - x - 1)^2 = y - 3x, y = 3x", "m=adaptive&s=end"),
    shows: "#zeros msqrt",
  },
  "long exact forms": {
    link: fragment("(37x^2 - 101x - 59)^2 = y - 13x, y = 13x", "m=adaptive&s=end"),
    shows: "#zeros msqrt",
  },
  "minimal polynomials": {
    link: fragment("x^3 + y^2 = 7, y^3 = x + 1234/5", "m=adaptive&s=end"),
    press: "Minimal polynomials",
    shows: '#polynomials [data-status="found"]',
  },
  "infinitely many solutions": {
    link: example("A shared line", "m=adaptive&s=end"),
    shows: "#answer[data-infinite]",
  },
  "rejected candidates": { link: example("The sides of a rectangle", "s=end"), shows: "#rejected" },
  "a nearest miss": { link: example("Three measured distances", "s=end"), shows: "#nearest-miss" },
  "nested roots and fractions": {
    link: fragment(
      "sqrt(3x) (1 + 1/(x + y)) = 2\nsqrt(7y) (1 - 1/(x + y)) = 4 sqrt(2)\n|x| < 100",
      "m=adaptive&s=end",
    ),
    shows: '#answer[data-count="1"]',
  },
  "an offer of sliders": {
    link: fragment("a x^2 + b x + c = 0", "m=adaptive&s=end"),
    shows: "#slider-offer",
  },
  "a run of over a hundred rounds": {
    link: fragment("y = x^2, y = x^3", "m=adaptive&s=end"),
    shows: ".levels span:nth-child(101)",
  },
  "a slider": { link: example("A circle and a line", "s=end") },
  "a probe": { link: example("Two ellipses", "s=7.2&probe=0.62_0.55_0.56") },
  ...Object.fromEntries(
    LESSONS.map((id) => [`the lesson "${id}"`, { link: `v=1&lesson=${id}`, shows: "#lesson[data-ready]" }]),
  ),
  "a presentation": { link: example("Two ellipses", "s=9.2&present=1") },
  "the caption on stopping, in a presentation": { link: example("A double root", "s=end&present=1") },
  "a lesson in a presentation": { link: "v=1&lesson=halting&present=1", shows: "#lesson[data-ready]" },
  "an embed": { link: example("A circle and a line", "s=end&embed=1") },
  Share: { link: "", press: "Share", shows: "dialog[open], :popover-open" },
  Examples: { link: "", press: "Examples", shows: "dialog[open], :popover-open" },
};

for (const [name, { link, shows = "#caption", press }] of Object.entries(STATES)) {
  test(`no text is clipped or overprinted in: ${name}`, async (t) => {
    const page = await open(t, link, { ...still, viewport: SIZES[0], serviceWorkers: "block" });
    if (press) await page.getByRole("button", { name: press, exact: true }).click();
    await page.waitForSelector(shows, { state: "attached" });
    const found: string[] = [];
    for (const size of SIZES) {
      await page.setViewportSize(size);
      await idle(page);
      await page.evaluate(() => document.getAnimations().forEach((animation) => animation.cancel()));
      for (const { kind, text, where, by } of await layoutFaults(page))
        found.push(
          `${size.width}×${size.height}: "${text}" in ${where} ${kind === "clipped" ? "is clipped by" : "overlaps"} ${by}`,
        );
    }
    assert.ok(found.length === 0, found.join("\n"));
  });
}

test("the timeline's numbers stay apart and within its margin, however long the run", () => {
  const [height, digit, margin] = [50, 8, 11];
  for (const width of [120, 150, 400, 1200])
    for (const last of [9, 16, 99, 100, 154, 600, 935, 1000, 5000, 20_000]) {
      const levels = Array.from({ length: last }, (_, index) => index + 1);
      const labels = [...labelledLevels(levels, [width, height])].map((level) => {
        const [middle, half] = [((level - 0.5) * width) / last, (digit * String(level).length) / 2];
        return { left: middle - half, right: middle + half };
      });
      const where = `${last} levels in ${width} px`;
      assert.ok(labels.length > 0 || width < 400, where);
      for (const [place, { right }] of labels.entries())
        assert.ok(right <= (labels[place + 1]?.left ?? width + margin + digit) - digit, where);
    }
  assert.deepEqual([...labelledLevels([2, 3, 4], [400, height])], [2, 3, 4]);
  assert.equal(labelledLevels([2, 3, 4], [0, 0]).size, 0);
});

test("the first screen has at most 25 controls", async (t) => {
  const page = await open(t, "", still);
  for (const size of SIZES) {
    await page.setViewportSize(size);
    await idle(page);
    const controls = await controlsInView(page);
    assert.ok(controls.length <= 25, `${controls.length} at ${size.width} px:\n${controls.join("\n")}`);
  }
});

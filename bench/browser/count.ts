// The time from an edit to the page's answer, and the memory that it takes.

import type { Page } from "playwright-core";
import { quantile } from "./statistics.ts";

interface Case {
  name: string;
  text: string;
  /** The `data-status` and `data-count` of `#verdict` that it must end with. */
  ending: string;
  milliseconds: number;
  megabytes: number;
}

const CASES: Case[] = [
  {
    name: "two ellipses",
    text: "x^2+4y^2-4, 4x^2+y^2-4",
    ending: "complete 4",
    milliseconds: 300,
    megabytes: 500,
  },
  {
    name: "nine crossings",
    text: "4x^3-3x-y, 4y^3-3y-x",
    ending: "complete 9",
    milliseconds: 10_000,
    megabytes: 500,
  },
  ...Object.entries({
    "sum and product": "x + y = 50, x y = 600",
    "circles in pixels": "(x-795)^2+(y-332)^2=245^2, (x-795)^2+(y-569)^2=327^2",
  }).map(([name, text]) => ({
    name: `${name}, fitted`,
    text,
    ending: "complete 2",
    milliseconds: 1000,
    megabytes: 500,
  })),
  { name: "tangent", text: "x^2+y^2-1, y-1", ending: "partial", milliseconds: 20_000, megabytes: 500 },
  ...Object.entries({
    degree: "x^1000000000 - 1",
    expansion: "(a+b+c+d+e+f+1)^50, a, b, c, d, e",
    digits: "x - 9^9^9",
    work: "(123456789x + 987654321/7)^2000 - 1",
    nesting: `${"(".repeat(50_000)}x${")".repeat(50_000)}`,
    size: "x+".repeat(3_000_000),
  }).map(([limit, text]) => ({
    name: `past the limit on ${limit}`,
    text,
    ending: "error",
    milliseconds: 1000,
    megabytes: 200,
  })),
];

/** Records the largest memory that each instance of the core reports. */
const WATCH_MEMORY = `
  window.memories = new Map();
  const instantiate = WebAssembly.instantiate;
  WebAssembly.instantiate = async (...parts) => (window.instance = await instantiate(...parts));
  window.Worker = class extends Worker {
    constructor(...parts) {
      super(...parts);
      this.addEventListener("message", ({ data }) => data.bytes && memories.set(this, data.bytes));
    }
  };`;
const MEGABYTES =
  "[...memories.values()].reduce((a, b) => a + b, instance.exports.memory.buffer.byteLength) / 1e6";

/** Pastes a text over the equations, and waits for the verdict on it. */
function timed(page: Page, text: string): Promise<[number, string]> {
  return page
    .locator("#equations")
    .evaluate(async (box: HTMLTextAreaElement, pasted): Promise<[number, string]> => {
      const verdict = document.getElementById("verdict") ?? box;
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", pasted);
      box.select();
      const started = performance.now();
      if (box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true }))) {
        box.value = pasted;
        box.dispatchEvent(new Event("input"));
      }
      while (verdict.dataset["status"] === "running") {
        await new Promise((changed) => new MutationObserver(changed).observe(verdict, { attributes: true }));
      }
      // The answer counts once it has been laid out.
      verdict.getBoundingClientRect();
      return [
        performance.now() - started,
        `${verdict.dataset["status"]} ${verdict.dataset["count"] ?? ""}`.trim(),
      ];
    }, text);
}

/** Prints the median of some runs on a fresh page, and says whether all met their targets. */
export async function benchCount(page: Page, url: string, only: string): Promise<boolean> {
  let isMet = true;
  await page.addInitScript(WATCH_MEMORY);
  for (const { name, text, ending, milliseconds, megabytes } of CASES.filter((each) =>
    each.name.includes(only),
  )) {
    const [times, sizes]: [number[], number[]] = [[], []];
    for (let run = 0; run < 3; run += 1) {
      await page.goto("about:blank");
      await page.goto(`${url}#v=1&f=x,y&m=paper&s=end`);
      await page.waitForSelector('#verdict[data-status="complete"]');
      const [time, ended] = await timed(page, text);
      if (ended !== ending) throw new Error(`${name} ended "${ended}", not "${ending}"`);
      await page.waitForTimeout(100);
      times.push(time);
      sizes.push(await page.evaluate<number>(MEGABYTES));
    }
    const [time, size] = [quantile(times, 0.5), quantile(sizes, 1)];
    const isGood = time <= milliseconds && size <= megabytes;
    console.log(
      name.padEnd(32),
      `${time.toFixed(0)} ms`.padStart(9),
      `${size.toFixed(0)} MB of wasm memory`.padStart(23),
      isGood ? "" : "!",
    );
    isMet &&= isGood;
  }
  return isMet;
}

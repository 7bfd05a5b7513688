// The time from an edit to its proved answer on the page, for systems with conditions, fractions, roots or any
// number of equations. QUESTIONS may name a JSON file of `{ name, text, vars }` to use in place of the list here.

import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { quantile } from "./statistics.ts";
import { reset, timeEdit } from "./timed-edit.ts";

const TARGET_MS = 1000;
const EDITS = 3;

interface Question {
  name: string;
  text: string;
  /** The unknowns that the page must read, in any order. */
  vars?: string[];
}

const QUESTIONS: Question[] = [
  { name: "extraneous root", text: "sqrt(x + 2) = x" },
  { name: "nested roots", text: "sqrt(x + sqrt(x + 11)) + sqrt(x - sqrt(x + 11)) = 4" },
  { name: "pole", text: "x^2/(x - 1) = 1/(x - 1)" },
  { name: "absolute values", text: "|x - 1| + |y| = 2, y = |x| - 1/2" },
  { name: "edge of a condition", text: "x^2 + y^2 = 4, y = x, x y >= 2" },
  { name: "surds", text: "x^2 + sqrt(3) x y + y^2 = 7, x - y = sqrt(2)" },
  { name: "resistors", text: "1/a + 1/b = 1/2, 1/b + 1/c = 1/3, a + b + c = 20, a, b, c > 0" },
  { name: "Lagrange", text: "L(x, y, k) = x y - k (x^2 + 4y^2 - 2), grad(L) = 0, x > 0, y > 0" },
  { name: "three circles", text: "x^2 + y^2 = 1, (x - 2)^2 + y^2 = 1.3^2, x^2 + (y - 2)^2 = 1.6^2" },
  { name: "arc", text: "x^2 + y^2 = 1, y > x^2" },
];

/** A question that gets no proved answer is reported, and is not held to the target. */
export async function benchQuestions(page: Page, url: string, only: string): Promise<boolean> {
  const file = process.env["QUESTIONS"];
  const questions = file ? (JSON.parse(readFileSync(file, "utf8")) as Question[]) : QUESTIONS;
  await page.goto(url);
  const slowest: number[] = [];
  let [open, misread] = [0, 0];
  for (const { name, text, vars } of questions.filter((each) => each.name.includes(only))) {
    const times: number[] = [];
    let answer: string | null = "";
    while (times.length < EDITS && answer !== null) {
      await reset(page);
      const found = await timeEdit(page, text);
      times.push(found.time);
      answer = found.answer;
    }
    if (answer === null) {
      console.log(`${name}: no proved answer after ${times.at(-1)?.toFixed(0)} ms`);
      open += 1;
      continue;
    }
    const read = (await page.getAttribute("#reading", "data-variables"))?.split(" ") ?? [];
    const isMisread = vars !== undefined && vars.toSorted().join() !== read.toSorted().join();
    const [median, most] = [quantile(times, 0.5), Math.max(...times)];
    console.log(
      `${name}: ${answer}, median ${median.toFixed(0)} ms, slowest ${most.toFixed(0)} ms`,
      isMisread ? `! read in ${read.join(", ")}` : most < TARGET_MS ? "" : "!",
    );
    slowest.push(most);
    misread += Number(isMisread);
  }
  const worst = Math.max(0, ...slowest);
  console.log(`${slowest.length} proved, the slowest in ${worst.toFixed(0)} ms; ${open} not proved`);
  return worst < TARGET_MS && misread === 0 && (file !== undefined || open === 0);
}

// A report's fractions and square roots, such as `-4/5` and `(1 - 2*sqrt(5))/3`, as MathML.

import type { VNode } from "preact";
import { node, styled } from "../../ui/math.ts";

/** A form with more digits tells a reader less than its decimal does. The exports have it. */
const MOST_DIGITS = 16;

const FORM = /^\(?(-?\d+(?![\d*]))?(?: ?([+-]) ?)?(?:(?:(\d+)\*)?sqrt\((\d+)\))?\)?(?:\/(\d+))?$/;

/** ±(whole ± factor·√radicand)/divisor. */
export interface ClosedForm {
  isNegative: boolean;
  /** It has a sign of its own only beside a root. */
  whole: string | null;
  root: { isSubtracted: boolean; factor: string; radicand: string } | null;
  divisor: string | null;
}

/** `null` also for an integer, which its decimal shows. */
export function closedForm(exact: string | null): ClosedForm | null {
  if (exact === null || exact.replaceAll(/\D/g, "").length > MOST_DIGITS) return null;
  const [, whole, sign, factor = "", radicand, divisor = null] = FORM.exec(exact) ?? [];
  if (radicand === undefined) {
    if (whole === undefined || divisor === null) return null;
    return { isNegative: whole.startsWith("-"), whole: whole.replace("-", ""), root: null, divisor };
  }
  const root = { isSubtracted: whole !== undefined && sign === "-", factor, radicand };
  return { isNegative: whole === undefined && sign === "-", whole: whole ?? null, root, divisor };
}

/** Whether it is a decimal of at most so many significant digits. */
export function hasAtMost({ whole, root, divisor }: ClosedForm, digits: number): boolean {
  if (root !== null || whole === null || divisor === null) return false;
  // A divisor has fewer factors 2 or 5 than four for each of its digits.
  const scaled = BigInt(whole) * 10n ** BigInt(4 * divisor.length);
  return (
    scaled % BigInt(divisor) === 0n && String(scaled / BigInt(divisor)).replace(/0+$/, "").length <= digits
  );
}

const mark = (text: string): VNode => styled("mo", { stretchy: "false", lspace: "0", rspace: "0" }, text);

/** With `isFlat` a fraction takes one line, and a slash. */
export function typeset({ isNegative, whole, root, divisor }: ClosedForm, isFlat: boolean): VNode {
  const minus = (): VNode => styled("mo", { form: "prefix" }, "−");
  const above = node(
    "mrow",
    whole !== null && [whole.startsWith("-") && minus(), node("mn", whole.replace("-", ""))],
    whole !== null && root !== null && node("mo", root.isSubtracted ? "−" : "+"),
    root !== null && [
      root.factor !== "" && node("mn", root.factor),
      node("msqrt", node("mn", root.radicand)),
    ],
  );
  const sign = isNegative && minus();
  if (divisor === null) return node("math", sign, above);
  if (!isFlat) return node("math", sign, node("mfrac", above, node("mn", divisor)));
  const isSum = whole !== null && root !== null;
  return node("math", sign, isSum ? [mark("("), above, mark(")")] : above, mark("/"), node("mn", divisor));
}

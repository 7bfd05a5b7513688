// Numbers that the page reads and prints, where rounding could make a claim false.

import assert from "node:assert/strict";
import { test } from "node:test";
import { reachOf } from "../../www/panels/run/reach.ts";
import { whereabouts } from "../../www/panels/system/whereabouts.ts";
import { termsOf } from "../../www/features/polynomials/terms.ts";
import { closedForm, hasAtMost } from "../../www/panels/system/closed-form.ts";
import { decimal } from "../../www/panels/system/decimal.ts";
import { inFull } from "../../www/ui/words.ts";

test("a typed radius is never made smaller", () => {
  for (const [typed, reach] of [
    [" +00.300E0 ", 0.3],
    ["0.30000000000000001", 0.30000000000000004],
    ["0.29999999999999999", 0.3],
    ["0.99999999999999999999", 1],
    ["9007199254740993", 9007199254740994],
    ["1.79769313486231571e308", null],
    ["", null],
  ] as const)
    assert.equal(reachOf(typed), reach, typed);
});

test("a box's radius is printed in full", () => {
  const shown = [10, 0.29999999999999993, 1e-7, 2.9999999999999993e20].map(inFull);
  assert.deepEqual(shown, ["10", "0.29999999999999993", "10⁻⁷", "2.9999999999999993×10²⁰"]);
});

test("a region's angle covers what rounding its centre moves", () => {
  const third = { affine: [1 / 3], point: [], radius: 2e-15 };
  assert.deepEqual(whereabouts(third), { centre: "0.333333333333333", angle: "2.6×10⁻¹⁵" });
  const far = { affine: null, point: [9e-7, 1], radius: 1e-6 };
  assert.deepEqual(whereabouts(far), { centre: "0 : 1", angle: "2×10⁻⁶" });
});

test("an exact form keeps its value when it is taken apart", () => {
  const root5 = Math.sqrt(5);
  for (const [text, value] of [
    ["-4/5", -0.8],
    ["sqrt(5)", root5],
    ["-sqrt(5)/12", -root5 / 12],
    ["12*sqrt(5)", 12 * root5],
    ["-12*sqrt(5)/7", (-12 * root5) / 7],
    ["-10 + sqrt(5)", -10 + root5],
    ["(-11 - 23*sqrt(5))/2", (-11 - 23 * root5) / 2],
  ] as const) {
    const { isNegative, whole, root, divisor } = closedForm(text)!;
    const surd = root
      ? (root.isSubtracted ? -1 : 1) * Number(root.factor || 1) * Math.sqrt(+root.radicand)
      : 0;
    assert.equal(((isNegative ? -1 : 1) * (Number(whole) + surd)) / Number(divisor ?? 1), value, text);
  }
  assert.equal(closedForm("-12"), null);
});

test("a decimal is said to equal a fraction, or to be 0, only if it does", () => {
  const equal = ["4/5", "1/1024", "1/2048", "1/3", "sqrt(2)"].map((text) => hasAtMost(closedForm(text)!, 7));
  assert.deepEqual(equal, [true, true, false, false, false]);
  assert.deepEqual([decimal(0, "0", 5), decimal(0, null, 5)], ["0", "≈ 0"]);
});

test("a minimal polynomial is split into its terms", () => {
  const terms = termsOf("5*x2^12 - x2^2 + 30*x2 - 1");
  assert.deepEqual(
    terms.map(({ negative, numerator, exponents }) => `${negative ? "-" : ""}${numerator} ${exponents}`),
    ["5 12", "-1 2", "30 1", "-1 0"],
  );
});

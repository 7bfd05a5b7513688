// Numbers that the page reads and prints, where rounding could make a claim false.

import assert from "node:assert/strict";
import { test } from "node:test";
import { reachOf } from "../../www/panels/run/reach.ts";
import { whereabouts } from "../../www/panels/system/whereabouts.ts";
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

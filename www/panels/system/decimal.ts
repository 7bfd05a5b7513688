// A proved coordinate as a decimal.

import { rounded } from "../../ui/words.ts";

/** An integer of up to so many digits is written out, since rounding it would save no room. */
const SHORT_INTEGER = /^-?\d{1,12}$/;

export function decimal(x: number, exact: string | null, digits: number): string {
  if (exact !== null && SHORT_INTEGER.test(exact)) return exact.replace("-", "−");
  // Only its exact form proves a coordinate to be 0. A tiny number has the same double.
  return x === 0 ? "≈ 0" : rounded(x, digits);
}

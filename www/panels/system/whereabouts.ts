// An unresolved region in few digits, so that it holds as printed.

import type { Unresolved } from "../../core.ts";
import { outward, rounded } from "../../ui/words.ts";

/** The centre to the digits that the radius calls for, and an angle about that which holds the region. */
export function whereabouts({ affine, point, radius }: Pick<Unresolved, "affine" | "point" | "radius">): {
  centre: string;
  angle: string;
} {
  const digits = Math.floor(Math.min(Math.max(3 - Math.log10(radius), affine === null ? 3 : 6), 15));
  const exact = affine === null ? point : [1, ...affine];
  const isNoise = (x: number): boolean => Math.abs(x) < Math.min(radius, 1e-3);
  const shown = exact.map((x) => (isNoise(x) ? 0 : Number(x.toPrecision(digits))));
  const largest = Math.max(...exact.map(Math.abs));
  const moved = Math.hypot(...exact.map((x, j) => (x - (shown[j] ?? 0)) / largest));
  // An affine centre is a rounded quotient, and a printed decimal is not quite its double: half an epsilon
  // each. The factor covers the rounding here.
  const angle = (radius + Math.asin(Math.min(moved, 1)) + Number.EPSILON) * 1.000001;
  const words = shown.map((x) => rounded(x, digits));
  return {
    centre: affine === null ? words.join(" : ") : words.slice(1).join(", "),
    angle: rounded(outward(angle, 1, 2), 2),
  };
}

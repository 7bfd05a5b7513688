// How many digits the table of zeros shows: as many as fit, and never too few to tell zeros apart.

import type { Report, Zero } from "../../core.ts";
import { rounded } from "../../ui/words.ts";

/** The digits that are worth reading, for one unknown and for more. */
const MOST_DIGITS = [15, 10];
const FEWEST_DIGITS = 5;
/** These tell any two doubles apart. */
const ALL_DIGITS = 17;
/** In em: the widest character of a number, its point, the gap before a column, and the column of names. */
const CHARACTER = 0.65;
const POINT = 0.3;
const GAP = 0.7;
const NAME = 3;

const widthOf = (number: string): number =>
  CHARACTER * number.length - (number.includes(".") ? CHARACTER - POINT : 0);

export const coordinatesOf = ({ affine, point, place }: Zero): number[] | null =>
  affine ?? (place === "projective" ? point : null);

export interface Digits {
  digits: number;
  /** A row fits on one line. If not, each zero's coordinates wrap. */
  fits: boolean;
}

/** For a table `width` em wide, with `extra` em of further columns. */
export function digitsFor(
  { zeros, variables }: Pick<Report, "zeros" | "variables">,
  width: number,
  extra: number,
): Digits {
  const rows = zeros.map(coordinatesOf).filter((row) => row !== null);
  const differ = (digits: number): boolean =>
    new Set(rows.map((row) => row.map((x) => x.toPrecision(digits)).join())).size === rows.length;
  const column = (name: string, place: number, digits: number): number =>
    GAP + Math.max(name.length, ...rows.map((row) => widthOf(rounded(row[place] ?? 0, digits))));
  const fits = (digits: number): boolean =>
    variables.reduce(
      (sum, name, place) => sum + column(name, place, digits),
      NAME + (zeros.length > 9 ? CHARACTER : 0) + extra,
    ) <= width;

  let fewest = FEWEST_DIGITS;
  while (fewest < ALL_DIGITS && !differ(fewest)) fewest += 1;
  let digits = Math.max(MOST_DIGITS[Math.min(variables.length, 2) - 1] ?? 0, fewest);
  while (digits > fewest && !(fits(digits) && differ(digits))) digits -= 1;
  return { digits, fits: fits(digits) };
}

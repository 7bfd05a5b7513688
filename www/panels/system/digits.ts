// How the table of zeros is laid out: as many digits as fit, and never too few to tell zeros apart.

import type { Report, Zero } from "../../core.ts";
import { type ClosedForm, closedForm } from "./closed-form.ts";
import { decimal } from "./decimal.ts";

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
/** In em: a typeset digit, a root sign, and a sign with the space about it. */
const MATH_DIGIT = 0.56;
const ROOT = 1;
const SIGN = 1.3;

const widthOf = (number: string): number =>
  CHARACTER * number.length - (number.includes(".") ? CHARACTER - POINT : 0);

function formWidth({ isNegative, whole, root, divisor }: ClosedForm, isFlat: boolean): number {
  const above = (whole ?? "").length + (root === null ? 0 : root.factor.length + root.radicand.length);
  const signs = (isNegative ? ROOT : 0) + (root === null ? 0 : ROOT) + (root && whole !== null ? SIGN : 0);
  const below = (divisor ?? "").length;
  // A slash, and brackets about a sum.
  const marks = below === 0 ? 0 : root && whole !== null ? 3 : 1;
  return MATH_DIGIT * (isFlat ? above + marks + below : Math.max(above, below)) + signs + POINT;
}

export const coordinatesOf = ({ affine, point, place }: Zero): number[] | null =>
  affine ?? (place === "projective" ? point : null);

export interface Digits {
  digits: number;
  /** Exact forms stand `beside` their decimals or `above` them, or else each zero's coordinates wrap. */
  layout: "beside" | "above" | "wrapped";
}

/** For a table `width` em wide, with `extra` em of further columns. */
export function digitsFor(
  { zeros, variables }: Pick<Report, "zeros" | "variables">,
  width: number,
  extra: number,
): Digits {
  const rows = zeros.flatMap((zero) => {
    const row = coordinatesOf(zero)?.map((x, place) => {
      const exact = zero.exact[place] ?? null;
      return { x, exact, form: closedForm(exact) };
    });
    return row === undefined ? [] : [row];
  });
  const differ = (digits: number): boolean =>
    new Set(rows.map((row) => row.map(({ x }) => x.toPrecision(digits)).join())).size === rows.length;
  const fits = ({ digits, layout }: Digits): boolean => {
    const cell = ({ x, exact, form }: (typeof rows)[number][number]): number => {
      const plain = widthOf(decimal(x, exact, digits));
      if (form === null) return plain;
      return layout === "beside"
        ? formWidth(form, false) + SIGN + plain
        : Math.max(formWidth(form, true), ROOT + plain);
    };
    const cells = rows.map((row) => row.map(cell));
    const columns = variables.map(
      (name, j) => GAP + Math.max(name.length, ...cells.map((row) => row[j] ?? 0)),
    );
    return (
      columns.reduce((sum, each) => sum + each, NAME + (zeros.length > 9 ? CHARACTER : 0) + extra) <= width
    );
  };

  let fewest = FEWEST_DIGITS;
  while (fewest < ALL_DIGITS && !differ(fewest)) fewest += 1;
  const most = Math.max(MOST_DIGITS[Math.min(variables.length, 2) - 1] ?? 0, fewest);
  for (const layout of ["beside", "above"] as const)
    for (let digits = most; digits >= fewest; digits -= 1)
      if (fits({ digits, layout }) && (digits === fewest || differ(digits))) return { digits, layout };
  return { digits: fewest, layout: "wrapped" };
}

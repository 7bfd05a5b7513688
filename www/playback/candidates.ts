// The zeros of a played system, as candidates for the question's solutions.

import type { Report, Zero } from "../core.ts";
import { counted, grouped } from "../ui/words.ts";

/** A played zero this near a solution, on the sphere, is taken for it. The count never rests on that. */
const SAME_POINT = 1e-6;

const isSame = (a: Zero, b: Zero): boolean =>
  [1, -1].some((sign) => Math.hypot(...a.point.map((x, j) => x - sign * (b.point[j] ?? 0))) < SAME_POINT);

function share(solutions: number, of: number): string {
  if (of === 1) return solutions === 1 ? "it is a solution" : "it is not a solution";
  if (solutions === of) return `${of === 2 ? "both" : "all"} are solutions`;
  if (solutions === 0) return `${of === 2 ? "neither" : "none"} is a solution`;
  return solutions === 1 ? "1 is a solution" : `${grouped(solutions)} are solutions`;
}

/** "2 candidates; 1 is a solution". The second part is said only if the run met every proved solution. */
export function candidates(run: Pick<Report, "zeros">, proved: Report | null): string {
  const finite = run.zeros.filter(({ affine }) => affine !== null);
  const far = run.zeros.length - finite.length;
  const found = finite.length === 0 ? "no candidate" : counted(finite.length, "candidate");
  const count = proved?.affine?.count ?? Infinity;
  const isMet =
    finite.length > 0 &&
    count <= finite.length &&
    proved?.zeros.every((solution) => finite.some((zero) => isSame(zero, solution)));
  return `${far > 0 ? `${counted(far, "zero")} at infinity and ` : ""}${found}${isMet ? `; ${share(count, finite.length)}` : ""}`;
}

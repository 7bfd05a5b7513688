// What a report lets the headline say.

import type { Report, Zero } from "../../core.ts";
import { counted, inFull, outward } from "../../ui/words.ts";

interface Claim {
  /** `null` when nothing was found and nothing ruled out. It may be `Infinity`. */
  number: number | null;
  isLowerBound: boolean;
  detail: string;
}

const box = (reach: number): string => `with every coordinate between −${inFull(reach)} and ${inFull(reach)}`;

const TIMES: Record<number, string> = { 2: "double", 3: "triple" };

/** A count is of distinct zeros, which must be said where one of them is multiple. */
function multiples(solutions: Zero[]): string | false {
  const multiplicities = solutions.flatMap(({ multiplicity }) => multiplicity ?? []).filter((m) => m > 1);
  const [first, ...others] = multiplicities;
  if (first === undefined) return false;
  const [areAll, kind] = [multiplicities.length === solutions.length, TIMES[first] ?? `${first}-fold`];
  if (others.length === 0) return `${areAll ? "It" : "One"} is ${kind}, and counts once.`;
  const shared = others.every((m) => m === first) ? kind : "multiple";
  return `${areAll ? "They" : multiplicities.length} are ${shared}, and each counts once.`;
}

function atInfinity(count: number | null): string | false {
  if (count === null) return "Zeros at infinity are not counted.";
  return count > 0 && `There ${count === 1 ? "is" : "are"} also ${counted(count, "zero")} at infinity.`;
}

const exactly = (number: number, ...sentences: (string | false)[]): Claim => ({
  number,
  isLowerBound: false,
  detail: sentences.filter(Boolean).join(" "),
});

export function claim(report: Report, within: number | null): Claim {
  const { affine, count, zeros, status, played, nearest_miss: miss } = report;
  const solutions = affine === null ? zeros : zeros.filter(({ place }) => place === "affine");
  const found = solutions.length;
  const open = { number: found > 0 ? found : null, isLowerBound: true };
  const more =
    found > 0
      ? `${found === 1 ? "It is" : "They are"} proved, but there may be more.`
      : "There may be some, or none.";
  if (affine === null) {
    return count === null
      ? { ...open, detail: more }
      : exactly(count, "Each is a pair of opposite points of the sphere.", multiples(solutions));
  }
  if (affine.infinite) {
    const listed = found === 1 ? "The one below is" : `The ${found} below are`;
    return exactly(Infinity, found > 0 && `${listed} isolated from the rest.`);
  }
  if (affine.count !== null)
    return exactly(
      affine.count,
      multiples(solutions),
      played === null && atInfinity(affine.at_infinity),
      miss !== null && "There are more equations than unknowns, and no exact solution.",
    );
  const reach = status === "complete" && within !== null ? within : outward(affine.complete_within ?? 0, -1);
  // A box is worth a sentence if it was asked for, or if the trouble is far away.
  if (status !== "complete" && !(reach >= 10)) return { ...open, detail: more };
  const detail = `There is no ${found > 0 ? "other" : "solution"} ${box(reach)}. Nothing is claimed beyond.`;
  return status === "complete" ? exactly(found, multiples(solutions), detail) : { ...open, detail };
}

// What a report lets the headline say.

import type { Report } from "../../core.ts";
import { counted, inFull, outward } from "../../ui/words.ts";

interface Claim {
  /** `null` when nothing was found and nothing ruled out. */
  number: number | null;
  isLowerBound: boolean;
  detail: string | false;
}

const box = (reach: number): string => `with every coordinate between −${inFull(reach)} and ${inFull(reach)}`;

export function claim({ affine, count, zeros, status }: Report, within: number | null): Claim {
  const found = affine === null ? zeros.length : zeros.filter(({ place }) => place === "affine").length;
  const open = { number: found > 0 ? found : null, isLowerBound: true };
  const more =
    found > 0
      ? `${found === 1 ? "It is" : "They are"} proved, but there may be more.`
      : "None was proved to exist, but there may be some.";
  if (affine === null) {
    return count === null
      ? { ...open, detail: more }
      : { number: count, isLowerBound: false, detail: "Each is a pair of opposite points of the sphere." };
  }
  if (affine.count !== null) {
    const far = affine.at_infinity ?? 0;
    return {
      number: affine.count,
      isLowerBound: false,
      detail: far > 0 && `There ${far === 1 ? "is" : "are"} also ${counted(far, "zero")} at infinity.`,
    };
  }
  const reach = status === "complete" && within !== null ? within : outward(affine.complete_within ?? 0, -1);
  // A box is worth a sentence if it was asked for, or if the trouble is far away.
  if (status !== "complete" && !(reach >= 10)) return { ...open, detail: more };
  const detail = `There is no ${found > 0 ? "other" : "solution"} ${box(reach)}. Nothing is claimed beyond.`;
  return status === "complete" ? { number: found, isLowerBound: false, detail } : { ...open, detail };
}

// A strip's samples as intervals of one count.

import type { Sample } from "../../core.ts";
import { countOf } from "./sampler.ts";
import type { Scale } from "./scale.ts";

export interface Segment {
  /** Its ends, halfway to the samples beside it. */
  from: number;
  to: number;
  /** The values of its own first and last samples. */
  first: number;
  last: number;
  count: number | null;
}

export function segments(samples: Sample[]): Segment[] {
  const list: Segment[] = [];
  samples.forEach((sample, place) => {
    const [{ value }, count, before] = [sample, countOf(sample), list.at(-1)];
    const to = (value + (samples[place + 1]?.value ?? value)) / 2;
    if (before?.count === count) Object.assign(before, { to, last: value });
    else list.push({ from: before?.to ?? value, to, first: value, last: value, count });
  });
  return list;
}

/** Whether a count holds at about one value alone. That shows only once every stop is sampled. */
export const isPoint = ({ from, to }: Segment, scale: Scale, samples: Sample[]): boolean =>
  to - from < scale.step / 2 && samples.length > scale.last;

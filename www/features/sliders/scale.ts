// The stops of a slider. They are round decimals, so that a tangency at a round value can be hit exactly.

import { roundStep } from "../../ui/round-step.ts";

const MOST_STOPS = 200;

export class Scale {
  readonly low: number;
  readonly high: number;
  readonly step: number;
  /** The number of the last stop; the first is 0. */
  readonly last: number;

  constructor(low: number, high: number) {
    this.step = roundStep((high - low) / MOST_STOPS) ?? high - low;
    this.low = tidy(Math.ceil(low / this.step - 1e-9) * this.step);
    this.last = Math.max(Math.floor((high - this.low) / this.step + 1e-9), 1);
    this.high = this.at(this.last);
  }

  at(stop: number): number {
    return tidy((Math.round(this.low / this.step) + stop) * this.step);
  }

  /** From 0 at the first stop to 1 at the last. */
  along(value: number): number {
    return Math.min(Math.max((value - this.low) / (this.high - this.low), 0), 1) || 0;
  }

  nearest(value: number): number {
    return Math.round(this.along(value) * this.last);
  }
}

/**
 * The shortest decimal between two numbers, and of those the nearest to their middle. Bisecting by it hits a
 * tangency at a round value that is no stop.
 */
export function roundestBetween(low: number, high: number): number {
  if (low < 0 && high > 0) return 0;
  const middle = (low + high) / 2;
  for (let digits = 1; digits <= 15; digits += 1) {
    const round = Number(middle.toPrecision(digits));
    if (low < round && round < high) return round;
  }
  return middle;
}

/** Undoes the rounding of a product of short decimals. */
const tidy = (value: number): number => Number(value.toPrecision(15));

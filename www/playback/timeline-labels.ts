// Which levels or rounds carry their number on the timeline. A run may have any number of them.

import type { Size } from "../ui/hooks.ts";
import { roundStep } from "../ui/round-step.ts";

// Lengths are multiples of the timeline's height, which scales with its font.
const DIGIT_WIDTH = 0.17;
/** From one number to the next, as a multiple of their width. */
const SPACING = 2.1;
/** The timeline's margin, into which a number may reach. */
const MARGIN = 0.22;

/** `levels` are consecutive, and share the width equally. */
export function labelledLevels(levels: number[], [width, height]: Size): Set<number> {
  const last = levels.at(-1) ?? 0;
  const levelWidth = width / height / levels.length;
  const labelWidth = DIGIT_WIDTH * Math.max(String(last).length, 2);
  const stride = roundStep(Math.max((SPACING * labelWidth) / levelWidth, 1));
  if (stride === undefined) return new Set();
  const fits = (level: number): boolean => (last - level + 0.5) * levelWidth + MARGIN >= labelWidth / 2;
  return new Set(levels.filter((level) => level % stride === 0 && fits(level)));
}

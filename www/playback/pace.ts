// How long each phase is played. The time goes to the first time that each thing happens.

import type { LevelSnapshot, Snapshot } from "../workers/session.ts";

/** The phases of a level, in order. */
export const PHASE = { grid: 0, exclude: 1, test: 2, merge: 3, halt: 4 } as const;

/** Long enough to read a caption while watching the picture. */
const NEWS_SECONDS = [2.8, 3, 3.2, 3.8, 3];
/** For a phase that has been seen before: in a level without vertices, and in one with some. */
const EMPTY_SECONDS = [0.45, 0.7, 0.05, 0.05, 0.35];
const REPEAT_SECONDS = [0.35, 0.45, 0.45, 0.75, 0.35];
/** Repeats hurry from this level on, or a run that is stuck would take minutes. */
const HURRY_LEVEL = 12;
/** Rounds hurry likewise: there can be hundreds. */
const HURRY_ROUND = 5;
const ROUND_SECONDS = 0.7;

export const halts = (level: LevelSnapshot): boolean => level.separated && level.excluded;

/** Whether a phase of a level shows something that the run has not shown before. */
function isNewAt(levels: LevelSnapshot[], index: number, phase: number): boolean {
  const isFirst = (has: (level: LevelSnapshot) => boolean): boolean => levels.findIndex(has) === index;
  const isFirstWithVertices = isFirst(({ components }) => components > 0);
  switch (phase) {
    case PHASE.grid:
      return index === 0;
    case PHASE.exclude:
      return isFirst(({ failing, grid_points, vertices }) => failing + (vertices ?? 0) < grid_points);
    case PHASE.test:
      return isFirstWithVertices || isFirst((level) => halts(level) && level.components > 0);
    case PHASE.merge:
      // A single vertex has nothing to merge with.
      return isFirst(({ vertices, components }) => (vertices ?? Infinity) > components);
    default:
      return index === 0 || isFirstWithVertices || isFirst(halts);
  }
}

/** Whether a phase is played slowly, under a caption of its own. `isLast` is for a finished run's last phase. */
export function isNews(snapshots: Snapshot[], index: number, phase: number, isLast: boolean): boolean {
  const levels = snapshots.filter((snapshot) => snapshot.kind === "level");
  return isLast || (levels.length === 0 ? index === 0 : isNewAt(levels, index, phase));
}

export function seconds(snapshot: Snapshot | undefined, phase: number, isNew: boolean): number {
  if (isNew || snapshot === undefined) return NEWS_SECONDS[phase] ?? 1;
  if (snapshot.kind === "round") return ROUND_SECONDS * Math.min(HURRY_ROUND / snapshot.level, 1);
  const usual = (snapshot.components === 0 ? EMPTY_SECONDS : REPEAT_SECONDS)[phase] ?? 1;
  return usual * Math.min((HURRY_LEVEL / snapshot.level) ** 2, 1);
}

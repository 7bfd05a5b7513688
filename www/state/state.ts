// All that a link holds.

import type { Camera, Field, Layer, Method, Projection } from "../core.ts";

/** The end of a phase, from 1, of a level or round. */
export type Step = { level: number; phase: number } | "start" | "end";

export interface State {
  text: string;
  /** The method being played. The headline answer always comes from the adaptive method. */
  method: Method;
  /** The change of coordinates in which it is played: a fit's key, `auto` until one is chosen, or none. */
  fit: string | null;
  /** Where playback stands while it is paused. */
  step: Step;
  playing: boolean;
  /** `null` for the view that suits the system. */
  view: Projection | null;
  /** `null` unless the visitor has moved the camera. */
  camera: Camera | null;
  /** Whether a camera that is left alone goes where the run's action is, or stays on the whole view. */
  follow: boolean;
  /** The landmark, from 0, that the camera stays on. */
  focus: number | null;
  /** Three vectors one after another; `null` for a slice through the first zeros. */
  slice: number[] | null;
  /** The slice is swept by the angle `sweep` towards this normal, from 0. */
  normal: number;
  sweep: number;
  hidden: Layer[];
  field: Field | null;
  probe: number[] | null;
  within: number | null;
  bits: number;
  normalize: boolean;
  /** Whether κ(f) is computed and marked. */
  kappa: boolean;
  /** The link's other keys: those of the features, and any that this version does not know. */
  otherKeys: Readonly<Record<string, string>>;
}

/** The parts of the state that mean nothing in another dimension, or under another fit. */
export const PLAIN_VIEW = {
  view: null,
  camera: null,
  follow: true,
  focus: null,
  slice: null,
  normal: 0,
  sweep: 0,
  probe: null,
} satisfies Partial<State>;

export const FIRST_STATE: State = {
  text: "x^2 + 4y^2 = 4\n4x^2 + y^2 = 4",
  method: "paper",
  fit: null,
  step: "start",
  playing: true,
  ...PLAIN_VIEW,
  hidden: [],
  field: null,
  within: null,
  bits: 53,
  normalize: true,
  kappa: false,
  otherKeys: {},
};

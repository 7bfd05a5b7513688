// Moves one slider to and fro.

import { effect, signal } from "@preact/signals";
import type { App } from "../../app.ts";
import { animate } from "../../ui/motion.ts";
import { Parameters } from "./parameters.ts";
import { Sampler } from "./sampler.ts";
import { isPoint, segments } from "./segments.ts";

/** Play crosses the range in this long, and rests a while where the count is undecided, or holds at one value alone. */
const CROSSING_SECONDS = 9;
const REST_SECONDS = 0.9;
/** Play waits at most this long for a count. */
const LONGEST_WAIT_SECONDS = 1;

const editor = (): HTMLElement | null => document.getElementById("equations");

export class SliderPlayer {
  /** The place of the slider that is being played. */
  readonly playing = signal<number | null>(null);
  readonly parameters: Parameters;
  readonly sampler: Sampler;
  readonly #app: App;

  constructor(app: App) {
    this.#app = app;
    this.parameters = new Parameters(app);
    this.sampler = new Sampler(app, this.parameters);
    effect(() => {
      void [this.parameters.edits.value, this.parameters.isStale.value];
      this.playing.value = null;
    });
    // Play rewrites the text, which would move the caret, so it never runs while the editor has the focus.
    window.addEventListener("focusin", ({ target }) => target === editor() && (this.playing.value = null));
    effect(() => {
      if (this.playing.value === null) return undefined;
      editor()?.blur();
      return this.#play(this.playing.value);
    });
  }

  toggle(place: number): void {
    const canPlay = place < this.parameters.dials.value.length && !this.parameters.isStale.value;
    this.playing.value = this.playing.value === place || !canPlay ? null : place;
  }

  /** To and fro, until the returned function is called. */
  #play(place: number): () => void {
    let [direction, owed, waited] = [1, 0, 0];
    return animate((seconds) => {
      const dial = this.parameters.dials.value[place];
      if (dial === undefined) return;
      const { scale } = dial;
      waited += seconds;
      const { reader, solveController } = this.#app;
      const isCounting =
        reader.isPending.value || solveController.latest.value.answer.value.status === "running";
      if (isCounting && waited < LONGEST_WAIT_SECONDS) return;
      const { samples } = this.sampler.strip(place).value;
      const pauses = segments(samples).filter((each) => each.count === null || isPoint(each, scale, samples));
      const isPause = (stop: number): boolean =>
        pauses.some(({ first, last }) => first <= scale.at(stop) && scale.at(stop) <= last);
      let stop = scale.nearest(dial.value);
      for (owed += seconds; owed > 0; owed -= CROSSING_SECONDS / scale.last) {
        if (stop + direction < 0 || stop + direction > scale.last) direction = -direction;
        stop += direction;
        if (isPause(stop) && !isPause(stop - direction)) owed = -REST_SECONDS;
      }
      waited = 0;
      this.parameters.move(place, scale.at(stop));
    });
  }
}

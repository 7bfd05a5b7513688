// A slider for each `let` parameter, with its play button and its strip.

import { computed, effect, signal } from "@preact/signals-core";
import type { App } from "../../app.ts";
import type { Sample } from "../../core.ts";
import { type Child, assign, bound, button, html, live, slot } from "../../ui/dom.ts";
import { icon } from "../../ui/icons.ts";
import { figure, tex, variable } from "../../ui/math.ts";
import { outward, rounded } from "../../ui/words.ts";
import { animate } from "../../ui/motion.ts";
import { Parameters } from "./parameters.ts";
import { Sampler } from "./sampler.ts";
import { Scale } from "./scale.ts";
import { chart, described } from "./strip.ts";

/** Play crosses the range in this long, and rests a while where the count is undecided. */
const CROSSING_SECONDS = 9;
const REST_SECONDS = 0.9;
/** Play waits at most this long for a count. */
const LONGEST_WAIT_SECONDS = 1;

function condition(kappa: Sample["kappa"] | undefined): Child {
  if (!kappa) return tex`κ`;
  const isTight = kappa.upper !== null && kappa.upper < 1.1 * kappa.lower;
  return isTight ? tex`κ ≈ ${figure(kappa.lower, 2)}` : tex`κ ≥ ${figure(outward(kappa.lower, -1, 1), 1)}`;
}

class Sliders {
  /** The place of the slider that is being played. */
  readonly playing = signal<number | null>(null);
  readonly parameters: Parameters;
  readonly #app: App;
  readonly #sampler: Sampler;

  constructor(app: App) {
    this.#app = app;
    this.parameters = new Parameters(app);
    this.#sampler = new Sampler(app, this.parameters);
    effect(() => {
      void [this.parameters.edits.value, this.parameters.isStale.value];
      this.playing.value = null;
    });
    // Play rewrites the text, which would move the caret, so it never runs while the editor has the focus.
    const editor = document.getElementById("equations");
    editor?.addEventListener("focus", () => (this.playing.value = null));
    effect(() => {
      if (this.playing.value === null) return undefined;
      editor?.blur();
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
      if (
        this.#app.solveController.latest.value.answer.value.status === "running" &&
        waited < LONGEST_WAIT_SECONDS
      )
        return;
      const { samples } = this.#sampler.strip(place).value;
      const isOpen = (stop: number): boolean =>
        samples.some((at) => at.value === scale.at(stop) && at.count === null);
      let stop = scale.nearest(dial.value);
      for (owed += seconds; owed > 0; owed -= CROSSING_SECONDS / scale.last) {
        if (stop + direction < 0 || stop + direction > scale.last) direction = -direction;
        stop += direction;
        if (isOpen(stop) && !isOpen(stop - direction)) owed = -REST_SECONDS;
      }
      waited = 0;
      this.parameters.move(place, scale.at(stop));
    });
  }

  row(place: number): HTMLElement {
    const [{ dials, isStale }, strip] = [this.parameters, this.#sampler.strip(place)];
    const blank = { name: "", value: 0, scale: new Scale(0, 1) };
    const dial = computed(() => dials.value[place] ?? blank);
    const [name, scale] = [computed(() => dial.value.name), computed(() => dial.value.scale)];
    const isPlaying = computed(() => this.playing.value === place);

    const input = html("input", { type: "range" });
    effect(() => {
      const { low: min, high: max, step } = scale.value;
      assign(input, { min, max, step, "aria-label": name.value, disabled: isStale.value });
    });
    effect(() => void (input.valueAsNumber = dial.value.value));
    input.addEventListener("input", () => {
      const value = scale.value.at(scale.value.nearest(input.valueAsNumber));
      this.playing.value = null;
      this.parameters.move(place, value);
    });
    const play = live(
      button({ class: "plain" }, () => this.toggle(place)),
      () => icon(isPlaying.value ? "pause" : "play"),
    );
    bound(play, () => ({
      "aria-label": `${isPlaying.value ? "Pause" : "Play"} ${name.value}`,
      disabled: isStale.value,
    }));

    const value = live(html("span"), () => tex`${variable(name.value)} = ${figure(dial.value.value, 8)}`);
    const kappa = live(html("span", { class: "reading" }), () => {
      const { samples, status } = strip.value;
      return condition(
        status === "stale" ? null : samples.find((at) => at.value === dial.value.value)?.kappa,
      );
    });
    const drawn = live(html("div", { class: "strip", role: "img" }), () =>
      chart(scale.value, strip.value.samples),
    );
    bound(drawn, () => ({
      "data-status": strip.value.status,
      "aria-label": described(name.value, scale.value, strip.value.samples),
    }));
    const cursor = html("i", { class: "cursor" });
    effect(() => void (cursor.style.left = `${100 * scale.value.along(dial.value.value)}%`));
    const ends = live(html("div", { class: "ends", "aria-hidden": true }), () =>
      [scale.value.low, scale.value.high].map((end) => html("span", {}, rounded(end, 8))),
    );
    const track = html("div", { class: "track" }, html("div", { class: "over" }, drawn, cursor), input, ends);
    const names = html(
      "div",
      { class: "names hint", "aria-hidden": true },
      tex`κ`,
      html("span", {}, "count"),
    );
    const row = html("div", { class: "slider" }, html("p", {}, value, kappa), names, play, track);
    return bound(row, () => ({ "data-parameter": name.value }));
  }
}

/** Returns what plays or pauses the first slider. */
export function installSliders(app: App): () => void {
  const sliders = new Sliders(app);
  const rows: HTMLElement[] = [];
  const number = computed(() => sliders.parameters.dials.value.length);
  live(slot("parameters"), () => {
    while (rows.length < number.value) rows.push(sliders.row(rows.length));
    return rows.slice(0, number.value);
  });
  return () => sliders.toggle(sliders.playing.value ?? 0);
}

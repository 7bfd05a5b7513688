// Has a worker find the count and κ along each slider, from coarse to fine, and close in on each jump.

import { type Signal, computed, effect, signal } from "@preact/signals";
import type { App } from "../../app.ts";
import type { CountRequest, Sample } from "../../core.ts";
import { WorkerClient } from "../../workers/client.ts";
import type { Parameters } from "./parameters.ts";
import { type Scale, roundestBetween } from "./scale.ts";

/** The text must rest this long. */
const REST_MS = 250;
const SECONDS_A_VALUE = 0.5;
/** After this long, a strip stays as fine as it has become. */
const STRIP_MS = 12_000;
/** A jump is placed to this fraction of the distance between stops. */
const SHARPNESS = 2 ** -12;

export interface Strip {
  /** In order of value. */
  samples: Sample[];
  status: "stale" | "running" | "done";
}

/** `Infinity` for infinitely many, and `null` if it is undecided. */
export const countOf = ({ count, infinite }: Sample): number | null => (infinite ? Infinity : count);

/** The values to sample next; none when the strip is finished. */
function wanted(scale: Scale, samples: Sample[]): number[] {
  const known = new Set(samples.map(({ value }) => value));
  const stops = Array.from({ length: scale.last + 1 }, (_, stop) => stop);
  const every = (stride: number): number[] =>
    stops.filter((stop) => stop % stride === 0 || stop === scale.last).map((stop) => scale.at(stop));
  const middles = samples.slice(1).flatMap((right, place) => {
    const left = samples[place] ?? right;
    const isJump = countOf(left) !== countOf(right) && right.value - left.value > SHARPNESS * scale.step;
    return isJump ? [roundestBetween(left.value, right.value)] : [];
  });
  const passes = [every(16), every(4), every(1), middles];
  const unknown = passes.map((values) => [...new Set(values)].filter((value) => !known.has(value)));
  return unknown.find((values) => values.length > 0) ?? [];
}

interface Subject {
  request: CountRequest;
  parameter: string;
  scale: Scale;
}

export class Sampler {
  readonly #client = new WorkerClient();
  readonly #strips = new Map<number, { strip: Signal<Strip>; finished?: string }>();

  constructor({ store: { state } }: App, parameters: Parameters) {
    // A strip does not depend on where its own slider stands.
    const subjects = computed(() =>
      parameters.dials.value.map(({ name, scale }, place): Subject => {
        const [text, normalize, within] = [
          parameters.textWith(place, scale.low),
          state.normalize.value,
          state.within.value,
        ];
        const request = { text, normalize, within, fit: state.fit.value, bits: 53, seconds: SECONDS_A_VALUE };
        return { request: { ...request, method: "adaptive" }, parameter: name, scale };
      }),
    );
    const all = computed(() => JSON.stringify(subjects.value));
    effect(() => {
      void all.value;
      const due = [...subjects.peek().entries()].filter(
        ([place, subject]) => this.#entry(place).finished !== JSON.stringify(subject),
      );
      for (const [place] of due) {
        const { strip } = this.#entry(place);
        this.#strips.set(place, { strip });
        strip.value = { ...strip.peek(), status: "stale" };
      }
      let cancel: (() => void) | undefined;
      const next = (): void => {
        const [place, subject] = due.shift() ?? [];
        if (place !== undefined && subject !== undefined) cancel = this.#sample(place, subject, next);
      };
      const timer = window.setTimeout(next, REST_MS);
      return () => {
        window.clearTimeout(timer);
        cancel?.();
      };
    });
  }

  strip(place: number): Signal<Strip> {
    return this.#entry(place).strip;
  }

  #entry(place: number): { strip: Signal<Strip>; finished?: string } {
    const entry = this.#strips.get(place) ?? { strip: signal<Strip>({ samples: [], status: "stale" }) };
    this.#strips.set(place, entry);
    return entry;
  }

  /** Returns what cancels it. */
  #sample(place: number, subject: Subject, then: () => void): () => void {
    const [{ request, parameter, scale }, entry] = [subject, this.#entry(place)];
    const [samples, end] = [[] as Sample[], performance.now() + STRIP_MS];
    let cancel: (() => void) | undefined;
    const pass = (isLast = performance.now() > end): void => {
      samples.sort((a, b) => a.value - b.value);
      const values = isLast ? [] : wanted(scale, samples).slice(0, 24);
      if (samples.length > 0 || values.length === 0)
        entry.strip.value = { samples: [...samples], status: values.length > 0 ? "running" : "done" };
      if (values.length === 0) {
        entry.finished = JSON.stringify(subject);
        return then();
      }
      const before = samples.length;
      cancel = this.#client.run(
        { kind: "strip", request, strip: { parameter, values } },
        {
          onEvent: (event) => event.kind === "sample" && samples.push(event.sample),
          restarted: () => samples.splice(before),
          done: () => pass(),
          failed: () => pass(true),
        },
      );
    };
    pass();
    return () => cancel?.();
  }
}

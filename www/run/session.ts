// One system, and what the workers have found of it.

import { type Signal, batch, signal } from "@preact/signals-core";
import type { Level, WorkerEvent, Progress, Report, Scene, Landmark, SnapshotSummary } from "../core.ts";
import { fastCore, readScene } from "../core.ts";
import type { Listener } from "../worker/lane.ts";

/** A count, while it runs and after. */
export interface Outcome {
  status: "running" | "complete" | "partial" | "error";
  /** What is known so far. */
  report: Report | null;
  /** The report as the command prints it. */
  json: string | null;
  progress: Progress | null;
  failure: string | null;
}

export const RUNNING: Outcome = {
  status: "running",
  report: null,
  json: null,
  progress: null,
  failure: null,
};

/** A level of the paper's methods, or a round of the adaptive method. */
export type Frame =
  | (Extract<SnapshotSummary, { kind: "refinement" }> & Level)
  | Extract<SnapshotSummary, { kind: "round" }>;

function updated(outcome: Outcome, news: WorkerEvent): Outcome {
  if (news.kind === "progress") return { ...outcome, progress: news.progress };
  if (news.kind !== "report") return outcome;
  return {
    ...outcome,
    status: news.last ? news.report.status : "running",
    report: news.report,
    json: news.json,
  };
}

export class Session {
  readonly text: string;
  readonly normalize: boolean;
  /** The number of equations. */
  readonly dimension: number;
  /** The adaptive method's proved answer. */
  readonly answer = signal(RUNNING);
  /** The run being played. */
  readonly run = signal(RUNNING);
  readonly frames = signal<Frame[]>([]);
  readonly spots = signal<Landmark[]>([]);
  /** Grows whenever the scene takes something new. */
  readonly revision = signal(0);

  readonly #scene: Signal<Scene>;
  /** What the counts have told a scene of the lean build; `null` once the scene is of the fast one. */
  #told: ((scene: Scene) => void)[] | null = fastCore.peek() === undefined ? [] : null;

  constructor(text: string, normalize: boolean, scene: Scene, dimension: number) {
    this.text = text;
    this.normalize = normalize;
    this.#scene = signal(scene);
    this.dimension = dimension;
  }

  get scene(): Scene {
    return this.#scene.value;
  }

  /** Moves the scene to the fast build of the core, which paints twice as fast. */
  changeBuild(): void {
    if (this.#told === null) return;
    const scene = readScene(this.text, this.normalize);
    this.#told.forEach((edit) => edit(scene));
    this.#told = null;
    this.#scene.value = scene;
  }

  /** Changes the scene, and tells those who draw it. */
  change(edit: (scene: Scene) => void): void {
    edit(this.#scene.peek());
    const spots = this.#scene.peek().landmarks();
    batch(() => {
      if (JSON.stringify(spots) !== JSON.stringify(this.spots.peek())) this.spots.value = spots;
      this.revision.value = this.revision.peek() + 1;
    });
  }

  /** Forgets the answer, and listens for the next. */
  expectAnswer(): Listener {
    const forget = (): void => this.#tell((scene) => scene.setAnswer([]));
    return this.#expect(this.answer, forget, (news) => {
      if (news.kind === "report") this.#tell((scene) => scene.setAnswer(news.landmarks));
    });
  }

  /** Forgets the run, and listens for the next. */
  expectRun(): Listener {
    const forget = (): void => {
      this.frames.value = [];
      this.#tell((scene) => scene.clearRun());
    };
    return this.#expect(this.run, forget, (news) => {
      if (news.kind === "snapshot") {
        this.#tell((scene) => scene.addSnapshot(news.packet));
        this.frames.value = [...this.frames.peek(), { ...news.figures, ...news.summary } as Frame];
      } else if (news.kind === "report" && news.last && news.report.status === "partial") {
        this.#tell((scene) => scene.setStuck());
      }
    });
  }

  #tell(edit: (scene: Scene) => void): void {
    this.#told?.push(edit);
    this.change(edit);
  }

  #expect(outcome: Signal<Outcome>, forget: () => void, take: (news: WorkerEvent) => void): Listener {
    const restarted = (): void =>
      batch(() => {
        outcome.value = RUNNING;
        forget();
      });
    restarted();
    return {
      restarted,
      news: (news) =>
        batch(() => {
          take(news);
          outcome.value = updated(outcome.peek(), news);
        }),
      failed: (failure) => (outcome.value = { ...RUNNING, status: "error", failure }),
    };
  }
}

// One system, and what the workers have found of it.

import { type Signal, batch, signal } from "@preact/signals-core";
import type { Level, WorkerEvent, Progress, Report, Scene, Landmark, SnapshotSummary } from "../core.ts";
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
  readonly scene: Scene;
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

  constructor(text: string, normalize: boolean, scene: Scene, dimension: number) {
    this.text = text;
    this.normalize = normalize;
    this.scene = scene;
    this.dimension = dimension;
  }

  /** Changes the scene, and tells those who draw it. */
  change(edit: (scene: Scene) => void): void {
    edit(this.scene);
    const spots = this.scene.landmarks();
    batch(() => {
      if (JSON.stringify(spots) !== JSON.stringify(this.spots.peek())) this.spots.value = spots;
      this.revision.value = this.revision.peek() + 1;
    });
  }

  /** Forgets the answer, and listens for the next. */
  expectAnswer(): Listener {
    const forget = (): void => this.change((scene) => scene.setAnswer([]));
    return this.#expect(this.answer, forget, (news) => {
      if (news.kind === "report") this.change((scene) => scene.setAnswer(news.landmarks));
    });
  }

  /** Forgets the run, and listens for the next. */
  expectRun(): Listener {
    const forget = (): void => {
      this.frames.value = [];
      this.change((scene) => scene.clearRun());
    };
    return this.#expect(this.run, forget, (news) => {
      if (news.kind === "snapshot") {
        this.change((scene) => scene.addSnapshot(news.packet));
        this.frames.value = [...this.frames.peek(), { ...news.figures, ...news.summary } as Frame];
      } else if (news.kind === "report" && news.last && news.report.status === "partial") {
        this.change((scene) => scene.setStuck());
      }
    });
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

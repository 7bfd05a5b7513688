// One system, and what the workers have found of it.

import { type Signal, batch, signal } from "@preact/signals";
import {
  type Landmark,
  type Level,
  type Progress,
  type Report,
  Scene,
  type SnapshotSummary,
  type WorkerEvent,
} from "../core.ts";
import type { Listener } from "./client.ts";
import type { Reading } from "./reader.ts";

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

/** A level of the paper's methods. */
export type LevelSnapshot = Extract<SnapshotSummary, { kind: "level" }> & Level;
/** A round of the adaptive method. */
export type RoundSnapshot = Extract<SnapshotSummary, { kind: "round" }>;
export type Snapshot = LevelSnapshot | RoundSnapshot;

function updated(outcome: Outcome, event: WorkerEvent): Outcome {
  if (event.kind === "progress") return { ...outcome, progress: event.progress };
  if (event.kind !== "report") return outcome;
  return {
    ...outcome,
    status: event.last ? event.report.status : "running",
    report: event.report,
    json: event.json,
  };
}

export class Session {
  /** The first reading that gave this system. */
  readonly reading: Reading;
  readonly scene: Scene;
  /** The number of played equations. */
  readonly dimension: number;
  /** The adaptive method's proved answer. */
  readonly answer = signal(RUNNING);
  /** The run being played. */
  readonly run = signal(RUNNING);
  readonly snapshots = signal<Snapshot[]>([]);
  readonly landmarks = signal<Landmark[]>([]);
  /** Grows whenever the scene takes something new. */
  readonly revision = signal(0);

  constructor(reading: Reading) {
    this.reading = reading;
    this.scene = new Scene(reading.packet);
    this.dimension = reading.asRead.played.length;
  }

  /** Whether another reading differs only in how its text is written. */
  isAbout({ fingerprint, normalize, fit }: Reading): boolean {
    const own = this.reading;
    return fingerprint === own.fingerprint && normalize === own.normalize && fit?.key === own.fit?.key;
  }

  /** Whether a point of the sphere means the same in both, so that a camera or a probe carries over. */
  hasSphereOf(other: Session): boolean {
    return this.dimension === other.dimension && this.reading.fit?.key === other.reading.fit?.key;
  }

  /** Changes the scene, and tells those who draw it. */
  change(edit: (scene: Scene) => void): void {
    edit(this.scene);
    const landmarks = this.scene.landmarks();
    batch(() => {
      if (JSON.stringify(landmarks) !== JSON.stringify(this.landmarks.peek()))
        this.landmarks.value = landmarks;
      this.revision.value = this.revision.peek() + 1;
    });
  }

  /** Forgets the answer, and listens for the next. */
  expectAnswer(): Listener {
    const forget = (): void => this.change((scene) => scene.setAnswer([], false));
    return this.#expect(this.answer, forget, (event) => {
      if (event.kind !== "report") return;
      this.change((scene) => scene.setAnswer(event.landmarks, event.report.affine?.infinite ?? false));
    });
  }

  /** Forgets the run, and listens for the next. */
  expectRun(): Listener {
    const forget = (): void => {
      this.snapshots.value = [];
      this.change((scene) => scene.clearRun());
    };
    return this.#expect(this.run, forget, (event) => {
      if (event.kind === "snapshot") {
        this.change((scene) => scene.addSnapshot(event.packet));
        this.snapshots.value = [...this.snapshots.peek(), { ...event.level, ...event.summary } as Snapshot];
      } else if (event.kind === "report" && event.last) {
        this.change((scene) => scene.endRun(event.report.status === "complete"));
      }
    });
  }

  #expect(outcome: Signal<Outcome>, forget: () => void, take: (event: WorkerEvent) => void): Listener {
    const restarted = (): void =>
      batch(() => {
        outcome.value = RUNNING;
        forget();
      });
    restarted();
    return {
      restarted,
      onEvent: (event) =>
        batch(() => {
          take(event);
          outcome.value = updated(outcome.peek(), event);
        }),
      failed: (failure) => (outcome.value = { ...RUNNING, status: "error", failure }),
    };
  }
}

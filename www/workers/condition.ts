// κ(f), and the paper's run to compare it with, while the state asks for them.

import { type ReadonlySignal, computed, effect, signal } from "@preact/signals";
import type { Condition, Report } from "../core.ts";
import type { Store } from "../state/store.ts";
import { WorkerClient } from "./client.ts";
import type { SolveController } from "./solve-controller.ts";

/** For a run of the paper's method that nobody watches. */
const SECONDS = 4;

export interface Conditioning {
  enclosure: ReadonlySignal<Condition | null>;
  /** The run being played if it is the paper's, and otherwise one of `Count_Roots_1`. */
  paper: ReadonlySignal<Report | null>;
}

export function watchCondition({ state }: Store, solveController: SolveController): Conditioning {
  const [enclosure, unwatched] = [signal<Condition | null>(null), signal<Report | null>(null)];
  const client = new WorkerClient();
  effect(() => {
    enclosure.value = unwatched.value = null;
    if (!state.kappa.value) return undefined;
    const [session, method] = [solveController.shown.value, state.method.value];
    const request = {
      ...solveController.request(session, method === "adaptive" ? "paper" : method),
      seconds: SECONDS,
    };
    let cancel = client.run(
      { kind: "condition", request },
      {
        onEvent: (event) => event.kind === "condition" && (enclosure.value = event.condition),
        done: () => {
          if (method !== "adaptive") return;
          cancel = client.run(
            { kind: "count", request, snapshots: false },
            { onEvent: (event) => event.kind === "report" && event.last && (unwatched.value = event.report) },
          );
        },
      },
    );
    return () => cancel();
  });
  return {
    enclosure,
    paper: computed(() =>
      state.method.value === "adaptive" ? unwatched.value : solveController.run.value.report,
    ),
  };
}

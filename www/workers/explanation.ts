// What is proved about why a run of the paper's methods gave no count.

import { type ReadonlySignal, computed, effect, signal } from "@preact/signals";
import type { Explanation } from "../core.ts";
import type { Store } from "../state/store.ts";
import { WorkerClient } from "./client.ts";
import type { SolveController } from "./solve-controller.ts";

const NOTHING_KNOWN: Explanation = { zeros: "unknown", kappa: null, level: null, guaranteedLevel: null };

/** `null` unless the run has stopped and a worker has looked into it. */
export function watchExplanation(
  { state }: Store,
  solveController: SolveController,
): ReadonlySignal<Explanation | null> {
  const [explanation, client] = [signal<Explanation | null>(null), new WorkerClient()];
  const hasStopped = computed(() => solveController.run.value.status === "partial");
  effect(() => {
    explanation.value = null;
    if (!hasStopped.value || state.method.value === "adaptive") return undefined;
    return client.run(
      { kind: "explain", request: solveController.request(solveController.shown.value, state.method.value) },
      {
        onEvent: (event) => event.kind === "explanation" && (explanation.value = event.explanation),
        failed: () => (explanation.value = NOTHING_KNOWN),
      },
    );
  });
  return explanation;
}

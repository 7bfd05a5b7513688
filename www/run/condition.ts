// κ(f), and the paper's run to compare it with, while the state asks for them.

import { type ReadonlySignal, computed, effect, signal } from "@preact/signals-core";
import type { Condition, Report } from "../core.ts";
import type { Store } from "../state/store.ts";
import { Lane } from "../worker/lane.ts";
import type { Study } from "./study.ts";

/** For a run of the paper's method that nobody watches. */
const SECONDS = 4;

export interface Conditioning {
  enclosure: ReadonlySignal<Condition | null>;
  /** The run being played if it is the paper's, and otherwise one of `Count_Roots_1`. */
  paper: ReadonlySignal<Report | null>;
}

export function watchCondition({ state }: Store, study: Study): Conditioning {
  const [enclosure, unwatched] = [signal<Condition | null>(null), signal<Report | null>(null)];
  const lane = new Lane();
  effect(() => {
    enclosure.value = unwatched.value = null;
    if (!state.kappa.value) return undefined;
    const [session, method] = [study.shown.value, state.method.value];
    const request = {
      ...study.request(session, method === "adaptive" ? "paper" : method),
      seconds: SECONDS,
    };
    let cancel = lane.run(
      { kind: "condition", request },
      {
        news: (news) => news.kind === "condition" && (enclosure.value = news.condition),
        done: () => {
          if (method !== "adaptive") return;
          cancel = lane.run(
            { kind: "count", request, snapshots: false },
            { news: (news) => news.kind === "report" && news.last && (unwatched.value = news.report) },
          );
        },
      },
    );
    return () => cancel();
  });
  return {
    enclosure,
    paper: computed(() => (state.method.value === "adaptive" ? unwatched.value : study.run.value.report)),
  };
}

// The fit that the page offers for the system on show, and κ without it and with it.

import { type ReadonlySignal, effect, signal } from "@preact/signals";
import type { FitSummary } from "../core.ts";
import { WorkerClient } from "./client.ts";
import type { SolveController } from "./solve-controller.ts";

/** The system must rest this long before κ is looked for, as it does not under a slider. */
const REST_MS = 400;

export interface Fitting {
  fit: FitSummary;
  /** The visitor has switched it off, to see the run as typed. */
  isOff: boolean;
}

export function watchFitting(solveController: SolveController): ReadonlySignal<Fitting | null> {
  const [fitting, client] = [signal<Fitting | null>(null), new WorkerClient()];
  /** The system that `fitting` is about. */
  let subject = "";
  effect(() => {
    const session = solveController.shown.value;
    const { fit, fingerprint, normalize } = session.reading;
    const earlier = subject === `${fingerprint} ${normalize}` ? fitting.peek()?.fit : undefined;
    subject = `${fingerprint} ${normalize}`;
    const offered = fit === null || fit.key === earlier?.key ? earlier : fit;
    fitting.value = offered === undefined ? null : { fit: offered, isOff: fit === null };
    if (offered === undefined || offered.kappaAfter !== null) return undefined;

    // A fit that came from a link, or was held under a slider, comes without its figures.
    let cancel = (): void => window.clearTimeout(timer);
    const enclose = (key: string | null, take: (kappa: number | null) => void): void => {
      cancel = client.run(
        { kind: "condition", request: { ...solveController.request(session, "paper"), fit: key } },
        {
          onEvent: (event) =>
            event.kind === "condition" && take(event.condition.upper && event.condition.lower),
        },
      );
    };
    const timer = window.setTimeout(() => {
      enclose(offered.key, (kappaAfter) =>
        enclose(null, (kappaBefore) => {
          fitting.value = { fit: { ...offered, kappaBefore, kappaAfter }, isOff: fit === null };
        }),
      );
    }, REST_MS);
    return () => cancel();
  });
  return fitting;
}

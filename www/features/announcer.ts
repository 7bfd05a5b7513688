// Tells a screen reader each step, and each new answer.

import { computed, effect } from "@preact/signals-core";
import type { App } from "../app.ts";
import { html } from "../ui/dom.ts";

/** What changes again within this long is not worth saying. */
const SETTLE_MS = 250;
/** Playback outruns speech, so while it plays the step in hand is said this often. */
const SENTENCE_MS = 6000;

const JOINTS: Record<string, string> = { msup: " to the power ", msub: " ", mfrac: " over " };

/** A live region flattens MathML, which would turn 2⁻⁹ into "2 − 9". */
function spoken(node: Node | null): string {
  if (!(node instanceof Element)) return node?.textContent ?? "";
  const parts = [...node.childNodes].map(spoken);
  if (node.localName === "mover") return `${parts[0]} bar `;
  if (node.localName === "msqrt") return ` root ${parts.join("")} `;
  return parts.join(JOINTS[node.localName] ?? "") + (node.localName === "p" ? " " : "");
}

/** A region that says `words()` once `cause` has rested, or every so often if it never rests. */
function region(id: string, cause: () => unknown, words: () => string, isBusy: () => boolean): HTMLElement {
  const element = html("p", { id, class: "unseen", "aria-live": "polite", "aria-atomic": true });
  let [timer, saidAt] = [0, -Infinity];
  const say = (): void => {
    const text = words().replaceAll(/\s+/g, " ").trim();
    if (text === "" || text === element.textContent) return;
    element.textContent = text;
    saidAt = performance.now();
  };
  effect(() => {
    cause();
    window.clearTimeout(timer);
    timer = window.setTimeout(
      say,
      isBusy() ? Math.max(saidAt + SENTENCE_MS - performance.now(), 0) : SETTLE_MS,
    );
  });
  return element;
}

export function announcers({ store, solveController, player }: App): HTMLElement[] {
  const stepName = computed(() => {
    const snapshot = player.snapshot.value;
    const phase = player.phases.value[player.phase.value]?.replace(/\w$/, "$&.");
    return snapshot ? `${snapshot.kind === "round" ? "Round" : "Level"} ${snapshot.level}, ${phase}` : "";
  });
  const step = (): string =>
    stepName.value && `${stepName.value} ${spoken(document.getElementById("caption"))}`;
  const answer = (): string =>
    solveController.answer.value.status === "running" ? "" : spoken(document.getElementById("answer"));
  return [
    region(
      "said-step",
      () => [stepName.value, solveController.run.value],
      step,
      () => store.state.playing.value,
    ),
    region(
      "said-answer",
      () => solveController.answer.value,
      answer,
      () => false,
    ),
  ];
}

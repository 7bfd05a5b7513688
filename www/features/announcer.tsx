// Tells a screen reader each step, and each new answer.

import { effect } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { useApp } from "../context.ts";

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

interface RegionProps {
  id: string;
  cause(): unknown;
  words(): string;
  isBusy?(): boolean;
}

/** Says `words()` once `cause` has rested, or every so often if it never rests. */
function Region({ id, cause, words, isBusy }: RegionProps): JSX.Element {
  const [said, setSaid] = useState("");
  const { isOutdated } = useApp().reader;
  useLayoutEffect(() => {
    let saidAt = -Infinity;
    const say = (): void => {
      const text = words().replaceAll(/\s+/g, " ").trim();
      if (text === "") return;
      setSaid(text);
      saidAt = performance.now();
    };
    return effect(() => {
      cause();
      // What was said is about an earlier text.
      if (isOutdated.value) return setSaid("");
      const timer = window.setTimeout(
        say,
        isBusy?.() ? Math.max(saidAt + SENTENCE_MS - performance.now(), 0) : SETTLE_MS,
      );
      return () => window.clearTimeout(timer);
    });
  }, []);
  return (
    <p id={id} class="unseen" aria-live="polite" aria-atomic="true">
      {said}
    </p>
  );
}

export function Announcer(): JSX.Element {
  const { store, solveController, player, explanation } = useApp();
  const step = (): string => {
    const name = player.stepName()?.replace(/\w$/, "$&.");
    return name === undefined ? "" : `${name} ${spoken(document.getElementById("caption"))}`;
  };
  const answer = (): string =>
    solveController.answer.value.status === "running" ? "" : spoken(document.getElementById("answer"));
  return (
    <>
      <Region
        id="said-step"
        cause={() => [player.stepName(), solveController.run.value, explanation.value]}
        words={step}
        isBusy={() => store.state.playing.value}
      />
      <Region id="said-answer" cause={() => solveController.answer.value} words={answer} />
    </>
  );
}

// The length of Count_Roots_2's significand, and what rounding did to the run.

import type { JSX } from "preact";
import { useApp } from "../../context.ts";
import type { Report } from "../../core.ts";
import { Finding } from "../../ui/controls.tsx";
import { useRevealed } from "../../ui/hooks.ts";
import { tex } from "../../ui/math.ts";
import { counted } from "../../ui/words.ts";

const FORMATS: Record<number, string> = { 8: "bfloat16", 11: "half", 24: "single", 53: "double" };

interface Effect {
  kind: "right" | "wrong" | "stuck" | "unknown";
  title: string;
  words: string;
}

/** Judges a finished run by the proved count, or without one by the 53-bit run. */
function roundingEffect({ rounding, count, stopped }: Report, proved: number | null): Effect {
  const [returned, reference] = rounding === null ? [count, count] : [rounding.returned, rounding.reference];
  const [truth, source] =
    proved === null ? [reference, "the 53-bit run returns"] : [proved, "the proved count is"];
  if (returned === null) {
    if (stopped === "time" || stopped === "memory")
      return { kind: "unknown", title: "No halt yet", words: `Its ${stopped} ran out first.` };
    return reference === null
      ? { kind: "unknown", title: "No halt", words: "It does not halt at 53 bits either." }
      : { kind: "stuck", title: "It no longer halts", words: `At 53 bits it halts with ${reference}.` };
  }
  if (truth === null)
    return {
      kind: "unknown",
      title: "Not to be trusted",
      words: `It returns ${returned}, which nothing confirms.`,
    };
  if (returned !== truth)
    return {
      kind: "wrong",
      title: "The count is wrong",
      words: `It returns ${returned}, but ${source} ${truth}.`,
    };
  return proved === null
    ? { kind: "unknown", title: "Not proved", words: `It returns ${returned}, as at 53 bits.` }
    : { kind: "right", title: "The count is right", words: `It returns ${returned}, the proved count.` };
}

function Judgement(): JSX.Element {
  const { solveController, reader } = useApp();
  const { status, report } = solveController.run.value;
  const { kind, title, words } =
    status === "running" || report === null || reader.isOutdated.value
      ? { kind: "running", title: status === "running" ? "Running…" : "No result", words: "\u00a0" }
      : roundingEffect(report, solveController.answer.value.report?.count ?? null);
  const passed = kind === "running" || kind === "unknown" ? null : kind === "right";
  return (
    <Finding id="rounding" role="status" data-effect={kind} passed={passed} title={title}>
      {words}
    </Finding>
  );
}

function Bits(): JSX.Element {
  const { store, player } = useApp();
  const [bits, snapshot] = [store.state.bits.value, player.snapshot.value];
  const choose = (chosen: number): void => {
    if (store.state.playing.value) player.jumpTo("end");
    store.set({ bits: chosen });
  };
  return (
    <section id="precision" aria-label="Precision" ref={useRevealed<HTMLElement>()}>
      <label for="bits">
        <span>
          <strong>{bits} bits</strong>
          {FORMATS[bits] && `, as ${FORMATS[bits]}`}
        </span>
        {tex`u = 2^{-${bits}}`}
      </label>
      <input
        id="bits"
        type="range"
        min={8}
        max={53}
        step={1}
        value={bits}
        onInput={(event) => choose(event.currentTarget.valueAsNumber)}
      />
      <Judgement />
      {bits < 53 && snapshot?.kind === "level" && (
        <p id="differing" class="hint">
          <i />
          {counted(snapshot.differing, "point")} of level {snapshot.level} decided otherwise than at 53 bits
        </p>
      )}
    </section>
  );
}

export function PrecisionPanel(): JSX.Element | null {
  return useApp().store.state.method.value === "paper-fp" ? <Bits /> : null;
}

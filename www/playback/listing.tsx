// The algorithm in a few lines. The line in hand is lit, and those that have run carry their numbers.

import type { ComponentChildren, JSX } from "preact";
import { useApp } from "../context.ts";
import { Result } from "../ui/controls.tsx";
import { tex } from "../ui/math.ts";
import { counted, grouped } from "../ui/words.ts";
import type { LevelSnapshot, RoundSnapshot } from "../workers/session.ts";

import { Played } from "./played.tsx";

interface Line {
  words: ComponentChildren;
  /** `undefined` before the first snapshot. */
  numbers: ComponentChildren;
}

function haltingTests({
  separated,
  excluded,
  failing,
  closestPair,
  separationThreshold,
}: LevelSnapshot): JSX.Element {
  const gap = separated
    ? tex`${closestPair ?? 0} > ${separationThreshold}`
    : tex`${closestPair ?? 0} ≤ ${separationThreshold}`;
  return (
    <>
      <span>
        <Result passed={separated} /> (i) {closestPair === null ? "none to keep apart" : ["gap ", gap]}
      </span>
      <span>
        <Result passed={excluded} /> (ii) {counted(failing, "cross", "crosses")} left
      </span>
    </>
  );
}

function levelLines(at: LevelSnapshot | undefined, isRounded: boolean): Line[] {
  const test = isRounded ? tex`\bar α < α_•/2` : tex`\bar α < α_∗`;
  return [
    {
      words: "Lay a grid on the sphere.",
      numbers: at && ["spacing ", tex`η = 2^{-${at.level}}`, `: ${grouped(at.grid_points)} points`],
    },
    {
      words: "Rule out each point where the equations are far from true.",
      numbers: at && ["where ", tex`\norm{f}_∞ > ${at.exclusionThreshold}`],
    },
    {
      words: "Find the vertices: points sure to be near a zero.",
      numbers: at && [
        "α test ",
        test,
        `: ${at.vertices === null ? "very many" : counted(at.vertices, "vertex", "vertices")}`,
      ],
    },
    { words: "Join vertices whose balls meet.", numbers: at && counted(at.components, "component") },
    {
      words:
        "Stop if (i) components are far apart and (ii) all else is ruled out. If not, halve the spacing and repeat.",
      numbers: at && haltingTests(at),
    },
  ];
}

function roundLines(at: RoundSnapshot | undefined): Line[] {
  return [
    { words: "Take the cells that are still open.", numbers: at && counted(at.examined, "cell") },
    {
      words: "Rule out each cell in which the equations cannot all hold.",
      numbers: at && `${grouped(at.excluded)} ruled out`,
    },
    {
      words: "Prove a zero alone in its box, or else split the cell. Stop when no cell is open.",
      numbers: at && `${counted(at.zeros, "zero")} proved, ${counted(at.split, "cell")} split`,
    },
  ];
}

export function Listing(): JSX.Element {
  const { store, player } = useApp();
  const [method, snapshot, phase] = [store.state.method.value, player.snapshot.value, player.phase.value];
  const lines =
    method === "adaptive"
      ? roundLines(snapshot?.kind === "round" ? snapshot : undefined)
      : levelLines(snapshot?.kind === "level" ? snapshot : undefined, method === "paper-fp");
  return (
    <div id="level" data-level={snapshot?.level} data-phase={phase + 1}>
      <h2>
        {method === "adaptive" ? "The adaptive method" : "The algorithm"}
        {snapshot && (
          <span>
            {snapshot.kind === "round" ? "Round" : "Level"} {snapshot.level}
          </span>
        )}
      </h2>
      <Played />
      <ol class="listing">
        {lines.map(({ words, numbers }, place) => (
          <li
            key={place}
            aria-current={snapshot && place === phase ? "step" : undefined}
            class={place > phase ? "ahead" : undefined}
          >
            <p>{words}</p>
            <p class="numbers">{numbers ?? "\u00a0"}</p>
          </li>
        ))}
      </ol>
    </div>
  );
}

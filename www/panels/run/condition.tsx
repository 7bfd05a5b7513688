// The condition number, the halt that it guarantees, and the work that each method did.

import type { ComponentChildren, JSX } from "preact";
import type { App } from "../../app.ts";
import { useApp } from "../../context.ts";
import type { Condition, Level, Report } from "../../core.ts";
import { Figures, IconButton } from "../../ui/controls.tsx";
import { useRevealed } from "../../ui/hooks.ts";
import { figure, tex } from "../../ui/math.ts";
import { outward } from "../../ui/words.ts";
import { Chart, type Plot } from "./chart.tsx";

function enclosure({ lower, upper }: Condition): ComponentChildren {
  const low = figure(outward(lower, -1, 4), 4);
  if (upper === null) return [tex`κ(f) ≥ ${low}`, <span class="hint"> and may be infinite</span>];
  return tex`${low} ≤ κ(f) ≤ ${figure(outward(upper, 1, 4), 4)}`;
}

function haltedAt(paper: Report | null): string {
  const last = paper?.levels.at(-1)?.level;
  if (paper === null) return "…";
  if (paper.status === "complete") return `level ${last}`;
  return last === undefined ? "not yet" : `not by level ${last}`;
}

function work({ solveController, condition }: App): Plot {
  const levels = condition.paper.value?.levels ?? [];
  const summed = (count: (level: Level) => number): [number, number][] => {
    let sum = 0;
    return levels.map((level) => [level.level, (sum += count(level))]);
  };
  const cells = solveController.answer.value.report?.evaluated ?? 0;
  return {
    series: [
      {
        name: "literal grid",
        color: "muted",
        line: "dashed",
        points: summed((level) => Number(level.grid_points)),
      },
      { name: "pruned grid", color: "ink", line: "beaded", points: summed((level) => level.evaluated) },
      {
        name: "adaptive, in all",
        color: "zero-2",
        line: "solid",
        points: levels.map(({ level }) => [level, cells]),
      },
    ],
  };
}

function Enclosure({ found }: { found: Condition }): JSX.Element {
  const { store, condition, viewController } = useApp();
  const inspect = (): void => viewController.fly(() => store.set({ probe: found.point }));
  const sure = found.guaranteed_level === null ? "no level" : `level ${found.guaranteed_level}`;
  return (
    <>
      <p class="display">{enclosure(found)}</p>
      <p class="hint">
        The larger it is, the nearer the system is to one with a multiple zero. The worst point found is
        marked κ.{" "}
        <button class="link" onClick={inspect}>
          Inspect it
        </button>
      </p>
      <Figures
        rows={[
          ["Sure to halt by", sure],
          ["Halted at", haltedAt(condition.paper.value)],
        ]}
      />
    </>
  );
}

function Panel(): JSX.Element {
  const app = useApp();
  const found = app.condition.enclosure.value;
  return (
    <section id="condition" ref={useRevealed<HTMLElement>()}>
      <h2>
        Condition number
        <IconButton
          name="Close the condition number"
          icon="close"
          onClick={() => app.store.set({ kappa: false })}
        />
      </h2>
      <div id="kappa">
        {found === null ? <p class="hint">Searching the sphere…</p> : <Enclosure found={found} />}
      </div>
      <Chart title="Evaluations up to each level" plot={work(app)} />
    </section>
  );
}

export function ConditionPanel(): JSX.Element | null {
  const { store, reader } = useApp();
  return store.state.kappa.value && !reader.isOutdated.value ? <Panel /> : null;
}

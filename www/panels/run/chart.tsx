// A chart on a logarithmic scale, with its key.

import type { ComponentChildren, JSX } from "preact";
import { useApp } from "../../context.ts";
import { type Series, paintChart } from "../../core.ts";
import { useCanvas } from "../../ui/hooks.ts";

export interface Plot {
  series: (Series & { name: ComponentChildren })[];
  cursor?: number | undefined;
  /** The lowest power of ten to show; smaller values lie on the floor. */
  floor?: number;
}

/** `title` says what is charted against what. */
export function Chart({ title, plot }: { title: string; plot: Plot }): JSX.Element {
  const { theme } = useApp();
  const { series, cursor = null, floor = 0 } = plot;
  const canvas = useCanvas(
    (size) => {
      const points = series.flatMap((each) => each.points).filter(([, y]) => y > 0 && y < Infinity);
      const [xs, powers] = [points.map(([x]) => x), points.map(([, y]) => Math.log10(y))];
      const across: [number, number] = xs.length > 0 ? [Math.min(...xs), Math.max(...xs)] : [0, 1];
      const decades: [number, number] = [
        Math.max(Math.floor(Math.min(0, ...powers)), floor),
        Math.ceil(Math.max(0, ...powers)),
      ];
      const drawn = { size, dark: theme.isDark.value, across, decades, cursor, series };
      return (element) => paintChart(element, drawn);
    },
    [plot],
  );
  return (
    <figure class="chart">
      <figcaption>{title}</figcaption>
      <canvas ref={canvas} role="img" aria-label={`Chart: ${title}`} />
      <ul class="key">
        {series.map(({ name, color, line }, place) => (
          <li key={place}>
            <i class={line} style={{ color: `var(--${color})` }} />
            {name}
          </li>
        ))}
      </ul>
    </figure>
  );
}

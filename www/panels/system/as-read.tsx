// The system as it was read, each equation beside the colour of its curve.

import type { JSX } from "preact";
import { useApp } from "../../context.ts";
import { equation, tex, variable } from "../../ui/math.ts";

const ORIGINS = { text: "Read", phcpack: "Read from a PHCpack file", msolve: "Read from an msolve file" };

export function AsRead(): JSX.Element {
  const { reader } = useApp();
  const { variables, homogeneous, equations, format } = reader.reading.value.asRead;
  return (
    <div id="reading" hidden={reader.isOutdated.value}>
      <p class="hint">
        {ORIGINS[format]} as {homogeneous ? "homogeneous" : "a system"} in{" "}
        {variables.map((name, place) => [place > 0 && ", ", tex`${variable(name)}`])}
      </p>
      <ol>
        {equations.map((each, place) => (
          <li key={place}>
            <span style={{ color: `var(--curve-${place % 4})` }}>{tex`f_${place + 1}`}</span>
            <span class="terms">{equation(each, variables)}</span>
          </li>
        ))}
      </ol>
    </div>
  );
}

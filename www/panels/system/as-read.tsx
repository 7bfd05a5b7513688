// The system as it was read, each equation beside the colour of its curve.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useApp } from "../../context.ts";
import { expanded, written } from "../../ui/equations.ts";
import { tex, variable } from "../../ui/math.ts";

export function AsRead(): JSX.Element {
  const { reader } = useApp();
  const [isExpanded, setExpanded] = useState(false);
  const { variables, homogeneous, equations, dialect } = reader.reading.value.asRead;
  return (
    <div id="reading" hidden={reader.isOutdated.value}>
      <p class="hint">
        Read from {dialect} as {homogeneous ? "homogeneous" : "a system"} in{" "}
        {variables.map((name, place) => [place > 0 && ", ", tex`${variable(name)}`])}
      </p>
      <ol>
        {equations.map((each, place) => (
          <li key={place}>
            <span style={{ color: `var(--curve-${place % 4})` }}>{tex`f_${place + 1}`}</span>
            <span class="terms">
              {isExpanded || each.written === null ? expanded(each, variables) : written(each.written)}
            </span>
          </li>
        ))}
      </ol>
      {equations.some((each) => each.written !== null) && (
        <p class="hint">
          <button class="link" onClick={() => setExpanded(!isExpanded)}>
            {isExpanded ? "Show as written" : "Multiply out"}
          </button>
        </p>
      )}
    </div>
  );
}

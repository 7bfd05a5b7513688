// The system as it was read: each equation beside the colour of its curve, and then the conditions.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useApp } from "../../context.ts";
import { expanded, written } from "../../ui/equations.ts";
import { tex, variable } from "../../ui/math.ts";

export function AsRead(): JSX.Element {
  const { reader } = useApp();
  const [isExpanded, setExpanded] = useState(false);
  const { asRead } = reader.reading.value;
  const { variables, homogeneous, square, equations, conditions, played, dialect } = asRead;
  return (
    <div id="reading" data-variables={variables.join(" ")} hidden={reader.isOutdated.value}>
      <p class="hint">
        Read from {dialect} as {homogeneous ? "homogeneous" : "a system"} in{" "}
        {variables.map((name, place) => [place > 0 && ", ", tex`${variable(name)}`])}
      </p>
      <ol>
        {equations.map((pieces, place) => {
          const polynomial = square && (isExpanded || pieces.length === 0) && played[place];
          return (
            <li key={place}>
              <span style={{ color: `var(--curve-${place % 4})` }}>{tex`f_${place + 1}`}</span>
              <span class="terms">{polynomial ? expanded(polynomial, asRead) : written(pieces)}</span>
            </li>
          );
        })}
        {conditions.length > 0 && (
          <li class="conditions">
            <span class="hint">where</span>
            <span class="relations">
              {conditions.map((pieces, place) => (
                <span key={place} class="terms">
                  {written(pieces)}
                  {place + 1 < conditions.length && ","}
                </span>
              ))}
            </span>
          </li>
        )}
      </ol>
      {square && equations.some((pieces) => pieces.length > 0) && (
        <p class="hint">
          <button class="link" onClick={() => setExpanded(!isExpanded)}>
            {isExpanded ? "Show as written" : "Multiply out"}
          </button>
        </p>
      )}
    </div>
  );
}

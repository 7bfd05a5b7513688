// The square polynomial system that a run plays in place of the question.

import type { JSX } from "preact";
import { useApp } from "../context.ts";
import { expanded, written } from "../ui/equations.ts";

const MOST_EQUATIONS = 3;
const MOST_TERMS = 6;
/** A typed equation with more pieces is shown by its first terms. */
const MOST_PIECES = 30;

export function Played(): JSX.Element | null {
  const { asRead } = useApp().solveController.shown.value.reading;
  if (asRead.square) return null;
  const { played, equations } = asRead;
  const shown = played.length > MOST_EQUATIONS ? played.slice(0, MOST_EQUATIONS - 1) : played;
  return (
    <div id="played">
      <p class="hint">It plays this square polynomial system, whose zeros are only candidates:</p>
      <p class="relations">
        {shown.map((equation, place) => {
          const pieces = (equation.typed !== null && equations[equation.typed]) || [];
          const isShort = pieces.length > 0 && pieces.length <= MOST_PIECES;
          return (
            <span key={place} class="terms">
              {isShort ? written(pieces) : expanded(equation, asRead, MOST_TERMS)}
              {place + 1 < played.length && ","}
            </span>
          );
        })}
        {shown.length < played.length && <span class="hint">and {played.length - shown.length} more</span>}
      </p>
    </div>
  );
}

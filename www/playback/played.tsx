// The square polynomial system that a run plays in place of the question.

import type { JSX } from "preact";
import { useApp } from "../context.ts";
import type { Piece } from "../core.ts";
import { expanded, written } from "../ui/equations.ts";

const MOST_EQUATIONS = 3;
const MOST_TERMS = 6;
/** A typed equation with more pieces is shown by its first terms. */
const MOST_PIECES = 30;

/** A prime, or ∂/∂x. */
const isDerivative = (piece: Piece): boolean =>
  piece.kind === "fraction"
    ? piece.above.some(isDerivative)
    : piece.kind === "mark" && "′∂".includes(piece.text);

export function Played(): JSX.Element | null {
  const { asRead } = useApp().solveController.shown.value.reading;
  if (asRead.square) return null;
  const { played, equations } = asRead;
  const shown = played.length > MOST_EQUATIONS ? played.slice(0, MOST_EQUATIONS - 1) : played;
  return (
    <div id="played">
      <p class="hint">
        {equations.length < played.length
          ? "It plays this polynomial system, made square with added equations. Its zeros are only some of the candidates:"
          : "It plays this square polynomial system, whose zeros are only candidates:"}
      </p>
      <p class="relations">
        {shown.map((equation, place) => {
          const pieces = (equation.typed !== null && equations[equation.typed]) || [];
          const isPlain = pieces.length > 0 && pieces.length <= MOST_PIECES && !pieces.some(isDerivative);
          return (
            <span key={place} class="terms">
              {isPlain ? written(pieces) : expanded(equation, asRead, MOST_TERMS)}
              {place + 1 < played.length && ","}
            </span>
          );
        })}
        {shown.length < played.length && <span class="hint">and {played.length - shown.length} more</span>}
      </p>
    </div>
  );
}

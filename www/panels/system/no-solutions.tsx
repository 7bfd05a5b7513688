// Points that might be taken for solutions: the rejected candidates, and the nearest miss.

import type { ComponentChildren, JSX } from "preact";
import { useApp } from "../../context.ts";
import type { NearestMiss, Report } from "../../core.ts";

import { figure, tex, variable } from "../../ui/math.ts";
import { grouped, printed } from "../../ui/words.ts";
import { Swatch } from "../../viewport/question-marks.tsx";
import { showLandmark } from "../../viewport/show-landmark.ts";
import { closedForm, typeset } from "./closed-form.ts";
import { decimal } from "./decimal.ts";

const MOST_REJECTED = 8;
/** Of a decimal. An exact form with more is not shown. */
const DIGITS = 5;

interface PointProps {
  kind: "rejected" | "miss";
  /** Its place among the landmarks of its kind. */
  order: number;
  variables: string[];
  affine: number[];
  exact: (string | null)[];
}

function coordinate(name: string, x: number, exact: string | null): ComponentChildren {
  const form = exact !== null && exact.replaceAll(/\D/g, "").length <= DIGITS ? closedForm(exact) : null;
  const text = decimal(x, exact, DIGITS).replace("≈ ", "");
  const isExact = form !== null || text === exact?.replace("-", "−");
  return [tex`${variable(name)}`, isExact ? " = " : " ≈ ", form === null ? text : typeset(form, true)];
}

/** Pressing it flies the picture there. */
function Point({ kind, order, variables, affine, exact }: PointProps): JSX.Element {
  const { solveController, viewController } = useApp();
  const show = (): void => {
    const places = solveController.landmarks.value.flatMap((each, place) =>
      each.kind === kind ? [place] : [],
    );
    showLandmark(viewController, places[order] ?? -1);
  };
  return (
    <button class="point" title="Zoom in on it" onClick={show}>
      <Swatch mark={kind} />
      <span class="relations">
        {variables.map((name, place) => (
          <span key={name}>
            {coordinate(name, affine[place] ?? NaN, exact[place] ?? null)}
            {place + 1 < variables.length && ","}
          </span>
        ))}
      </span>
    </button>
  );
}

function Miss({ variables, miss }: { variables: string[]; miss: NearestMiss }): JSX.Element {
  return (
    <div id="nearest-miss">
      <h3 class="heading">Nearest miss: not a solution</h3>
      <Point kind="miss" order={0} variables={variables} affine={miss.affine} exact={[]} />
      <p class="hint">There, left side minus right side is</p>
      <p class="relations">
        {miss.residuals.map((residual, place) => (
          <span key={place}>
            <span style={{ color: `var(--curve-${place % 4})` }}>{tex`f_${place + 1}`}</span>{" "}
            {tex`≈ ${figure(residual, 2)}`}
            {place + 1 < miss.residuals.length && ","}
          </span>
        ))}
      </p>
    </div>
  );
}

export function NoSolutions({ report }: { report: Report }): JSX.Element {
  const { variables, rejected, nearest_miss: miss } = report;
  return (
    <>
      {miss !== null && <Miss variables={variables} miss={miss} />}
      {rejected.length > 0 && (
        <div id="rejected">
          <h3 class="heading">Rejected {rejected.length === 1 ? "candidate" : "candidates"}</h3>
          <ul>
            {rejected.slice(0, MOST_REJECTED).map(({ affine, exact, by, reason }, order) => (
              <li key={order} data-by={by}>
                <Point kind="rejected" order={order} variables={variables} affine={affine} exact={exact} />{" "}
                <span class="hint">{printed(reason)}</span>
              </li>
            ))}
          </ul>
          {rejected.length > MOST_REJECTED && (
            <p class="hint">And {grouped(rejected.length - MOST_REJECTED)} more, which Share can save.</p>
          )}
        </div>
      )}
    </>
  );
}

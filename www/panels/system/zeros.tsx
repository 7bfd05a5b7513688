// The zeros, the points that are no solutions, and the regions that are not resolved.

import type { JSX } from "preact";
import { useApp } from "../../context.ts";
import type { Unresolved } from "../../core.ts";
import { sentence } from "../../ui/words.ts";
import { showLandmark } from "../../viewport/show-landmark.ts";
import { NoSolutions } from "./no-solutions.tsx";
import { whereabouts } from "./whereabouts.ts";
import { ZeroTable } from "./zero-table.tsx";

const MOST_REGIONS = 8;

const CAUSES = {
  "multiple-zero": "Probably a multiple zero",
  curve: "Probably a curve of zeros",
  infinity: "Degenerate at infinity",
  budget: "Not reached in time",
};

function Region({ region, order }: { region: Unresolved; order: number }): JSX.Element {
  const { solveController, viewController } = useApp();
  const { cause, reason } = region;
  const { centre, angle } = whereabouts(region);
  // The reason may begin with the heading's words.
  const explained = reason.replace(new RegExp(`^${CAUSES[cause]}: `, "i"), "");
  const show = (): void =>
    showLandmark(
      viewController,
      solveController.landmarks.value.findIndex(({ kind }) => kind === "unresolved") + order,
    );
  return (
    <li>
      <strong>{CAUSES[cause]}</strong>
      <p>
        <button class="link" onClick={show}>
          Near ({centre})
        </button>
        , within {angle} rad.
      </p>
      <p class="hint">{sentence(explained)}</p>
    </li>
  );
}

export function Zeros({ openPolynomials }: { openPolynomials: () => void }): JSX.Element {
  const { solveController, reader } = useApp();
  const { report, status } = solveController.answer.value;
  if (report === null || reader.isOutdated.value) return <div id="zeros" />;
  // Infinitely many solutions leave regions open, but no question.
  const regions = status === "running" || report.affine?.infinite ? [] : report.unresolved;
  // An exact form already says all that its polynomial would.
  const hasPolynomials =
    status === "complete" &&
    report.zeros.some(({ place, exact }) => place === "affine" && exact.includes(null));
  return (
    <div id="zeros">
      {report.zeros.length > 0 && <ZeroTable report={report} />}
      {hasPolynomials && (
        <button id="open-polynomials" class="link" onClick={openPolynomials}>
          Minimal polynomials
        </button>
      )}
      {report.played === null && report.zeros.some(({ multiplicity }) => multiplicity === null) && (
        <p class="hint">A zero with no multiplicity is a lone real point on a curve of complex zeros.</p>
      )}
      <NoSolutions report={report} />
      {regions.length > 0 && (
        <ul id="unresolved" aria-label="Unresolved regions">
          {regions.slice(0, MOST_REGIONS).map((region, order) => (
            <Region key={order} region={region} order={order} />
          ))}
        </ul>
      )}
      {regions.length > MOST_REGIONS && (
        <p class="hint">And {regions.length - MOST_REGIONS} more unresolved regions.</p>
      )}
    </div>
  );
}

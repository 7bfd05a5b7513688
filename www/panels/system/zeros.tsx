// The zeros, and the regions that are not resolved.

import type { JSX } from "preact";
import { useApp } from "../../context.ts";
import type { Unresolved } from "../../core.ts";
import { outward, rounded, sentence } from "../../ui/words.ts";
import { showLandmark } from "../../viewport/show-landmark.ts";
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
  const { affine, point, radius, cause, reason } = region;
  const place =
    affine === null
      ? point.map((x) => rounded(x, 3)).join(" : ")
      : affine.map((x) => rounded(Math.abs(x) < Math.min(radius, 1e-3) ? 0 : x, 6)).join(", ");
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
          Near ({place})
        </button>
        , within {rounded(outward(radius, 1, 2), 2)} rad.
      </p>
      <p class="hint">{sentence(explained)}</p>
    </li>
  );
}

export function Zeros(): JSX.Element {
  const { solveController, reader } = useApp();
  const { report, status } = solveController.answer.value;
  if (report === null || reader.isOutdated.value) return <div id="zeros" />;
  const regions = status === "running" ? [] : report.unresolved;
  return (
    <div id="zeros">
      {report.zeros.length > 0 && <ZeroTable report={report} />}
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

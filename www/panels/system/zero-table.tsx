// The table of zeros. No digit is ever cut off: a row that cannot fit wraps, with each coordinate named.

import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { useApp } from "../../context.ts";
import type { Report, Zero } from "../../core.ts";
import { useSize } from "../../ui/hooks.ts";
import { Emblem } from "../../ui/icons.tsx";
import { tex, variable } from "../../ui/math.ts";
import { rounded } from "../../ui/words.ts";
import { showLandmark } from "../../viewport/show-landmark.ts";
import { type Digits, coordinatesOf, digitsFor } from "./digits.ts";

const MOST_ZEROS = 300;
/** The width of the column of multiplicities, in em. */
const MULTIPLICITY_WIDTH = 6.2;

const PLACES = {
  affine: "far out",
  infinity: "at infinity",
  undecided: "at or near infinity",
  projective: "",
};

function Coordinates({
  zero,
  variables,
  digits,
  fits,
}: { zero: Zero; variables: string[] } & Digits): JSX.Element {
  const coordinates = coordinatesOf(zero);
  if (coordinates === null)
    return (
      <td colSpan={fits ? variables.length : 1} class="far">
        {PLACES[zero.place]}, along (
        {zero.point
          .slice(1)
          .map((x) => rounded(x, 3))
          .join(", ")}
        )
      </td>
    );
  if (fits)
    return (
      <>
        {coordinates.map((x, place) => (
          <td key={place} title={String(x)}>
            {rounded(x, digits)}
          </td>
        ))}
      </>
    );
  return (
    <td>
      <div class="wrapped">
        {coordinates.map((x, place) => (
          <span key={place} title={String(x)}>
            <i>{variables[place]}</i> <span>= {rounded(x, digits)}</span>
          </span>
        ))}
      </div>
    </td>
  );
}

export function ZeroTable({ report }: { report: Report }): JSX.Element {
  const { viewController } = useApp();
  const frame = useRef<HTMLDivElement>(null);
  const [width] = useSize(frame).value;
  const [{ variables }, zeros] = [report, report.zeros.slice(0, MOST_ZEROS)];
  const hasMultiple = zeros.some(({ multiplicity }) => multiplicity !== 1);
  // Until the first layout the width is unknown, and the table is taken to fit.
  const ems =
    frame.current && width > 0 ? width / parseFloat(getComputedStyle(frame.current).fontSize) : Infinity;
  const shown = digitsFor({ zeros, variables }, ems, hasMultiple ? MULTIPLICITY_WIDTH : 0);
  return (
    <div class="zero-table" ref={frame}>
      <table>
        <thead>
          <tr>
            <th scope="col">
              <span class="unseen">Zero</span>
            </th>
            {shown.fits ? (
              variables.map((name) => <th key={name} scope="col">{tex`${variable(name)}`}</th>)
            ) : (
              <th scope="col">
                <span class="unseen">Coordinates</span>
              </th>
            )}
            {hasMultiple && <th scope="col">multiplicity</th>}
          </tr>
        </thead>
        <tbody>
          {zeros.map((zero, index) => (
            <tr key={index}>
              <th scope="row">
                <button
                  aria-label={`Zoom in on zero ${index + 1}`}
                  onClick={() => showLandmark(viewController, index)}
                >
                  <Emblem index={index} />
                  {index + 1}
                </button>
              </th>
              <Coordinates zero={zero} variables={variables} {...shown} />
              {hasMultiple && <td>{zero.multiplicity ?? "> 1"}</td>}
            </tr>
          ))}
        </tbody>
      </table>
      {report.zeros.length > MOST_ZEROS && (
        <p class="hint">
          The first {MOST_ZEROS} of {report.zeros.length} are listed.
        </p>
      )}
    </div>
  );
}

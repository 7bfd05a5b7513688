// The table of zeros. No digit is ever cut off: a row that cannot fit wraps, with each coordinate named.

import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { useApp } from "../../context.ts";
import type { Report, Zero } from "../../core.ts";
import { useSize } from "../../ui/hooks.ts";
import { Emblem } from "../../ui/icons.tsx";
import { tex, variable } from "../../ui/math.ts";
import { showLandmark } from "../../viewport/show-landmark.ts";
import { closedForm, hasAtMost, typeset } from "./closed-form.ts";
import { decimal } from "./decimal.ts";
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

/** The exact form, if it says more than the decimal, and the decimal. */
function Value({ x, exact, digits, layout }: { x: number; exact: string | null } & Digits): JSX.Element {
  const [form, text] = [closedForm(exact), decimal(x, exact, digits)];
  if (form === null || text.startsWith("≈"))
    return (
      <span class="value" title={x === 0 ? undefined : String(x)}>
        {text}
      </span>
    );
  return (
    <span class="value" title={String(x)}>
      {typeset(form, layout !== "beside")}{" "}
      <span class="decimal">
        {hasAtMost(form, digits) ? "=" : "≈"} {text}
      </span>
    </span>
  );
}

/** What stands between an unknown and its value. A 0 that is not proved brings its own sign. */
const relation = (x: number | undefined, exact: string | null, digits: number): string =>
  closedForm(exact) !== null || (exact !== null && exact.length <= digits) ? "= " : x === 0 ? "" : "≈ ";

function Coordinates({
  zero,
  variables,
  isMultiple,
  digits,
  layout,
}: { zero: Zero; variables: string[]; isMultiple: boolean } & Digits): JSX.Element {
  const exact = (place: number): string | null => zero.exact[place] ?? null;
  const values = coordinatesOf(zero)?.map((x, place) => (
    <Value x={x} exact={exact(place)} digits={digits} layout={layout} />
  ));
  if (values === undefined) {
    // Of an exact form, only a 0 is also true of the direction.
    const direction = zero.point.slice(1).map((x, place) => decimal(x, exact(place) === "0" ? "0" : null, 3));
    return (
      <td colSpan={layout === "wrapped" ? 1 : variables.length} class="far">
        {PLACES[zero.place]}, along ({direction.join(", ")})
      </td>
    );
  }
  if (layout !== "wrapped")
    return (
      <>
        {values.map((value, place) => (
          <td key={place}>{value}</td>
        ))}
      </>
    );
  return (
    <td>
      <div class="wrapped">
        {values.map((value, place) => (
          <span key={place}>
            <i>{variables[place]}</i>{" "}
            <span>
              {relation(coordinatesOf(zero)?.[place], exact(place), digits)}
              {value}
            </span>
          </span>
        ))}
        {isMultiple && <span>multiplicity {zero.multiplicity ?? "none"}</span>}
      </div>
    </td>
  );
}

export function ZeroTable({ report }: { report: Report }): JSX.Element {
  const { viewController } = useApp();
  const frame = useRef<HTMLDivElement>(null);
  const [width] = useSize(frame).value;
  const [{ variables }, zeros] = [report, report.zeros.slice(0, MOST_ZEROS)];
  // Without a multiplicity, a square system's zero is singular. Of another's solution that says nothing.
  const isSquare = report.played === null;
  const isMultiple = ({ multiplicity }: Zero): boolean =>
    multiplicity === null ? isSquare : multiplicity > 1;
  const hasMultiple = zeros.some(isMultiple);
  // Until the first layout the width is unknown, and the table is taken to fit.
  const ems =
    frame.current && width > 0 ? width / parseFloat(getComputedStyle(frame.current).fontSize) : Infinity;
  const shown = digitsFor({ zeros, variables }, ems, hasMultiple ? MULTIPLICITY_WIDTH : 0);
  const hasColumn = hasMultiple && shown.layout !== "wrapped";
  return (
    <div class="zero-table" ref={frame}>
      <table data-layout={shown.layout}>
        <thead>
          <tr>
            <th scope="col">
              <span class="unseen">Zero</span>
            </th>
            {shown.layout !== "wrapped" ? (
              variables.map((name) => <th key={name} scope="col">{tex`${variable(name)}`}</th>)
            ) : (
              <th scope="col">
                <span class="unseen">Coordinates</span>
              </th>
            )}
            {hasColumn && <th scope="col">multiplicity</th>}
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
                  <Emblem index={index} isRinged={isMultiple(zero)} />
                  {index + 1}
                </button>
              </th>
              <Coordinates zero={zero} variables={variables} isMultiple={isMultiple(zero)} {...shown} />
              {hasColumn && <td>{zero.multiplicity ?? (isSquare && "none")}</td>}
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

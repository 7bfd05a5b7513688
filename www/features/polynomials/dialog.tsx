// The minimal polynomials of the solutions' coordinates. A worker finds them while the dialog is open.

import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { App } from "../../app.ts";
import type { CountRequest, Report } from "../../core.ts";
import { closeDialogs, openDialog } from "../../ui/dialog.tsx";
import { LONGEST_NUMBER, sumOf } from "../../ui/equations.ts";
import { tex, variable } from "../../ui/math.ts";
import { WorkerClient } from "../../workers/client.ts";
import { termsOf } from "./terms.ts";

/** A polynomial with more terms is given as text, to be copied rather than read. */
const MOST_TERMS = 24;

const client = new WorkerClient();

/** Each polynomial of each unknown once, with the numbers of the zeros that share it. */
function distinct({ variables, zeros }: Report): { name: string; text: string; numbers: number[] }[] {
  return variables.flatMap((name, place) => {
    const shared = new Map<string, number[]>();
    zeros.forEach(({ minimal_polynomials: all }, index) => {
      const text = all?.[place];
      if (text !== undefined) shared.set(text, [...(shared.get(text) ?? []), index + 1]);
    });
    return [...shared].map(([text, numbers]) => ({ name, text, numbers }));
  });
}

function Polynomial({ name, text, numbers }: ReturnType<typeof distinct>[number]): JSX.Element {
  const terms = termsOf(text);
  const isLong =
    terms.length > MOST_TERMS || terms.some(({ numerator }) => numerator.length > LONGEST_NUMBER);
  return (
    <li>
      <p class="hint">
        {tex`${variable(name)}`} of solution{numbers.length > 1 && "s"} {numbers.join(", ")}
      </p>
      {isLong ? <pre tabIndex={0}>{text}</pre> : <p class="terms">{sumOf(terms, [name])}</p>}
    </li>
  );
}

function Polynomials({ request }: { request: CountRequest }): JSX.Element {
  const [found, setFound] = useState<ReturnType<typeof distinct> | null>(null);
  useLayoutEffect(
    () =>
      client.run(
        { kind: "minimal-polynomials", request },
        {
          onEvent: (event) => event.kind === "report" && event.last && setFound(distinct(event.report)),
          failed: () => setFound([]),
        },
      ),
    [],
  );
  if (found === null)
    return (
      <div data-status="running">
        <p role="status">Finding them by exact algebra…</p>
        <button onClick={closeDialogs}>Cancel</button>
      </div>
    );
  if (found.length === 0)
    return (
      <div data-status="not-found">
        <p role="status">
          They were not found within {request.seconds} s and this page’s memory. There is no way to them here
          if the complex solutions are infinitely many.
        </p>
        <button onClick={() => show({ ...request, seconds: 4 * request.seconds })}>
          Try for {4 * request.seconds} s
        </button>
      </div>
    );
  return (
    <div data-status="found">
      <p role="status">
        Each coordinate is a root of its polynomial, and of none of lower degree with integer coefficients.
      </p>
      <ul>
        {found.map((each) => (
          <Polynomial key={each.text} {...each} />
        ))}
      </ul>
    </div>
  );
}

const show = (request: CountRequest): void =>
  openDialog("polynomials", "Minimal polynomials", <Polynomials request={request} />);

export function openPolynomials({ store, solveController }: App): void {
  show({
    ...solveController.request(solveController.shown.value, "adaptive"),
    within: store.state.within.value,
    seconds: solveController.seconds.value,
  });
}

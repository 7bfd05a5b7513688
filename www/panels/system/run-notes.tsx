// What the page did to make a system watchable: it fitted the coordinates, or played another method.

import type { ComponentChildren, JSX } from "preact";
import { useApp } from "../../context.ts";
import type { FitSummary } from "../../core.ts";
import { Checkbox } from "../../ui/controls.tsx";
import { rounded } from "../../ui/words.ts";
import type { Fitting } from "../../workers/fitting.ts";

function gain({ kappaBefore, kappaAfter }: FitSummary): ComponentChildren {
  if (kappaAfter === null) return ".";
  if (kappaBefore === null) return `: the condition number κ is then ${rounded(kappaAfter, 2)}.`;
  return `: the condition number κ goes from ${rounded(kappaBefore, 2)} to ${rounded(kappaAfter, 2)}.`;
}

function FitNote({ fit, isOff }: Fitting): JSX.Element {
  const { edits } = useApp();
  return (
    <div id="fit" class="run-note" data-fit={isOff ? "off" : "on"}>
      <p>
        {isOff
          ? "Played as typed. We can shift and scale it to fit the sphere"
          : "We shifted and scaled it to fit the sphere"}
        {gain(fit)}
      </p>
      <Checkbox id="as-typed" checked={isOff} change={(isTyped) => edits.setFit(isTyped ? null : fit.key)}>
        Play it as typed
      </Checkbox>
    </div>
  );
}

function HopelessNote({ points }: { points: number }): JSX.Element {
  const { store, edits } = useApp();
  const isAdaptive = store.state.method.value === "adaptive";
  return (
    <p id="hopeless" class="run-note">
      The paper’s grid is hopeless here: it would need about {rounded(points, 1)} points.{" "}
      {isAdaptive ? (
        "So our adaptive method is played."
      ) : (
        <button class="link" onClick={() => edits.setMethod("adaptive")}>
          Play our adaptive method
        </button>
      )}
    </p>
  );
}

/** For a system that came by a link without a fit. */
export function FitButton(): JSX.Element | null {
  const { edits, reader, fitting } = useApp();
  const { fit, isFitChosen, asRead } = reader.reading.value;
  if (fit !== null || isFitChosen || asRead.homogeneous) return null;
  return (
    <button class="link" onClick={() => edits.setFit(fitting.value?.fit.key ?? "auto")}>
      Try other units
    </button>
  );
}

export function RunNotes(): JSX.Element | null {
  const { solveController, reader, fitting } = useApp();
  const { forecast } = solveController.shown.value.reading;
  if (reader.error.value !== null) return null;
  return (
    <>
      {fitting.value && <FitNote {...fitting.value} />}
      {forecast.hopeless && <HopelessNote points={forecast.points} />}
    </>
  );
}

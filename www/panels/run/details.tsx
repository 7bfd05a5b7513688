// What is one press away: the method, its settings and its figures.

import type { JSX, TargetedEvent } from "preact";
import { useState } from "preact/hooks";
import { useApp } from "../../context.ts";
import type { FitSummary, Method } from "../../core.ts";
import { Checkbox, Select } from "../../ui/controls.tsx";
import { reveal } from "../../ui/hooks.ts";
import { tex } from "../../ui/math.ts";
import { FitButton } from "../system/run-notes.tsx";
import { RunFigures } from "./figures.tsx";
import { reachOf } from "./reach.ts";

const METHODS: [Method, name: string, about: string][] = [
  [
    "paper",
    "Paper",
    "Count_Roots_1, the paper’s algorithm. Skipping the cells that are already ruled out is our addition.",
  ],
  [
    "paper-fp",
    "Rounded",
    "Count_Roots_2, the paper’s algorithm for finite precision, at as few bits as you like.",
  ],
  [
    "adaptive",
    "Adaptive",
    "Our method, which proves the answer: it refines only where it must, and bounds all rounding.",
  ],
];

const SPEEDS = ["0.25", "0.5", "1", "2", "4"];

function MethodTabs(): JSX.Element {
  const { store, edits } = useApp();
  const method = store.state.method.value;
  return (
    <>
      <div class="tabs" role="group" aria-label="Method to watch">
        {METHODS.map(([value, name]) => (
          <button
            key={value}
            data-method={value}
            aria-pressed={method === value}
            onClick={() => edits.setMethod(value)}
          >
            {name}
          </button>
        ))}
      </div>
      <p class="hint">{METHODS.find(([value]) => value === method)?.[2]}</p>
    </>
  );
}

/** The question "only in the box [−R, R]ⁿ". */
function WithinField(): JSX.Element {
  const { store } = useApp();
  const [typed, setTyped] = useState("");
  const within = store.state.within.value;
  const shown = reachOf(typed) === within ? typed : String(within ?? "");
  const edit = (text: string): void => {
    setTyped(text);
    store.set({ within: reachOf(text) });
  };
  return (
    <label class="setting">
      <span>Count only where every {tex`|x_i| ≤`}</span>
      <input
        id="within"
        inputMode="decimal"
        placeholder="∞"
        autocomplete="off"
        value={shown}
        aria-invalid={within === null && shown.trim() !== ""}
        onInput={(event) => edit(event.currentTarget.value)}
      />
    </label>
  );
}

function FitFormulas({ fit, variables }: { fit: FitSummary; variables: string[] }): JSX.Element {
  const changes = variables.map((name, place) => {
    const [centre, scale] = [fit.centre[place]?.replace("-", "−"), fit.scale[place]];
    return `${name} = ${centre === "0" ? "" : `${centre} + `}${scale === "1" ? "" : `${scale} `}${name}′`;
  });
  return (
    <p id="fit-formulas" class="hint">
      Fitting is our addition. It is exact, and keeps the count: {changes.join(", ")}.
    </p>
  );
}

export function Details(): JSX.Element {
  const { store, reader, player } = useApp();
  const { method, normalize, kappa } = store.state;
  const { asRead, fit } = reader.reading.value;
  const [isOpen, setOpen] = useState(false);
  const toggled = ({ currentTarget }: TargetedEvent<HTMLDetailsElement>): void => {
    setOpen(currentTarget.open);
    if (currentTarget.open) requestAnimationFrame(() => reveal(currentTarget));
  };
  return (
    <details id="details" onToggle={toggled}>
      <summary>Details and settings</summary>
      <div>
        <MethodTabs />
        {isOpen && <RunFigures />}
        <Checkbox id="show-kappa" checked={kappa.value} change={(isOn) => store.set({ kappa: isOn })}>
          Find the condition number {tex`κ(f)`}
        </Checkbox>
        {method.value !== "adaptive" && (
          <Checkbox checked={normalize.value} change={(isOn) => store.set({ normalize: isOn })}>
            Scale each equation to norm 1
          </Checkbox>
        )}
        {!asRead.homogeneous && <WithinField />}
        <label class="setting">
          <span>Speed of playback</span>
          <Select
            id="speed"
            name="Speed of playback"
            options={SPEEDS.map((value) => [value, `${value}×`])}
            value={String(player.speed.value)}
            choose={(value) => (player.speed.value = Number(value))}
          />
        </label>
        {fit === null ? (
          <p class="hint">
            <FitButton />
          </p>
        ) : (
          <FitFormulas fit={fit} variables={asRead.variables} />
        )}
      </div>
    </details>
  );
}

// The choice of view, of field and of layers.

import type { JSX } from "preact";
import { useApp } from "../../context.ts";
import { type Field, type Layer, type Projection, cameraBetween } from "../../core.ts";
import { Select } from "../../ui/controls.tsx";
import { Popover } from "../../ui/popover.tsx";
import { LayerName, useLayers } from "../layers.tsx";

const FIELDS: [Field | "none", string][] = [
  ["none", "Colour by what is known"],
  ["alpha", "Colour by the α test"],
  ["kappa", "Colour by κ(f, x)"],
  ["basins", "Colour by Newton’s basins"],
];

function viewName(view: Projection, n: number): string {
  if (view === "sphere") return n === 1 ? "Circle" : "Globe";
  return view === "stereo" ? "Stereographic" : n === 1 ? "Line" : "Plane";
}

/** The passage from the sphere to the affine chart, to stop wherever one likes. */
function PassageSlider(): JSX.Element {
  const { store, solveController, viewController } = useApp();
  const stopAt = (eye: number): void => {
    const [{ scene }, views] = [solveController.shown.value, viewController.views.value];
    const along = eye * (views.length - 1);
    const leg = Math.min(Math.floor(along), views.length - 2);
    const [from = "sphere", to = "affine"] = views.slice(leg);
    viewController.place(cameraBetween(scene.home(from), scene.home(to), along - leg));
    store.set({ view: along - leg < 0.5 ? from : to });
  };
  return (
    <input
      class="passage-slider"
      type="range"
      min={0}
      max={1}
      step={0.01}
      value={viewController.camera.value.eye}
      aria-label="From the sphere to the affine chart"
      onInput={(event) => stopAt(event.currentTarget.valueAsNumber)}
    />
  );
}

function LayerSwitches(): JSX.Element {
  const { store } = useApp();
  const hidden = store.state.hidden.value;
  const toggle = (layer: Layer): void =>
    store.set({
      hidden: hidden.includes(layer) ? hidden.filter((each) => each !== layer) : [...hidden, layer],
    });
  return (
    <div class="layer-switches" role="group" aria-label="Show or hide">
      {useLayers().map((layer) => (
        <button
          key={layer}
          data-layer={layer}
          aria-pressed={!hidden.includes(layer)}
          onClick={() => toggle(layer)}
        >
          <LayerName layer={layer} />
        </button>
      ))}
    </div>
  );
}

export function ViewMenu(): JSX.Element {
  const { store, solveController, viewController } = useApp();
  const n = solveController.dimension.value;
  return (
    <Popover id="view" name="Change the view" icon="layers">
      <div class="tabs" role="group" aria-label="View">
        {viewController.views.value.map((view) => (
          <button
            key={view}
            data-view={view}
            aria-pressed={viewController.view.value === view}
            onClick={() => viewController.show(view)}
          >
            {viewName(view, n)}
          </button>
        ))}
      </div>
      {n < 3 && <PassageSlider />}
      <Select
        id="field"
        name="Colour of the sphere"
        options={FIELDS}
        value={store.state.field.value ?? "none"}
        choose={(value) => store.set({ field: value === "none" ? null : value })}
      />
      <LayerSwitches />
    </Popover>
  );
}

// What a field's colours mean. The ends of the ramps are those of `range` in src/render/layers/field.rs.

import type { ComponentChildren, JSX } from "preact";
import { useApp } from "../../context.ts";
import { tex } from "../../ui/math.ts";

function Ramp({ name, ticks }: { name: ComponentChildren; ticks: string[] }): JSX.Element {
  return (
    <>
      <div>{name}</div>
      <div class="ramp" />
      <div class="ticks">
        {ticks.map((tick) => (
          <span key={tick}>{tick}</span>
        ))}
      </div>
    </>
  );
}

export function FieldKey(): JSX.Element | null {
  const field = useApp().store.state.field.value;
  if (field === null) return null;
  return (
    <div class="field-key">
      {field === "alpha" && <Ramp name={tex`\bar α(f, x)`} ticks={["100", "1", "0.01"]} />}
      {field === "kappa" && <Ramp name={tex`κ(f, x)`} ticks={["1", "10", "100"]} />}
      {field === "basins" && <div>Newton’s method goes to the zero of this colour; paler is slower.</div>}
      <div class="certified">{tex`\bar α < α_∗`}</div>
    </div>
  );
}

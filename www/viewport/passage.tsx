// On the way from one view to another: the sphere from the side, with the rays that carry its points from
// the eye to the plane that touches it.

import type { JSX } from "preact";
import { useApp } from "../context.ts";

const ANGLES = [-90, -60, -30, 0, 30, 60, 90].map((degrees) => (degrees * Math.PI) / 180);

export function Passage(): JSX.Element {
  const t = Math.min(Math.max(useApp().viewController.camera.value.eye, 1e-3), 1 - 1e-3);
  const depth = (1 - t) / t;
  const landing = (angle: number): number => Math.sin(angle) / (1 - t + t * Math.cos(angle));
  return (
    <figure class="passage">
      <svg viewBox="-3 -1.3 6 2.7" aria-hidden="true">
        <circle class="ball" r={1} />
        {ANGLES.map((angle) => (
          <path
            key={angle}
            class={Math.abs(angle) > 1.5 ? "ray far" : "ray"}
            d={`M0 ${depth}L${landing(angle)} -1`}
          />
        ))}
        <path class="plane" d="M-3-1H3" />
        {ANGLES.map((angle) => (
          <circle key={angle} class="point" r={0.06} cx={Math.sin(angle)} cy={-Math.cos(angle)} />
        ))}
        <circle class="eye" r={0.1} cy={depth} />
      </svg>
      <figcaption>
        As the eye sinks to the centre, the dashed rays turn parallel to the plane: their points go to
        infinity.
      </figcaption>
    </figure>
  );
}

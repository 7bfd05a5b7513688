// A slider for each `let` parameter, with its play button and its strip.

import type { ComponentChildren, JSX } from "preact";
import type { Sample } from "../../core.ts";
import { IconButton } from "../../ui/controls.tsx";
import { figure, tex, variable } from "../../ui/math.ts";
import { outward, rounded } from "../../ui/words.ts";
import type { Dial } from "./parameters.ts";
import type { SliderPlayer } from "./player.ts";
import { StripChart } from "./strip.tsx";

function condition(kappa: Sample["kappa"] | undefined): ComponentChildren {
  if (!kappa) return tex`κ`;
  const isTight = kappa.upper !== null && kappa.upper < 1.1 * kappa.lower;
  return isTight ? tex`κ ≈ ${figure(kappa.lower, 2)}` : tex`κ ≥ ${figure(outward(kappa.lower, -1, 1), 1)}`;
}

function Slider({ player, dial, place }: { player: SliderPlayer; dial: Dial; place: number }): JSX.Element {
  const [{ name, value, scale }, { parameters }] = [dial, player];
  const [strip, isPlaying] = [player.sampler.strip(place).value, player.playing.value === place];
  const move = (to: number): void => {
    player.playing.value = null;
    parameters.move(place, scale.at(scale.nearest(to)));
  };
  const kappa = strip.status === "stale" ? null : strip.samples.find((at) => at.value === value)?.kappa;
  return (
    <div class="slider" data-parameter={name}>
      <p>
        <span>{tex`${variable(name)} = ${figure(value, 8)}`}</span>
        <span class="reading">{condition(kappa)}</span>
      </p>
      <div class="names hint" aria-hidden="true">
        {tex`κ`}
        <span>count</span>
      </div>
      <IconButton
        name={`${isPlaying ? "Pause" : "Play"} ${name}`}
        icon={isPlaying ? "pause" : "play"}
        disabled={parameters.isStale.value}
        onClick={() => player.toggle(place)}
      />
      <div class="track">
        <div class="over">
          <StripChart name={name} scale={scale} strip={strip} />
          <i class="cursor" style={{ left: `${100 * scale.along(value)}%` }} />
        </div>
        <input
          type="range"
          min={scale.low}
          max={scale.high}
          step={scale.step}
          value={value}
          aria-label={name}
          disabled={parameters.isStale.value}
          onInput={(event) => move(event.currentTarget.valueAsNumber)}
        />
        <div class="ends" aria-hidden="true">
          <span>{rounded(scale.low, 8)}</span>
          <span>{rounded(scale.high, 8)}</span>
        </div>
      </div>
    </div>
  );
}

export function Sliders({ player }: { player: SliderPlayer }): JSX.Element {
  return (
    <div id="parameters">
      {player.parameters.dials.value.map((dial, place) => (
        <Slider key={place} player={player} dial={dial} place={place} />
      ))}
    </div>
  );
}

// Playback's buttons, and the timeline.

import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { useApp } from "../context.ts";
import { IconButton } from "../ui/controls.tsx";
import { useSize } from "../ui/hooks.ts";
import { halts } from "./pace.ts";
import { labelledLevels } from "./timeline-labels.ts";

/** It changes with every frame, so it is a component of its own. */
function Played(): JSX.Element {
  const { position, length } = useApp().player;
  return (
    <div class="played" style={{ width: `${100 * Math.min(position.value / (length.value || 1), 1)}%` }} />
  );
}

function Levels(): JSX.Element {
  const snapshots = useApp().solveController.snapshots.value;
  const strip = useRef<HTMLDivElement>(null);
  const levels = snapshots.map(({ level }) => level);
  const labelled = labelledLevels(levels, useSize(strip).value);
  return (
    <div class="levels" aria-hidden="true" ref={strip}>
      {snapshots.map((snapshot) => (
        <span key={snapshot.level} class={snapshot.kind === "level" && halts(snapshot) ? "halts" : undefined}>
          {labelled.has(snapshot.level) && <b>{snapshot.level}</b>}
        </span>
      ))}
    </div>
  );
}

function Timeline(): JSX.Element {
  const { solveController, player } = useApp();
  return (
    <div class="timeline" data-running={solveController.run.value.status === "running" || undefined}>
      <p aria-hidden="true">
        {player.snapshot.value?.kind === "round" ? "Round" : "Grid level"} {player.snapshot.value?.level}
      </p>
      <Levels />
      <Played />
      {/* The real control lies unseen over the drawn one. */}
      <input
        id="timeline"
        type="range"
        min={0}
        max={player.length.value}
        step={1}
        value={player.current.value + 1}
        aria-label="Step"
        aria-valuetext={player.stepName()}
        onInput={(event) => player.jumpTo(player.stepAt(event.currentTarget.valueAsNumber))}
      />
    </div>
  );
}

export function Transport(): JSX.Element {
  const { store, player } = useApp();
  const isPlaying = store.state.playing.value;
  return (
    <div id="transport" role="group" aria-label="Playback">
      <IconButton id="back" name="Step back" icon="back" onClick={() => player.move(-1)} />
      <IconButton
        id="play"
        name={isPlaying ? "Pause" : "Play"}
        icon={isPlaying ? "pause" : "play"}
        onClick={() => player.toggle()}
      />
      <IconButton id="next" name="Step forward" icon="next" onClick={() => player.move(1)} />
      <Timeline />
      <IconButton id="last" name="Skip to the end" icon="last" onClick={() => player.jumpTo("end")} />
    </div>
  );
}

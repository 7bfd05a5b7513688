// Playback: its buttons and keys, the timeline, the phases and the caption.

import { computed, effect } from "@preact/signals-core";
import type { App } from "../app.ts";
import { assign, bound, button, html, live, select } from "../ui/dom.ts";
import { icon } from "../ui/icons.ts";
import { caption } from "./caption.ts";

const SPEEDS = ["0.25", "0.5", "1", "2", "4"];

function buttons({ store, player }: App): HTMLElement {
  const named = (id: string, name: string): Record<string, string> => ({
    id,
    "aria-label": name,
    title: name,
  });
  const { playing } = store.state;
  const play = live(
    button({}, () => player.toggle()),
    () => icon(playing.value ? "pause" : "play"),
  );
  return html(
    "div",
    { class: "buttons" },
    button(named("first", "First step"), () => player.jumpTo("start"), icon("first")),
    button(named("back", "Step back"), () => player.move(-1), icon("back")),
    bound(play, () => named("play", playing.value ? "Pause" : "Play")),
    button(named("next", "Step forward"), () => player.move(1), icon("next")),
    button(named("last", "Last step"), () => player.jumpTo("end"), icon("last")),
  );
}

function timeline({ solveController, player }: App): HTMLElement {
  const levels = live(html("div", { class: "levels", "aria-hidden": true }), () => {
    const snapshots = solveController.snapshots.value;
    const every = [1, 2, 5, 10, 20, 50].find((stride) => snapshots.length <= 16 * stride) ?? 100;
    return snapshots.map((snapshot) => {
      const halts = snapshot.kind === "level" && snapshot.separated && snapshot.excluded;
      return html(
        "span",
        { class: halts ? "halts" : null },
        snapshot.level % every === 0 && html("b", {}, String(snapshot.level)),
      );
    });
  });
  // The real control lies unseen over the drawn one.
  const slider = html("input", { id: "timeline", type: "range", min: 0, step: 1, "aria-label": "Step" });
  slider.addEventListener("input", () => player.jumpTo(player.stepAt(slider.valueAsNumber)));
  effect(() => {
    const snapshot = player.snapshot.value;
    const name =
      snapshot &&
      `${snapshot.kind === "round" ? "Round" : "Level"} ${snapshot.level}, ${player.phases.value[player.phase.value]}`;
    assign(slider, { max: player.length.value, "aria-valuetext": name }).valueAsNumber =
      player.current.value + 1;
  });
  const played = html("div", { class: "played" });
  effect(
    () =>
      void (played.style.width = `${100 * Math.min(player.position.value / (player.length.value || 1), 1)}%`),
  );
  return bound(html("div", { class: "timeline" }, levels, played, slider), () => ({
    "data-running": solveController.run.value.status === "running",
  }));
}

function phases({ player }: App): HTMLElement {
  const chips = [0, 1, 2, 3, 4].map((phase) => {
    const go = (): void =>
      player.glideTo(player.stepAt(player.index.value * player.phases.value.length + phase + 1));
    const chip = live(button({}, go), () => player.phases.value[phase]);
    return bound(chip, () => ({
      hidden: phase >= player.phases.value.length,
      "aria-current": player.phase.value === phase ? "step" : null,
    }));
  });
  return html("div", { class: "phases", role: "group", "aria-label": "Phases" }, chips);
}

function listenForKeys({ player }: App): void {
  const keys: Record<string, () => void> = {
    " ": () => player.toggle(),
    ArrowLeft: () => player.move(-1),
    ArrowRight: () => player.move(1),
    Home: () => player.jumpTo("start"),
    End: () => player.jumpTo("end"),
  };
  window.addEventListener("keydown", (event) => {
    const owners = `input, textarea, select, dialog${event.key === " " ? ", button, summary, a" : ""}`;
    const isOwned =
      event.defaultPrevented || (event.target instanceof Element && event.target.closest(owners) !== null);
    if (isOwned || event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(keys, event.key)) return;
    event.preventDefault();
    keys[event.key]?.();
  });
}

export function transport(app: App): HTMLElement[] {
  const { store, solveController, player } = app;
  const isOver = computed(() => solveController.run.value.status !== "running");
  const words = live(html("p", { id: "caption" }), () => {
    const [snapshot, index] = [player.snapshot.value, player.index.value];
    if (snapshot === undefined)
      return isOver.value ? "This run has no steps to show." : "Computing the first step…";
    const end =
      isOver.value && index === solveController.snapshots.value.length - 1 ? solveController.run.value : null;
    return caption(snapshot, player.phase.value, store.state.method.value, index === 0, end);
  });
  const speed = select(
    { id: "speed", "aria-label": "Speed" },
    () => SPEEDS.map((value) => [value, `${value}×`]),
    () => String(player.speed.value),
    (value) => (player.speed.value = Number(value)),
  );
  listenForKeys(app);
  return [buttons(app), timeline(app), speed, phases(app), words];
}

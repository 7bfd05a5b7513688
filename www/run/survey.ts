// Asks a worker for what belongs to the view in hand, as a map fetches its tiles.

import { computed, effect } from "@preact/signals-core";
import type { App } from "../app.ts";
import type { WorkerEvent } from "../core.ts";
import { Lane } from "../worker/lane.ts";

/** The camera must rest this long. */
const REST_MS = 60;

export function surveyViews({ store: { state }, study, player, director }: App): void {
  const lane = new Lane();
  const level = computed(() => (player.frame.value?.kind === "refinement" ? player.frame.value.level : null));
  const grid = computed(() => {
    const { scene } = study.shown.value;
    return level.value !== null && scene.wantsGrid(director.viewpoint.value, level.value)
      ? level.value
      : null;
  });
  /** The view of the finest field or curves in the scene, which a new level need not ask for again. */
  let surveyed: unknown[] = [];

  effect(() => {
    const [session, viewpoint, wanted] = [study.shown.value, director.viewpoint.value, grid.value];
    const request = { ...study.request(session, state.method.value), bits: state.bits.value };
    const subject = [session.scene, viewpoint, state.field.value];
    const isFresh = subject.every((part, place) => part === surveyed[place]);
    const [field, curves] = isFresh
      ? [null, false]
      : [state.field.value, session.scene.wantsCurves(viewpoint)];
    if (wanted === null && field === null && !curves) return undefined;

    const news = (heard: WorkerEvent): void =>
      session.change((scene) => {
        if (heard.kind === "grid" && wanted !== null) return scene.setGrid(wanted, heard.packet);
        surveyed = [];
        if (heard.kind === "curves") scene.setCurves(heard.packet);
        if (heard.kind === "field" && field !== null) scene.setField(field, viewpoint, heard.packet);
      });
    let cancel: (() => void) | undefined;
    const timer = window.setTimeout(() => {
      const survey = { viewpoint, grid: wanted, curves, field };
      cancel = lane.run(
        { kind: "detail", request, detail: survey },
        { news, done: () => (surveyed = subject) },
      );
    }, REST_MS);
    return () => {
      window.clearTimeout(timer);
      cancel?.();
    };
  });
}

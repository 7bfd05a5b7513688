// Asks a worker for what belongs to the view in hand, as a map fetches its tiles.

import { computed, effect } from "@preact/signals";
import type { App } from "../app.ts";
import type { WorkerEvent } from "../core.ts";
import { WorkerClient } from "../workers/client.ts";

/** The camera must rest this long. */
const REST_MS = 60;

export function fetchDetail({ store: { state }, solveController, player, viewController }: App): void {
  const client = new WorkerClient();
  const level = computed(() =>
    player.snapshot.value?.kind === "level" ? player.snapshot.value.level : null,
  );
  const grid = computed(() => {
    const { scene } = solveController.shown.value;
    return level.value !== null && scene.wantsGrid(viewController.viewpoint.value, level.value)
      ? level.value
      : null;
  });
  /** The view of the finest field or curves in the scene, which a new level need not ask for again. */
  let detailed: unknown[] = [];

  effect(() => {
    const [session, viewpoint, wanted] = [
      solveController.shown.value,
      viewController.viewpoint.value,
      grid.value,
    ];
    const request = { ...solveController.request(session, state.method.value), bits: state.bits.value };
    const subject = [session.scene, viewpoint, state.field.value];
    const isFresh = subject.every((part, place) => part === detailed[place]);
    const [field, curves] = isFresh
      ? [null, false]
      : [state.field.value, session.scene.wantsCurves(viewpoint)];
    if (wanted === null && field === null && !curves) return undefined;

    const onEvent = (event: WorkerEvent): void =>
      session.change((scene) => {
        if (event.kind === "grid" && wanted !== null) return scene.setGrid(wanted, event.packet);
        detailed = [];
        if (event.kind === "curves") scene.setCurves(event.packet);
        if (event.kind === "field" && field !== null) scene.setField(field, viewpoint, event.packet);
      });
    let cancel: (() => void) | undefined;
    const timer = window.setTimeout(() => {
      const detail = { viewpoint, grid: wanted, curves, field };
      cancel = client.run({ kind: "detail", request, detail }, { onEvent, done: () => (detailed = subject) });
    }, REST_MS);
    return () => {
      window.clearTimeout(timer);
      cancel?.();
    };
  });
}

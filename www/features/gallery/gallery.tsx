// The gallery of examples.

import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useApp } from "../../context.ts";
import { Scene } from "../../core.ts";
import { EXAMPLES, type Example, SHELVES } from "../../examples.ts";
import { opening } from "../../playback/player.ts";
import { FIRST_STATE } from "../../state/state.ts";
import { closeDialogs, openDialog } from "../../ui/dialog.tsx";
import { type Size, useCanvas } from "../../ui/hooks.ts";
import { WorkerClient } from "../../workers/client.ts";
import { type Reading, read } from "../../workers/reader.ts";

/** For the thumbnails. A worker fills them in, one after another, when the gallery is first opened. */
const readings = new Map(EXAMPLES.map((example) => [example, signal<Reading | null>(null)]));
let client: WorkerClient | undefined;

function readInTurn(worker: WorkerClient, [first, ...rest]: Example[]): void {
  if (first === undefined) return;
  read(worker, { ...FIRST_STATE, ...first.state }, (result) => {
    const reading = readings.get(first);
    if (reading !== undefined && result.kind === "read") reading.value = result;
    readInTurn(worker, rest);
  });
}

function paintThumbnail(
  canvas: HTMLCanvasElement,
  size: Size,
  { packet, asRead }: Reading,
  dark: boolean,
): void {
  const [scene, coordinates] = [new Scene(packet), asRead.played.length + 1];
  // A slice in general position, which every equation crosses.
  const points = Array.from({ length: 3 * coordinates }, (_, k) =>
    k % (coordinates + 1) === 0 ? 0.9 : 0.25 * Math.sin(k),
  );
  const camera = scene.home(coordinates > 3 ? "stereo" : "sphere");
  scene.paintThumbnail(canvas, { size, camera, slice: [...scene.sliceThrough(points)] }, dark);
  scene.free();
}

function Card({ example }: { example: Example }): JSX.Element {
  const { edits, theme } = useApp();
  const canvas = useCanvas((size) => {
    const [reading, dark] = [readings.get(example)?.value, theme.isDark.value];
    return reading ? (element) => paintThumbnail(element, size, reading, dark) : undefined;
  });
  const open = (): void => {
    closeDialogs();
    edits.open(example.state.text, { ...FIRST_STATE, ...opening(), ...example.state });
  };
  return (
    <button class="card" onClick={open}>
      <canvas ref={canvas} aria-hidden="true" />
      <span>
        <strong>{example.name}</strong>
        <span class="hint">{example.note}</span>
      </span>
    </button>
  );
}

export function openGallery(): void {
  if (client === undefined) readInTurn((client = new WorkerClient()), EXAMPLES);
  openDialog(
    "gallery",
    "Examples",
    SHELVES.map(({ name, examples }) => (
      <section key={name}>
        <h3>{name}</h3>
        <div class="shelf">
          {examples.map((example) => (
            <Card key={example.name} example={example} />
          ))}
        </div>
      </section>
    )),
  );
}

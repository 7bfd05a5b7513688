// The files that the page can save.

import type { App } from "../../app.ts";
import { rejectedAsCsv, zerosAsCsv } from "./csv.ts";

/** Enough for print. */
const PNG_SIDE = 2000;
const LONGEST_TITLE = 2000;

export function save(name: string, type: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  window.setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export interface Export {
  id: string;
  name: string;
  what: string;
  /** `undefined` while there is nothing to save. */
  run: (() => void) | undefined;
}

function savePng({ solveController, viewController }: App): void {
  const renderParameters = viewController.renderParameters.value;
  const scale = PNG_SIDE / Math.max(...renderParameters.viewpoint.size);
  const [width, height] = renderParameters.viewpoint.size.map((side) => Math.round(side * scale));
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  solveController.shown.value.scene.paint(canvas, renderParameters);
  canvas.toBlob((blob) => blob && save("zerosphere.png", "image/png", blob));
}

function saveSvg({ solveController, viewController }: App): void {
  const { scene, reading } = solveController.shown.value;
  save(
    "zerosphere.svg",
    "image/svg+xml",
    scene.svg(viewController.renderParameters.value, reading.text.slice(0, LONGEST_TITLE)),
  );
}

const jsonSaver = (name: string, json: string | null): Export["run"] =>
  json === null ? undefined : () => save(name, "application/json", `${json}\n`);

export function exportsOf(app: App): Export[] {
  const [{ answer, run }, method] = [app.solveController, app.store.state.method.value];
  const { report, json } = answer.value;
  const isSquare = app.solveController.shown.value.reading.asRead.square;
  const saveCsv =
    report === null ? undefined : (): void => save("zerosphere-zeros.csv", "text/csv", zerosAsCsv(report));
  const saveRejected =
    report !== null &&
    (report.rejected.length > 0 || report.nearest_miss !== null) &&
    ((): void => save("zerosphere-rejected.csv", "text/csv", rejectedAsCsv(report)));
  const levels = jsonSaver(`zerosphere-${method}.json`, run.value.json);
  return [
    { id: "png", name: "PNG", what: "The picture", run: () => savePng(app) },
    { id: "svg", name: "SVG", what: "The picture, to scale or edit", run: () => saveSvg(app) },
    { id: "csv", name: "CSV", what: "The zeros", run: saveCsv },
    ...(saveRejected
      ? [{ id: "rejected", name: "CSV", what: "What was rejected, and why", run: saveRejected }]
      : []),
    { id: "json", name: "JSON", what: "The proved report", run: jsonSaver("zerosphere-report.json", json) },
    ...(method === "adaptive"
      ? []
      : [
          {
            id: "levels",
            name: "JSON",
            what: `${isSquare ? "This" : "The played system’s"} run, level by level`,
            run: levels,
          },
        ]),
  ];
}

// Puts each panel in its place in index.html.

import { effect } from "@preact/signals-core";
import type { App } from "./app.ts";
import { answerPanel } from "./panels/answer.ts";
import { conditionPanel } from "./panels/condition.ts";
import { editor } from "./panels/editor.ts";
import { fileOpener } from "./panels/files.ts";
import { exampleNote, galleryButton } from "./panels/gallery.ts";
import { inspector } from "./panels/inspector.ts";
import { methodPanel } from "./panels/method.ts";
import { readingPanel } from "./panels/reading.ts";
import { slicePanel } from "./panels/slice.ts";
import { levelPanel } from "./panels/level.ts";
import { transport } from "./playback/transport.ts";
import { zerosPanel } from "./panels/zeros.ts";
import { fetchDetail } from "./viewport/detail.ts";
import { slot } from "./ui/dom.ts";
import { legend } from "./viewport/legend.ts";
import { lenses } from "./viewport/lenses.ts";
import { picture } from "./viewport/picture.ts";
import { toolbar } from "./viewport/toolbar.ts";

export function mountPage(app: App): void {
  slot("actions").append(galleryButton(app), fileOpener(app));
  slot("question").append(editor(app), readingPanel(app));
  slot("results").append(answerPanel(app), zerosPanel(app), exampleNote(app));
  slot("stage").append(toolbar(app), picture(app), lenses(app), legend(app));
  slot("transport").append(...transport(app));
  slot("panels").append(
    methodPanel(app),
    inspector(app),
    slicePanel(app),
    levelPanel(app),
    conditionPanel(app),
  );
  fetchDetail(app);
  effect(() => void slot("page").classList.toggle("unread", app.solveController.error.value !== null));
}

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
import { testsPanel } from "./panels/tests.ts";
import { transport } from "./panels/transport.ts";
import { zerosPanel } from "./panels/zeros.ts";
import { surveyViews } from "./run/survey.ts";
import { slot } from "./text/dom.ts";
import { legend } from "./view/legend.ts";
import { lenses } from "./view/lenses.ts";
import { picture } from "./view/picture.ts";
import { toolbar } from "./view/toolbar.ts";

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
    testsPanel(app),
    conditionPanel(app),
  );
  surveyViews(app);
  effect(() => void slot("page").classList.toggle("unread", app.study.error.value !== null));
}

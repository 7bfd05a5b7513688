// Adds the features (lessons, sliders, sharing, presenting, working offline) to a page that is running.

import { effect } from "@preact/signals-core";
import type { App } from "../app.ts";
import { fileTakers } from "../panels/files.ts";
import { notify } from "../ui/notices.ts";
import { button, html, slot } from "../ui/dom.ts";
import { announcers } from "./announcer.ts";
import { isCertificate } from "./certificates/recognise.ts";
import { installEmbed } from "./embed.ts";
import { featureKey } from "../state/feature-keys.ts";
import type * as OnDemand from "./on-demand.ts";
import { keepOffline } from "./offline/index.ts";
import { precisionPanel } from "./precision.ts";
import { Presentation } from "./presentation.ts";
import { installShortcuts } from "./shortcuts.ts";
import { installSliders } from "./sliders/index.ts";
import { themeButton } from "./theme-switch.ts";

const byId = (id: string): HTMLElement | null => document.getElementById(id);

const opener = (id: string, name: string, open: () => void): HTMLElement =>
  button({ id, class: "outlined", "aria-haspopup": "dialog" }, open, name);

function onDemand(use: (loaded: typeof OnDemand) => void): void {
  import("./on-demand.ts").then(use, () =>
    notify("This part of the page could not be fetched. Reload, and try again."),
  );
}

export function installFeatures(app: App): void {
  const presentation = new Presentation(app);
  const courseFrom = ({ Course, lessonCard }: typeof OnDemand): OnDemand.Course => {
    if (presentation.course === undefined) {
      presentation.course = new Course(app);
      slot("question").before(lessonCard(app, presentation.course));
    }
    return presentation.course;
  };
  const lesson = featureKey(app.store, "lesson");
  effect(() => void (lesson.value !== undefined && onDemand(courseFrom)));
  const listLessons = (): void => onDemand((loaded) => loaded.openLessons(courseFrom(loaded)));
  const share = (): void => onDemand(({ openShare }) => openShare(app));
  const [theme, playSlider] = [themeButton(app), installSliders(app)];
  const keys = installShortcuts([
    { key: "e", does: "Edit the equations", act: () => byId("equations")?.focus() },
    { key: "v", does: "Go to the picture", act: () => byId("picture")?.focus() },
    { key: "a", does: "Play or pause the first slider", act: playSlider },
    { key: "x", does: "Examples", act: () => byId("examples")?.click() },
    { key: "l", does: "Lessons", act: listLessons },
    { key: "s", does: "Share or save", act: share },
    {
      key: "q",
      does: "Show the link as a QR code",
      act: () => onDemand(({ projectLink }) => projectLink(app)),
    },
    { key: "p", does: "Present", act: () => presentation.set(!presentation.isOn.value) },
    { key: "t", does: "Light or dark", act: () => theme.click() },
  ]);

  const menu = html(
    "div",
    { id: "menu" },
    byId("examples"),
    opener("open-lessons", "Lessons", listLessons),
    opener("share", "Share", share),
  );
  slot("actions").append(presentation.button(), theme, keys, installEmbed(app));
  slot("actions").after(menu);
  byId("method")?.after(precisionPanel(app));
  slot("transport").append(...announcers(app));
  fileTakers.push(async (file) => {
    const isTaken = await isCertificate(file);
    if (isTaken) onDemand(({ checkCertificate }) => checkCertificate(app, file));
    return isTaken;
  });
  keepOffline(app);
}

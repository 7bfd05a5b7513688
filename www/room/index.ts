// Adds the features for a lecture room to a page that is already running.

import type { App } from "../app.ts";
import { wantFastCore } from "../core.ts";
import { button, html, slot } from "../text/dom.ts";
import { announcers } from "./announcer.ts";
import { takeCertificates } from "./certificates/index.ts";
import { installEmbed } from "./embed.ts";
import { lessonCard } from "./lessons/card.ts";
import { Course } from "./lessons/course.ts";
import { openLessons } from "./lessons/menu.ts";
import { keepOffline } from "./offline/index.ts";
import { precisionPanel } from "./precision.ts";
import { Presentation } from "./presentation.ts";
import { openShare, sharedLink } from "./share/index.ts";
import { projectQr } from "./share/qr.ts";
import { installShortcuts } from "./shortcuts.ts";
import { installSliders } from "./sliders/index.ts";
import { themeButton } from "./theme.ts";

const byId = (id: string): HTMLElement | null => document.getElementById(id);

const opener = (id: string, name: string, open: () => void): HTMLElement =>
  button({ id, class: "outlined", "aria-haspopup": "dialog" }, open, name);

export function installRoom(app: App): void {
  const course = new Course(app);
  const presentation = new Presentation(app, course);
  const [theme, playSlider] = [themeButton(app), installSliders(app)];
  const keys = installShortcuts([
    { key: "e", does: "Edit the equations", act: () => byId("equations")?.focus() },
    { key: "v", does: "Go to the picture", act: () => byId("picture")?.focus() },
    { key: "a", does: "Play or pause the first slider", act: playSlider },
    { key: "x", does: "Examples", act: () => byId("examples")?.click() },
    { key: "l", does: "Lessons", act: () => openLessons(course) },
    { key: "s", does: "Share or save", act: () => openShare(app) },
    { key: "q", does: "Show the link as a QR code", act: () => projectQr(sharedLink(app)) },
    { key: "p", does: "Present", act: () => presentation.set(!presentation.isOn.value) },
    { key: "t", does: "Light or dark", act: () => theme.click() },
  ]);

  const menu = html(
    "div",
    { id: "menu" },
    byId("examples"),
    opener("open-lessons", "Lessons", () => openLessons(course)),
    opener("share", "Share", () => openShare(app)),
  );
  slot("actions").append(presentation.button(), theme, keys, installEmbed(app));
  slot("actions").after(menu);
  slot("question").before(lessonCard(app, course));
  byId("method")?.after(precisionPanel(app));
  slot("transport").append(...announcers(app));
  takeCertificates(app);
  keepOffline(app);
  for (const type of ["pointerdown", "keydown"]) window.addEventListener(type, wantFastCore, { once: true });
}

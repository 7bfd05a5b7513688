// The features around a running page: lessons, sliders, sharing, presenting, files and working offline.

import { type ReadonlySignal, effect, signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import type { App } from "../app.ts";
import { listenForPlaybackKeys } from "../playback/keys.ts";
import { featureKey } from "../state/feature-keys.ts";
import { notify } from "../ui/notices.tsx";
import { listenForFiles } from "./files.ts";
import { installShortcuts } from "./menu/shortcuts.tsx";
import { keepOffline } from "./offline/index.ts";
import type * as OnDemand from "./on-demand.ts";
import { Presentation } from "./presentation/presentation.ts";
import { SliderPlayer } from "./sliders/player.ts";

export interface Features {
  presentation: Presentation;
  sliderPlayer: SliderPlayer;
  /** Nothing until a lesson has been wanted. */
  lessonCard: ReadonlySignal<ComponentChildren>;
  open: Record<"examples" | "lessons" | "share" | "about" | "polynomials" | "shortcuts", () => void>;
  openFile(file: File): void;
}

function onDemand(use: (loaded: typeof OnDemand) => void): void {
  import("./on-demand.ts").then(use, () =>
    notify("This part of the page could not be fetched. Reload, and try again."),
  );
}

const focus = (id: string) => (): void => document.getElementById(id)?.focus();

export function createFeatures(app: App): Features {
  const [presentation, sliderPlayer] = [new Presentation(app), new SliderPlayer(app)];
  const lessonCard = signal<ComponentChildren>(null);
  const courseFrom = ({ Course, LessonCard }: typeof OnDemand): OnDemand.Course => {
    if (presentation.course === undefined) {
      presentation.course = new Course(app);
      lessonCard.value = <LessonCard course={presentation.course} />;
    }
    return presentation.course;
  };
  const [lesson, embed] = [featureKey(app.store, "lesson"), featureKey(app.store, "embed")];
  effect(() => void (lesson.value !== undefined && onDemand(courseFrom)));
  effect(() => void document.documentElement.classList.toggle("embedded", embed.value === "1"));

  const open = {
    examples: () => onDemand(({ openGallery }) => openGallery()),
    lessons: () => onDemand((loaded) => loaded.openLessons(courseFrom(loaded))),
    share: () => onDemand(({ openShare }) => openShare()),
    about: () => onDemand(({ openAbout }) => openAbout()),
    polynomials: () => onDemand(({ openPolynomials }) => openPolynomials(app)),
  };
  const shortcuts = installShortcuts([
    { key: "e", does: "Edit the equations", act: focus("equations") },
    { key: "v", does: "Go to the picture", act: focus("picture") },
    { key: "f", does: "Follow the action", act: () => app.viewController.followAction() },
    {
      key: "a",
      does: "Play or pause the first slider",
      act: () => sliderPlayer.toggle(sliderPlayer.playing.value ?? 0),
    },
    { key: "x", does: "Examples", act: open.examples },
    { key: "l", does: "Learn", act: open.lessons },
    { key: "s", does: "Share or save", act: open.share },
    {
      key: "q",
      does: "Show the link as a QR code",
      act: () => onDemand(({ projectLink }) => projectLink(app)),
    },
    { key: "p", does: "Present", act: () => presentation.set(!presentation.isOn.value) },
    { key: "t", does: "Light or dark", act: app.theme.toggle },
  ]);
  listenForPlaybackKeys(app.player);
  const openFile = listenForFiles(app, (file) => onDemand(({ checkCertificate }) => checkCertificate(file)));
  keepOffline(app);
  return { presentation, sliderPlayer, lessonCard, open: { ...open, shortcuts }, openFile };
}

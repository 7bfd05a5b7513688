// The page's four parts. The style sheets arrange them for a phone, a laptop, a projector or an embed.

import type { JSX } from "preact";
import { Announcer } from "./features/announcer.tsx";
import { ExampleNote } from "./features/gallery/note.tsx";
import type { Features } from "./features/index.tsx";
import { Masthead } from "./features/menu/masthead.tsx";
import { SliderOffer } from "./features/sliders/offer.tsx";
import { Sliders } from "./features/sliders/sliders.tsx";
import { ConditionPanel } from "./panels/run/condition.tsx";
import { Details } from "./panels/run/details.tsx";
import { PrecisionPanel } from "./panels/run/precision.tsx";
import { ProbePanel } from "./panels/run/probe.tsx";
import { SlicePanel } from "./panels/run/slice.tsx";
import { Verdict } from "./panels/run/verdict.tsx";
import { Answer } from "./panels/system/answer.tsx";
import { Editor } from "./panels/system/editor.tsx";
import { AsRead } from "./panels/system/as-read.tsx";
import { RunNotes } from "./panels/system/run-notes.tsx";
import { TypingHelp } from "./panels/system/typing-help.tsx";
import { Zeros } from "./panels/system/zeros.tsx";
import { Listing } from "./playback/listing.tsx";
import { Dialogs } from "./ui/dialog.tsx";
import { Lenses } from "./viewport/lenses.tsx";
import { Stage } from "./viewport/stage.tsx";

export function Page({ features }: { features: Features }): JSX.Element {
  return (
    <>
      <Masthead features={features} />
      <section id="system" aria-label="The system">
        {features.lessonCard.value}
        <Editor>
          <SliderOffer />
        </Editor>
        <TypingHelp />
        <Answer />
        <RunNotes />
        <Sliders player={features.sliderPlayer} />
        <Zeros openPolynomials={features.open.polynomials} />
        <AsRead />
        <ExampleNote />
        <Announcer />
      </section>
      <Stage />
      {/* A presentation hides its controls, and the keyboard must still be able to scroll it. */}
      <aside
        id="panels"
        aria-label="The run in figures"
        tabIndex={features.presentation.isOn.value ? 0 : undefined}
      >
        <ProbePanel />
        <PrecisionPanel />
        <ConditionPanel />
        <section id="algorithm">
          <Listing />
          <Verdict />
        </section>
        <SlicePanel />
        <Lenses />
        <Details />
      </aside>
      <Dialogs />
    </>
  );
}

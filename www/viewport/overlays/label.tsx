// Over the picture: what it is a close-up of, and the equations that leave no curve in it.

import type { JSX } from "preact";
import { useApp } from "../../context.ts";
import { Emblem } from "../../ui/icons.tsx";
import { tex } from "../../ui/math.ts";

const NAMES = { rejected: "a rejected candidate", miss: "the nearest miss", unresolved: "an open region" };

function Subject({ index }: { index: number }): JSX.Element {
  const { solveController } = useApp();
  const landmark = solveController.landmarks.value[index];
  return (
    <p id="subject">
      Close-up of{" "}
      {landmark?.kind === "zero" ? (
        <>
          zero <Emblem index={index} isRinged={landmark.multiplicity !== 1} /> {index + 1}
        </>
      ) : (
        NAMES[landmark?.kind ?? "unresolved"]
      )}
    </p>
  );
}

export function PictureLabel(): JSX.Element {
  const { viewController } = useApp();
  const subject = viewController.subject.value;
  return (
    <>
      {subject !== null && <Subject index={subject} />}
      {viewController.notes.value.vanishing.map((equation) => (
        <p key={equation}>{tex`f_${equation + 1} = 0`} on this whole slice</p>
      ))}
    </>
  );
}

// The main picture, and what lies over it.

import { useComputed } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { useApp } from "../context.ts";
import { IconButton } from "../ui/controls.tsx";
import { useCanvas } from "../ui/hooks.ts";
import { FieldKey } from "./overlays/field-key.tsx";
import { listenForGestures } from "./gestures.ts";
import { PictureLabel } from "./overlays/label.tsx";
import { Locator } from "./overlays/locator.tsx";
import { Passage } from "./passage.tsx";
import { MarksInWords } from "./question-marks.tsx";
import { ViewMenu } from "./overlays/view-menu.tsx";

const HELP =
  "The picture. Arrow keys move it, plus and minus zoom, and 0 resets it. " +
  "Enter places a probe, Shift with the arrow keys moves the probe, and Escape removes it.";
/** What one press of a zoom button magnifies by. */
const ZOOM = 2.5;

function Canvas(): JSX.Element {
  const app = useApp();
  const { solveController, viewController } = app;
  const canvas = useCanvas((size) => {
    viewController.size.value = size;
    const { scene, revision } = solveController.shown.value;
    const parameters = { ...viewController.renderParameters.value, draft: viewController.isHeld.value };
    void revision.value;
    return (element) => {
      const notes = scene.paint(element, parameters);
      if (!parameters.draft && JSON.stringify(notes) !== JSON.stringify(viewController.notes.value))
        viewController.notes.value = notes;
    };
  });
  useLayoutEffect(() => void (canvas.current && listenForGestures(app, canvas.current)), []);
  return (
    <canvas
      ref={canvas}
      id="picture"
      tabIndex={0}
      role="application"
      aria-label={HELP}
      aria-describedby="picture-marks"
    />
  );
}

function CameraButtons(): JSX.Element {
  const { viewController } = useApp();
  const zoom = (factor: number): void => {
    const [width, height] = viewController.size.value;
    viewController.fly(() => viewController.move([width / 2, height / 2], [width / 2, height / 2], factor));
  };
  return (
    <>
      <IconButton name="Zoom in" icon="plus" onClick={() => zoom(ZOOM)} />
      <IconButton name="Zoom out" icon="minus" onClick={() => zoom(1 / ZOOM)} />
    </>
  );
}

function FollowButton(): JSX.Element | null {
  const { viewController } = useApp();
  if (viewController.isFollowing.value) return null;
  return (
    <button id="follow" class="outlined" onClick={() => viewController.followAction()}>
      Follow the action
    </button>
  );
}

function Corner(): JSX.Element | null {
  const { solveController, viewController } = useApp();
  const inset = useComputed(() => {
    const [{ eye, zoom }, home] = [viewController.camera.value, viewController.home.value];
    if (![0, 0.5, 1].includes(eye)) return solveController.dimension.value < 3 ? "passage" : null;
    return zoom > ZOOM * home.zoom ? "locator" : null;
  }).value;
  return inset === "passage" ? <Passage /> : inset && <Locator />;
}

export function Picture(): JSX.Element {
  return (
    <div class={useApp().reader.isOutdated.value ? "picture outdated" : "picture"}>
      <Canvas />
      <MarksInWords />
      <div class="labels">
        <PictureLabel />
        <FollowButton />
      </div>
      <div class="tools">
        <ViewMenu />
        <CameraButtons />
      </div>
      <FieldKey />
      <Corner />
    </div>
  );
}

// The whole view in small, while the picture is a close-up. Pressing it goes there.

import type { JSX } from "preact";
import { useApp } from "../../context.ts";
import { useCanvas } from "../../ui/hooks.ts";

export function Locator(): JSX.Element {
  const { solveController, viewController, theme } = useApp();
  const canvas = useCanvas((size) => {
    const { scene } = solveController.shown.value;
    void solveController.landmarks.value;
    const viewpoint = { size, camera: viewController.home.value, slice: viewController.slice.value };
    const [dark, subject] = [theme.isDark.value, viewController.subject.value];
    return (element) => scene.paintThumbnail(element, viewpoint, dark, subject ?? undefined);
  });
  return (
    <button class="locator" onClick={() => viewController.showWhole()}>
      <canvas ref={canvas} aria-hidden="true" />
      Whole view
    </button>
  );
}

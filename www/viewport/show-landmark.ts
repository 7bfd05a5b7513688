import { reveal } from "../ui/hooks.ts";
import type { ViewController } from "./view-controller.ts";

/** Flies to a landmark from a control that may be far from the picture, as on a phone. */
export function showLandmark(viewController: ViewController, index: number): void {
  viewController.focusOn(index);
  reveal(document.getElementById("picture"));
}

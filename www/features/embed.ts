// The page inside another: the picture, its playback, the sliders and the answer.

import { effect } from "@preact/signals-core";
import type { App } from "../app.ts";
import { html } from "../ui/dom.ts";
import { featureKey, withFeatureKeys } from "../state/feature-keys.ts";

/** Returns the link out to the whole page. */
export function installEmbed({ store, address }: App): HTMLElement {
  const key = featureKey(store, "embed");
  const link = html("a", { id: "whole-page", target: "_blank", rel: "noopener" }, "Open in full");
  const aim = (): void => void (link.href = address.link(withFeatureKeys(store, { embed: null })));
  effect(() => {
    document.documentElement.classList.toggle("embedded", key.value === "1");
    link.hidden = key.value !== "1";
    if (!link.hidden) aim();
  });
  return link;
}

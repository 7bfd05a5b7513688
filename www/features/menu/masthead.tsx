// The page's name and purpose, and the way to everything that is not on the first screen.

import type { JSX, TargetedEvent } from "preact";
import { useMemo } from "preact/hooks";
import { useApp } from "../../context.ts";
import { featureKey, withFeatureKeys } from "../../state/feature-keys.ts";
import { IconButton } from "../../ui/controls.tsx";
import { Icon, type IconName } from "../../ui/icons.tsx";
import { Popover } from "../../ui/popover.tsx";
import { chooseFile } from "../files.ts";
import type { Features } from "../index.tsx";

function More({ features: { open, presentation } }: { features: Features }): JSX.Element {
  const { theme } = useApp();
  const items: [id: string, IconName, name: string, act: () => void][] = [
    ["about", "about", "About zerosphere", open.about],
    ["open-file", "open", "Open a file", chooseFile],
    ["present", "present", "Present", () => presentation.set(true)],
    theme.isDark.value
      ? ["theme", "sun", "Light theme", theme.toggle]
      : ["theme", "moon", "Dark theme", theme.toggle],
    ["keys", "keys", "Keyboard shortcuts", open.shortcuts],
  ];
  return (
    <Popover id="more" name="More" icon="more" isMenu>
      {items.map(([id, icon, name, act]) => (
        <button key={id} id={id} onClick={act}>
          <Icon name={icon} />
          {name}
        </button>
      ))}
    </Popover>
  );
}

/** From an embed to the whole page. */
function WholePageLink(): JSX.Element {
  const { store, address } = useApp();
  return (
    <a
      id="whole-page"
      target="_blank"
      rel="noopener"
      href={address.link(withFeatureKeys(store, { embed: null }))}
    >
      Open in full
    </a>
  );
}

export function Masthead({ features }: { features: Features }): JSX.Element {
  const { store } = useApp();
  const { open, presentation, openFile } = features;
  const isEmbedded = useMemo(() => featureKey(store, "embed"), []).value === "1";
  const takeFile = ({ currentTarget }: TargetedEvent<HTMLInputElement>): void => {
    const file = currentTarget.files?.[0];
    if (file !== undefined) openFile(file);
    currentTarget.value = "";
  };
  return (
    <header id="masthead">
      <h1>
        zero<span>sphere</span>
      </h1>
      <p id="purpose">How many real solutions your equations have, and why</p>
      <nav id="menu" aria-label="Menu">
        <button id="examples" aria-haspopup="dialog" onClick={open.examples}>
          Examples
        </button>
        <button id="open-lessons" aria-haspopup="dialog" onClick={open.lessons}>
          Learn
        </button>
        <button id="share" aria-haspopup="dialog" onClick={open.share}>
          Share
        </button>
        <More features={features} />
      </nav>
      {presentation.isOn.value && (
        <IconButton
          id="stop-presenting"
          name="Stop presenting"
          icon="close"
          onClick={() => presentation.set(false)}
        />
      )}
      {isEmbedded && <WholePageLink />}
      <input id="file" type="file" hidden onChange={takeFile} />
    </header>
  );
}

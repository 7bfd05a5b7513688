// Choices that the browser remembers, if it may.

import { type Signal, signal } from "@preact/signals";

function ifAllowed(use: () => void): void {
  try {
    use();
  } catch {
    // Storage is refused in some iframes and private windows. The choice then lasts for this visit.
  }
}

/** One of some choices, the first by default. */
export function preference<Choice extends string>(
  name: string,
  choices: [Choice, ...Choice[]],
): Signal<Choice> {
  const [key, chosen] = [`zerosphere:${name}`, signal(choices[0])];
  ifAllowed(() => (chosen.value = choices.find((each) => each === localStorage.getItem(key)) ?? choices[0]));
  chosen.subscribe((choice) =>
    ifAllowed(() =>
      choice === choices[0] ? localStorage.removeItem(key) : localStorage.setItem(key, choice),
    ),
  );
  return chosen;
}

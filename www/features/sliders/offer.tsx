// A letter too many offers to become a slider. A worker first reads each new text, so every offer works.

import { type ReadonlySignal, effect, signal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import type { App } from "../../app.ts";
import { useApp } from "../../context.ts";
import type { AsRead, Diagnostic } from "../../core.ts";
import { tex, variable } from "../../ui/math.ts";
import { WorkerClient } from "../../workers/client.ts";
import { read } from "../../workers/reader.ts";
import { choices, keepsQuestion, rewritings } from "./letters.ts";

/** The text must rest this long. */
const REST_MS = 100;
/** A longer text is a file, which nobody wrote with a letter too many. */
const LONGEST = 5000;
const MOST_UNLISTED = 8;

interface Offer {
  names: string[];
  text: string;
}

/** `of` is the text that they rewrite. */
interface Offers {
  of: string;
  offers: Offer[];
}

const NONE: Offers = { of: "", offers: [] };

/** The name that a list of unknowns leaves out, if that is the error. */
const unlistedName = ({ hint }: Diagnostic): string | undefined =>
  /^add it to the list.*`let (\S+) = 1`/.exec(hint ?? "")?.[1];

/** Rewrites one text. After `cancel`, no promise settles. */
class Trial {
  cancel: (() => void) | undefined;
  readonly #client: WorkerClient;
  readonly #text: string;

  constructor(client: WorkerClient, text: string) {
    [this.#client, this.#text] = [client, text];
  }

  #read(text: string): Promise<AsRead | Diagnostic> {
    return new Promise((take) => {
      this.cancel = read(this.#client, { text, normalize: true, fit: null }, (result) =>
        take(result.kind === "read" ? result.asRead : result.diagnostic),
      );
    });
  }

  /** `before` is `null` if the text cannot be read for want of these names. Then others may be wanted too. */
  async offer(names: string[], before: AsRead | null): Promise<Offer[]> {
    for (const text of rewritings(this.#text, names)) {
      const after = await this.#read(text);
      if ("hint" in after) {
        const next = before === null && names.length < MOST_UNLISTED ? unlistedName(after) : undefined;
        if (next !== undefined && !names.includes(next)) return this.offer([...names, next], null);
      } else if (
        names.every((name) => after.parameters.some((parameter) => parameter.name === name)) &&
        (before === null || keepsQuestion(before, after, names))
      )
        return [{ names, text }];
    }
    return [];
  }
}

function watchOffers({ store, reader }: App): { offers: ReadonlySignal<Offers>; stop: () => void } {
  const [offers, client] = [signal(NONE), new WorkerClient()];
  const stop = effect(() => {
    if (reader.isPending.value) return undefined;
    const [text, error] = [store.state.text.peek(), reader.error.value];
    const before = error === null ? reader.reading.value.asRead : null;
    const unlisted = error && unlistedName(error);
    const wanted = before === null ? (unlisted ? [[unlisted]] : []) : choices(before);
    if (wanted.length === 0 || text.length > LONGEST) return void (offers.value = NONE);
    const trial = new Trial(client, text);
    const find = async (): Promise<void> => {
      const found: Offer[] = [];
      for (const names of wanted) found.push(...(await trial.offer(names, before)));
      offers.value = { of: text, offers: found };
    };
    const timer = window.setTimeout(() => void find(), REST_MS);
    return () => {
      window.clearTimeout(timer);
      trial.cancel?.();
    };
  });
  return { offers, stop };
}

export function SliderOffer(): JSX.Element | null {
  const app = useApp();
  const watched = useMemo(() => watchOffers(app), []);
  useLayoutEffect(() => watched.stop, []);
  const { of, offers } = watched.offers.value;
  if (offers.length === 0) return null;
  return (
    <p id="slider-offer" class="hint">
      Make a slider of
      {offers.map(({ names, text }) => (
        <button
          key={names.join()}
          class="outlined"
          aria-label={`Make a slider of ${names.join(", ")}`}
          // It would undo what has been typed since.
          disabled={of !== app.store.state.text.value}
          onClick={() => app.edits.rewrite(text)}
        >
          {names.map((name, place) => [place > 0 && ",\u00a0", tex`${variable(name)}`])}
        </button>
      ))}
    </p>
  );
}

// The data attributes by which scripts read an outcome. docs/page.md lists them.

import { effect } from "@preact/signals";
import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { useApp } from "../context.ts";
import type { Outcome, Session } from "../workers/session.ts";

interface Attributes {
  status: Outcome["status"];
  count?: number | null | undefined;
  infinite?: true | undefined;
  level?: number | undefined;
}

/**
 * They are about the text in the box, and change with it at once: a render would come a moment later, and a
 * script could read the last text's count in between.
 */
export function useOutcomeAttributes<Target extends Element>(
  of: (latest: Session) => Attributes,
): RefObject<Target | null> {
  const { reader, solveController } = useApp();
  const element = useRef<Target>(null);
  useLayoutEffect(
    () =>
      effect(() => {
        const unread = reader.isPending.value ? "running" : reader.error.value === null ? null : "error";
        const attributes: Attributes =
          unread === null ? of(solveController.latest.value) : { status: unread };
        for (const name of ["status", "count", "infinite", "level"] as const) {
          const value = attributes[name] ?? null;
          if (value === null) element.current?.removeAttribute(`data-${name}`);
          else element.current?.setAttribute(`data-${name}`, String(value));
        }
      }),
    [],
  );
  return element;
}

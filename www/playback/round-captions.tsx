// The captions of a round of the adaptive method.

import type { ComponentChildren } from "preact";
import type { Report } from "../core.ts";
import { counted } from "../ui/words.ts";
import type { Outcome, RoundSnapshot } from "../workers/session.ts";
import { candidates } from "./candidates.ts";
import { defined, excluded, failing, open } from "./marks.tsx";

const provedSoFar = ({ zeros }: RoundSnapshot): string =>
  zeros === 0
    ? "No zero is proved"
    : `${counted(zeros, "zero is", "zeros are")} proved${zeros > 1 ? ", each" : ","} alone in its box`;

/** What the algebra found besides the zeros that have a box. */
function settled(round: RoundSnapshot, { report }: Outcome): string {
  const more = (report?.zeros.length ?? 0) - round.zeros;
  const further = round.zeros > 0 ? "further " : "";
  // Without a projective count the cells may hold zeros at infinity too, so only solutions are spoken of.
  const noun = report?.count === null ? "solution" : "zero";
  return more > 0 ? counted(more, `${further}${noun}`) : `no ${further}solution`;
}

/** What a caption knows beyond its round. */
interface Setting {
  /** The run's outcome, if this is its last phase. */
  end: Outcome | null;
  /** Whether the played system is the question, so that its zeros are more than candidates. */
  isSquare: boolean;
  proved: Report | null;
}

export function roundCaption(
  round: RoundSnapshot,
  phase: number,
  { end, isSquare, proved }: Setting,
): ComponentChildren {
  const noun = isSquare ? "solution" : "candidate";
  if (phase === 0)
    return (
      <>
        A {noun}, or zero, could be in {open(counted(round.examined, "open cell"))} of the sphere. Each stands
        for its opposite too.
      </>
    );
  if (phase === 1) {
    if (round.excluded === 0) return "No whole cell is ruled out in this round.";
    return (
      <>
        Bounds that allow for rounding show that {counted(round.excluded, "cell holds", "cells hold")}{" "}
        {excluded("no zero")}.
      </>
    );
  }
  if (end === null)
    return (
      <>
        {provedSoFar(round)} so far.{" "}
        {round.split > 0 && (
          <>The run goes on with {open(counted(round.split, "undecided cell"))}, narrowed and split.</>
        )}
      </>
    );
  if (end.report?.affine?.infinite)
    return (
      <>
        No splitting can clear the {open("open cells")}: exact algebra proves that they hold infinitely many{" "}
        {noun}s.
      </>
    );
  if (end.status === "complete" && end.report !== null && !isSquare)
    return (
      <>
        {round.isFinal ? (
          <>Nothing is {open("open")}, so the search is complete</>
        ) : (
          <>Exact algebra settles the cells that stay {open("open")}</>
        )}
        . That makes {defined(candidates(end.report, proved))}.
      </>
    );
  if (end.status === "complete" && round.isFinal)
    return (
      <>
        {provedSoFar(round)}. Nothing is {open("open")}, so the search is complete.
      </>
    );
  if (end.status === "complete")
    return (
      <>
        Splitting leaves some cells {open("open")}. Exact algebra settles them: they hold{" "}
        {settled(round, end)}.
      </>
    );
  return (
    <>
      {provedSoFar(round)}, but what is marked {failing("?")} stays unresolved, so there is no count
      {!isSquare && " of the candidates"}.
    </>
  );
}

/** One sentence for all the rounds in between. */
export function roundSummary({ zeros }: RoundSnapshot): ComponentChildren {
  return (
    <>
      Round by round, each {open("open cell")} is {excluded("ruled out")}, proved to hold one zero, or split.{" "}
      {counted(zeros, "zero is", "zeros are")} proved so far.
    </>
  );
}

// What the page is, what is proved, and whose algorithm it plays.

import { openDialog } from "../../ui/dialog.tsx";

export function openAbout(): void {
  openDialog(
    "about-dialog",
    "About zerosphere",
    <>
      <p>
        Type equations, with fractions, roots and conditions if you like. zerosphere counts their real
        solutions, and plays the reason step by step. It all happens in your browser; nothing is uploaded.
      </p>
      <h3>What is proved</h3>
      <p>
        An answer marked “Proved” is exact: every rounding error is bounded, exact algebra settles what that
        cannot, and for most answers Share can save a certificate that anyone can check. A “Partial answer”
        says what is known and what is not. The picture illustrates, and the paper’s algorithm is played in
        ordinary floating point: neither is part of the proof.
      </p>
      <h3>Whose algorithm</h3>
      <p>
        The grid algorithm is by Felipe Cucker, Teresa Krick, Gregorio Malajovich and Mario Wschebor:{" "}
        <a href="https://arxiv.org/abs/0710.4508" target="_blank" rel="noopener noreferrer">
          A Numerical Algorithm for Zero Counting I: Complexity and Accuracy
        </a>
        . Three things are our additions: pruning, which skips cells that are already ruled out; fitting, an
        exact shift and scale of the unknowns; and the adaptive method, which proves the answer.
      </p>
    </>,
  );
}

"""One Singular process that answers many questions about ideals in x1, …, xn."""

import os
import select
import shutil
import subprocess
import sys
import time

LIBRARY = """
LIB "primdec.lib";
option(redSB); option(noredefine); option(noloadLib);

// Makes the last unknown a generic combination, which separates points.
proc sheared(ideal S, poly last) { return(subst(S, var(nvars(basering)), last)); }

proc squarefree(ideal U) {
  for (int i = 1; i <= ncols(U); i++) { U[i] = U[i] / gcd(U[i], diff(U[i], var(i))); }
  return(U);
}

// The dimension; whether the last unknown separates the points; whether they are several, and simple.
// Modulo a prime.
proc survey(ideal S, poly last) {
  int n = nvars(basering);
  ideal T = sheared(S, last);
  def rational = basering; setring modular;
  ideal G = std(imap(rational, T));
  int separated; int simple;
  if (dim(G) == 0) {
    ideal U = squarefree(finduni(G));
    separated = deg(U[n]) == vdim(G);
    simple = separated && vdim(G) > 1;
    if (!separated) { separated = deg(U[n]) == vdim(std(G + reduce(U, G))); }
  }
  print(dim(G)); print(separated); print(simple);
}

// Modulo a prime.
proc dimension(ideal S) {
  def rational = basering; setring modular;
  print(dim(std(imap(rational, S))));
}

proc show(int label, ideal S) {
  for (int i = 1; i <= ncols(S); i++) { S[i] = cleardenom(S[i]); }
  print(string(label) + " " + string(simplify(S, 2)));
}

// The dimension and the generators of each irreducible component.
proc components(ideal S) {
  list L = minAssGTZ(S);
  for (int i = 1; i <= size(L); i++) { show(dim(std(L[i])), L[i]); }
}

// The multiplicity in I of the points of S where the irreducible `factor` vanishes, or 0 if they lie on C.
// Modulo a prime. Once squaring changes nothing, K is their primary component, by Nakayama's lemma.
proc depth(ideal S, poly factor, ideal I, ideal C) {
  def rational = basering; setring modular;
  ideal G = std(imap(rational, I));
  ideal K = std(imap(rational, S));
  poly f = imap(rational, factor);
  K = std(K + reduce(f, K));
  if (vdim(K) > deg(f)) { K = std(K + squarefree(finduni(K))); }
  if (vdim(K) != deg(f)) { ERROR("the prime is unlucky"); }
  if (size(reduce(imap(rational, C), K)) == 0) { return(0); }
  int before; int i;
  while (vdim(K) != before) {
    before = vdim(K);
    for (i = 1; i <= ncols(K); i++) { K[i] = K[i]^2; }
    K = std(G + reduce(K, G));
  }
  return(before div deg(f));
}

proc radicalAt(ideal G, poly f) {
  ideal K = std(G + reduce(f, G));
  if (vdim(K) > deg(f)) { K = std(K + squarefree(finduni(K))); }
  return(K);
}

// Splits the finite set S into sheared radical ideals, each labelled with its `depth`.
// A rational point has an ideal of its own.
proc layers(ideal S, ideal I, ideal C, poly last) {
  S = sheared(S, last); I = sheared(I, last); C = sheared(C, last);
  ideal G = std(S);
  ideal factors = factorize(finduni(G)[nvars(basering)], 1);
  ideal products; int m; poly f;
  for (int i = 1; i <= ncols(factors); i++) {
    f = cleardenom(factors[i]);
    m = depth(S, f, I, C);
    if (deg(f) == 1) { show(m, radicalAt(G, f)); }
    else {
      if (ncols(products) <= m) { products[m + 1] = 0; }
      if (products[m + 1] == 0) { products[m + 1] = 1; }
      products[m + 1] = products[m + 1] * f;
    }
  }
  for (m = 0; m < ncols(products); m++) {
    f = products[m + 1];
    if (f != 0 && m == 1) { show(m, S + f); }
    if (f != 0 && m != 1) { show(m, radicalAt(G, f)); }
  }
}

// The points of the irreducible curve P that are singular, or critical for the form.
proc critical(ideal P, poly form) {
  ideal both = P, form;
  show(0, P + minor(jacob(both), nvars(basering)));
}
"""
END = b"answered\n"


class Unknown(Exception):
    """An oracle failed, or took too long."""


class Singular:
    def __init__(self, seconds: float) -> None:
        self.command = shutil.which("Singular") or sys.exit("Singular is missing: apt install singular")
        self.seconds = seconds
        self.process: subprocess.Popen[bytes] | None = None

    def ask(self, n: int, question: str) -> list[str]:
        """The lines that `question` prints."""
        names = ",".join(f"x{j + 1}" for j in range(n))
        text = f"ring modular = 2147483647,({names}),dp; ring rationals = 0,({names}),dp; short = 0;\n{question};\n"
        if self.process is None:
            command = [self.command, "-q", "-t", "--no-rc", "--random=1"]
            self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
            text = LIBRARY + text
        assert self.process.stdin and self.process.stdout
        self.process.stdin.write(text.encode() + b'print("answered");\n')
        self.process.stdin.flush()
        answer, deadline, out = b"", time.monotonic() + self.seconds, self.process.stdout.fileno()
        while not answer.endswith(END):
            ready = select.select([out], [], [], max(0, deadline - time.monotonic()))[0]
            more = os.read(out, 1 << 20) if ready else b""
            if not more or b"?" in more:
                self.close()
                raise Unknown(f"Singular, in {question.partition('(')[0]}: {more[:200] or 'no answer in time'}")
            answer += more
        return [line for line in answer.decode().splitlines()[:-1] if not line.startswith("//")]

    def ideals(self, n: int, question: str) -> list[tuple[int, str]]:
        """The labels and the ideals that `question` shows."""
        return [(int(label), ideal) for label, ideal in map(str.split, self.ask(n, question))]

    def close(self) -> None:
        if self.process:
            self.process.kill()
            self.process.wait()
        self.process = None

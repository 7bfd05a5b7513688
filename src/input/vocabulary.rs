//! Words and signs that have a meaning elsewhere, and what to say of those that we cannot take.

use super::error::{Fault, Span, fault, quoted};

/// The functions that keep a polynomial a polynomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Call {
    /// `Rational(1, 3)`; with one argument, that argument.
    Quotient,
    /// `pow(x, 2)`
    Power,
    /// `Integer(3)`, `expand(…)`
    Identity,
}

pub(super) fn call(word: &str) -> Option<Call> {
    match word {
        "Rational" | "Fraction" | "QQ" | "frac" => Some(Call::Quotient),
        "pow" | "Pow" | "power" | "Power" => Some(Call::Power),
        "Integer" | "ZZ" | "big" | "BigInt" | "sympify" | "expand" | "Expand" | "simplify" | "Simplify"
        | "factor" | "Factor" => Some(Call::Identity),
        _ => None,
    }
}

/// The calls that stand around equations in a script.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Wrapper {
    /// `Eq(a, b)`
    Equation,
    /// The first argument holds the equations.
    First,
    /// Every argument does.
    All,
    /// `solve(equations, unknowns)`
    Solver,
    /// `print(…)`, which matters only around a solver.
    Print,
}

pub(super) fn wrapper(word: &str) -> Option<Wrapper> {
    match word {
        "Eq" | "Equal" => Some(Wrapper::Equation),
        "System" | "Matrix" | "array" | "vector" | "Poly" => Some(Wrapper::First),
        "ideal" | "Ideal" | "And" | "List" => Some(Wrapper::All),
        "solve" | "Solve" | "NSolve" | "SolveValues" | "NSolveValues" | "Reduce" | "nsolve" | "fsolve"
        | "vpasolve" | "nonlinsolve" | "solveset" | "solve_poly_system" | "algsys" | "Isolate"
        | "solveSystem" | "real_solutions" | "groebner" | "GroebnerBasis" | "FindRoot" | "FindInstance"
        | "Roots" | "NRoots" | "roots" | "nroots" | "real_roots" | "realroots" | "polroots"
        | "polrootsreal" | "linsolve" => Some(Wrapper::Solver),
        "print" | "pprint" | "println" | "Print" | "disp" | "display" | "show" => Some(Wrapper::Print),
        _ => None,
    }
}

pub(super) fn is_solver(word: &str) -> bool {
    wrapper(word) == Some(Wrapper::Solver)
}

/// The words by which a script asks for other solutions than the real ones.
pub(super) const DOMAINS: [&str; 22] = [
    "positive",
    "nonnegative",
    "negative",
    "nonpositive",
    "nonzero",
    "integer",
    "rational",
    "complex",
    "imaginary",
    "modulus",
    "Modulus",
    "Integers",
    "Naturals",
    "Rationals",
    "Complexes",
    "PositiveReals",
    "NonNegativeReals",
    "NegativeReals",
    "NonPositiveReals",
    "PositiveIntegers",
    "NonNegativeIntegers",
    "Interval",
];

/// The words with which an exercise starts.
pub(super) fn is_prose(word: &str) -> bool {
    const WORDS: [&str; 30] = [
        "all",
        "are",
        "compute",
        "consider",
        "count",
        "determine",
        "equation",
        "equations",
        "find",
        "following",
        "given",
        "nonlinear",
        "number",
        "of",
        "please",
        "polynomial",
        "real",
        "roots",
        "simultaneous",
        "solution",
        "solutions",
        "solve",
        "system",
        "the",
        "these",
        "this",
        "to",
        "what",
        "zeroes",
        "zeros",
    ];
    word.len() > 1 && is_among(word, &WORDS)
}

/// The words that shape a text, and so can never be unknowns.
pub(super) fn is_keyword(word: &str) -> bool {
    matches!(word, "and" | "for" | "in" | "let" | "solve" | "Solve" | "ℝ") || word.starts_with('@')
}

const ROOTS: [&str; 6] = ["sqrt", "cbrt", "root", "surd", "nthroot", "cuberoot"];
const CIRCULAR: [&str; 6] = ["sin", "cos", "tan", "cot", "sec", "csc"];
const OTHER_FUNCTIONS: [&str; 29] = [
    "exp", "log", "ln", "log2", "log10", "abs", "sinh", "cosh", "tanh", "asin", "acos", "atan", "atan2",
    "arcsin", "arccos", "arctan", "floor", "ceil", "sign", "sgn", "min", "max", "mod", "conj", "sum", "prod",
    "diff", "det", "erf",
];

fn is_among(word: &str, words: &[&str]) -> bool {
    words.iter().any(|known| known.eq_ignore_ascii_case(word))
}

pub(super) fn is_function(word: &str) -> bool {
    call(word).is_some()
        || [&ROOTS[..], &CIRCULAR, &OTHER_FUNCTIONS].iter().any(|words| is_among(word, words))
}

const ROOT_HINT: &str = "use a decimal, or a new unknown: for the square root of 2, s with s^2 = 2";

/// Why `word` cannot be an unknown unless it is declared, if it cannot.
pub(super) fn reserved(word: &str, span: Span) -> Option<Box<Fault>> {
    let shown = quoted(word);
    // `sinx` and `sqrt2` are calls too, but `cost` may be an unknown.
    let stem = word
        .strip_suffix(['x', 'y', 'z', 'θ'])
        .unwrap_or(word.trim_end_matches(|c: char| c.is_ascii_digit()));
    let among = |words: &[&str]| {
        is_among(word, words) || is_among(stem, words) && !is_among(stem, &["root", "sum", "min", "max"])
    };
    let (message, hint) = if among(&ROOTS) {
        (format!("{shown} is not a polynomial operation"), ROOT_HINT)
    } else if among(&CIRCULAR) {
        (
            format!("{shown} is not a polynomial"),
            "write the sine and cosine as unknowns s and c, and add s^2 + c^2 = 1",
        )
    } else if among(&OTHER_FUNCTIONS) {
        (
            format!("{shown} is not a polynomial"),
            "only + - * / and whole powers are allowed; to use it as an unknown, list it in a `vars:` line",
        )
    } else if matches!(word, "pi" | "Pi" | "PI" | "π") {
        (
            format!("{shown} is not rational"),
            "write a decimal such as 3.14159, or define it: let pi = 355/113",
        )
    } else if is_among(word, &["inf", "infinity", "nan", "oo"]) {
        (format!("{shown} is not a finite number"), "coefficients are integers, decimals or fractions")
    } else if is_among(word, &["or", "not", "if", "where", "with", "when", "then", "find", "the"]) {
        (
            format!("the word {shown} is not part of an equation"),
            "write only equations, and start a comment with #",
        )
    } else {
        return None;
    };
    Some(fault(span, message, hint))
}

pub(super) fn is_imaginary_unit(word: &str) -> bool {
    matches!(word, "i" | "I" | "im")
}

pub(super) fn complex(word: &str, span: Span) -> Box<Fault> {
    let hint = "split each equation into its real and imaginary parts; if this is an unknown, rename it";
    fault(
        span,
        format!("{} is the imaginary unit, and complex coefficients are not supported", quoted(word)),
        hint,
    )
}

/// The error for a sign that has no place in an equation.
pub(super) fn stray(sign: &str, span: Span) -> Box<Fault> {
    let shown = quoted(sign);
    let command = sign.strip_prefix('\\').unwrap_or_default();
    if let Some(error) = reserved(command, span.clone()) {
        return error;
    }
    let (message, hint) = match sign {
        "<" | ">" | "<=" | ">=" | "=<" | "!=" | "~=" | "≤" | "≥" | "≠" | "⩽" | "⩾" | "\\le" | "\\leq"
        | "\\ge" | "\\geq" | "\\ne" | "\\neq" | "\\lt" | "\\gt" | "\\leqslant" | "\\geqslant" => (
            format!("{shown} makes an inequality, and only equations are supported"),
            "solve the equations, then keep the solutions that satisfy it",
        ),
        "√" | "∛" | "∜" => (format!("{shown} is not a polynomial operation"), ROOT_HINT),
        "|" => (
            "an absolute value is not a polynomial".to_owned(),
            "square both sides, or solve each sign apart",
        ),
        "±" | "∓" | "\\pm" | "\\mp" | "||" | "∨" | "\\lor" => {
            (format!("{shown} stands for two systems"), "solve each of them apart")
        }
        "!" => ("factorials are not supported".to_owned(), "write the number"),
        "%" | "//" => {
            (format!("{shown} is not a polynomial operation"), "divide with /, and start a comment with #")
        }
        "{," => ("a decimal comma is not supported".to_owned(), "write a decimal point"),
        "..." | "…" | "⋯" | "\\dots" | "\\cdots" | "\\ldots" => {
            (format!("{shown} leaves something out"), "write every term and digit")
        }
        "'" | "′" | "’" | "\\dot" => (
            "primes and derivatives are not supported".to_owned(),
            "give the unknown another name; for equilibria, write 0 in place of each derivative",
        ),
        "_" => ("this subscript is not understood".to_owned(), "write it as in x_1 or x_{12}"),
        "\u{fffd}" => (
            "this character is not valid UTF-8".to_owned(),
            "save the file as UTF-8, or retype the character",
        ),
        _ if !command.is_empty() => {
            (format!("the LaTeX command {shown} is not supported"), "remove it, or write it with + - * / ^")
        }
        _ => match sign.chars().next().filter(|c| !c.is_ascii_graphic()) {
            Some(c) => (
                format!("the character {shown} (U+{:04X}) is not understood", u32::from(c)),
                "retype or remove it",
            ),
            None => (
                format!("{shown} is not understood here"),
                "equations use numbers, names, brackets and + - * / ^ =",
            ),
        },
    };
    fault(span, message, hint)
}

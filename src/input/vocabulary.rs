//! Words and signs that have a meaning elsewhere, and what to say of those that we cannot take.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::ast::Comparison;
use super::error::{Fault, Span, fault, quoted};

/// `words` are parted by spaces.
pub(super) fn is_among(word: &str, words: &str) -> bool {
    words.as_bytes().split(|&byte| byte == b' ').any(|known| known == word.as_bytes())
}

/// What a known function does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Builtin {
    /// `expand(f)`, `S(1)`: nothing that matters to the zeros.
    Identity,
    /// `Poly(f, x)`: the same, whatever follows the first argument.
    First,
    Integer,
    Quotient,
    Power,
    Root(u8),
    /// `Surd[x, 3]`
    IndexedRoot,
    Absolute,
    Equation,
    Inequality(Comparison),
    Interval,
    /// `Element[x, PositiveReals]`
    Element,
    /// `assume(x > 0)`, which holds from there on.
    Assume,
    Forget,
    /// `Assuming[x > 0, …]`
    Assuming,
    Derivative,
    Gradient,
    Substitution,
    Symbols,
    /// The unknowns of the ring.
    Generators,
    Zeros,
    /// A list of all the arguments.
    Join,
    Vector,
    /// A list that is the system, even if no solver is called.
    Ideal,
    Solver,
    /// A solver that takes a starting point.
    Iteration,
    /// A solver whose result has the same zeros as its argument.
    Basis,
    /// It measures an ideal, and so says which one is meant.
    Measure,
    /// It shows its arguments, and changes nothing.
    Print,
}

#[rustfmt::skip]
const BUILTINS: [(Builtin, &str); 34] = [
    (Builtin::Identity, "S N big BigInt sympify parse_expr sym str2sym expand Expand simplify Simplify \
        FullSimplify factor Factor Thread as_expr nsimplify Rationalize RealVal"),
    (Builtin::First, "Poly poly collect Collect"),
    (Builtin::Integer, "Integer ZZ"),
    (Builtin::Quotient, "Rational Fraction QQ frac"),
    (Builtin::Power, "pow Pow power Power"),
    (Builtin::Root(2), "sqrt Sqrt SQRT"),
    (Builtin::Root(3), "cbrt CubeRoot cuberoot"),
    (Builtin::IndexedRoot, "nthroot Surd surd real_root real_nth_root"),
    (Builtin::Absolute, "abs Abs ABS fabs RealAbs"),
    (Builtin::Equation, "Eq Equal"),
    (Builtin::Inequality(Comparison::NotEqual), "Ne Unequal notequal"),
    (Builtin::Inequality(Comparison::Less), "Lt Less StrictLessThan"),
    (Builtin::Inequality(Comparison::AtMost), "Le LessEqual"),
    (Builtin::Inequality(Comparison::Greater), "Gt Greater StrictGreaterThan"),
    (Builtin::Inequality(Comparison::AtLeast), "Ge GreaterEqual"),
    (Builtin::Interval, "Interval"),
    (Builtin::Element, "Element"),
    (Builtin::Assume, "assume assumeAlso additionally"),
    (Builtin::Forget, "forget"),
    (Builtin::Assuming, "Assuming"),
    (Builtin::Derivative, "diff D derivative differentiate"),
    (Builtin::Gradient, "grad Grad gradient jacob jacobian"),
    (Builtin::Substitution, "subs subst substitute ReplaceAll"),
    (Builtin::Symbols, "symbols Symbol var Real Reals"),
    (Builtin::Generators, "gens"),
    (Builtin::Zeros, "zeros empty"),
    (Builtin::Join, "And Join Append Flatten vcat Solver"),
    (Builtin::Vector, "Matrix array vector List"),
    (Builtin::Ideal, "ideal Ideal System"),
    (Builtin::Solver, "solve Solve NSolve SolveValues NSolveValues Reduce nonlinsolve solveset solve_poly_system \
        algsys Isolate solveSystem FindInstance Roots NRoots roots nroots real_roots realroots polroots \
        polrootsreal linsolve variety symbolic_solve reduce_inequalities solve_univariate_inequality"),
    (Builtin::Iteration, "nsolve fsolve vpasolve FindRoot findroot fzero root root_scalar brentq bisect newton \
        nlsolve find_root find_zero find_zeros brenth ridder toms748"),
    (Builtin::Basis, "groebner GroebnerBasis groebner_basis std"),
    (Builtin::Print, "print pprint println Print disp display show fprintf printf latex plot Plot ContourPlot \
        fplot ezplot fimplicit plot_implicit implicit_plot real_solutions solutions nreal"),
    (Builtin::Measure, "dim degree vdim dimension"),
];

pub(super) fn builtin(word: &str) -> Option<Builtin> {
    static BY_WORD: LazyLock<FxHashMap<&str, Builtin>> = LazyLock::new(|| {
        BUILTINS
            .iter()
            .flat_map(|&(builtin, words)| words.split(' ').map(move |word| (word, builtin)))
            .collect()
    });
    BY_WORD.get(word).copied()
}

pub(super) fn is_solver(word: &str) -> bool {
    matches!(builtin(word), Some(Builtin::Solver | Builtin::Iteration | Builtin::Basis))
}

/// The calls that add to a list in place.
pub(super) const APPENDS: &str = "add append extend push! append! AppendTo";

/// The first words of statements that say nothing about the system.
pub(super) const HARMLESS: &str = "import from using with needsPackage loadPackage Needs LIB option format clc \
    close init_printing pass quit exit end END INPUT constant subfunction";

/// The first words of loops, branches and the like.
pub(super) const BLOCKS: &str = "for while if elif else try except finally class switch parfor begin do proc \
    function def return";

/// The calls that may bind names for a solver inside them, or pass over some of its solutions.
pub(super) const CONTROLS: &str = "for if Select Cases DeleteCases Pick filter select remove sublist With Module \
    Block Table Do For While If Which Manipulate seq ev makelist block";

/// Statements with these words may change any name.
pub(super) const FAR_REACHING: &str = "exec eval load run include read Get global nonlocal globals assign \
    setring qring minpoly use assume assumeAlso additionally forget";

/// The words by which a text asks for other solutions than the real ones.
pub(super) const RESTRICTIONS: &str = "positive nonnegative negative nonpositive nonzero integer integers rational \
    natural complex imaginary modulus Modulus Integers Naturals Naturals0 Rationals Complexes PositiveReals \
    NonNegativeReals NegativeReals NonPositiveReals PositiveIntegers NonNegativeIntegers Interval Assumptions";

/// The names of the real line, and of its ends.
pub(super) const REALS: &str = "real Reals RR ℝ";
pub(super) const INFINITIES: &str = "oo inf Inf infinity Infinity";

/// How the numbers that `word` names compare with 0.
pub(super) fn sign_named(word: &str) -> Option<Comparison> {
    Some(match word {
        "positive" | "PositiveReals" => Comparison::Greater,
        "nonnegative" | "NonNegativeReals" => Comparison::AtLeast,
        "negative" | "NegativeReals" => Comparison::Less,
        "nonpositive" | "NonPositiveReals" => Comparison::AtMost,
        "nonzero" => Comparison::NotEqual,
        _ => return None,
    })
}

/// The word for the real numbers that `word` does not name.
pub(super) fn opposite_sign(word: &str) -> Option<&'static str> {
    Some(match word {
        "positive" => "nonpositive",
        "nonnegative" => "negative",
        "negative" => "nonnegative",
        "nonpositive" => "positive",
        "zero" => "nonzero",
        _ => return None,
    })
}

pub(super) fn left_out_note(restriction: &str) -> String {
    format!("{} was left out: the count does not heed it.", quoted(restriction))
}

/// The words with which an exercise is set.
pub(super) const PROSE: &str = "all and are below calculate compute consider count determine equation equations \
    example exercise find following for given have how is many marks nonlinear number numbers of please points \
    polynomial positive problem question real roots satisfy satisfying simultaneous solution solutions solve subject such suppose system that the there \
    these this to we what where zeroes zeros";

/// Other words that set an exercise or join its formulas. Unlike [`PROSE`], they do not show a sentence to be one.
pub(super) const SETTING: &str = "algebraically an approximate as at bounds by choose circle common cone \
    consistent cubic curve curves cylinder decimal defined describe distinct do does domain draw elimination \
    ellipse eq first graph graphically graphs help holds hyperbola inequalities inequality intersect \
    intersection intersections intersects its keep lie lies line linear lines meet meets method must note \
    obtain pair parabola places plane plot point quadratic range reals region root second set simultaneously \
    sketch sphere substitution surface take thanks their them third three together two under unit unknown \
    unknowns using variables well which while";

/// The words that ask for the zeros of a function.
pub(super) const ZEROS: &str = "roots zeros zeroes intercepts Roots Zeros Zeroes Intercepts";

/// The words of an exercise in which a function does not stand for "… = 0".
pub(super) const OTHER_QUESTIONS: &str = "critical stationary maximum minimum maximize minimize maximise \
    minimise maxima minima extrema extreme inflection derivative gradient tangent fixed intersect \
    intersection intersections meet cross turning vertex extremum max min objective differentiate \
    equal equals exceeds divide evaluate slope";

/// The words of an exercise that confine its solutions in a way that a note could not convey.
pub(super) const OTHER_DOMAINS: &str = "mod modulo gf between less greater least most z zz unless except \
    instead either";

/// The headings under which a text gives its own result.
pub(super) const RESULTS: &str = "ans answer answers solution solutions result expected output guess check";

/// Whether `name` looks like that of an equation: `f`, `p2`, `eq_1`, or the partial derivative `L_x`.
pub(super) fn is_label(name: &str) -> bool {
    let stem = name.trim_end_matches(|c: char| !c.is_alphabetic()).to_ascii_lowercase();
    is_among(&stem, "f g h p q e eq eqn equation poly pol expr")
        || name.split_once('_').is_some_and(|(of, by)| is_among(of, "f L") && by.chars().count() == 1)
}

/// The words that shape a text, and so can never be unknowns.
pub(super) fn is_keyword(word: &str) -> bool {
    is_among(word, "and AND for in let solve Solve where ℝ")
        || word.starts_with(['@', '%', '∂'])
        || word.ends_with('!')
}

const ROOTS: &str = "sqrt cbrt root surd nthroot cuberoot abs";
const CIRCULAR: &str = "sin cos tan cot sec csc";
const OTHER_FUNCTIONS: &str = "exp log ln log2 log10 sinh cosh tanh asin acos atan atan2 arcsin arccos arctan \
    floor ceil sign sgn min max mod conj sum prod diff det erf";

pub(super) fn is_function(word: &str) -> bool {
    let small = word.to_ascii_lowercase();
    word.len() > 1
        && (builtin(word).is_some()
            || [ROOTS, CIRCULAR, OTHER_FUNCTIONS].iter().any(|words| is_among(&small, words)))
}

/// Why `word` cannot be an unknown unless it is declared, if it cannot. `constants` are its dialect's.
pub(super) fn reserved(word: &str, constants: &str, span: Span) -> Option<Box<Fault>> {
    let (shown, small) = (quoted(word), word.to_ascii_lowercase());
    // `sinx` and `sqrt2` are calls too, but `cost` may be an unknown.
    let stem = small
        .strip_suffix(['x', 'y', 'z', 'θ'])
        .unwrap_or(small.trim_end_matches(|c: char| c.is_ascii_digit()));
    let among =
        |words| is_among(&small, words) || is_among(stem, words) && !is_among(stem, "root sum min max");
    let is_constant = !word.is_empty() && is_among(word, constants);
    let (message, hint) = if among(ROOTS) {
        ("needs its argument in brackets", "write it as in sqrt(2x), root(x, 3) or abs(x - 1)")
    } else if among(CIRCULAR) {
        ("is not a polynomial", "write the sine and cosine as unknowns s and c, and add s^2 + c^2 = 1")
    } else if among(OTHER_FUNCTIONS) {
        (
            "is not a polynomial",
            "only + - * /, powers, roots and abs are allowed; to use it as an unknown, list it in a `vars:` line",
        )
    } else if is_among(word, "pi Pi PI π %pi") {
        ("is not rational", "write a decimal such as 3.14159, or define it: let pi = 355/113")
    } else if is_constant && is_imaginary_unit(word) {
        return Some(complex(word, span));
    } else if is_constant {
        ("has its own meaning in this language", "write a decimal, or declare it as an unknown")
    } else if word == "in" {
        ("needs an interval after it", "write it as in `x in [0, 1]`; only real solutions are counted")
    } else if small == "or" {
        ("stands for two systems", "solve each of them apart")
    } else if is_among(&small, "inf infinity nan oo") {
        ("is not a finite number", "coefficients are integers, decimals or fractions")
    } else if is_among(&small, "not if else with when then find the true false") {
        ("is a word, and no part of an equation", "write only equations, and start a comment with #")
    } else {
        return None;
    };
    Some(fault(span, format!("{shown} {message}"), hint))
}

pub(super) fn is_imaginary_unit(word: &str) -> bool {
    is_among(word, "i I im ii %i")
}

pub(super) fn complex(word: &str, span: Span) -> Box<Fault> {
    let hint = "split each equation into its real and imaginary parts; if this is an unknown, rename it";
    fault(
        span,
        format!("{} is the imaginary unit, and complex coefficients are not supported", quoted(word)),
        hint,
    )
}

pub(super) const BOTH_SIGNS: &str = "± ∓ \\pm \\mp +- +/-";

/// The error for a sign that has no place in an equation.
pub(super) fn stray(sign: &str, span: Span) -> Box<Fault> {
    let command = sign.strip_prefix('\\').unwrap_or_default();
    if let Some(error) = reserved(command, "", span) {
        return error;
    }
    let (message, hint) = match sign {
        _ if is_among(sign, BOTH_SIGNS) || is_among(sign, r"| || ∨ \lor \vee ∪ \cup") => {
            ("stands for two systems", "solve each of them apart")
        }
        "~=" => ("could mean about equal or not equal", "write = or !="),
        "=<" | "=>" => ("could be an arrow or an inequality", "write <= or >=, or remove it"),
        "ℤ" | "ℕ" | "ℚ" | "ℂ" | "\\mathbb" => {
            ("names other numbers than the real ones, which alone are counted", "remove it")
        }
        "$" => ("makes a sequence, which is not supported", "write it out, as in diff(f, x, x)"),
        "!" => ("makes a factorial, which is not supported", "write the number"),
        "%" | "//" | "÷" => ("is not a polynomial operation", "divide with /, and start a comment with #"),
        "--" => ("could be `+` or the start of a comment", "write + or #"),
        "&" => ("could be a product or the start of another equation", "write \\cdot or \\\\"),
        "{," => ("makes a decimal comma, which is not supported", "write a decimal point"),
        "..." | "…" | "⋯" | "\\dots" | "\\cdots" | "\\ldots" => {
            ("leaves something out", "write every term and digit")
        }
        "_" => ("starts a subscript that is not understood", "write it as in x_1 or x_{12}"),
        "\u{fffd}" => ("is not valid UTF-8", "save the file as UTF-8, or retype the character"),
        _ if sign.starts_with(['"', '\'']) => ("starts a string that is not closed", "close it on this line"),
        _ if sign.ends_with(['i', 'j', 'J']) && command.is_empty() => {
            return complex(&sign[sign.len() - 1..], span);
        }
        _ if !command.is_empty() => {
            ("is a LaTeX command that is not supported", "remove it, or write it with + - * / ^")
        }
        _ => match sign.chars().next().filter(|c| !c.is_ascii_graphic()) {
            Some(c) => (&*format!("(U+{:04X}) is not understood", u32::from(c)), "retype or remove it"),
            None => ("is not understood here", "equations use numbers, names, brackets and + - * / ^ = < >"),
        },
    };
    fault(span, format!("{} {message}", quoted(sign)), hint)
}

//! The file of version 2: JSON, with each part's derivations packed into one string.

use dashu_int::IBig;
use serde::{Deserialize, Serialize};

use crate::certificate::error::{Checked, malformed};
use crate::certificate::format::{Claims, Fraction, Term, lines, pack, unpack};

pub const VERSION: u64 = 2;
/// The most bytes in a part's unpacked derivations. They take up to 32 times as much once read.
const MAX_DERIVATION_BYTES: usize = 8 << 20;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Certificate {
    pub format: String,
    pub version: u64,
    pub variables: Vec<String>,
    pub equations: Vec<Vec<Term>>,
    pub claims: Claims,
    /// For a homogeneous system: the weights of the further equation Σ weight·X = 1.
    pub hyperplane: Option<Vec<Integer>>,
    pub common_factor: Option<CommonFactor>,
    pub general: Option<General>,
    pub parts: Vec<Part>,
}

/// Each of two equations is a multiple of ∏ factor^power times its cofactor.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct CommonFactor {
    pub factors: Vec<(Vec<Term>, u16)>,
    pub cofactors: Vec<Vec<Term>>,
}

/// The rest of a system that is not square and polynomial, and the square one that gives its candidates.
///
/// Here and in the equations, a term has an exponent for each unknown and then for each radical.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct General {
    /// Each is its argument and its [`RadicalKind`].
    pub radicals: Vec<(Vec<Term>, String)>,
    /// Each is a polynomial and its [`Relation`] to 0.
    pub inequalities: Vec<(Vec<Term>, String)>,
    pub divisors: Vec<Vec<Term>>,
    /// A row for each unknown and radical. It combines the equations, and then those of the radicals.
    pub weights: Vec<Vec<Integer>>,
    /// Places among the divisors and then the inequalities. If there are any, z times their product is 1.
    pub nonzero: Vec<usize>,
}

#[derive(Clone, Copy)]
pub enum RadicalKind {
    Root(u16),
    Absolute,
}

pub enum Relation {
    Greater,
    GreaterOrEqual,
    NotEqual,
}

impl RadicalKind {
    pub fn read(text: &str) -> Checked<Self> {
        match text.strip_prefix("root ").map(str::parse) {
            Some(Ok(index @ 2..)) => Ok(Self::Root(index)),
            None if text == "abs" => Ok(Self::Absolute),
            _ => Err(malformed("a radical is of no known kind")),
        }
    }
}

impl Relation {
    pub fn read(text: &str) -> Checked<Self> {
        match text {
            ">" => Ok(Self::Greater),
            ">=" => Ok(Self::GreaterOrEqual),
            "!=" => Ok(Self::NotEqual),
            _ => Err(malformed("an inequality is of no known kind")),
        }
    }
}

/// The complex solutions of a square system are xⱼ = vⱼ(t)/v₀(t), for the roots t of q.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Part {
    /// t is Σ `form[j]`·xⱼ.
    pub form: Vec<Integer>,
    /// The number of those solutions, with their multiplicities v₀(t)/q′(t).
    pub total: usize,
    /// The real roots of q, from the least up.
    pub roots: Vec<Root>,
    /// Coefficients from the constant up.
    pub q: Vec<Integer>,
    pub v: Vec<Vec<Integer>>,
    /// [`Derivation`]s, by postcard, DEFLATE and base64.
    pub derivations: String,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Root {
    pub lower: Fraction,
    pub upper: Fraction,
    pub multiplicity: u32,
}

/// Multiples of earlier polynomials, each as the exponents of a monomial and an index. The first is reduced by
/// the others in turn. The polynomials are the part's equations, and then the result of each derivation.
pub type Derivation = Vec<(Vec<u16>, usize)>;

/// Written in decimal, as a string.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Integer(pub IBig);

pub fn integers(list: &[Integer]) -> Vec<IBig> {
    list.iter().map(|x| x.0.clone()).collect()
}

impl Certificate {
    pub fn to_bytes(&self) -> Vec<u8> {
        lines(self, &["variables", "equations", "claims", "hyperplane", "common_factor", "general", "parts"])
    }
}

impl Part {
    pub fn derivations(&self) -> Checked<Vec<Derivation>> {
        let bytes = unpack(&self.derivations, MAX_DERIVATION_BYTES)?;
        postcard::from_bytes(&bytes).map_err(|_| malformed("a derivation cannot be read"))
    }

    pub fn packed(derivations: &[Derivation]) -> String {
        pack(&postcard::to_allocvec(derivations).expect("plain data"))
    }
}

impl TryFrom<String> for Integer {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        let (above, below) = Fraction::try_from(text)?.0.into_parts();
        below.is_one().then_some(Self(above)).ok_or("a number is not an integer")
    }
}

impl From<Integer> for String {
    fn from(integer: Integer) -> Self {
        integer.0.to_string()
    }
}

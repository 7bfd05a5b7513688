//! What all files share, and that of version 1: JSON, with the steps of the subdivision packed into one string.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use dashu_int::{IBig, UBig};
use dashu_ratio::Relaxed;
use serde::{Deserialize, Serialize};

use super::algebraic::format as algebraic;
use super::error::{CertificateError, Checked, fits, malformed, well_formed};
use crate::poly::{Polynomial, System};

pub const FORMAT: &str = "zerosphere-certificate";
pub const VERSION: u64 = 1;

/// The most bytes in a file, and in its unpacked steps.
pub const MAX_BYTES: usize = 256 << 20;
/// The most bits in one number.
pub const MAX_BITS: usize = 1 << 22;
/// The same limit for a number in decimal, where a digit holds a little over 3 bits.
const MAX_DIGITS: usize = MAX_BITS / 3;
/// The most bytes in one step. A step takes more room in memory than in the file, and the solver
/// writes none so long.
const MAX_STEP_BYTES: usize = 1 << 22;
/// zlib's default balance of size and time. A reader accepts any level.
const COMPRESSION_LEVEL: u8 = 6;

/// A fraction, written `"p"` or `"p/q"`.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Fraction(pub Relaxed);

/// A coefficient and its exponents.
pub type Term = (Fraction, Vec<u16>);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Certificate {
    pub format: String,
    pub version: u64,
    pub variables: Vec<String>,
    pub equations: Vec<Vec<Term>>,
    pub claims: Claims,
    /// The homogeneous coordinates are Xⱼ = 2^`scale[j]`·Yⱼ. Cells are in the coordinates Y.
    pub scale: Vec<i32>,
    /// For one equation: binary forms in X, whose product to these powers is a multiple of it.
    pub factors: Vec<(Vec<Term>, u16)>,
    pub zeros: Vec<Zero>,
    /// The steps, by postcard, DEFLATE and base64.
    pub tree: String,
}

/// `None` claims nothing.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Claims {
    pub count: Option<usize>,
    pub affine_count: Option<usize>,
    pub at_infinity: Option<usize>,
    /// An R such that every solution in [-R, R]ⁿ is listed.
    pub complete_within: Option<Fraction>,
    /// The number of solutions in that box.
    pub count_within: Option<usize>,
    /// Caps that hold every zero which is not listed.
    pub unresolved: Option<Vec<Cap>>,
}

/// The lines within `radius` radians of the line through `point`, in the coordinates X.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Cap {
    pub point: Vec<f64>,
    pub radius: f64,
}

/// A box on a face, and the combinations of the equations that show one zero in it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Zero {
    pub face: usize,
    pub centre: Vec<Fraction>,
    pub radius: Vec<Fraction>,
    pub rows: Vec<Vec<Fraction>>,
    /// The zero itself in the coordinates Y, if it is known to be rational.
    pub exact: Option<Vec<Fraction>>,
    pub multiplicity: u16,
}

/// An integer in two's complement, lowest byte first, times a power of two.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Number(pub Vec<u8>, pub i32);

/// One integer for each equation in hand.
pub type Weights = Vec<Number>;

/// The steps for a cell are at most one `Mix`, any number of `Trim`, and one other; then come its parts'.
/// Positions are measured from the lower end of the cell as it was before its first step.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Step {
    /// Here and in the parts, the equations in hand are these combinations of the original ones.
    Mix(Vec<Weights>),
    /// This combination has no zero from `at` to one end of an axis; that slab is cut off.
    Trim { axis: u8, upper: bool, at: Number, weights: Weights },
    /// This combination has no zero in the cell.
    Exclude(Weights),
    /// The trims have left nothing.
    Empty,
    /// What is left is the one part.
    Narrow,
    /// What is left is cut into a lower and an upper part.
    Split { axis: u8, at: Number },
    /// The cell, doubled about its centre, has exactly one zero, and it is the listed one.
    Zero { index: u32, rows: Vec<Weights> },
    /// Nothing is claimed of the cell.
    Open,
}

/// A file of either version.
pub enum File {
    Subdivision(Certificate),
    Algebraic(algebraic::Certificate),
}

impl File {
    pub fn from_bytes(bytes: &[u8]) -> Checked<Self> {
        #[derive(Deserialize)]
        struct Label {
            format: String,
            version: u64,
        }
        fits(bytes.len() <= MAX_BYTES, "the file is over 256 MB")?;
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        let label: Label = serde_json::from_slice(bytes).map_err(malformed)?;
        well_formed(label.format == FORMAT && label.version > 0, "its format is not zerosphere's")?;
        match label.version {
            VERSION => serde_json::from_slice(bytes).map(Self::Subdivision).map_err(malformed),
            algebraic::VERSION => serde_json::from_slice(bytes).map(Self::Algebraic).map_err(malformed),
            later => Err(CertificateError::TooNew(later)),
        }
    }
}

/// JSON with a line for each of these fields.
pub fn lines(certificate: &impl Serialize, fields: &[&str]) -> Vec<u8> {
    let mut text = serde_json::to_string(certificate).expect("plain data");
    for field in fields {
        text = text.replacen(&format!(",\"{field}\":"), &format!(",\n\"{field}\":"), 1);
    }
    (text + "\n").into_bytes()
}

/// By DEFLATE and base64.
pub fn pack(bytes: &[u8]) -> String {
    STANDARD.encode(miniz_oxide::deflate::compress_to_vec(bytes, COMPRESSION_LEVEL))
}

pub fn unpack(text: &str, most_bytes: usize) -> Checked<Vec<u8>> {
    let packed = STANDARD.decode(text).map_err(|_| malformed("its packed data is not base64"))?;
    miniz_oxide::inflate::decompress_to_vec_with_limit(&packed, most_bytes).map_err(|_| {
        malformed(format_args!("its packed data is damaged, or unpacks to over {} MB", most_bytes >> 20))
    })
}

/// A polynomial in so many variables, as a file has it.
pub fn terms_in(f: &Polynomial, variables: usize) -> Vec<Term> {
    f.terms().iter().map(|(m, c)| (Fraction(c.clone().relax()), m.0[..variables].to_vec())).collect()
}

/// A square system's equations.
pub fn terms_of(system: &System) -> Vec<Vec<Term>> {
    system.polynomials().iter().map(|f| terms_in(f, system.variables().len())).collect()
}

impl Certificate {
    pub fn to_bytes(&self) -> Vec<u8> {
        lines(self, &["variables", "equations", "claims", "scale", "factors", "zeros", "tree"])
    }

    /// The steps, still encoded; [`Step::take`] reads them one by one.
    pub fn steps(&self) -> Checked<Vec<u8>> {
        unpack(&self.tree, MAX_BYTES)
    }

    pub fn set_steps(&mut self, steps: &[u8]) {
        self.tree = pack(steps);
    }
}

impl Cap {
    /// No line is further than π/2 from another, and the next double after this one is above π/2.
    pub fn is_everything(&self) -> bool {
        self.radius > std::f64::consts::FRAC_PI_2
    }
}

impl Step {
    pub fn put(&self, steps: &mut Vec<u8>) {
        *steps = postcard::to_extend(self, std::mem::take(steps)).expect("plain data");
    }

    pub fn take(steps: &mut &[u8]) -> Checked<Self> {
        let near = &steps[..steps.len().min(MAX_STEP_BYTES)];
        let (step, rest) = postcard::take_from_bytes(near).map_err(|_| malformed("a step cannot be read"))?;
        *steps = &steps[near.len() - rest.len()..];
        Ok(step)
    }
}

impl Number {
    /// The numerator and the denominator.
    fn parts(&self) -> Checked<(IBig, UBig)> {
        let shift = self.1.unsigned_abs() as usize;
        fits(8 * self.0.len() + shift <= MAX_BITS, "a number is too long")?;
        let mantissa = IBig::from_le_bytes(&self.0);
        Ok(if self.1 < 0 { (mantissa, UBig::ONE << shift) } else { (mantissa << shift, UBig::ONE) })
    }

    pub fn fraction(&self) -> Checked<Relaxed> {
        self.parts().map(|(above, below)| Relaxed::from_parts(above, below))
    }

    pub fn integer(&self) -> Checked<IBig> {
        well_formed(self.1 >= 0, "a weight is not an integer")?;
        Ok(self.parts()?.0)
    }
}

impl TryFrom<String> for Fraction {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        if text.len() > MAX_DIGITS {
            return Err("a number is too long");
        }
        let (above, below) = text.split_once('/').unwrap_or((&text, "1"));
        match (above.parse(), below.parse::<UBig>()) {
            (Ok(above), Ok(below)) if !below.is_zero() => Ok(Self(Relaxed::from_parts(above, below))),
            _ => Err("a number is not a fraction"),
        }
    }
}

impl From<Fraction> for String {
    fn from(fraction: Fraction) -> Self {
        fraction.0.to_string()
    }
}

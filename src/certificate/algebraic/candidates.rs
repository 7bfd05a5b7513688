//! A system with conditions, divisors or radicals, or with any number of equations.
//!
//! Its solutions are among those of one square system, the *candidates*, and the signs of its polynomials tell
//! which they are. A radical has one value at most, so distinct solutions differ in the user's unknowns.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use dashu_base::BitTest;
use dashu_int::IBig;
use dashu_ratio::Relaxed;

use super::format::{Certificate, General, RadicalKind, Relation};
use super::reduction::{Polynomial, degree};
use super::signs::Solution;
use crate::certificate::error::{Checked, fits, malformed, well_formed};
use crate::certificate::format::{Fraction, Term};
use crate::certificate::forms::{
    self, MAX_DEGREE, MAX_EQUATIONS, MAX_TOTAL_BITS, TERM_BITS, TERM_WORK, product,
};
use crate::certificate::meter::Meter;

/// As many as input may have.
const MAX_UNKNOWNS: usize = 12;

/// A polynomial, and the signs that it may have at a solution.
type Requirement = (Polynomial, &'static [Ordering]);

const ZERO: &[Ordering] = &[Equal];
const NOT_ZERO: &[Ordering] = &[Less, Greater];
const NOT_NEGATIVE: &[Ordering] = &[Equal, Greater];
const POSITIVE: &[Ordering] = &[Greater];

pub struct Candidates {
    /// The square system.
    pub system: Vec<Polynomial>,
    /// A real candidate is a solution just when it meets them all.
    requirements: Vec<Requirement>,
}

/// Makes polynomials in the unknowns of the square system, and bounds their memory.
struct Reader<'a> {
    /// The user's unknowns and the hidden ones.
    variables: usize,
    /// Those, and z if there is one.
    size: usize,
    held_bits: u64,
    meter: &'a Meter<'a>,
}

fn power(variable: usize, exponent: u16, size: usize) -> Vec<u16> {
    (0..size).map(|j| if j == variable { exponent } else { 0 }).collect()
}

/// The polynomial xⱼ, among so many unknowns.
pub fn variable(j: usize, size: usize) -> Polynomial {
    Polynomial::from([(power(j, 1, size), IBig::ONE)])
}

impl Reader<'_> {
    fn hold(&mut self, f: Polynomial) -> Checked<Polynomial> {
        self.meter.spend(TERM_WORK * (1 + f.len() as u64))?;
        self.held_bits += TERM_BITS + f.values().map(|c| TERM_BITS + c.bit_len() as u64).sum::<u64>();
        fits(self.held_bits <= MAX_TOTAL_BITS, "the system is too long")?;
        fits(degree(&f) <= MAX_DEGREE, "a degree is over 4,096")?;
        Ok(f)
    }

    /// The positive multiple with coprime integers.
    fn read(&mut self, terms: &[Term]) -> Checked<Polynomial> {
        let coefficients: Vec<_> = terms.iter().map(|term| term.0.0.clone()).collect();
        let mut f = Polynomial::new();
        for ((_, exponents), c) in terms.iter().zip(forms::coprime_integers(&coefficients, self.meter)?) {
            well_formed(exponents.len() == self.variables, "a term has the wrong exponents")?;
            well_formed(!c.is_zero(), "a coefficient is 0")?;
            let mut exponents = exponents.clone();
            exponents.resize(self.size, 0);
            well_formed(f.insert(exponents, c).is_none(), "a polynomial repeats a term")?;
        }
        self.hold(f)
    }

    /// sᵏ − p for a root, and s² − p² for an absolute value, where s is the variable `hidden`.
    fn radical(&mut self, hidden: usize, kind: RadicalKind, p: &[Term]) -> Checked<Polynomial> {
        let is_earlier = p.iter().all(|term| term.1.iter().skip(hidden).all(|&k| k == 0));
        well_formed(is_earlier, "the argument of a radical has a later radical, or itself")?;
        // sᵏ + sign·p.
        let mut sum = |k: u16, sign: i8| {
            let mut terms = vec![(Fraction(Relaxed::ONE), power(hidden, k, self.variables))];
            terms.extend(
                p.iter().map(|(c, exponents)| (Fraction(&c.0 * IBig::from(sign)), exponents.clone())),
            );
            self.read(&terms)
        };
        match kind {
            RadicalKind::Root(index) => sum(index, -1),
            // By Gauss's lemma the product has coprime integers too.
            RadicalKind::Absolute => {
                let factors = [sum(1, -1)?, sum(1, 1)?];
                self.hold(product(&factors[0], &factors[1], self.meter)?)
            }
        }
    }
}

impl Candidates {
    pub fn new(certificate: &Certificate, general: &General, meter: &Meter) -> Checked<Self> {
        let General { radicals, inequalities, divisors, weights, nonzero } = general;
        let unknowns = certificate.variables.len();
        let variables = unknowns + radicals.len();
        well_formed(unknowns > 0, "it has no unknown")?;
        fits(unknowns <= MAX_UNKNOWNS && variables < MAX_EQUATIONS, "it has too many unknowns")?;
        let size = variables + usize::from(!nonzero.is_empty());
        let mut reader = Reader { variables, size, held_bits: 0, meter };

        let mut equations = Vec::new();
        for terms in &certificate.equations {
            equations.push(reader.read(terms)?);
        }
        for (hidden, (argument, kind)) in (unknowns..).zip(radicals) {
            equations.push(reader.radical(hidden, RadicalKind::read(kind)?, argument)?);
        }
        let mut requirements: Vec<Requirement> = Vec::new();
        for terms in divisors {
            requirements.push((reader.read(terms)?, NOT_ZERO));
        }
        for (terms, relation) in inequalities {
            let signs = match Relation::read(relation)? {
                Relation::Greater => POSITIVE,
                Relation::GreaterOrEqual => NOT_NEGATIVE,
                Relation::NotEqual => NOT_ZERO,
            };
            requirements.push((reader.read(terms)?, signs));
        }

        // Any combinations of the equations hold at each solution. One that is alone in its row holds at each
        // candidate too, and needs no test.
        let (mut system, mut is_implied) = (Vec::new(), vec![false; equations.len()]);
        well_formed(weights.len() == variables, "its weights have the wrong shape")?;
        for row in weights {
            let has_shape = row.len() == equations.len() && row.iter().all(|weight| weight.0.bit_len() < 64);
            well_formed(has_shape, "its weights have the wrong shape")?;
            let used: Vec<_> = (0..row.len()).filter(|&j| !row[j].0.is_zero()).collect();
            let mut sum = Polynomial::new();
            for &j in &used {
                is_implied[j] |= used.len() == 1;
                for (exponents, c) in &equations[j] {
                    meter.spend(TERM_WORK)?;
                    *sum.entry(exponents.clone()).or_default() += meter.times(c, &row[j].0)?;
                }
            }
            sum.retain(|_, c| !c.is_zero());
            well_formed(!sum.is_empty(), "a combination of its equations is 0")?;
            system.push(reader.hold(sum)?);
        }
        // z·∏ g = 1 has one z at each solution, if no g may be 0 there.
        if size > variables {
            let mut last = variable(variables, size);
            for &index in nonzero {
                let factor = requirements.get(index).filter(|(_, signs)| !signs.contains(&Equal));
                let (g, _) = factor.ok_or_else(|| malformed("it leaves out points that may be solutions"))?;
                last = reader.hold(product(&last, g, meter)?)?;
            }
            last.insert(vec![0; size], IBig::NEG_ONE);
            system.push(last);
        }

        for (hidden, (_, kind)) in (unknowns..).zip(radicals) {
            if !matches!(RadicalKind::read(kind)?, RadicalKind::Root(index) if index % 2 == 1) {
                requirements.push((variable(hidden, size), NOT_NEGATIVE));
            }
        }
        requirements
            .extend(equations.into_iter().zip(is_implied).filter(|(_, is)| !is).map(|(f, _)| (f, ZERO)));
        Ok(Self { system, requirements })
    }

    /// Each is tried before any refinement, since 0 takes the most digits to tell.
    pub fn is_solution(&self, candidate: &mut Solution, meter: &Meter) -> Checked<bool> {
        let mut open: Vec<_> = self.requirements.iter().collect();
        loop {
            for requirement in std::mem::take(&mut open) {
                match candidate.sign(&requirement.0, meter)? {
                    Some(sign) if requirement.1.contains(&sign) => {}
                    Some(_) => return Ok(false),
                    None => open.push(requirement),
                }
            }
            if open.is_empty() {
                return Ok(true);
            }
            candidate.refine(meter)?;
        }
    }
}

//! The real roots of a polynomial in one variable, for the algebra.

use std::sync::Arc;

use dashu_int::IBig;

use super::equations::Problem;
use super::search::{Scope, Search};
use super::zeros::ZeroEnclosure;
use crate::algebra::task::Meter;
use crate::numeric::Ball;
use crate::poly::{Polynomial, System};

/// Its enclosures hold no other root, and their ends are not roots.
pub(crate) struct RealRoot {
    problem: Arc<Problem>,
    enclosure: ZeroEnclosure,
}

/// Those of a square-free polynomial, whose last coefficient is not 0, from the least up.
pub(crate) async fn real_roots(polynomial: &[IBig], meter: &Meter) -> Vec<RealRoot> {
    if polynomial.len() < 2 {
        return Vec::new();
    }
    let system = System::new(vec![String::new()], vec![Polynomial::univariate(polynomial)]);
    let problem = Arc::new(Problem::new(&system, &|| false).expect("it is never stopped"));
    let search = Search::to_end(problem.clone(), Scope::Enclosures, |_| false, meter).await;
    assert!(search.is_closed(), "with one unknown no cell is given up");
    let mut roots = Vec::new();
    for zero in search.zeros() {
        let mut root = RealRoot { problem: problem.clone(), enclosure: zero.enclosure.clone() };
        // The zero is then well inside a box that holds no other, so rounding outward lets none in.
        root.enclosure.refine(&problem);
        root.enclosure.refine(&problem);
        let place = root.enclose(i64::MAX, meter).await.centre;
        roots.insert(roots.partition_point(|(other, _)| *other < place), (place, root));
    }
    roots.into_iter().map(|(_, root)| root).collect()
}

impl RealRoot {
    /// An enclosure with a radius below 2^order.
    pub async fn enclose(&mut self, order: i64, meter: &Meter) -> Ball {
        /// A divisor with so many bits right makes a quotient that is barely wider than the true range.
        const DIVISOR_BITS: i64 = 16;
        loop {
            let x = self.enclosure.coordinates(&self.problem);
            let ball = x[1].divided_by(&x[0]).filter(|_| x[0].accuracy() > DIVISOR_BITS);
            if let Some(ball) = ball.filter(|ball| ball.radius.order() <= order) {
                return ball;
            }
            self.enclosure.refine(&self.problem);
            let words = 1 + self.enclosure.precision().unsigned_abs() / 256;
            meter.spend(self.problem.polishing_work() / 8 * words * words).await;
        }
    }
}

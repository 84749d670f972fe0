//! The commutative shadow of `D[s]f^s`: the Rees algebra of `f` and its partial derivatives, whose spectrum is the
//! characteristic cycle (Kashiwara; Ginzburg). Its section by `f` is the cycle of `D[s]f^s / D[s]f^(s+1)`.
//!
//! The shadow also picks the order. How ties are broken changes the time of a b-function a hundredfold, no one way is
//! best, and the way that is fastest on the shadow has been the fastest on the operators too.

use super::Hypersurface;
use crate::dmodule::span::{Span, on_prefix, top_weight};
use crate::dmodule::work::Work;
use crate::{Algebra, Cancellation, Control, ErrorKind, HilbertSeries, Monomial, Options, Order, OrderKind, Result};
use num_bigint::BigInt;
use std::time::{Duration, Instant};

/// The time that each order gets in the first round. It doubles from round to round.
const FIRST_TURN: Duration = Duration::from_millis(15);
/// A grading with larger weights is not used.
const HEAVIEST: i64 = 1 << 16;

/// The dimension and the multiplicity of the quotient by a monomial ideal. Under an order that compares the total
/// order in the derivations and `s` first, those of the leading ideal depend only on the characteristic cycle.
#[derive(PartialEq)]
pub(super) struct Size(Option<usize>, BigInt);

impl Size {
    pub(super) fn new(variables: usize, leading: &[Monomial], control: &Control) -> Result<Self> {
        let series = HilbertSeries::of_quotient(variables, 1, leading, control)?;
        Ok(Self(series.dimension(), series.degree()))
    }
}

/// How the reverse lexicographic tie-break runs through the variables.
#[derive(Clone, Copy)]
pub(super) struct Ties {
    derivations_are_least: bool,
    last_is_least: bool,
}

impl Ties {
    const ALL: [Self; 4] = [
        Self { derivations_are_least: true, last_is_least: true },
        Self { derivations_are_least: false, last_is_least: false },
        Self { derivations_are_least: false, last_is_least: true },
        Self { derivations_are_least: true, last_is_least: false },
    ];

    /// The order on `x`, the derivations and `s`: by total order, then by the power of `s`, which an Euler operator
    /// thus eliminates, then by a degree. If asked, there is a last variable `t`, which is eliminated in their place.
    pub(super) fn order(self, surface: &Hypersurface, with_t: bool) -> Result<Order> {
        let n = surface.ring.variables();
        let (size, grading) = (2 * n + 1 + usize::from(with_t), surface.positive_grading());
        let grading = grading.filter(|weights| weights.iter().all(|&w| w < HEAVIEST));
        let weights = grading.clone().unwrap_or_else(|| vec![1; n]);
        let degree = top_weight(&surface.f, &weights) as i64;
        let of_s = weights.iter().copied().fold(degree, i64::max) + 1;
        let degrees = weights.iter().copied().chain(weights.iter().map(|w| of_s - w)).chain([of_s, of_s - degree]);
        let degrees: Vec<i64> = degrees.take(size).collect();
        let row = |chosen: std::ops::Range<usize>, sign: i64| {
            Vec::from_iter((0..size).map(|v| sign * i64::from(chosen.contains(&v))))
        };
        let (first, s) = (row(if with_t { size - 1..size } else { n..size }, 1), row(2 * n..2 * n + 1, 1));
        // On homogeneous elements the two are the same order, and the engine knows the first for a degree order.
        let mut rows = if grading.is_some() { vec![degrees, first, s] } else { vec![first, s, degrees] };
        for start in if self.derivations_are_least { [n, 0] } else { [0, n] } {
            let variables = (0..n).map(|i| start + if self.last_is_least { n - 1 - i } else { i });
            rows.extend(variables.map(|v| row(v..v + 1, -1)));
        }
        Order::new(OrderKind::DegRevLex, size).with_weights(rows)
    }
}

/// The ties under which the size of the section is found first, and that size. `names` are those of the operators.
pub(super) fn race(surface: &Hypersurface, names: &[String], work: &mut Work) -> Result<(Ties, Size)> {
    let mut turn = FIRST_TURN;
    loop {
        for ties in Ties::ALL {
            let (start, control) = (Instant::now(), for_one_turn(work.control(), turn));
            let mut attempt = Work::new(&Options { control, ..work.options.clone() });
            match size_of_section(surface, names, ties, &mut attempt) {
                Ok(size) => {
                    work.rests_on(&attempt.certainty);
                    return Ok((ties, size));
                }
                Err(error) => {
                    work.control().check()?;
                    if error.kind() != ErrorKind::Limit || start.elapsed() < turn {
                        return Err(error);
                    }
                }
            }
        }
        turn = turn.saturating_mul(2);
    }
}

/// A control that ends with the turn, and also when `outer` does.
fn for_one_turn(outer: &Control, turn: Duration) -> Control {
    let (token, watched) = (Cancellation::default(), outer.clone());
    outer.clone().with_timeout(turn).with_cancellation(token.clone()).with_progress(move |_| {
        if watched.report(|_| {}).is_err() {
            token.cancel();
        }
    })
}

/// The equations of the Rees algebra come from eliminating `t` from `D = f_x*t` and `s = f*t`.
fn size_of_section(surface: &Hypersurface, names: &[String], ties: Ties, work: &mut Work) -> Result<Size> {
    let (domain, n) = (surface.ring.domain(), surface.ring.variables());
    let graph = Algebra::commutative(domain.clone(), &domain.with_fresh_names(names, &["t"]))?;
    let (graph, mut equations) = (graph.with_order(ties.order(surface, true)?)?, Vec::new());
    for (index, p) in surface.gradient().iter().chain([&surface.f]).enumerate() {
        let image = graph.variable_times(2 * n + 1, &on_prefix(&graph, n, p), work.control())?;
        equations.push(graph.sub(&graph.variable(n + index), &image));
    }
    let rees = work.basis_where(&Span::new(&graph, 1, equations), &|u| u.exponents()[2 * n + 1] == 0)?;
    let symbols = Algebra::commutative(domain.clone(), names)?.with_order(ties.order(surface, false)?)?;
    let section = rees.map(&symbols, |p| on_prefix(&symbols, 2 * n + 1, p)).plus([on_prefix(&symbols, n, &surface.f)]);
    Size::new(2 * n + 1, &work.leading_monomials(&section)?, work.control())
}

//! The choice of the engine, and the one call that both answer.

use super::{Engine, Options};
use crate::completion::{Completion, Task};
use crate::matrix::Targets;
use crate::{Algebra, Certainty, Error, HilbertSeries, Janet, Monomial, Order, OrderKind, Polynomial, Result};
use crate::{CompletionStrategy, Statistics, lift};
use std::sync::Arc;

/// Whether the element with this leading monomial is wanted.
pub(crate) type Keep<'a> = &'a (dyn Fn(&Monomial) -> bool + Sync);

/// A left or two-sided submodule, as an engine takes it.
#[derive(Clone, Copy)]
pub(super) struct Job<'a> {
    pub(super) algebra: &'a Algebra,
    pub(super) generators: &'a [Polynomial],
    pub(super) rank: usize,
    pub(super) two_sided: bool,
    pub(super) options: &'a Options,
}

/// What an engine found.
pub(super) struct Found {
    /// Ascending.
    pub(super) elements: Vec<Polynomial>,
    /// Generators of all leading monomials.
    pub(super) leading: Vec<Monomial>,
    pub(super) certainty: Certainty,
    pub(super) statistics: Statistics,
}

impl Job<'_> {
    /// Over a field, a monic member for each target: `m - NF(m)` under a well-order. Over a ring, where targets do not
    /// apply, a minimal Gröbner basis.
    pub(super) fn solve(&self, targets: Targets) -> Result<Found> {
        let options = self.options;
        let by_matrices = options.engine != Engine::Generic && !options.tunes_generic();
        match by_matrices.then(|| self.solve_by_matrices(targets)).transpose()?.flatten() {
            Some(found) => Ok(found),
            None => Ok(self.solve_generically(targets, None)?.expect("without a bound on its patience it finishes")),
        }
    }

    /// `None` where the matrix engine does not apply, or gives no proof that was asked for.
    fn solve_by_matrices(&self, targets: Targets) -> Result<Option<Found>> {
        let options = self.options;
        let request = lift::Request {
            targets,
            two_sided: self.two_sided,
            exact: options.certify,
            checkpoint: options.checkpoint.as_deref(),
            shard: options.shard,
            ..lift::Request::new(self.algebra, self.generators, &options.control)
        };
        let lifted = |request: &lift::Request<'_>| match lift::supports(self.algebra) {
            true => lift::basis(request).map(Some),
            false => lift::parameters::basis(request),
        };
        let outcome = if options.certify { crate::proof::basis(&request, lifted)? } else { lifted(&request)? };
        let Some(lift::Outcome { elements, leading, certainty, effort, primes }) = outcome else { return Ok(None) };
        let (matrices, rows, largest_matrix) = (effort.matrices, effort.rows, effort.largest);
        let zero_reductions = effort.zero_rows as u64;
        let output_bits = elements.iter().flat_map(Polynomial::terms).map(|t| t.coefficient.bits()).max().unwrap_or(0);
        let statistics =
            Statistics { matrices, rows, largest_matrix, primes, zero_reductions, output_bits, ..Default::default() };
        Ok(Some(Found { elements, leading, certainty, statistics }))
    }

    /// `None` if the work exceeds the `patience` before a highest corner is known.
    pub(super) fn solve_generically(&self, targets: Targets, patience: Option<u64>) -> Result<Option<Found>> {
        let options = self.options;
        let guide = match (&options.hilbert, options.strategy) {
            (None, CompletionStrategy::HilbertDriven) => Some(self.hilbert_series()?),
            _ => None,
        };
        let is_as_asked = options.engine == Engine::Generic || options.tunes_generic();
        let completion = Completion::run(Task {
            algebra: self.algebra,
            generators: self.generators,
            rank: self.rank,
            two_sided: self.two_sided,
            division: if is_as_asked { options.division.clone() } else { Arc::new(Janet) },
            criteria: options.criteria,
            syzygy_criterion: options.strategy == CompletionStrategy::Syzygy,
            hilbert: guide.as_ref().map(|guide| &guide.0).or(options.hilbert.as_ref()),
            completion_order: options.completion_order.as_ref(),
            patience,
            control: &options.control,
        })?;
        let Some(mut completion) = completion else { return Ok(None) };
        let leading = completion.leading_monomials();
        let elements = match self.algebra.domain().is_field() {
            true => completion.members_leading_with(targets(&leading)?)?,
            false => completion.minimal_members()?,
        };
        let statistics = std::mem::take(&mut completion.statistics);
        let certainty = guide.as_ref().map_or(Certainty::Proved, |guide| guide.1.clone());
        Ok(Some(Found { elements, leading, certainty, statistics }))
    }

    /// The series of the quotient, from a basis under degrevlex. It does not depend on the order for graded input.
    fn hilbert_series(&self) -> Result<(HilbertSeries, Certainty)> {
        let algebra = self.algebra;
        let refuse = |need: &str| Err(Error::invalid(format!("a Hilbert-driven completion needs {need}")));
        if !algebra.domain().is_field() || !algebra.order().is_well_order() {
            return refuse("a field of coefficients and a well-order");
        }
        let derives = algebra.presentation().actions.iter().any(|action| action.derives());
        if derives || algebra.relations().iter().flat_map(|r| &r.tail).any(|term| term.monomial.degree() != 2) {
            return refuse("homogeneous relations");
        }
        let is_mixed = |p: &Polynomial| p.neighbours().any(|(u, v)| u.degree() != v.degree());
        if let Some(at) = self.generators.iter().position(is_mixed) {
            return refuse(&format!("homogeneous generators, and generator {} is not", at + 1));
        }
        let graded = algebra.with_order(Order::new(OrderKind::DegRevLex, algebra.variables()));
        let algebra = graded.as_ref().unwrap_or(algebra);
        let generators: Vec<Polynomial> = self.generators.iter().map(|p| algebra.adopt(p)).collect();
        let Options { engine, certify, control, .. } = self.options.clone();
        let options = &Options { engine, certify, control, ..Options::default() };
        let found = Job { algebra, generators: &generators, options, ..*self }.solve(&|_| Ok(Vec::new()))?;
        let series = HilbertSeries::of_quotient(algebra.variables(), self.rank, &found.leading, &options.control)?;
        Ok((series, found.certainty))
    }
}

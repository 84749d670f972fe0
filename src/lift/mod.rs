//! From prime fields to the coefficients of the problem: the entry to the matrix engine.

mod fingerprint;
pub(crate) mod parameters;
mod primes;
mod rational;
mod reconstruction;

pub(crate) use primes::Primes;
pub(crate) use reconstruction::{Remainders, rational_reconstruction};

use crate::coefficient::DomainKind;
use crate::matrix::{self, Effort, Elimination, System, Targets};
use crate::{Algebra, Certainty, Control, Error, Monomial, Polynomial, Result};
use std::path::Path;

/// A basis to compute.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    /// It must pass [`supports`].
    pub(crate) algebra: &'a Algebra,
    pub(crate) generators: &'a [Polynomial],
    pub(crate) two_sided: bool,
    /// For each monomial `m` that it gives, the result has the element `m - NF(m)`.
    pub(crate) targets: Targets<'a>,
    /// Use no random combinations, so that a result over a prime field is proved.
    pub(crate) exact: bool,
    pub(crate) control: &'a Control,
    /// The directory that keeps the trace and the finished primes.
    pub(crate) checkpoint: Option<&'a Path>,
    /// This process is number `.0`, from 1, of `.1` that fill the checkpoint.
    pub(crate) shard: Option<(usize, usize)>,
}

impl<'a> Request<'a> {
    /// The request for the reduced Gröbner basis of a left submodule.
    pub(crate) fn new(algebra: &'a Algebra, generators: &'a [Polynomial], control: &'a Control) -> Self {
        let targets = &|leading: &[Monomial]| Ok(leading.to_vec());
        Self { algebra, generators, two_sided: false, targets, exact: false, control, checkpoint: None, shard: None }
    }

    pub(crate) fn system(&self) -> System<'a> {
        System { algebra: self.algebra, generators: self.generators, two_sided: self.two_sided, control: self.control }
    }
}

/// A computed basis.
pub(crate) struct Outcome {
    /// Monic and fully reduced, one for each target, ascending.
    pub(crate) elements: Vec<Polynomial>,
    /// The minimal leading monomials of the whole submodule, ascending.
    pub(crate) leading: Vec<Monomial>,
    pub(crate) certainty: Certainty,
    /// The work for the first prime.
    pub(crate) effort: Effort,
    /// How many primes were used.
    pub(crate) primes: usize,
}

/// Whether the matrix engine covers this algebra and its order.
pub(crate) fn supports(algebra: &Algebra) -> bool {
    let liftable = matches!(algebra.domain().kind(), DomainKind::Rationals | DomainKind::PrimeField(_));
    liftable && algebra.order().is_well_order() && !algebra.acts_on_coefficients()
}

/// The basis, by the matrix engine.
pub(crate) fn basis(request: &Request<'_>) -> Result<Outcome> {
    match request.algebra.domain().kind() {
        DomainKind::PrimeField(prime) => over_prime_field(request, prime),
        DomainKind::Rationals => rational::lift(request),
        _ => Err(Error::invalid(format!("the matrix engine does not compute over {}", request.algebra.domain()))),
    }
}

fn over_prime_field(request: &Request<'_>, prime: u64) -> Result<Outcome> {
    let system = request.system();
    let elimination =
        if request.exact { Elimination::Exact } else { Elimination::Random(fingerprint::fingerprint(&system)) };
    let solution = matrix::solve(&system, prime, &|c| Some(c.residue()), elimination, request.targets)?;
    let solution = solution.ok_or_else(|| Error::invalid("a relation has a zero leading coefficient"))?;
    let certainty = match solution.effort.randomised {
        true => Certainty::probable("random combinations of rows reduced to zero (error below 2^-50 for each matrix)"),
        false => Certainty::Proved,
    };
    let elements = solution.image.polynomials();
    Ok(Outcome { elements, leading: solution.leading, certainty, effort: solution.effort, primes: 1 })
}

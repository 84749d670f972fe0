//! What is read off a basis: Hilbert functions, Pommaret invariants, syzygies, resolutions and eliminations.
//!
//! Each computation picks the order that it needs and calls the one completion. Syzygies, intersections, eliminations
//! and resolutions are those of the polynomial ideal even under a local order; they stay valid after localising.

mod center;
mod coordinates;
mod eliminate;
mod grading;
mod graph;
mod invariants;
mod minimise;
mod pommaret;
mod resolution;
mod schreyer;

pub use graph::Transformation;
pub use invariants::{Filtration, Invariants, StanleyDecomposition};
pub use pommaret::PommaretAnalysis;
pub use resolution::{BettiTable, Resolution};

use crate::{Algebra, AnySide, Certainty, Error, Ideal, Options, Polynomial, Result, Side};

/// The input of every computation here. Its generators are known to fit its algebra and rank.
type Submodule = Ideal<AnySide>;

/// The reduced Gröbner basis of an ideal or submodule that was derived from others.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Derived {
    /// The algebra, under the order of the basis.
    pub algebra: Algebra,
    /// The rank of the free module; 1 for an ideal.
    pub rank: usize,
    /// The elements, by ascending leading monomial.
    pub basis: Vec<Polynomial>,
    /// How sure the basis is.
    pub certainty: Certainty,
}

impl Derived {
    fn new(algebra: &Algebra, rank: usize, basis: Vec<Polynomial>, certainty: Certainty) -> Self {
        Self { algebra: algebra.clone(), rank, basis, certainty }
    }
}

impl<S> Ideal<S> {
    /// The Hilbert series of the quotient, with its dimension and degree. It needs a field of coefficients.
    ///
    /// ```
    /// use involute::{Algebra, Domain, Ideal, Options};
    ///
    /// let weyl = Algebra::weyl(Domain::rationals(), &["x"])?;
    /// let airy = Ideal::left(&weyl, [weyl.parse("Dx^2 - x")?]);
    /// let series = airy.invariants(&Options::default())?.series;
    /// assert_eq!((series.dimension(), series.degree()), (Some(1), 2.into()));
    /// # Ok::<(), involute::Error>(())
    /// ```
    pub fn invariants(&self, options: &Options) -> Result<Invariants> {
        invariants::invariants(&self.checked()?, options)
    }

    /// The standard monomials of the algebra's order, as disjoint cones. It needs a field of coefficients.
    pub fn stanley_decomposition(&self, options: &Options) -> Result<StanleyDecomposition> {
        invariants::stanley(&self.checked()?, options)
    }

    /// A linear change to coordinates with a finite Pommaret basis, that basis, and the invariants that it shows.
    /// It needs a commutative algebra over a field, and can fail over a very small one.
    pub fn pommaret(&self, options: &Options) -> Result<PommaretAnalysis> {
        pommaret::analyse(&self.checked()?, options)
    }

    /// The relations among the generators as given, term over position: the vectors `c` for which the sum of the
    /// `c[i]*g[i]` is zero, or that of the `g[i]*c[i]` for a right ideal.
    pub fn syzygies(&self, options: &Options) -> Result<Derived> {
        graph::syzygies(&self.checked()?, options)
    }

    /// Members, such as the elements of a basis, as combinations of the generators.
    pub fn transformation(&self, members: &[Polynomial], options: &Options) -> Result<Transformation> {
        let members = self.sibling(self.algebra(), self.rank(), members.to_vec()).checked()?;
        graph::transformation(&self.checked()?, members.generators(), options)
    }

    /// A free resolution of the quotient, minimal for graded commutative input. It needs a field of coefficients.
    pub fn resolve(&self, options: &Options) -> Result<Resolution> {
        resolution::resolve(&self.checked()?, options)
    }

    /// The intersection with the subalgebra without the variables at these indices, under degrevlex where the
    /// relations allow it. Fails if there is no such subalgebra, or no order that eliminates the variables.
    pub fn eliminate(&self, variables: &[usize], options: &Options) -> Result<Derived> {
        eliminate::eliminate(&self.checked()?, variables, options)
    }

    /// The intersection with another submodule of the same free module.
    pub fn intersect(&self, other: &Self, options: &Options) -> Result<Derived> {
        graph::intersect(&self.checked()?, &other.checked()?, options)
    }

    fn checked(&self) -> Result<Submodule> {
        let generators = self.algebra().admit_all(self.generators(), self.rank())?;
        Ok(Ideal::new(self.algebra(), self.side(), self.rank(), generators))
    }
}

/// The same submodule in the same algebra under another order.
fn reordered(input: &Submodule, algebra: &Algebra) -> Submodule {
    input.sibling(algebra, input.rank(), input.generators().iter().map(|p| algebra.adopt(p)).collect())
}

/// A right submodule if `like` is one, and otherwise a left one.
fn one_sided(like: &Submodule, algebra: &Algebra, rank: usize, generators: Vec<Polynomial>) -> Submodule {
    Ideal::new(algebra, if like.side() == Side::Right { Side::Right } else { Side::Left }, rank, generators)
}

fn require_field(algebra: &Algebra, what: &str) -> Result<()> {
    match algebra.domain() {
        domain if domain.is_field() => Ok(()),
        domain => Err(Error::invalid(format!(
            "{what} needs a field of coefficients, and {domain} is none; choose a field of fractions or of residues, \
             such as QQ or GF(p), with --coefficients"
        ))),
    }
}

//! [`Ideal`]: generators in an algebra, and the side from which they are multiplied.

use super::basis::Data;
use super::engine::Keep;
use super::routes::{self, Wanted};
use super::{AnySide, GroebnerBasis, InvolutiveBasis, Left, Options, Right, Side, TwoSided};
use crate::division::minimal_generators;
use crate::{Algebra, Certainty, Monomial, Polynomial, Result};
use std::marker::PhantomData;

/// An ideal without the side in its type.
#[derive(Clone, Debug)]
pub(super) struct Untyped {
    pub(super) algebra: Algebra,
    pub(super) side: Side,
    pub(super) rank: usize,
    pub(super) generators: Vec<Polynomial>,
}

/// An ideal, or a submodule of a free module, given by generators.
///
/// ```
/// use involute::{Algebra, Control, Domain, Ideal, Options};
///
/// let weyl = Algebra::weyl(Domain::rationals(), &["x"])?;
/// let ideal = Ideal::left(&weyl, [weyl.parse("Dx^2")?, weyl.parse("x^2*Dx - x")?]);
/// let basis = ideal.basis(&Options::default())?;
/// assert!(basis.contains(&weyl.parse("x*Dx - 1")?, &Control::default())?);
/// # Ok::<(), involute::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Ideal<S = Left>(Untyped, PhantomData<S>);

impl Ideal<Left> {
    /// The left ideal with these generators.
    pub fn left(algebra: &Algebra, generators: impl IntoIterator<Item = Polynomial>) -> Self {
        Self::submodule(algebra, 1, generators)
    }

    /// The left submodule of the free module of this rank. [`Algebra::vector`] makes its generators.
    pub fn submodule(algebra: &Algebra, rank: usize, generators: impl IntoIterator<Item = Polynomial>) -> Self {
        Self::from_parts(algebra, Side::Left, rank, generators.into_iter().collect())
    }
}

impl Ideal<Right> {
    /// The right ideal with these generators.
    pub fn right(algebra: &Algebra, generators: impl IntoIterator<Item = Polynomial>) -> Self {
        Self::from_parts(algebra, Side::Right, 1, generators.into_iter().collect())
    }
}

impl Ideal<TwoSided> {
    /// The two-sided ideal with these generators.
    pub fn two_sided(algebra: &Algebra, generators: impl IntoIterator<Item = Polynomial>) -> Self {
        Self::from_parts(algebra, Side::TwoSided, 1, generators.into_iter().collect())
    }
}

impl Ideal<AnySide> {
    /// The submodule of any side in the free module of this rank. An ideal has rank 1.
    pub fn new(algebra: &Algebra, side: Side, rank: usize, generators: impl IntoIterator<Item = Polynomial>) -> Self {
        Self::from_parts(algebra, side, rank, generators.into_iter().collect())
    }
}

impl<S> Ideal<S> {
    fn from_parts(algebra: &Algebra, side: Side, rank: usize, generators: Vec<Polynomial>) -> Self {
        Self(Untyped { algebra: algebra.clone(), side, rank, generators }, PhantomData)
    }

    /// A submodule of the same side, anywhere.
    pub(crate) fn sibling(&self, algebra: &Algebra, rank: usize, generators: Vec<Polynomial>) -> Self {
        Self::from_parts(algebra, self.side(), rank, generators)
    }

    /// The algebra.
    pub fn algebra(&self) -> &Algebra {
        &self.0.algebra
    }

    /// The generators, as given.
    pub fn generators(&self) -> &[Polynomial] {
        &self.0.generators
    }

    /// The rank of the free module; 1 for an ideal.
    pub fn rank(&self) -> usize {
        self.0.rank
    }

    /// The side.
    pub fn side(&self) -> Side {
        self.0.side
    }

    /// The reduced Gröbner basis. Under an order that is not a well-order none exists, and this is a standard basis.
    pub fn groebner(&self, options: &Options) -> Result<GroebnerBasis<S>> {
        self.groebner_where(options, &|_| true)
    }

    /// The elements of the Gröbner basis whose leading monomials are to be kept. The others are not lifted.
    pub(crate) fn groebner_where(&self, options: &Options, keep: Keep) -> Result<GroebnerBasis<S>> {
        self.0.compute(options, Wanted::Groebner(keep)).map(GroebnerBasis::new)
    }

    /// The minimal generators of the monomial module of all leading monomials, which need no lifting.
    pub(crate) fn leading_monomials(&self, options: &Options) -> Result<(Vec<Monomial>, Certainty)> {
        let data = self.0.compute(options, Wanted::Groebner(&|_| false))?;
        Ok((minimal_generators(&data.leading), data.certainty))
    }

    /// The involutive basis for the division of the options. Over a field and under a well-order it is the minimal
    /// one, monic and fully autoreduced.
    pub fn basis(&self, options: &Options) -> Result<InvolutiveBasis<S>> {
        self.0.compute(options, Wanted::Involutive).map(InvolutiveBasis::new)
    }
}

impl Untyped {
    fn compute(&self, options: &Options, wanted: Wanted) -> Result<Data> {
        let (algebra, generators) = (self.algebra.clone(), self.algebra.admit_all(&self.generators, self.rank)?);
        routes::compute(&Self { algebra, generators, ..*self }, options, wanted)
    }
}

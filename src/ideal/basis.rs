//! Bases. A strong involutive basis is a weak one, and a weak one is a Gröbner basis: each dereferences to the next.

use super::frame::Frame;
use super::{Left, Side};
use crate::completion::Reducers;
use crate::division::Cones;
use crate::{Algebra, Certainty, Cone, Control, Error, Monomial, Polynomial, Representation, Result, Statistics};
use std::borrow::Cow;
use std::marker::PhantomData;
use std::ops::Deref;

/// What every kind of basis holds.
#[derive(Clone, Debug)]
pub(super) struct Data {
    pub(super) algebra: Algebra,
    pub(super) side: Side,
    pub(super) rank: usize,
    pub(super) elements: Vec<Polynomial>,
    /// Generators of all leading monomials, also where only some elements were wanted.
    pub(super) leading: Vec<Monomial>,
    /// One for each element, in an involutive basis.
    pub(super) cones: Option<Vec<Cone>>,
    pub(super) is_strong: bool,
    pub(super) is_localised: bool,
    pub(super) certainty: Certainty,
    pub(super) statistics: Statistics,
}

impl Data {
    /// Applies `divide` to each dividend, on the left side. Cones are used only if `involutive`.
    fn divide_all<T>(
        &self,
        dividends: &[Polynomial],
        involutive: bool,
        control: &Control,
        divide: impl Fn(&mut Reducers, &Polynomial, &Frame) -> Result<T>,
    ) -> Result<Vec<T>> {
        let frame = Frame::new(&self.algebra, self.side, control)?;
        let elements =
            if frame.is_turned() { Cow::Owned(frame.enter(&self.elements)?) } else { (&self.elements).into() };
        let cones = self.cones.as_ref().filter(|_| involutive);
        let cones: Option<Vec<Cone>> = cones.map(|cones| cones.iter().map(|cone| frame.turn_cone(cone)).collect());
        let mut reducers = Reducers::of(&frame.algebra, self.rank, &elements, cones.as_deref(), control);
        let dividends = self.algebra.admit_all(dividends, self.rank)?;
        frame.enter(&dividends)?.iter().map(|p| divide(&mut reducers, p, &frame)).collect()
    }

    fn normal_forms(&self, dividends: &[Polynomial], control: &Control) -> Result<Vec<Polynomial>> {
        self.divide_all(dividends, false, control, |reducers, p, frame| frame.leave(reducers.normal_form(p)?))
    }

    fn representations(&self, dividends: &[Polynomial], control: &Control) -> Result<Vec<Representation>> {
        self.divide_all(dividends, true, control, |reducers, p, frame| {
            let Representation { unit, cofactors, remainder } = reducers.representation(p)?;
            let cofactors = cofactors.into_iter().map(|cofactor| frame.leave(cofactor)).collect::<Result<_>>()?;
            Ok(Representation { unit: frame.leave(unit)?, cofactors, remainder: frame.leave(remainder)? })
        })
    }

    /// Seiler's Proposition 5.7: drops the elements whose cones lie in others, if they follow from those.
    fn strengthened(mut self, control: &Control) -> Result<Self> {
        let cones = self.cones.take().unwrap_or_default();
        let index = Cones::fixed(&cones);
        let all = std::mem::take(&mut self.elements).into_iter().zip(cones).enumerate();
        let (inner, outer): (Vec<_>, Vec<_>) = all.partition(|(id, _)| index.is_nested(*id));
        let (elements, cones) = outer.into_iter().map(|(_, pair)| pair).unzip();
        let strong = Self { elements, cones: Some(cones), is_strong: true, ..self };
        let dropped: Vec<Polynomial> = inner.into_iter().map(|(_, pair)| pair.0).collect();
        for (p, division) in dropped.iter().zip(strong.representations(&dropped, control)?) {
            if !division.remainder.is_zero() || !strong.is_localised && division.unit != strong.algebra.one() {
                let lead = p.terms()[0].monomial.format(strong.algebra.names());
                return Err(Error::no_answer(format!(
                    "this weak basis does not reduce to a strong one: an element with the leading monomial {lead} lies \
                     in the cone of another, and does not reduce to zero by the rest"
                )));
            }
        }
        Ok(strong)
    }
}

/// A Gröbner basis: the leading terms of its elements generate those of the ideal.
#[derive(Clone, Debug)]
pub struct GroebnerBasis<S = Left>(Data, PhantomData<S>);

impl<S> GroebnerBasis<S> {
    pub(super) fn new(data: Data) -> Self {
        Self(data, PhantomData)
    }

    /// The elements, by ascending leading monomial.
    pub fn elements(&self) -> &[Polynomial] {
        &self.0.elements
    }

    /// The elements, without a copy.
    pub fn into_elements(self) -> Vec<Polynomial> {
        self.0.elements
    }

    /// The algebra.
    pub fn algebra(&self) -> &Algebra {
        &self.0.algebra
    }

    /// The side of the ideal.
    pub fn side(&self) -> Side {
        self.0.side
    }

    /// The rank of the free module; 1 for an ideal.
    pub fn rank(&self) -> usize {
        self.0.rank
    }

    /// Whether the elements generate the ideal only in the localisation that a local order defines.
    pub fn is_localised(&self) -> bool {
        self.0.is_localised
    }

    /// Whether the basis is proved or only very likely.
    pub fn certainty(&self) -> &Certainty {
        &self.0.certainty
    }

    /// What the engine did.
    pub fn statistics(&self) -> &Statistics {
        &self.0.statistics
    }

    /// The normal form of `p`, in exact arithmetic. Under an order that is not a well-order it is Mora's: that of a
    /// unit times `p`, with only its leading term irreducible.
    pub fn reduce(&self, p: &Polynomial, control: &Control) -> Result<Polynomial> {
        Ok(self.reduce_all(std::slice::from_ref(p), control)?.remove(0))
    }

    /// The normal forms of several elements, which share the multiples of the basis.
    pub fn reduce_all(&self, elements: &[Polynomial], control: &Control) -> Result<Vec<Polynomial>> {
        self.0.normal_forms(elements, control)
    }

    /// Whether `p` is a member; under an order that is not a well-order, of the ideal in the localisation.
    pub fn contains(&self, p: &Polynomial, control: &Control) -> Result<bool> {
        Ok(self.reduce(p, control)?.is_zero())
    }

    /// The normal form with its cofactors. Those of an involutive basis hold only multiplicative variables, unless
    /// Mora's normal form needs a unit other than 1.
    pub fn represent(&self, p: &Polynomial, control: &Control) -> Result<Representation> {
        Ok(self.represent_all(std::slice::from_ref(p), control)?.remove(0))
    }

    /// The same for several elements.
    pub fn represent_all(&self, elements: &[Polynomial], control: &Control) -> Result<Vec<Representation>> {
        self.0.representations(elements, control)
    }
}

/// A weak involutive basis: its cones cover the leading terms of the ideal, and may overlap.
#[derive(Clone, Debug)]
pub struct WeakBasis<S = Left>(GroebnerBasis<S>);

impl<S> WeakBasis<S> {
    /// For each element, its leading monomial and multiplicative variables.
    pub fn cones(&self) -> &[Cone] {
        self.0.0.cones.as_deref().unwrap_or_default()
    }

    /// The strong basis that is left when the elements in the cones of others are dropped (Seiler, Proposition 5.7).
    /// Over a ring or under a local order they may be needed, and then this fails.
    pub fn into_strong(self, control: &Control) -> Result<StrongBasis<S>> {
        Ok(StrongBasis(Self(GroebnerBasis::new(self.0.0.strengthened(control)?))))
    }
}

/// A strong involutive basis: a weak one whose cones are disjoint.
#[derive(Clone, Debug)]
pub struct StrongBasis<S = Left>(WeakBasis<S>);

/// An involutive basis of either strength.
#[derive(Clone, Debug)]
pub enum InvolutiveBasis<S = Left> {
    /// Over a field, except by homogenisation for a division other than Janet's.
    Strong(StrongBasis<S>),
    /// In the other cases.
    Weak(WeakBasis<S>),
}

impl<S> InvolutiveBasis<S> {
    pub(super) fn new(data: Data) -> Self {
        let weak = WeakBasis(GroebnerBasis::new(data));
        if weak.0.0.is_strong { Self::Strong(StrongBasis(weak)) } else { Self::Weak(weak) }
    }

    /// Whether the basis is known to be strong.
    pub fn is_strong(&self) -> bool {
        matches!(self, Self::Strong(_))
    }

    /// The elements, without a copy.
    pub fn into_elements(self) -> Vec<Polynomial> {
        let (Self::Strong(StrongBasis(basis)) | Self::Weak(basis)) = self;
        basis.0.into_elements()
    }

    /// The basis itself if it is strong, and otherwise [`WeakBasis::into_strong`].
    pub fn into_strong(self, control: &Control) -> Result<StrongBasis<S>> {
        match self {
            Self::Strong(basis) => Ok(basis),
            Self::Weak(basis) => basis.into_strong(control),
        }
    }
}

impl<S> Deref for WeakBasis<S> {
    type Target = GroebnerBasis<S>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<S> Deref for StrongBasis<S> {
    type Target = WeakBasis<S>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<S> Deref for InvolutiveBasis<S> {
    type Target = WeakBasis<S>;

    fn deref(&self) -> &Self::Target {
        match self {
            Self::Strong(basis) => basis,
            Self::Weak(basis) => basis,
        }
    }
}

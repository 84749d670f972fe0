//! [`System`]: a left module over a Weyl algebra that is recognised by its relations.

use super::span::{Span, renumbered};
use super::work::Work;
use super::{rational, weyl};
use crate::algebra::{Presentation, Relation};
use crate::{Algebra, Control, Derived, Error, Ideal, Options, Polynomial, Result, Side};

/// A system of linear partial differential equations: the quotient of a free module over a Weyl algebra by a left
/// submodule, most often `D/I`.
///
/// Results are reduced bases under degrevlex, with the variables in the sequence in which they were given. They hold
/// for generic values of the parameters in the coefficients. A system with rational functions as coefficients, such
/// as one in `QQ(x)<Dx>`, stands for its Weyl closure, whose variables are the coordinates and then the derivations.
#[derive(Clone, Debug)]
pub struct System {
    /// In the algebra of the coordinates, then their derivations.
    pub(super) span: Span,
    /// For each variable of the span, its index in the algebra of results.
    pub(super) places: Vec<usize>,
    /// Whether denominators were cleared, so that the span still has to be closed.
    pub(super) is_rational: bool,
    /// If so, what each generator was divided by.
    pub(super) contents: Vec<rational::Content>,
}

impl System {
    /// The system of a left ideal or submodule. Fails unless its algebra is a Weyl algebra over a field, or the
    /// algebra of differential operators with rational coefficients.
    pub fn new<S>(ideal: &Ideal<S>) -> Result<Self> {
        let (algebra, rank) = (ideal.algebra(), ideal.rank());
        weyl::require_field(algebra.domain())?;
        if ideal.side() != Side::Left {
            return Err(Error::invalid("a system of differential equations is a left ideal; set `side` to `left`"));
        }
        let given = Span::new(algebra, rank, algebra.admit_all(ideal.generators(), rank)?);
        if algebra.acts_on_coefficients() {
            let (span, contents) = rational::without_denominators(&given)?;
            return Ok(Self { places: (0..span.algebra.variables()).collect(), span, is_rational: true, contents });
        }
        let places = layout(algebra)?;
        let names = places.iter().map(|&place| algebra.names()[place].clone()).collect();
        let inner = weyl::algebra(algebra.domain(), places.len() / 2, names)?;
        let images: Vec<Polynomial> = inverse(&places).into_iter().map(|index| inner.variable(index)).collect();
        let span = given.try_map(&inner, |p| inner.substitute(&images, p, Control::unlimited()))?;
        Ok(Self { span, places, is_rational: false, contents: Vec::new() })
    }

    /// The names of the coordinates, in the sequence that weights and results follow.
    pub fn coordinates(&self) -> &[String] {
        &self.span.algebra.names()[..self.pairs()]
    }

    pub(super) fn pairs(&self) -> usize {
        self.places.len() / 2
    }

    /// The Fourier transform `x -> -Dx`, `Dx -> x` in the coordinates at these indices.
    pub fn fourier_transform(&self, coordinates: &[usize], options: &Options) -> Result<Derived> {
        let (chosen, mut work) = (self.chosen(coordinates)?, Work::new(options));
        let transformed = fourier(&self.module(&mut work)?, &chosen, -1, &work)?;
        self.result(&transformed, &self.all_variables(), &mut work)
    }

    /// The submodule over the Weyl algebra that the system stands for.
    pub(super) fn module(&self, work: &mut Work) -> Result<Span> {
        if self.is_rational { super::closure::closure(&self.span, work) } else { Ok(self.span.clone()) }
    }

    /// The indices, checked, ascending and without repeats.
    pub(super) fn chosen(&self, coordinates: &[usize]) -> Result<Vec<usize>> {
        if let Some(index) = coordinates.iter().find(|&&index| index >= self.pairs()) {
            return Err(Error::invalid(format!("there is no coordinate at index {index}")));
        }
        Ok((0..self.pairs()).filter(|index| coordinates.contains(index)).collect())
    }

    pub(super) fn all_variables(&self) -> Vec<usize> {
        (0..self.places.len()).collect()
    }

    /// The reduced basis of `span`, whose variables are the `kept` ones of the system, in the caller's sequence.
    pub(super) fn result(&self, span: &Span, kept: &[usize], work: &mut Work) -> Result<Derived> {
        let basis = work.basis(&self.as_given(span, kept, work)?)?;
        Ok(work.derived(basis))
    }

    /// `span`, whose variables are the `kept` ones of the system, with these in the caller's sequence.
    pub(super) fn as_given(&self, span: &Span, kept: &[usize], work: &Work) -> Result<Span> {
        let mut sequence: Vec<usize> = (0..kept.len()).collect();
        sequence.sort_by_key(|&index| self.places[kept[index]]);
        let (source, places) = (&span.algebra, inverse(&sequence));
        let names = sequence.iter().map(|&index| source.names()[index].clone()).collect();
        let mut presentation = Presentation::commutative(source.domain().clone(), names);
        let mut turned = false;
        for relation in source.relations() {
            let (x, d) = (places[relation.earlier], places[relation.later]);
            let mut relation = Relation::weyl(kept.len(), x.min(d), x.max(d));
            if d < x {
                (relation.tail[0].coefficient, turned) = (source.domain().integer(-1), true);
            }
            presentation.relations.push(relation);
        }
        let outer = Algebra::under_degrevlex(presentation)?;
        if !turned {
            let sources: Vec<_> = sequence.into_iter().map(Some).collect();
            return Ok(span.map(&outer, |p| renumbered(&outer, &sources, p)));
        }
        let images: Vec<Polynomial> = places.into_iter().map(|place| outer.variable(place)).collect();
        span.try_map(&outer, |p| outer.substitute(&images, p, work.control()))
    }
}

/// The images under `x -> sign*Dx`, `Dx -> -sign*x` in the `chosen` coordinates.
pub(super) fn fourier(span: &Span, chosen: &[usize], sign: i64, work: &Work) -> Result<Span> {
    let (algebra, n) = (&span.algebra, span.algebra.variables() / 2);
    let mut images: Vec<Polynomial> = (0..2 * n).map(|index| algebra.variable(index)).collect();
    for &x in chosen {
        images[x] = algebra.scale(&algebra.domain().integer(sign), &algebra.variable(n + x));
        images[n + x] = algebra.scale(&algebra.domain().integer(-sign), &algebra.variable(x));
    }
    span.try_map(algebra, |p| algebra.substitute(&images, p, work.control()))
}

/// The indices of the coordinates, then of their derivations.
fn layout(algebra: &Algebra) -> Result<Vec<usize>> {
    let Some(pairs) = algebra.weyl_pairs() else {
        return Err(Error::invalid(format!(
            "this is not a Weyl algebra: its relations must pair off the variables as in Dx*x = x*Dx + 1, but they \
             are {}",
            algebra.relation_texts().join(", ")
        )));
    };
    let places: Vec<usize> = pairs.iter().map(|pair| pair.0).chain(pairs.iter().map(|pair| pair.1)).collect();
    match (0..algebra.variables()).find(|variable| !places.contains(variable)) {
        None => Ok(places),
        Some(unpaired) => Err(Error::invalid(format!(
            "this is not a Weyl algebra: {name} commutes with all variables; give it a relation such as \
             D{name}*{name} = {name}*D{name} + 1, or make it a parameter with the coefficients QQ({name})",
            name = algebra.names()[unpaired]
        ))),
    }
}

fn inverse(permutation: &[usize]) -> Vec<usize> {
    let mut inverse = vec![0; permutation.len()];
    permutation.iter().enumerate().for_each(|(index, &image)| inverse[image] = index);
    inverse
}

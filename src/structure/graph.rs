//! Syzygies, intersections and cofactors, each by one completion in a sum of two free modules.
//!
//! Given pairs `(a, b)`, an order that puts the whole first summand above the second makes the basis elements of the
//! form `(0, b)` a basis of all combinations whose first part cancels. With the pairs `(g, e_g)` these are the
//! syzygies; with `(f, f)` and `(g, 0)` they are the intersection. Nothing has to commute, and only the wanted
//! elements are lifted from prime fields.

use super::Derived;
use super::Submodule;
use crate::monomial::Position;
use crate::{Algebra, Certainty, Error, ModuleOrder, Monomial, Options, Polynomial, Result, Side};

/// Elements of an ideal as combinations of its generators.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Transformation {
    /// For each element, one cofactor for each generator, in normal form modulo the syzygies. They multiply from the
    /// right for a right ideal.
    pub rows: Vec<Vec<Polynomial>>,
    /// How sure the result is.
    pub certainty: Certainty,
}

/// The sum of two free modules, the first above the second.
struct Sum {
    algebra: Algebra,
    /// The algebra with the order of the second summand.
    second: Algebra,
    ranks: [usize; 2],
}

impl Sum {
    fn new(second: Algebra, ranks: [usize; 2]) -> Result<Self> {
        let (order, top) = (second.order(), second.order().clone().with_module_order(ModuleOrder::Top));
        let below =
            |position: Position| Position { group: position.group + 1, rank: position.rank + ranks[0], ..position };
        let positions = (0..ranks[0]).map(|i| top.position(i)).chain((0..ranks[1]).map(|i| below(order.position(i))));
        Ok(Self { algebra: second.with_order(order.clone().with_positions(positions.collect()))?, second, ranks })
    }

    fn pair(&self, a: &Polynomial, b: &Polynomial) -> Polynomial {
        let b = self.algebra.map_monomials(b, |u| Some(u.clone().in_component(u.component() + self.ranks[0])));
        self.algebra.add(&self.algebra.adopt(a), &b)
    }

    fn is_in_second(&self, u: &Monomial) -> bool {
        u.component() >= self.ranks[0]
    }

    fn second_part(&self, p: &Polynomial) -> Polynomial {
        self.second.map_monomials(p, |u| Some(u.clone().in_component(u.component().checked_sub(self.ranks[0])?)))
    }

    fn span(&self, like: &Submodule, pairs: Vec<Polynomial>) -> Submodule {
        super::one_sided(like, &self.algebra, self.ranks[0] + self.ranks[1], pairs)
    }

    /// The second parts of all elements of the span whose first part is zero.
    fn kernel(&self, span: &Submodule, options: &Options) -> Result<Derived> {
        let basis = span.groebner_where(options, &|u| self.is_in_second(u))?;
        let elements = basis.elements().iter().map(|p| self.second_part(p)).collect();
        Ok(Derived::new(&self.second, self.ranks[1], elements, basis.certainty().clone()))
    }
}

/// The span of the pairs `(g, e_g)`.
fn graph(input: &Submodule) -> Result<(Sum, Submodule)> {
    let algebra = input.algebra().with_well_order()?;
    let algebra = algebra.with_order(algebra.order().clone().with_module_order(ModuleOrder::Top))?;
    let unit = |i| input.algebra().unit(i);
    let sum = Sum::new(algebra, [input.rank(), input.generators().len()])?;
    let span = sum.span(input, input.generators().iter().enumerate().map(|(i, g)| sum.pair(g, &unit(i))).collect());
    Ok((sum, span))
}

pub(super) fn syzygies(input: &Submodule, options: &Options) -> Result<Derived> {
    let (sum, span) = graph(input)?;
    sum.kernel(&span, options)
}

pub(super) fn transformation(input: &Submodule, elements: &[Polynomial], options: &Options) -> Result<Transformation> {
    if input.side() == Side::TwoSided && !input.algebra().is_commutative() {
        return Err(Error::invalid(
            "an element of a two-sided ideal needs cofactors on both sides, which a matrix cannot hold",
        ));
    }
    let (sum, span) = graph(input)?;
    let basis = span.groebner(options)?;
    let row = |(number, element): (usize, &Polynomial)| {
        let rest = basis.reduce(&sum.algebra.neg(&sum.algebra.adopt(element)), &options.control)?;
        if rest.leading_monomial().is_some_and(|u| !sum.is_in_second(u)) {
            return Err(Error::no_answer(format!("element {number} is not a combination of the generators")));
        }
        Ok(sum.second_part(&rest).components(sum.ranks[1]).iter().map(|p| input.algebra().adopt(p)).collect())
    };
    Ok(Transformation {
        rows: (1..).zip(elements).map(row).collect::<Result<_>>()?,
        certainty: basis.certainty().clone(),
    })
}

pub(super) fn intersect(first: &Submodule, second: &Submodule, options: &Options) -> Result<Derived> {
    if first.algebra().presentation() != second.algebra().presentation() {
        return Err(Error::invalid(
            "an intersection needs the same coefficients, variables and relations on both sides",
        ));
    }
    if (first.rank(), first.side()) != (second.rank(), second.side()) {
        return Err(Error::invalid("an intersection needs two submodules of the same side and the same rank"));
    }
    let sum = Sum::new(first.algebra().with_well_order()?, [first.rank(); 2])?;
    let (mut pairs, mut certainty) = (Vec::new(), Certainty::Proved);
    for (operand, doubled) in [(first, true), (second, false)] {
        let mut generators = operand.generators().to_vec();
        if operand.side() == Side::TwoSided {
            let basis = super::reordered(operand, &sum.second).groebner(options)?;
            (generators, certainty) = (basis.elements().to_vec(), certainty.and(basis.certainty()));
        }
        let zero = Polynomial::zero();
        pairs.extend(generators.iter().map(|g| sum.pair(g, if doubled { g } else { &zero })));
    }
    let result = sum.kernel(&sum.span(first, pairs), options)?;
    Ok(Derived { certainty: certainty.and(&result.certainty), ..result })
}

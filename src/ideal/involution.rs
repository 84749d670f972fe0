//! Apel's test whether a set is an involutive basis (*The Theory of Involutive Divisions*, Figure 3).

use super::handle::admitted;
use crate::completion::Reducers;
use crate::division::Cones;
use crate::{Algebra, Cone, Control, Division, Error, Monomial, Polynomial, Result, separate};

/// Why a set is not an involutive basis.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FailedProlongation {
    /// The position of an element in the set.
    pub element: usize,
    /// A non-multiplicative variable of it, or `None` if the element itself lies in the cone of another.
    pub variable: Option<usize>,
    /// The involutive normal form of their product: a member that the set cannot reduce.
    pub remainder: Polynomial,
}

/// The lowest product that shows that the elements are no involutive basis of the left submodule that they generate,
/// or `None` if they are one. Needs a field and a well-order.
pub fn test_involution(
    algebra: &Algebra,
    elements: &[Polynomial],
    division: &dyn Division,
    control: &Control,
) -> Result<Option<FailedProlongation>> {
    if !algebra.domain().is_field() || !algebra.order().is_well_order() {
        return Err(Error::invalid("the test for involution needs a field of coefficients and a well-order"));
    }
    let elements: Vec<Polynomial> = elements.iter().map(|p| admitted(algebra, usize::MAX, p)).collect::<Result<_>>()?;
    let positions: Vec<usize> = (0..elements.len()).filter(|&at| !elements[at].is_zero()).collect();
    let leading: Vec<Monomial> = elements.iter().filter_map(Polynomial::leading_monomial).cloned().collect();
    let cones = separate(division, &leading);
    let index = Cones::fixed(&cones);
    let (mut outer, mut outer_cones, mut products) = (Vec::new(), Vec::<Cone>::new(), Vec::new());
    for (id, (cone, &at)) in cones.iter().zip(&positions).enumerate() {
        if index.is_nested(id) {
            products.push((cone.vertex.clone(), at, None));
        } else {
            products.extend(cone.non_multiplicative().iter().map(|x| (cone.vertex.times_variable(x), at, Some(x))));
            outer.push(elements[at].clone());
            outer_cones.push(cone.clone());
        }
    }
    products.sort_by(|a, b| algebra.order().compare(&a.0, &b.0));
    let mut reducers = Reducers::of(algebra, usize::MAX, &outer, Some(&outer_cones), control);
    for (_, element, variable) in products {
        let factor = variable.map_or_else(|| algebra.one(), |x| algebra.variable(x));
        let remainder = reducers.normal_form(&algebra.multiply(&factor, &elements[element])?)?;
        if !remainder.is_zero() {
            return Ok(Some(FailedProlongation { element, variable, remainder }));
        }
    }
    Ok(None)
}

//! [`Algebra`]: a checked product with its names and order, and the ways to make one.

use super::product::Product;
use super::weyl::Weyl;
use super::{Action, Polynomial, Presentation, Relation, SolvableAlgebra, checks};
use crate::coefficient::DomainKind;
use crate::{Domain, Monomial, Order, OrderKind, Result, Scalar};
use std::fmt;
use std::sync::Arc;

/// A polynomial algebra of solvable type with an order that respects its product. Cloning is cheap.
///
/// A [`Polynomial`] does not know its algebra. Every method in this crate that returns a `Result` refuses one with
/// another number of variables, or with coefficients that cannot be this algebra's. The other methods take their
/// operands on trust, and may panic on such a one. An [`Element`](crate::Element) carries its algebra along.
#[derive(Clone)]
pub struct Algebra {
    presentation: Arc<Presentation>,
    order: Arc<Order>,
    pub(super) product: Arc<Product>,
}

impl Algebra {
    /// The algebra with this product. Its relations are read off and checked, and the product is compared with
    /// them on monomials of low degree.
    pub fn new(product: impl SolvableAlgebra + 'static) -> Result<Self> {
        let by_relations = Self::from_presentation(read_presentation(&product)?, product.order())?;
        let algebra = Self { product: Arc::new(Product::Given(Box::new(product))), ..by_relations.clone() };
        checks::same_products(&algebra, &by_relations)?;
        Ok(algebra)
    }

    /// The commutative polynomial ring, under degrevlex.
    pub fn commutative(domain: Domain, variables: &[impl AsRef<str>]) -> Result<Self> {
        let names = variables.iter().map(|name| name.as_ref().to_owned()).collect();
        Self::under_degrevlex(Presentation::commutative(domain, names))
    }

    /// The Weyl algebra under degrevlex. Its variables are the `coordinates`, then each with a `D` in front.
    pub fn weyl(domain: Domain, coordinates: &[impl AsRef<str>]) -> Result<Self> {
        let n = coordinates.len();
        let names = ["", "D"].iter().flat_map(|d| coordinates.iter().map(move |x| format!("{d}{}", x.as_ref())));
        Self::under_degrevlex(Presentation::weyl(domain, n, names.collect()))
    }

    /// The algebra with these relations, once they are checked.
    pub(crate) fn from_presentation(presentation: Presentation, order: Order) -> Result<Self> {
        let presentation = checks::normalised(presentation)?;
        checks::order_respects(&presentation, &order)?;
        let algebra = Self::assemble(presentation, order);
        checks::associative(&algebra)?;
        Ok(algebra)
    }

    /// The same under degrevlex.
    pub(crate) fn under_degrevlex(presentation: Presentation) -> Result<Self> {
        let order = Order::new(OrderKind::DegRevLex, presentation.names.len());
        Self::from_presentation(presentation, order)
    }

    /// From a normalised presentation that is known to be associative, and an order that respects it.
    pub(super) fn assemble(presentation: Presentation, order: Order) -> Self {
        let presentation = Arc::new(presentation);
        let product = Arc::new(Product::of(&presentation));
        Self { presentation, order: Arc::new(order), product }
    }

    /// The same algebra under another order, which must respect the relations. [`adopt`](Self::adopt) brings
    /// elements over.
    pub fn with_order(&self, order: Order) -> Result<Self> {
        checks::order_respects(&self.presentation, &order)?;
        Ok(Self { order: Arc::new(order), ..self.clone() })
    }

    /// The algebra over another domain, with `image` applied to the constants of the relations. `None` if an image
    /// is undefined, a leading constant stops being a unit, or variables act on the coefficients.
    pub(crate) fn with_domain(&self, domain: &Domain, image: impl Fn(&Scalar) -> Option<Scalar>) -> Option<Self> {
        let mut relations = self.relations().to_vec();
        for relation in &mut relations {
            let tail = relation.tail.iter_mut().map(|term| &mut term.coefficient);
            for constant in tail.chain([&mut relation.coefficient]) {
                *constant = image(constant)?;
            }
        }
        let presentation = Presentation { relations, ..Presentation::commutative(domain.clone(), self.names().into()) };
        let presentation = checks::normalised(presentation).ok().filter(|_| !self.acts_on_coefficients())?;
        Some(Self::assemble(presentation, self.order().clone()))
    }

    /// The coefficients.
    pub fn domain(&self) -> &Domain {
        &self.presentation.domain
    }

    /// The names of the variables.
    pub fn names(&self) -> &[String] {
        &self.presentation.names
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.presentation.names.len()
    }

    /// The order.
    pub fn order(&self) -> &Order {
        &self.order
    }

    pub(crate) fn presentation(&self) -> &Presentation {
        &self.presentation
    }

    /// The rules for the pairs that do not commute.
    pub(crate) fn relations(&self) -> &[Relation] {
        &self.presentation.relations
    }

    /// Whether some variable acts on the coefficients, as in an Ore algebra.
    pub(crate) fn acts_on_coefficients(&self) -> bool {
        !self.presentation.actions.is_empty()
    }

    /// Whether a product by a monomial can change a leading coefficient.
    pub(crate) fn twists_leading_coefficients(&self) -> bool {
        self.acts_on_coefficients() || self.relations().iter().any(|relation| !relation.coefficient.is_one())
    }

    /// The generators of a field of rational functions on which no variable acts.
    pub(crate) fn parameters(&self) -> Vec<usize> {
        let (domain, actions) = (self.domain(), &self.presentation().actions);
        let count = if domain.kind() == DomainKind::RationalFunctions { domain.generator_names().len() } else { 0 };
        (0..count).filter(|&index| !actions.iter().any(|action| action.touches(domain, index))).collect()
    }

    /// Whether all elements commute.
    pub fn is_commutative(&self) -> bool {
        self.relations().is_empty() && !self.acts_on_coefficients()
    }

    /// The pairs `(x, Dx)` with `Dx*x = x*Dx + 1`, sorted, if these are all the relations. Other variables are central.
    pub(crate) fn weyl_pairs(&self) -> Option<Vec<(usize, usize)>> {
        Weyl::recognise(&self.presentation)?;
        let pair = |relation: &Relation| match &relation.tail[0].coefficient {
            one if one.is_one() => Some((relation.earlier, relation.later)),
            other => self.domain().neg(other).is_one().then_some((relation.later, relation.earlier)),
        };
        let mut pairs: Vec<_> = self.relations().iter().map(pair).collect::<Option<_>>()?;
        pairs.sort_unstable();
        Some(pairs)
    }
}

fn read_presentation(product: &impl SolvableAlgebra) -> Result<Presentation> {
    let mut presentation = Presentation::commutative(product.domain(), product.variables());
    let (domain, n) = (product.domain(), presentation.names.len());
    for later in 0..n {
        for earlier in 0..later {
            let terms = product.variable_times(later, &Monomial::variable(n, earlier))?;
            checks::terms_fit(&terms, &domain, n)?;
            let standard = Monomial::variable(n, earlier).times_variable(later);
            let terms = Polynomial::collect(&domain, &Order::new(OrderKind::Lex, n), terms).into_terms();
            let (mut head, tail): (Vec<_>, _) = terms.into_iter().partition(|term| term.monomial == standard);
            let coefficient = head.pop().map_or(Scalar::ZERO, |term| term.coefficient);
            presentation.relations.push(Relation { earlier, later, coefficient, tail });
        }
        let mut action = Action::trivial(&domain, later);
        for generator in 0..action.sigma.len() {
            if let Some(images) = product.action(later, generator) {
                domain.admit([&images.0, &images.1])?;
                (action.sigma[generator], action.delta[generator]) = images;
            }
        }
        presentation.actions.push(action);
    }
    Ok(presentation)
}

/// Algebras are equal when their coefficients, names, relations and orders are.
impl PartialEq for Algebra {
    fn eq(&self, other: &Self) -> bool {
        (Arc::ptr_eq(&self.presentation, &other.presentation) || self.presentation == other.presentation)
            && self.order == other.order
    }
}

impl Eq for Algebra {}

impl fmt::Debug for Algebra {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}<{}> with {:?}", self.domain(), self.names().join(", "), self.relation_texts())
    }
}

//! An algebra as data: coefficients, variables and commutation rules, not yet checked.

use super::{Action, Term};
use crate::{Domain, Monomial, Scalar};

/// The rule `later*earlier = coefficient*earlier*later + tail`, for indices `earlier < later`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Relation {
    pub(crate) earlier: usize,
    pub(crate) later: usize,
    pub(crate) coefficient: Scalar,
    /// Standard terms. Once checked they are collected, and sorted lexicographically.
    pub(crate) tail: Vec<Term>,
}

impl Relation {
    /// The rule `later*earlier = earlier*later + 1`, among `variables` variables.
    pub(crate) fn weyl(variables: usize, earlier: usize, later: usize) -> Self {
        Self { earlier, later, coefficient: Scalar::ONE, tail: vec![Term::new(Scalar::ONE, Monomial::one(variables))] }
    }

    /// The standard monomial `earlier*later`.
    pub(crate) fn product(&self, variables: usize) -> Monomial {
        Monomial::variable(variables, self.earlier).times_variable(self.later)
    }
}

/// What defines an algebra, apart from its order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Presentation {
    pub(crate) domain: Domain,
    pub(crate) names: Vec<String>,
    /// Pairs that are not listed commute. Once checked, the list is sorted and holds no commuting pair.
    pub(crate) relations: Vec<Relation>,
    /// The variables that act on coefficients. Once checked, the list is sorted and holds no trivial action.
    pub(crate) actions: Vec<Action>,
}

impl Presentation {
    /// The commutative polynomial ring.
    pub(crate) fn commutative(domain: Domain, names: Vec<String>) -> Self {
        Self { domain, names, relations: Vec::new(), actions: Vec::new() }
    }

    /// The Weyl algebra whose first `2 * pairs` names are coordinates and then their derivations. The rest are central.
    pub(crate) fn weyl(domain: Domain, pairs: usize, names: Vec<String>) -> Self {
        let relations = (0..pairs).map(|i| Relation::weyl(names.len(), i, pairs + i)).collect();
        Self { relations, ..Self::commutative(domain, names) }
    }

    /// The rule for a pair of a checked presentation, unless it commutes.
    pub(crate) fn relation(&self, earlier: usize, later: usize) -> Option<&Relation> {
        let found = self.relations.binary_search_by_key(&(later, earlier), |r| (r.later, r.earlier));
        found.ok().map(|index| &self.relations[index])
    }

    /// The rules of a checked presentation that move `later` past the variables before it.
    pub(crate) fn relations_of(&self, later: usize) -> &[Relation] {
        let from = self.relations.partition_point(|r| r.later < later);
        &self.relations[from..self.relations.partition_point(|r| r.later <= later)]
    }

    /// Whether two variables of a checked presentation commute.
    pub(crate) fn commute(&self, a: usize, b: usize) -> bool {
        self.relation(a.min(b), a.max(b)).is_none()
    }

    /// Whether `variable*m` is `m*variable` plus, for each earlier `x`, the partial derivative of `m` by `x` times
    /// the tail of their relation, with commutative products. That is so when the variable commutes up to tails
    /// whose factors can move freely to their standard places.
    pub(crate) fn acts_as_derivation(&self, variable: usize) -> bool {
        let moves = |u: usize, from: usize| (u.min(from)..=u.max(from)).all(|between| self.commute(u, between));
        self.actions.is_empty()
            && self.relations_of(variable).iter().all(|relation| {
                let mut factors = relation.tail.iter().flat_map(|term| term.monomial.support());
                relation.coefficient.is_one() && factors.all(|u| moves(u, relation.earlier))
            })
    }

    /// Whether a product with this variable from the left does no more than raise its exponent.
    pub(crate) fn only_shifts(&self, variable: usize) -> bool {
        self.relations_of(variable).is_empty() && self.action(variable).is_none()
    }

    pub(crate) fn action(&self, variable: usize) -> Option<&Action> {
        self.actions.iter().find(|action| action.variable == variable)
    }
}

//! From equations, in any form, to commutation rules.
//!
//! Each equation is expanded into words and solved for one out-of-order product: `v*t` for a variable and a generator
//! of the coefficients, or `b*a` for two variables. Other out-of-order words in it are rewritten by the other rules.
//! At the end every equation is evaluated in the algebra that was made, and must hold there.

use std::collections::BTreeMap;

use super::scope::Scope;
use super::source::{Passage, quote};
use super::words::{FreeAlgebra, Letter, Words};
use crate::algebra::{Action, Presentation, Relation};
use crate::{Algebra, Domain, Monomial, Order, Result, Scalar, Term};

/// The variables `(later, earlier)` of an out-of-order product.
type Pair = (usize, usize);

/// The algebra in the variables `names` in which the `relations` hold, and all pairs that they leave out commute.
pub(crate) fn algebra(domain: Domain, names: Vec<String>, relations: &[Passage], order: Order) -> Result<Algebra> {
    let mut presentation = Presentation::commutative(domain.clone(), names);
    let commutative = Algebra::from_presentation(presentation.clone(), order.clone())?;
    if relations.is_empty() {
        return Ok(commutative);
    }
    let scope = Scope::new(&commutative);
    let mut solver =
        Solver { domain: &domain, names: commutative.names(), actions: BTreeMap::new(), rules: BTreeMap::new() };
    let mut equations = Vec::new();
    for place in relations {
        let words = FreeAlgebra::new(&domain).expand(&scope, place.text(), &scope.parse(place)?);
        equations.push((place, words.map_err(|fault| place.locate(fault))?));
    }
    let (mut between_variables, on_coefficients): (Vec<_>, Vec<_>) =
        equations.into_iter().partition(|(_, words)| words.keys().any(|word| variables_of(word).count() > 1));

    let mut acted_on = Vec::new();
    for (place, words) in &on_coefficients {
        solver.read_action(words, &mut acted_on).map_err(|message| place.error(message))?;
    }
    for (place, words) in &mut between_variables {
        *words = solver.rewritten(std::mem::take(words), false).map_err(|message| place.error(message))?;
    }
    // Those that can be solved in only one way choose first.
    between_variables.sort_by_key(|(_, words)| solvable_products(words).count());
    let mut places = BTreeMap::new();
    for (place, words) in between_variables {
        if let Some(pair) = solver.read_rule(words, &order).map_err(|message| place.error(message))? {
            places.insert(pair, place);
        }
    }
    for (pair, place) in places {
        presentation.relations.push(solver.relation(pair).map_err(|message| place.error(message))?);
    }
    presentation.actions = solver.actions.into_values().collect();

    let algebra = Algebra::from_presentation(presentation, order)?;
    let scope = Scope::new(&algebra);
    for place in relations {
        let difference = scope.read(place)?;
        if !difference.is_zero() {
            let (relation, difference) = (quote(place.text()), quote(&algebra.format(&difference)));
            return Err(
                place.error(format!("{relation} conflicts with the other relations: its sides differ by {difference}"))
            );
        }
    }
    Ok(algebra)
}

fn variables_of(word: &[Letter]) -> impl Iterator<Item = usize> {
    word.iter().filter_map(|letter| if let Letter::Variable(index) = letter { Some(*index) } else { None })
}

fn word_of(first: usize, second: usize) -> Vec<Letter> {
    vec![Letter::Variable(first), Letter::Variable(second)]
}

fn out_of_order_products(words: &Words) -> impl Iterator<Item = Pair> {
    words.keys().filter_map(|word| match word[..] {
        [Letter::Variable(later), Letter::Variable(earlier)] if later > earlier => Some((later, earlier)),
        _ => None,
    })
}

/// The products `b*a` of an equation that also has `a*b`.
fn solvable_products(words: &Words) -> impl Iterator<Item = Pair> {
    out_of_order_products(words).filter(|&(later, earlier)| words.contains_key(&word_of(earlier, later)))
}

struct Solver<'a> {
    domain: &'a Domain,
    names: &'a [String],
    actions: BTreeMap<usize, Action>,
    /// What each out-of-order product equals.
    rules: BTreeMap<Pair, Words>,
}

type Solved<T> = std::result::Result<T, String>;

impl Solver<'_> {
    /// `-coefficient/leading`.
    fn moved_across(&self, coefficient: &Scalar, leading: &Scalar) -> Solved<Scalar> {
        let domain = self.domain;
        let inverse = domain.inverse(leading).ok_or_else(|| {
            format!(
                "the out-of-order product has the coefficient {}, which is no unit of {domain}",
                domain.format(leading)
            )
        })?;
        Ok(domain.neg(&domain.mul(coefficient, &inverse)))
    }

    /// Solves for `v*t`, unless `acted_on` has all such products of this equation already.
    fn read_action(&mut self, words: &Words, acted_on: &mut Vec<(usize, usize)>) -> Solved<()> {
        let generators = self.domain.generators();
        let Some(variable) = words.keys().filter(|word| word.len() > 1).flat_map(|word| variables_of(word)).next()
        else {
            return if words.is_empty() { Ok(()) } else { Err(NO_PRODUCT.into()) };
        };
        let product = |t: usize| vec![Letter::Variable(variable), Letter::Coefficient(generators[t].clone())];
        let mut candidates: Vec<usize> = (0..generators.len()).collect();
        // A product `v*t` that is written as such is the one meant, and of several the first.
        candidates.sort_by_key(|&t| words.get_index_of(&product(t)).unwrap_or(usize::MAX));
        let mut outcome = Err(NO_PRODUCT.into());
        for generator in candidates {
            let Some([leading, with_variable, constant]) = self.linear_form(words, variable, generator) else {
                continue;
            };
            if acted_on.contains(&(variable, generator)) {
                outcome = Ok(());
                continue;
            }
            let (sigma, delta) =
                (self.moved_across(&with_variable, &leading)?, self.moved_across(&constant, &leading)?);
            if sigma.is_constant() || words.keys().flat_map(|word| variables_of(word)).any(|other| other != variable) {
                outcome = outcome.map_err(|_| self.not_an_action(variable, generator));
                continue;
            }
            let action = self.actions.entry(variable).or_insert_with(|| Action::trivial(self.domain, variable));
            (action.sigma[generator], action.delta[generator]) = (sigma, delta);
            acted_on.push((variable, generator));
            return Ok(());
        }
        outcome
    }

    /// The equation as `a*v*t + b*v + c` with `a` not zero, where all other generators are taken to commute with `v`.
    fn linear_form(&self, words: &Words, variable: usize, generator: usize) -> Option<[Scalar; 3]> {
        let (domain, t) = (self.domain, self.domain.generator(generator)?);
        let derivative = |c: &Scalar| if *c == t { Scalar::ONE } else { domain.ring().derivative(c, generator) };
        let mut form = [Scalar::ZERO; 3];
        for (word, left) in words.iter().filter(|(word, _)| variables_of(word).all(|v| v == variable)) {
            let right = word.iter().fold(Scalar::ONE, |product, letter| match letter {
                Letter::Coefficient(c) => domain.mul(&product, c),
                Letter::Variable(_) => product,
            });
            let slope = Some(derivative(&right)).filter(|slope| derivative(slope).is_zero())?;
            let rest = domain.sub(&right, &domain.mul(&slope, &t));
            for (index, part) in [(0, slope), (if word.is_empty() { 2 } else { 1 }, rest)] {
                form[index] = domain.add(&form[index], &domain.mul(left, &part));
            }
        }
        (!form[0].is_zero()).then_some(form)
    }

    fn not_an_action(&self, variable: usize, generator: usize) -> String {
        let (v, t) = (&self.names[variable], &self.domain.generator_names()[generator]);
        format!("{t} is a coefficient, so this must read {v}*{t} = σ*{v} + δ with coefficients σ (not constant) and δ")
    }

    /// Solves for the largest product that has no rule yet, and returns it.
    fn read_rule(&mut self, mut words: Words, order: &Order) -> Solved<Option<Pair>> {
        let size = |&(later, earlier): &Pair| Monomial::variable(self.names.len(), earlier).times_variable(later);
        let open = solvable_products(&words).filter(|pair| !self.rules.contains_key(pair));
        let Some(pair) = open.max_by(|a, b| order.compare(&size(a), &size(b))) else {
            return match out_of_order_products(&words).next() {
                _ if words.is_empty() || solvable_products(&words).next().is_some() => Ok(None),
                Some((later, earlier)) => {
                    let (b, a) = (&self.names[later], &self.names[earlier]);
                    Err(format!(
                        "the relation for {b}*{a} must keep the product {a}*{b}: {b}*{a} = c*{a}*{b} + lower terms"
                    ))
                }
                None => Err(NO_PRODUCT.into()),
            };
        };
        let leading = words.shift_remove(&word_of(pair.0, pair.1)).unwrap_or(Scalar::ONE);
        for coefficient in words.values_mut() {
            *coefficient = self.moved_across(coefficient, &leading)?;
        }
        self.rules.insert(pair, words);
        Ok(Some(pair))
    }

    /// `words` with all coefficients moved to the left and, if `sort`, all variables in standard order.
    fn rewritten(&self, mut words: Words, sort: bool) -> Solved<Words> {
        let mut free = FreeAlgebra::new(self.domain);
        let mut done = Words::new();
        while !words.is_empty() {
            let mut next = Words::new();
            for (word, c) in &words {
                let found = word.windows(2).enumerate().find_map(|(at, pair)| match pair {
                    [Letter::Variable(v), Letter::Coefficient(d)] => Some((at, self.passed(*v, d))),
                    &[Letter::Variable(b), Letter::Variable(a)] if sort && b > a => Some((at, Ok(self.swapped(b, a)))),
                    _ => None,
                });
                let Some((at, replacement)) = found else {
                    free.add(&mut done, c, &[word])?;
                    continue;
                };
                for (middle, d) in replacement? {
                    free.add(&mut next, c, &[&word[..at], &[Letter::Coefficient(d)], &middle, &word[at + 2..]])?;
                }
            }
            words = FreeAlgebra::pruned(next);
        }
        Ok(FreeAlgebra::pruned(done))
    }

    /// `v*c` as `σ(c)*v + δ(c)`.
    fn passed(&self, variable: usize, c: &Scalar) -> Solved<Words> {
        let (sigma, delta) = match self.actions.get(&variable) {
            Some(action) => action.apply(self.domain, c).map_err(|error| error.to_string())?,
            None => (c.clone(), Scalar::ZERO),
        };
        Ok(Words::from([(vec![Letter::Variable(variable)], sigma), (Vec::new(), delta)]))
    }

    fn swapped(&self, later: usize, earlier: usize) -> Words {
        self.rules
            .get(&(later, earlier))
            .cloned()
            .unwrap_or_else(|| Words::from([(word_of(earlier, later), Scalar::ONE)]))
    }

    fn relation(&self, (later, earlier): Pair) -> Solved<Relation> {
        let mut words = self
            .rewritten(self.swapped(later, earlier), true)
            .map_err(|message| format!("{message}; the order must put the other terms below the product"))?;
        let coefficient = words.shift_remove(&word_of(earlier, later)).unwrap_or(Scalar::ZERO);
        let term = |(word, c): (Vec<Letter>, Scalar)| {
            let mut monomial = Monomial::one(self.names.len());
            variables_of(&word).for_each(|variable| monomial.exponents_mut()[variable] += 1);
            Term::new(c, monomial)
        };
        Ok(Relation { earlier, later, coefficient, tail: words.into_iter().map(term).collect() })
    }
}

const NO_PRODUCT: &str = "this is no commutation rule such as `b*a = a*b + 1`, since it has no product that is out of \
                          order; an equation that is to hold in a quotient belongs to the generators";

//! Properties of divisions on sets of monomials, against plain enumeration.

use super::axioms::check_division_on;
use super::*;
use crate::{Control, ErrorKind, Monomial, Order, OrderKind, Result};
use num_bigint::BigInt;
use num_rational::BigRational;
use proptest::prelude::*;
use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed};
use std::collections::BTreeSet;
use std::sync::Arc;

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(4), failure_persistence: None, ..Config::default() }
}

/// Monomials written by their exponents, one digit each: `"210 101"`.
fn monomials(text: &str) -> Vec<Monomial> {
    text.split_whitespace().map(|word| Monomial::new(word.chars().map(|c| c.to_digit(10).unwrap()))).collect()
}

fn sets(variables: usize, rank: usize, most: usize) -> impl Strategy<Value = Vec<Monomial>> {
    let exponents = prop::collection::vec(0..4u32, variables);
    prop::collection::vec((exponents, 0..rank).prop_map(|(e, c)| Monomial::new(e).in_component(c)), 0..=most)
}

/// The monomials with all exponents below `side`.
fn cube(variables: u32, rank: usize, side: u32) -> Vec<Monomial> {
    let point = |k: u32| Monomial::new((0..variables).map(|i| k / side.pow(i) % side));
    (0..side.pow(variables)).flat_map(|k| (0..rank).map(move |c| point(k).in_component(c))).collect()
}

fn complete(name: &str, set: &[Monomial]) -> Result<Vec<Cone>> {
    complete_monomials(&division_named(name)?, set, &[], &Control::default())
}

fn sorted(cones: &[Cone]) -> BTreeSet<(Monomial, VariableSet)> {
    cones.iter().map(|cone| (cone.vertex.clone(), cone.multiplicative.clone())).collect()
}

fn powers(variables: usize, exponent: u32) -> Vec<Monomial> {
    (0..variables).map(|i| Monomial::power(variables, i, exponent)).collect()
}

/// A division that makes no promise, so that it takes the plainest path.
#[derive(Debug)]
struct Plain(Arc<dyn Division>);

impl Division for Plain {
    fn name(&self) -> String {
        "plain".into()
    }

    fn multiplicative(&self, u: &Monomial, set: &[&Monomial]) -> VariableSet {
        self.0.multiplicative(u, set)
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn cones_partition_the_ideal_and_its_complement(set in sets(4, 2, 6)) {
        let outside = stanley_decomposition(4, 2, &set, &Control::default()).unwrap();
        for name in DIVISION_NAMES.iter().filter(|name| **name != "pommaret") {
            let inside = complete(name, &set).unwrap();
            for u in cube(4, 2, 5) {
                let count = |cones: &[Cone]| cones.iter().filter(|cone| cone.contains(&u)).count();
                let member = usize::from(set.iter().any(|v| v.divides(&u)));
                prop_assert_eq!((count(&inside), count(&outside)), (member, 1 - member), "{}", name);
            }
        }
    }

    #[test]
    fn the_completion_order_and_the_shortcuts_change_nothing(set in sets(3, 2, 5)) {
        for name in DIVISION_NAMES.iter().filter(|name| **name != "apel") {
            let Ok(direct) = complete(name, &set) else { continue };
            let division = division_named(name).unwrap();
            let plain: Arc<dyn Division> = Arc::new(Plain(division.clone()));
            for (division, kind) in
                [(&division, OrderKind::Lex), (&division, OrderKind::DegRevLex), (&plain, OrderKind::DegLex)]
            {
                let found = complete_by_prolongations(division, &set, &Order::new(kind, 3), &[], &Control::default());
                prop_assert_eq!(sorted(&found.unwrap().cones), sorted(&direct), "{} {:?}", name, kind);
            }
        }
    }

    #[test]
    fn quasi_stable_means_that_janet_and_pommaret_agree(mut set in sets(3, 1, 4), extra in 0..3usize) {
        set.extend(powers(3, 3).into_iter().take(extra));
        let janet = complete("janet", &set).unwrap();
        let agree = janet.iter().all(|cone| Pommaret.multiplicative(&cone.vertex, &[]) == cone.multiplicative);
        prop_assert_eq!(quasi_stability_obstruction(&set).is_none(), agree);
        prop_assert_eq!(complete("pommaret", &set).err().map(|e| e.kind()), (!agree).then_some(ErrorKind::NoAnswer));
    }

    #[test]
    fn the_hilbert_series_counts_standard_monomials(set in sets(4, 2, 7)) {
        let series = HilbertSeries::of_quotient(4, 2, &set, &Control::default()).unwrap();
        let standard: Vec<Monomial> = cube(4, 2, 7).into_iter().filter(|u| !set.iter().any(|v| v.divides(u))).collect();
        for degree in 0..7 {
            prop_assert_eq!(
                series.graded_value(degree),
                standard.iter().filter(|u| u.degree() == degree).count().into()
            );
            prop_assert_eq!(
                series.affine_value(degree),
                standard.iter().filter(|u| u.degree() <= degree).count().into()
            );
        }
        let at = BigRational::from(BigInt::from(20));
        let value = series.affine_polynomial().iter().rev().fold(BigRational::default(), |sum, c| sum * &at + c);
        prop_assert_eq!(value, series.affine_value(20).into());

        let cones = stanley_decomposition(4, 2, &set, &Control::default()).unwrap();
        let dimension = cones.iter().map(|cone| cone.multiplicative.len()).max();
        prop_assert_eq!(series.dimension(), dimension);
        prop_assert_eq!(
            series.degree(),
            cones.iter().filter(|c| Some(c.multiplicative.len()) == dimension).count().into()
        );
        prop_assert_eq!(series.fraction().0.iter().map(|term| &term.1).sum::<BigInt>(), series.degree());
    }

    #[test]
    fn figure_1_lists_exactly_the_admissible_divisions(set in sets(3, 1, 3)) {
        let set: Vec<Monomial> = set.into_iter().collect::<BTreeSet<_>>().into_iter().collect();
        let listed = admissible_divisions(&set, &Control::default()).unwrap();
        let mut admissible = 0;
        for choice in 0..1usize << (3 * set.len()) {
            let variables = |k: usize| (0..3).filter(|i| choice >> (3 * k + i) & 1 == 1).collect();
            let cone = |(k, u): (usize, &Monomial)| Cone { vertex: u.clone(), multiplicative: variables(k) };
            let cones: Vec<Cone> = set.iter().enumerate().map(cone).collect();
            prop_assert_eq!(listed.contains(&cones), admissible_ordering(&cones).is_some());
            if let Ok(refined) = submaximal_refinement(&cones) {
                admissible += 1;
                prop_assert!(listed.contains(&refined));
                prop_assert!(cones.iter().zip(&refined).all(|(a, b)| a.multiplicative.is_subset(&b.multiplicative)));
            }
        }
        prop_assert_eq!(admissible, listed.len());
        for maximal in maximal_divisions(&listed) {
            prop_assert_eq!(submaximal_refinement(&maximal).unwrap(), maximal);
        }
    }
}

#[test]
fn the_divisions_satisfy_the_axioms() {
    let weighted = Order::new(OrderKind::Lex, 4).with_weights(vec![vec![1, 3, 0, 2]]).unwrap();
    assert_eq!(check_division(&Induced::new(weighted).unwrap(), 4, 100), Ok(()));
    for name in DIVISION_NAMES.iter().filter(|name| **name != "apel") {
        for variables in 1..=5 {
            assert_eq!(check_division(&*division_named(name).unwrap(), variables, 100), Ok(()), "{name}");
        }
    }
}

#[derive(Debug)]
struct Rule(fn(&Monomial, &[&Monomial]) -> VariableSet, DivisionKind);

impl Division for Rule {
    fn name(&self) -> String {
        "rule".into()
    }

    fn multiplicative(&self, u: &Monomial, set: &[&Monomial]) -> VariableSet {
        self.0(u, set)
    }

    fn kind(&self) -> DivisionKind {
        self.1
    }
}

#[test]
fn the_checker_names_the_axiom_that_fails() {
    let failure = |rule, kind| check_division(&Rule(rule, kind), 3, 300).unwrap_err().axiom;
    let general = DivisionKind::General;
    assert_eq!(failure(|_, _| VariableSet::all(4), general), Axiom::WellDefined);
    assert_eq!(failure(|_, _| VariableSet::all(3), general), Axiom::Disjointness);
    assert_eq!(failure(|u, set| Apel.multiplicative(u, set), general), Axiom::Filter);
    assert_eq!(failure(|u, set| Janet.multiplicative(u, set), DivisionKind::Global), Axiom::Kind);

    let on = |rule, set| check_division_on(&Rule(rule, general), &monomials(set)).unwrap_err().axiom;
    assert_eq!(on(|u, _| VariableSet::all(u.degree() as usize), "10 20"), Axiom::Nesting);
    // x, y and z, each with itself and the next one: the prolongations go round in a circle.
    let circle = |u: &Monomial, _: &[&Monomial]| (0..3).filter(|i| u.exponents()[(i + 1) % 3] == 0).collect();
    assert_eq!(on(circle, "100 010 001"), Axiom::Continuity);
}

#[test]
fn a_huge_basis_is_refused_with_its_size() {
    let set = powers(10, 50);
    let size = (0..10).map(|k| 50u64.pow(k)).sum::<u64>();
    assert_eq!(janet_basis_size(&set, &Control::default()).unwrap(), size.into());
    for (name, size) in [("janet", size), ("pommaret", size), ("thomas", 51u64.pow(10) - 50u64.pow(10))] {
        let error = complete(name, &set).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit);
        assert!(error.to_string().contains(&size.to_string()), "{error}");
    }
}

#[test]
fn the_hilbert_series_needs_no_basis() {
    let series = |n, set: &[Monomial]| HilbertSeries::of_quotient(n, 1, set, &Control::default()).unwrap();
    assert_eq!(series(80, &powers(80, 70_000)).vector_space_dimension(), Some(BigInt::from(70_000).pow(80)));

    // Multiplied out, this numerator would have millions of terms.
    let exponent = |i: usize| 70_000 + 7 * (i * i) as u32;
    let power = |i: usize| Monomial::new((0..80).map(|j| if i == j { exponent(i) } else { 0 }));
    let uneven = series(80, &(1..80).map(power).collect::<Vec<_>>());
    assert_eq!((uneven.dimension(), uneven.degree()), (Some(1), (1..80).map(|i| BigInt::from(exponent(i))).product()));
    assert_eq!(uneven.affine_value(2), (81 * 82 / 2).into());
    assert_eq!(series(80, &[]).graded_value(70_007) - uneven.graded_value(70_007), 1.into());

    let pair = |i: usize, j: usize| Monomial::one(80).times_variable(i).times_variable(j);
    let crossed = series(80, &(0..40).map(|i| pair(i, i + 40)).collect::<Vec<_>>());
    assert_eq!((crossed.dimension(), crossed.degree()), (Some(40), (1u64 << 40).into()));
    // A path on 80 vertices has 41 independent sets of the largest size, and a cycle has two.
    let path = series(80, &(0..79).map(|i| pair(i, i + 1)).collect::<Vec<_>>());
    assert_eq!((path.dimension(), path.degree()), (Some(40), 41.into()));
    assert_eq!(series(80, &(0..80).map(|i| pair(i, (i + 1) % 80)).collect::<Vec<_>>()).degree(), 2.into());
}

#[test]
fn malformed_input_is_refused() {
    assert!(division_named("riquier").unwrap_err().to_string().contains("induced-lex"));
    assert_eq!(division_named("Division II").unwrap().name(), "division-2");
    assert!(Induced::new(Order::new(OrderKind::NegLex, 2)).is_err());
    assert!(complete("janet", &monomials("10 011")).is_err());
    assert!(admissible_divisions(&powers(12, 1), &Control::default()).unwrap_err().to_string().contains("too large"));
}

//! Over a field and under a well-order, every variant of the completion gives the same basis.

use super::random::*;
use crate::minimal_leads;
use involute::{CompletionStrategy, Control, Criteria, DIVISION_NAMES, Engine, ErrorKind, Ideal, Options};
use involute::{Order, OrderKind, Polynomial, Pommaret, division_named};
use proptest::prelude::*;
use proptest::sample::select;

const FIELDS: [&str; 3] = ["coefficients = 'QQ'", "coefficients = 'GF(32003)'", "coefficients = 'GF(3)'"];
const ORDERS: [&str; 3] = ["order = 'degrevlex'", "order = 'deglex'", "weights = [[2, 3, 1], [0, 0, 1]]"];

fn criteria(bits: u8) -> Criteria {
    let mut criteria = Criteria::NONE;
    [criteria.c1, criteria.c2, criteria.c3, criteria.c4] = [1, 2, 4, 8].map(|bit| bits & bit != 0);
    criteria
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn every_strategy_division_and_criterion_gives_the_same_basis(
        kind in select(&[PLAIN, PLAIN, WEYL, SKEW, SL2, SHIFT][..]),
        field in select(&FIELDS[..]),
        order in select(&ORDERS[..]),
        sketches in sketches(3),
        division in select(DIVISION_NAMES),
        bits in 0..16u8,
        by_syzygies: bool,
        completion_order in select(&[None, None, Some(OrderKind::DegLex), Some(OrderKind::Lex)][..]),
    ) {
        let algebra = algebra(&[kind, field, order]);
        let ideal = Ideal::left(&algebra, elements(&algebra, &sketches));
        let mut plain = Options::default().with_engine(Engine::Matrix);
        plain.division = division_named(division).unwrap();
        let mut varied = plain.clone().with_engine(Engine::Generic);
        varied.criteria = criteria(bits);
        varied.strategy = if by_syzygies { CompletionStrategy::Syzygy } else { CompletionStrategy::Gerdt };
        varied.completion_order = completion_order.filter(|_| field != FIELDS[0]).map(|kind| Order::new(kind, 3));
        let (expected, found) = (ideal.groebner(&plain).unwrap(), ideal.groebner(&varied).unwrap());
        prop_assert_eq!(expected.elements(), found.elements());
        match (ideal.basis(&plain), ideal.basis(&varied)) {
            (Ok(expected), Ok(found)) => {
                prop_assert_eq!((expected.elements(), expected.cones()), (found.elements(), found.cones()));
                assert_involutive(&found, ideal.generators());
            }
            (expected, found) => {
                prop_assert_eq!(division, "pommaret");
                prop_assert_eq!([expected, found].map(|r| r.unwrap_err().kind()), [ErrorKind::NoAnswer; 2]);
            }
        }
    }

    #[test]
    fn submodules_agree_on_both_engines_and_cofactors_multiply_back(
        kind in select(&[PLAIN, WEYL, SKEW, SHIFT][..]),
        order in select(&["order = 'lex'", "module_order = 'pot'", "module_order = 'top'"][..]),
        entries in proptest::collection::vec([sketch(2), sketch(1)], 3..5),
    ) {
        let algebra = algebra(&[kind, FIELDS[1], order]);
        let mut vectors: Vec<_> = entries.iter().map(|pair| algebra.vector(&elements(&algebra, pair))).collect();
        let dividend = vectors.pop().unwrap();
        let module = Ideal::submodule(&algebra, 2, vectors);
        let (expected, basis) = (module.basis(&Options::default()).unwrap(), module.basis(&generic()).unwrap());
        prop_assert_eq!(basis.elements(), expected.elements());
        prop_assert_eq!(divide(&basis, &dividend), basis.reduce(&dividend, &Control::default()).unwrap());
    }

    #[test]
    fn the_hilbert_function_changes_nothing_but_the_work(
        kind in select(&[PLAIN, SKEW][..]),
        mut sketches in sketches(3),
    ) {
        for sketch in &mut sketches {
            let degree = sketch[0].1.len().max(2);
            sketch.iter_mut().enumerate().for_each(|(at, term)| term.1.resize(degree, at));
        }
        let algebra = algebra(&[kind, "order = 'lex'"]);
        let (ideal, mut driven) = (Ideal::left(&algebra, elements(&algebra, &sketches)), generic());
        driven.strategy = CompletionStrategy::HilbertDriven;
        let (expected, found) = (ideal.basis(&generic()).unwrap(), ideal.basis(&driven).unwrap());
        prop_assert_eq!(expected.elements(), found.elements());
        prop_assert!(found.statistics().zero_reductions <= expected.statistics().zero_reductions);
    }

    #[test]
    fn apels_test_accepts_a_basis_and_no_less(kind in select(&[PLAIN, WEYL, SO3][..]), sketches in sketches(2)) {
        let algebra = algebra(&[kind]);
        let ideal = Ideal::left(&algebra, elements(&algebra, &sketches));
        let (basis, groebner) = (ideal.basis(&generic()).unwrap(), ideal.groebner(&generic()).unwrap());
        let test = |set: &[Polynomial]| Ideal::left(&algebra, set.to_vec()).test_generators(&generic()).unwrap();
        prop_assert!(test(basis.elements()).strong.holds() && test(groebner.elements()).groebner.holds());
        prop_assert_eq!(test(groebner.elements()).weak.holds(), groebner.elements().len() == basis.elements().len());
        if test(ideal.generators()).weak.holds() {
            prop_assert_eq!(minimal_leads(ideal.generators()), minimal_leads(basis.elements()));
        }
    }
}

#[test]
fn the_product_criterion_is_not_used_without_commutativity() {
    let weyl = algebra(&[WEYL]);
    let basis = Ideal::left(&weyl, parse(&weyl, &["x", "Dx"])).groebner(&generic()).unwrap();
    assert_eq!(basis.elements(), [weyl.one()]);
}

#[test]
fn a_groebner_basis_does_not_wait_for_a_huge_janet_basis() {
    let ring = algebra(&["variables = 'a, b, c, d, e, f, g'"]);
    let generators = parse(&ring, &["g^50", "f^50", "e^50", "d^50", "c^50", "b^50", "a^50 + b"]);
    let basis = Ideal::left(&ring, generators.clone()).groebner(&generic()).unwrap();
    assert_eq!(basis.elements(), generators);
    assert!(basis.statistics().pairs > 0);
}

#[test]
fn pairs_finish_what_prolongations_began() {
    let weyl = algebra(&["algebra = 'weyl(x, y)'", "coefficients = 'GF(32003)'"]);
    let ideal = Ideal::left(&weyl, parse(&weyl, &["x^40 + y", "y^40", "x*Dx^45 + Dy^3*y^39"]));
    let found = ideal.groebner(&generic().with_division(involute::Thomas)).unwrap();
    assert!(found.statistics().pairs > 0);
    assert_eq!(found.elements(), ideal.groebner(&Options::default()).unwrap().elements());
}

#[test]
fn a_pommaret_completion_ends_with_or_without_a_basis() {
    let ring = algebra(&["variables = 'x, y'", "order = 'lex'"]);
    let options = generic().with_division(Pommaret);
    let error = Ideal::left(&ring, parse(&ring, &["x*y"])).basis(&options).unwrap_err();
    assert!(error.kind() == ErrorKind::NoAnswer && error.to_string().contains("involute pommaret"));
    // The first generator alone has no finite basis, and under lex all its prolongations come before the second.
    let basis = Ideal::left(&ring, parse(&ring, &["x*y", "x^3"])).basis(&options).unwrap();
    assert_eq!(basis.elements(), parse(&ring, &["x*y", "x^2*y", "x^3"]));
}

#[test]
fn options_that_do_not_fit_are_refused() {
    let ring = algebra(&[PLAIN]);
    let ideal = Ideal::left(&ring, parse(&ring, &["x*y - z"]));
    let refusal = |change: fn(&mut Options)| {
        let mut options = Options::default();
        change(&mut options);
        ideal.groebner(&options).unwrap_err().to_string()
    };
    assert!(refusal(|o| o.strategy = CompletionStrategy::HilbertDriven).contains("generator 1"));
    assert!(refusal(|o| (o.engine, o.criteria) = (Engine::Matrix, Criteria::NONE)).contains("generic engine"));
    assert!(refusal(|o| o.completion_order = Some(Order::new(OrderKind::NegLex, 3))).contains("well-order"));
    let vector = ring.vector(&parse(&ring, &["x", "y"]));
    assert!(Ideal::left(&ring, [vector]).groebner(&generic()).unwrap_err().to_string().contains("rank"));
}

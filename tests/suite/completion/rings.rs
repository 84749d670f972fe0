//! Weak bases over coefficient rings.

use super::random::*;
use involute::{Algebra, Control, Criteria, ErrorKind, Ideal, LocalMethod, Options, Polynomial, Pommaret, Side};
use proptest::prelude::*;
use proptest::sample::select;

const INTEGERS: &str = "coefficients = 'ZZ'";
const SIDES: [Side; 4] = [Side::Left, Side::Left, Side::Right, Side::TwoSided];

/// The same expressions in an algebra with other coefficients or more variables.
fn carried(from: &Algebra, to: &Algebra, elements: &[Polynomial]) -> Vec<Polynomial> {
    elements.iter().map(|p| to.parse(&from.format(p)).unwrap()).collect()
}

proptest! {
    #![proptest_config(config(80))]

    #[test]
    fn reduction_modulo_a_generic_prime_commutes_with_the_completion(
        kind in select(&[PLAIN, WEYL, SKEW, SL2][..]),
        side in select(&SIDES[..]),
        sketches in sketches(2),
    ) {
        let (ring, field) = (algebra(&[kind, INTEGERS]), algebra(&[kind, "coefficients = 'GF(1000003)'"]));
        let basis = Ideal::new(&ring, side, 1, elements(&ring, &sketches)).groebner(&generic()).unwrap();
        let modular = Ideal::new(&field, side, 1, elements(&field, &sketches)).groebner(&Options::default()).unwrap();
        prop_assert_eq!(leading(&basis), leading(&modular));
        let reduced = modular.reduce_all(&carried(&ring, &field, basis.elements()), &Control::default()).unwrap();
        prop_assert!(reduced.iter().all(Polynomial::is_zero));
    }

    #[test]
    fn a_basis_modulo_n_is_one_over_the_integers_with_n(
        kind in select(&[PLAIN, WEYL, SO3][..]),
        n in select(&[4, 12, 30, 72][..]),
        sketches in sketches(2),
    ) {
        let (ring, quotient) = (algebra(&[kind, INTEGERS]), algebra(&[kind, &format!("coefficients = 'ZZ/{n}'")]));
        let generators = [elements(&ring, &sketches), parse(&ring, &[&n.to_string()])].concat();
        let mut expected =
            carried(&ring, &quotient, Ideal::left(&ring, generators).groebner(&generic()).unwrap().elements());
        expected.retain(|p| !p.is_zero());
        let found = Ideal::left(&quotient, elements(&quotient, &sketches)).groebner(&generic()).unwrap();
        prop_assert!(found.elements().iter().map(Polynomial::leading).eq(expected.iter().map(Polynomial::leading)));
        prop_assert!(found.reduce_all(&expected, &Control::default()).unwrap().iter().all(Polynomial::is_zero));
    }

    #[test]
    fn weak_bases_are_involutive_and_cofactors_multiply_back(
        kind in select(&[PLAIN, WEYL, SKEW, SO3][..]),
        domain in select(&["ZZ", "ZZ/24", "GF(7)[a]"][..]),
        side in select(&SIDES[..]),
        division in select(involute::DIVISION_NAMES),
        sketches in sketches(2),
        dividend in sketch(4),
    ) {
        let algebra = algebra(&[kind, &format!("coefficients = '{domain}'")]);
        let (ideal, mut options) = (Ideal::new(&algebra, side, 1, elements(&algebra, &sketches)), generic());
        options.division = involute::division_named(division).unwrap();
        options.criteria = Criteria::NONE;
        match ideal.basis(&options) {
            Ok(basis) => {
                assert_involutive(&basis, ideal.generators());
                let (dividend, groebner) = (element(&algebra, &dividend), ideal.groebner(&generic()).unwrap());
                prop_assert_eq!(divide(&basis, &dividend), groebner.reduce(&dividend, &Control::default()).unwrap());
            }
            Err(error) => prop_assert_eq!((division, error.kind()), ("pommaret", ErrorKind::NoAnswer)),
        }
    }

    /// Over k[a, b] the normal form is that over k under a block order with a and b last.
    #[test]
    fn polynomial_coefficients_act_like_the_lowest_variables(
        relations in select(&["", "relations = '[D, x] = 1'", "relations = '[D, a] = 1'", "relations = 'D*a = (a+1)*D'"][..]),
        sketches in sketches(3),
    ) {
        let ring = algebra(&["coefficients = 'GF(101)[a, b]'", "variables = 'x, D'", relations]);
        let order = "weights = [[0, 0, 1, 1], [0, 0, 1, 0]]";
        let flat = algebra(&["coefficients = 'GF(101)'", "variables = 'a, b, x, D'", order, relations]);
        let generators = elements(&ring, &sketches[..2]);
        let expected = Ideal::left(&flat, carried(&ring, &flat, &generators)).groebner(&Options::default()).unwrap();
        let basis = Ideal::left(&ring, generators).groebner(&generic()).unwrap();
        let control = Control::default();
        let there = expected.reduce_all(&carried(&ring, &flat, basis.elements()), &control).unwrap();
        let back = basis.reduce_all(&carried(&flat, &ring, expected.elements()), &control).unwrap();
        prop_assert!(there.iter().chain(&back).all(Polynomial::is_zero));
    }

    #[test]
    fn both_local_methods_agree_over_rings(domain in select(&["ZZ", "ZZ/12"][..]), sketches in sketches(2)) {
        let algebra = algebra(&["variables = 'x, y'", "order = 'negdegrevlex'", &format!("coefficients = '{domain}'")]);
        let ideal = Ideal::left(&algebra, elements(&algebra, &sketches));
        let [mora, lazard] =
            [LocalMethod::Mora, LocalMethod::Homogenise].map(|m| ideal.basis(&generic().with_local(m)).unwrap());
        for (basis, other) in [(&mora, &lazard), (&lazard, &mora)] {
            prop_assert!(other.elements().iter().all(|p| divide(basis, p).is_zero()));
        }
    }
}

#[test]
fn a_displaced_element_is_not_reduced_by_what_it_has_reduced() {
    let ring = algebra(&["variables = 'y, x, z'", INTEGERS, "order = 'negdegrevlex'"]);
    let ideal = Ideal::left(&ring, parse(&ring, &["5*x^2", "x + z + x*z", "2 + y"]));
    let basis = ideal.basis(&generic().with_local(LocalMethod::Mora)).unwrap();
    assert!(parse(&ring, &["5*x^2", "z^2"]).iter().all(|p| divide(&basis, p).is_zero()));
}

#[test]
fn coefficients_can_obstruct_a_pommaret_basis() {
    let ring = algebra(&["variables = 'x, y'", INTEGERS]);
    let error =
        Ideal::left(&ring, parse(&ring, &["2*x", "x*y"])).basis(&generic().with_division(Pommaret)).unwrap_err();
    assert!(error.kind() == ErrorKind::NoAnswer && error.to_string().contains("x*y"));
}

#[test]
fn a_strong_basis_exists_over_the_integers_but_not_over_two_variables() {
    let (ring, control) = (algebra(&["variables = 'x, y'", INTEGERS]), Control::default());
    let weak = Ideal::left(&ring, parse(&ring, &["2*x", "3*y"])).basis(&generic()).unwrap();
    assert_eq!(weak.into_strong(&control).unwrap().elements(), parse(&ring, &["3*y", "2*x", "x*y"]));
    let ring = algebra(&["variables = 'z'", "coefficients = 'QQ[x, y]'"]);
    let weak = Ideal::left(&ring, parse(&ring, &["x^2*z - 1", "y^2*z + 1"])).basis(&generic()).unwrap();
    assert_eq!(weak.into_strong(&control).unwrap_err().kind(), ErrorKind::NoAnswer);
}

#[test]
fn an_algebra_that_need_not_be_noetherian_is_refused() {
    let mahler = algebra(&["coefficients = 'QQ[x]'", "variables = 'M'", "relations = 'M*x = x^2*M'"]);
    let error = Ideal::left(&mahler, parse(&mahler, &["x*M"])).groebner(&generic()).unwrap_err();
    assert!(error.to_string().contains("Noetherian"));
}

//! Orders that are not well-orders.

use super::random::*;
use involute::{Control, ErrorKind, Ideal, LocalMethod, Options, Pommaret, Side, division_named};
use proptest::prelude::*;
use proptest::sample::select;

const SETTINGS: [[&str; 2]; 7] = [
    [PLAIN, "order = 'negdegrevlex'"],
    [PLAIN, "order = 'neglex'"],
    [PLAIN, "order = 'degrevlex(1), negdeglex(2)'"],
    [SKEW, "order = 'negdeglex'"],
    [WEYL, "weights = [[-1, 1, 0]]"],
    [WEYL, "weights = [[-1, 2, -1]]"],
    [SL2, "weights = [[1, -1, 0]]"],
];

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn mora_and_homogenisation_give_the_same_leading_ideal(
        [kind, order] in select(&SETTINGS[..]),
        side in select(&[Side::Left, Side::Left, Side::Right, Side::TwoSided][..]),
        division in select(&["janet", "janet", "thomas", "division-1", "induced-lex", "apel"][..]),
        sketches in sketches(3),
        dividend in sketch(2),
    ) {
        let algebra = algebra(&[kind, order, "coefficients = 'GF(32003)'"]);
        let ideal = Ideal::new(&algebra, side, 1, elements(&algebra, &sketches[..2]));
        let mut options = Options::default();
        options.division = division_named(division).unwrap();
        let [auto, mora, lazard] = [LocalMethod::Auto, LocalMethod::Mora, LocalMethod::Homogenise]
            .map(|method| ideal.basis(&options.clone().with_local(method)).unwrap());
        prop_assert_eq!(leading(&mora), leading(&lazard));
        prop_assert_eq!(mora.cones(), auto.cones());
        prop_assert!(mora.is_strong() && mora.is_localised() && !lazard.is_localised());
        prop_assert_eq!(lazard.is_strong(), division == "janet");
        let dividend = element(&algebra, &dividend);
        let rests = [&auto, &mora, &lazard].map(|basis| divide(basis, &dividend).leading_monomial().cloned());
        prop_assert!(rests[0] == rests[1] && rests[1] == rests[2]);
        prop_assert!(ideal.generators().iter().all(|p| lazard.contains(p, &Control::default()).unwrap()));

        // Homogenisation gives generators of the ideal itself.
        let global = super::random::algebra(&[kind, "coefficients = 'GF(32003)'"]);
        let basis =
            |side, generators: &[_]| Ideal::new(&global, side, 1, generators.to_vec()).groebner(&options).unwrap();
        let one_side = if side == Side::Right { side } else { Side::Left };
        let (expected, found) = (basis(side, ideal.generators()), basis(one_side, lazard.elements()));
        prop_assert_eq!(expected.elements(), found.elements());
    }
}

#[test]
fn moras_normal_form_ends_where_the_printed_one_loops() {
    let ring = algebra(&["variables = 'y, x'", "weights = [[-1, -1], [0, 1]]"]);
    let ideal = Ideal::left(&ring, parse(&ring, &["x - y", "y - y^2"]));
    let basis = ideal.basis(&generic().with_local(LocalMethod::Homogenise)).unwrap();
    assert!(ideal.generators().iter().all(|p| basis.elements().contains(p)));
    let x = ring.parse("x").unwrap();
    assert!(divide(&basis, &x).is_zero());
    assert_eq!(basis.represent(&x, &Control::default()).unwrap().unit, ring.parse("1 - y").unwrap());
}

#[test]
fn a_weak_basis_is_strengthened_only_if_it_still_generates() {
    let (options, control) =
        (generic().with_division(Pommaret).with_local(LocalMethod::Homogenise), Control::default());
    let weyl =
        algebra(&["variables = 'Dy, Dx, y, x'", "relations = '[Dx,x] = 1, [Dy,y] = 1'", "weights = [[1,1,-1,-1]]"]);
    let weak = Ideal::left(&weyl, parse(&weyl, &["1 + x + y", "Dy - Dx"])).basis(&options).unwrap();
    assert_eq!(weak.into_strong(&control).unwrap_err().kind(), ErrorKind::NoAnswer);

    let ring = algebra(&["variables = 'x, y'", "order = 'negdegrevlex'"]);
    let weak = Ideal::left(&ring, parse(&ring, &["x + y^3", "y^3", "x*y"])).basis(&options).unwrap();
    assert_eq!(weak.elements().len(), 3);
    assert_eq!(weak.into_strong(&control).unwrap().elements(), parse(&ring, &["y^3", "x"]));
}

//! Right and two-sided ideals, also where variables act on the coefficients.

use super::random::*;
use involute::{Algebra, Control, Ideal, Options, Polynomial, Side, Thomas};
use proptest::prelude::*;
use proptest::sample::select;

const ORE: &str = "coefficients = 'QQ(n)'\nvariables = 'S, D'\nrelations = 'S*n = (n+1)*S, D*n = n*D + 1'";
const ALGEBRAS: [&str; 6] = [WEYL, SKEW, SL2, SO3, SHIFT, ORE];

fn letters(algebra: &Algebra) -> Vec<Polynomial> {
    let names = algebra.names().iter().chain(algebra.domain().generator_names());
    names.map(|name| algebra.parse(name).unwrap()).collect()
}

proptest! {
    #![proptest_config(config(80))]

    #[test]
    fn a_right_basis_is_involutive_from_the_right(
        kind in select(&ALGEBRAS[..]),
        sketches in sketches(2),
        common in sketch(1),
        factor in sketch(2),
        thomas: bool,
    ) {
        let algebra = algebra(&[kind]);
        let times = |a: &Polynomial, b: &Polynomial| algebra.multiply(a, b).unwrap();
        let common = element(&algebra, &common);
        let ideal = Ideal::right(&algebra, elements(&algebra, &sketches).iter().map(|p| times(&common, p)));
        let options = if thomas { generic().with_division(Thomas) } else { generic() };
        let basis = ideal.basis(&options).unwrap();
        assert_involutive(&basis, ideal.generators());
        let vertices: Vec<_> = basis.cones().iter().map(|cone| cone.vertex.clone()).collect();
        prop_assert_eq!(involute::separate(&*options.division, &vertices), basis.cones());
        prop_assert!(divide(&basis, &times(&ideal.generators()[0], &element(&algebra, &factor))).is_zero());
        let principal = Ideal::right(&algebra, [common]).groebner(&Options::default()).unwrap();
        prop_assert!(basis.elements().iter().all(|p| principal.contains(p, &Control::default()).unwrap()));
    }

    #[test]
    fn a_two_sided_ideal_is_the_closure_of_the_left_one(kind in select(&ALGEBRAS[..]), sketches in sketches(3)) {
        let algebra = algebra(&[kind]);
        let generators = elements(&algebra, &sketches[..1]);
        let left = |generators: Vec<Polynomial>| Ideal::left(&algebra, generators).groebner(&Options::default());
        let mut closure = left(generators.clone()).unwrap().elements().to_vec();
        loop {
            let products = letters(&algebra).into_iter().flat_map(|x| closure.iter().map(move |p| (p, x.clone())));
            let products = products.map(|(p, x)| algebra.multiply(p, &x).unwrap());
            let next = left(products.chain(closure.clone()).collect()).unwrap().elements().to_vec();
            if std::mem::replace(&mut closure, next) == closure {
                break;
            }
        }
        for options in [generic(), Options::default()] {
            let basis = Ideal::two_sided(&algebra, generators.clone()).groebner(&options).unwrap();
            prop_assert_eq!((basis.side(), basis.elements()), (Side::TwoSided, &closure[..]));
        }
    }
}

#[test]
fn a_right_ideal_needs_invertible_substitutions() {
    let mahler = algebra(&["coefficients = 'QQ(x)'", "variables = 'M'", "relations = 'M*x = x^2*M'"]);
    let error = Ideal::right(&mahler, parse(&mahler, &["M - x"])).groebner(&generic()).unwrap_err();
    assert!(error.to_string().contains("inverse"));
}

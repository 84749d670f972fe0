//! Bases over rational functions and number fields: the engines agree, and specialisation commutes with them.

use super::{config, expression, groebner, ideal, problem};
use involute::{Engine, Options};
use proptest::prelude::*;

const RELATIONS: [&str; 3] = ["y*x = q*x*y", "y*x = q*x*y + 1", "y*x = x*y + q*x + t"];
const WORDS: &[&str] = &["x", "y", "x", "y", "q", "(q - 1)", "(t + 2)"];

fn header(coefficients: &str, relation: &str) -> String {
    format!("coefficients = '{coefficients}'\nvariables = 'x, y'\nrelations = '{relation}'")
}

/// Two multiples of one element, so that the ideal is rarely the whole algebra.
fn generators() -> impl Strategy<Value = Vec<String>> {
    (expression(WORDS, 3, 2), expression(WORDS, 3, 2), expression(WORDS, 2, 2))
        .prop_map(|(a, b, c)| vec![format!("({a} + x*y)*({c} + x)"), format!("({b} + y^2)*({c} + x)")])
}

proptest! {
    #![proptest_config(config(30))]

    #[test]
    fn interpolation_agrees_with_exact_arithmetic(
        relation in prop::sample::select(&RELATIONS[..]),
        generators in generators(),
    ) {
        let generators: Vec<String> = generators.iter().map(|g| g.replace('t', "(1/q)")).collect();
        let relation = relation.replace('t', "3");
        for field in [
            "QQ(q)",
            "GF(32003)(q)",
            "GF(2)(q)",
            "QQ[q]/(q^2 + q + 1)",
            "QQ[q]/(2*q^3 - q - 5)",
            "GF(2)[q]/(q^3 + q + 1)",
        ] {
            let problem = problem(&header(field, &relation), &generators);
            let basis = groebner(&problem, Engine::Matrix);
            prop_assert_eq!(&basis, &groebner(&problem, Engine::Generic));
            prop_assert!(
                basis.iter().all(|text| problem.algebra.format(&problem.algebra.parse(text).unwrap()) == *text)
            );
        }
    }

    /// Small values are often exceptional, so this tests the list of denominators as much as the basis.
    #[test]
    fn specialisation_commutes_outside_the_denominators(
        relation in prop::sample::select(&RELATIONS[..]),
        generators in generators(),
    ) {
        let generic = problem(&header("QQ(q, t)", relation), &generators);
        let basis = groebner(&generic, Engine::Auto);
        let denominators = ideal(&generic).denominators(&Options::default()).unwrap();
        let numbers = problem("variables = 'x'", &[]).algebra;
        let mut regular = 0;
        for (q, t) in (-2..3).flat_map(|q| (-2..2).map(move |t| (q, t))).chain([(1009, 313)]) {
            let put = |text: &str| text.replace('q', &format!("({q})")).replace('t', &format!("({t})"));
            if denominators.iter().all(|d| !numbers.parse(&put(&generic.algebra.domain().format(d))).unwrap().is_zero())
            {
                let special =
                    problem(&header("QQ", &put(relation)), &Vec::from_iter(generators.iter().map(|g| put(g))));
                let image = |text: &String| special.algebra.format(&special.algebra.parse(&put(text)).unwrap());
                prop_assert_eq!(Vec::from_iter(basis.iter().map(image)), groebner(&special, Engine::Auto));
                regular += 1;
            }
        }
        prop_assert!(regular > 0);
    }
}

fn denominators(header: &str, generators: &str) -> Vec<String> {
    let problem = problem(header, &Vec::from_iter(generators.split(',').map(String::from)));
    let found = ideal(&problem).denominators(&Options::default()).unwrap();
    found.iter().map(|d| problem.algebra.domain().format(d)).collect()
}

#[test]
fn denominators_hold_what_the_basis_does_not_show() {
    assert_eq!(
        denominators("coefficients = 'QQ(q)'\nvariables = 'x'", "(q^2 - 1)^2*x/(q + 5)"),
        ["q + 1", "q + 5", "q - 1"]
    );
    assert_eq!(denominators("coefficients = 'GF(3)(a, b)'\nvariables = 'x'", "(a^3 + b^3)*a*x"), ["a", "a + b"]);
    assert_eq!(denominators("algebra = 'quantum-plane'", "x"), ["q"]);
    assert_eq!(denominators("algebra = 'ore(diff(x), constant(a))'", "(x + a)*(a - 2)*x*Dx"), ["a - 2"]);
    assert_eq!(denominators("algebra = 'ore(q-shift(u))'", "Tu - u"), ["q"]);
    assert!(denominators("algebra = 'ore(diff(x))'", "x*Dx - 1").is_empty());
}

//! Laws of algebras, and the checks on relations.

use crate::completion::random::{config, element, sketch};
use involute::{Algebra, Domain, Monomial, Problem, Result, Scalar, SolvableAlgebra, Term};
use proptest::prelude::*;
use proptest::sample::select;

const ALGEBRAS: [&str; 9] = [
    "algebra = 'weyl(x, y)'",
    "algebra = 'weyl(x)'\ncoefficients = 'GF(2)'",
    "algebra = 'so3'\ncoefficients = 'ZZ'",
    "algebra = 'sl(3)'\ncoefficients = 'GF(18446744073709551557)'",
    "algebra = 'q-so3'",
    "algebra = 'quantum-matrices'",
    "variables = 'x, y'\nrelations = 'y*x = x*y + y^3'\norder = 'lex'",
    "coefficients = 'QQ(x, n)'\nvariables = 'D, F'\nrelations = '[D, x] = 1, F*n = (n + 1)*F + 1'",
    "coefficients = 'QQ(x)'\nvariables = 'E, D'\nrelations = '[D, x] = 1, [E, x] = x, [D, E] = D'",
];

fn read(text: &str) -> Result<Algebra> {
    Ok(Problem::from_toml(text)?.algebra)
}

proptest! {
    #![proptest_config(config(120))]

    #[test]
    fn products_are_associative_and_distributive(
        text in select(&ALGEBRAS[..]),
        sketches in [sketch(2), sketch(3), sketch(2)],
    ) {
        let algebra = read(text).unwrap();
        let [a, b, c] = sketches.map(|sketch| element(&algebra, &sketch));
        let times = |p, q| algebra.multiply(p, q).unwrap();
        let (ab, bc, ac, sum) = (times(&a, &b), times(&b, &c), times(&a, &c), algebra.add(&a, &b));
        prop_assert_eq!(times(&ab, &c), times(&a, &bc));
        prop_assert_eq!(times(&sum, &c), algebra.add(&ac, &bc));
        prop_assert_eq!(times(&c, &sum), algebra.add(&times(&c, &a), &times(&c, &b)));
        if let (Some(a), Some(b)) = (a.leading_monomial(), b.leading_monomial()) {
            let expected = Monomial::new(a.exponents().iter().zip(b.exponents()).map(|(a, b)| a + b));
            prop_assert_eq!(ab.leading_monomial(), Some(&expected));
        }
    }

    /// A skew pair of further variables makes the algebra use rewriting instead of the closed form.
    #[test]
    fn the_closed_form_agrees_with_rewriting(
        field in select(&["QQ", "GF(2)", "GF(3)", "GF(7)"][..]),
        p in 0..17,
        q in 0..17,
    ) {
        let product = |more: &str| {
            let algebra =
                read(&format!("coefficients = '{field}'\nvariables = 'x, u, v, D'\nrelations = '[D, x] = 1{more}'"))
                    .unwrap();
            algebra.format(&algebra.parse(&format!("D^{p}*x^{q}")).unwrap())
        };
        prop_assert_eq!(product(""), product(", v*u = u*v + u"));
    }
}

#[test]
fn a_high_power_needs_no_deep_recursion() {
    let algebra = read("coefficients = 'GF(7)'\nvariables = 'x, y'\nrelations = 'y*x = 2*x*y + 1'").unwrap();
    let product = algebra.multiply(&algebra.parse("y").unwrap(), &algebra.parse("x^20000").unwrap()).unwrap();
    // 2^20000 = 4 and 1 + 2 + ... + 2^19999 = 3 modulo 7.
    assert_eq!(product, algebra.parse("4*x^20000*y + 3*x^19999").unwrap());
}

#[test]
fn faulty_rules_are_named() {
    for (text, words) in [
        ("variables = 'a, b, c'\nrelations = '[b, a] = a, [c, a] = b'", "not associative for a, b, c"),
        ("variables = 'x, y'\nrelations = 'y*x = x*y + y^3'", "weights = [[3, 1]] would work"),
        ("variables = 'x, y'\nrelations = 'y*x = x*y + x^2 + y^2'", "no well-order"),
        ("variables = 'x, y'\nrelations = 'y*x = x*y + x^2*y'\norder = 'ds'", "need not end"),
        ("coefficients = 'ZZ'\nvariables = 'x, y'\nrelations = 'y*x = 2*x*y'", "unit"),
        ("coefficients = 'QQ(s, t)'\nvariables = 'S'\nrelations = 'S*s = t*S'", "not injective"),
        ("coefficients = 'QQ(s, t)'\nvariables = 'S'\nrelations = 'S*s = (s + 1)*S, [S, t] = 1'", "not associative"),
    ] {
        let message = read(text).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}

/// The Weyl algebra, with the exponent left out of Leibniz's rule.
struct Careless;

impl SolvableAlgebra for Careless {
    fn domain(&self) -> Domain {
        Domain::rationals()
    }

    fn variables(&self) -> Vec<String> {
        vec!["x".into(), "D".into()]
    }

    fn variable_times(&self, variable: usize, monomial: &Monomial) -> Result<Vec<Term>> {
        let mut terms = vec![Term::new(Scalar::ONE, monomial.times_variable(variable))];
        if let (1, &[x @ 1..=u32::MAX, d]) = (variable, monomial.exponents()) {
            terms.push(Term::new(Scalar::ONE, Monomial::new([x - 1, d])));
        }
        Ok(terms)
    }
}

#[test]
fn a_product_that_breaks_its_own_relations_is_refused() {
    assert!(Algebra::new(Careless).unwrap_err().to_string().contains("not associative"));
}

#[test]
fn the_library_refuses_a_name_that_would_not_read_back() {
    let rationals = Domain::rationals();
    for name in ["", "2", "x+y", "x y", "x^2", "x'"] {
        let errors = [
            Algebra::commutative(rationals.clone(), &["t", name]).err(),
            Algebra::weyl(rationals.clone(), &[name]).err(),
            Domain::rational_functions(&rationals, &[name]).err(),
            Domain::polynomials(&rationals, &[name]).err(),
            Domain::extension(&rationals, name, &[1, 0, 1].map(|c| rationals.integer(c))).err(),
        ];
        assert!(errors.into_iter().all(|error| error.unwrap().to_string().contains("is no name")), "{name:?}");
    }
    assert!(Algebra::weyl(rationals, &["x_1", "θ₂", "_t"]).is_ok());
}

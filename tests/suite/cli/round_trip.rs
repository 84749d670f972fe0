//! What is printed reads back, and what is read is what the arithmetic gives.

use involute::{Algebra, Element, Problem};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

/// Each has the names `a`, `b` and `t`.
const ALGEBRAS: [&str; 9] = [
    "variables = 'a b t'\nrelations = '[a, b] = t, [t, a] = 2a, [t, b] = -2b'",
    "coefficients = 'GF(18446744073709551557)'\nvariables = 'a t b'\nrelations = '[b, a] = 1'\nweights = [-1, -1, 1]",
    "coefficients = 'ZZ'\nvariables = 'a b t'\nrelations = 'b a = -a b'\nweights = [[1, 3, 2]]",
    "coefficients = 'ZZ/12'\nvariables = 'a b t'\norder = 'lex(1), deglex(2)'",
    "coefficients = 'QQ(t)'\nvariables = 'a b'\nrelations = 'b a = t a b + 1/(t - 1)'",
    "coefficients = 'QQ(t, b)'\nvariables = 'a'\nrelations = 'a t = (t + 1) a'",
    "coefficients = 'GF(5)(t)'\nvariables = 'a b'\nrelations = '[a, t] = 1'",
    "coefficients = 'QQ[t]/(t^3 - 2)'\nvariables = 'a b'\nrelations = 'b a = t a b'",
    "coefficients = 'QQ[t, b]'\nvariables = 'a'\nrelations = '[a, t] = b'",
];

#[derive(Clone, Debug)]
enum Tree {
    Leaf(String),
    Node(u8, Box<Tree>, Box<Tree>),
}

fn trees() -> impl Strategy<Value = Tree> {
    let leaves = ["a", "b", "t", "a", "b", "t", "-1", "5", "1/7", "98765432109876543210", "1/(t + 2)", "-3/(2*t*b)"];
    let leaf = prop::sample::select(leaves.to_vec()).prop_map(|text| Tree::Leaf(text.into()));
    leaf.prop_recursive(3, 8, 2, |inner| {
        (0..5u8, inner.clone(), inner).prop_map(|(op, a, b)| Tree::Node(op, a.into(), b.into()))
    })
}

/// The text of a tree, and its value by the operators. A leaf that is not in the algebra counts as 1.
fn text_and_value(algebra: &Algebra, tree: &Tree) -> (String, Element) {
    match tree {
        Tree::Leaf(text) => match algebra.element(text) {
            Ok(value) => (format!("({text})"), value),
            Err(_) => ("(1)".into(), algebra.element("1").unwrap()),
        },
        Tree::Node(operation, left, right) => {
            let ((s, a), (t, b)) = (text_and_value(algebra, left), text_and_value(algebra, right));
            match operation {
                0 => (format!("({s} + {t})"), a + b),
                1 => (format!("({s} - {t})"), a - b),
                2 => (format!("({s}{t})"), a * b),
                3 => (format!("[{s}, {t}]"), a.commutator(&b)),
                _ => (format!("({s}^2 - {t})"), a.pow(2) - b),
            }
        }
    }
}

proptest! {
    #![proptest_config(Config { cases: 400, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn reading_agrees_with_arithmetic_and_printing(definition in prop::sample::select(&ALGEBRAS[..]), tree in trees()) {
        let algebra = Problem::from_toml(definition).unwrap().algebra;
        let (text, value) = text_and_value(&algebra, &tree);
        prop_assert_eq!(&algebra.element(&text).unwrap(), &value, "{}", text);
        prop_assert_eq!(algebra.element(&value.to_string()).unwrap(), value);
    }

    #[test]
    fn any_text_gets_a_value_or_a_message(key in 0..7usize, text in r#"[ab12t ()\[\]{}^*/+,;.=_\\²½−∂“"'QZF\n-]{0,12}"#) {
        let key = ["generators", "relations", "coefficients", "order", "weights", "algebra", "variables"][key];
        let rest = if key == "variables" { "" } else { "variables = 'a b'\n" };
        for quote in ["'''", "\"", ""] {
            if let Err(error) = Problem::from_toml(&format!("{rest}{key} = {quote}{text}{quote}")) {
                prop_assert!(!error.to_string().is_empty());
            }
        }
    }
}

#[test]
fn printed_algebras_read_back() {
    for definition in ALGEBRAS {
        let algebra = Problem::from_toml(definition).unwrap().algebra;
        assert_eq!(Problem::from_toml(&algebra.to_toml()).unwrap().algebra, algebra);
    }
}

#[test]
fn numbers_at_and_past_the_limit_read_back() {
    for (coefficients, text) in [("QQ", "2^8366666"), ("QQ(q)", "2^8000000*q*2^600000"), ("QQ", "x/2^8000000/2^388000")]
    {
        let algebra = involute::Algebra::commutative(coefficients.parse().unwrap(), &["x"]).unwrap();
        let value = algebra.parse(text).unwrap();
        assert!(algebra.parse(&algebra.format(&value)).unwrap() == value, "{text}");
    }
}

#[test]
fn sums_of_fractions_are_held_to_the_limits() {
    let algebra = involute::Algebra::commutative("QQ(a, b)".parse().unwrap(), &["x"]).unwrap();
    let [p, q] = ["1/(2^6000000*a + 1)", "1/(2^6000000*b + 1)"];
    for text in [format!("{p} + {q}"), format!("({p}*x + {q})*(x + 1)")] {
        assert!(algebra.parse(&text).unwrap_err().to_string().contains("past the limit"), "{text}");
    }
    let partial_fractions = Vec::from_iter((1..=300).map(|k| format!("1/(a - {k})")));
    assert!(algebra.parse(&partial_fractions.join(" + ")).is_ok());
}

//! Ore algebras: products, bases, inconsistent actions and multipliers.

use super::{config, expression, groebner, ideal, problem};
use involute::{Control, Engine, Ideal, Options, Problem};
use proptest::prelude::*;

/// Two operators A and B on functions of x, y and q, with what each does to the function `f(x, y)`.
const OPERATORS: [(&str, &str, [&str; 2]); 6] = [
    ("QQ", "A*x = (x + 1)*A, B*y = q*y*B", ["f(x + 1, y)", "f(x, q*y)"]),
    ("GF(3)", "A*x = (x + 1)*A + 1, B*y = q*y*B + 1", ["f(x + 1, y) - f(x, y)", "(f(x, q*y) - f(x, y))/(q*y - y)"]),
    ("QQ", "A*x = y*A, A*y = x*A, B*x = -x*B, B*y = -y*B", ["f(y, x)", "f(-x, -y)"]),
    ("QQ", "A*x = x/(x + 1)*A, B*y = (q - y)*B", ["f(x/(x + 1), y)", "f(x, q - y)"]),
    ("QQ", "A*x = x*A + 1, B*y = (y + 1)*B", ["", "f(x, y + 1)"]),
    ("GF(2)", "A*x = x*A + x, A*y = y*A + y, B*x = x*B + 1, [B, A] = B", ["", ""]),
];
const WORDS: &[&str] = &["A", "B", "A", "B", "x", "y", "(1/(x - y))", "(x*y + q)"];

fn header(base: &str, relations: &str) -> String {
    format!("coefficients = '{base}(x, y, q)'\nvariables = 'A, B'\nrelations = '{relations}'")
}

proptest! {
    #![proptest_config(config(12))]

    #[test]
    fn products_are_associative_and_read_back(texts in prop::collection::vec(expression(WORDS, 2, 3), 3)) {
        for (base, relations, _) in OPERATORS {
            let Problem { algebra, generators: p, .. } = problem(&header(base, relations), &texts);
            let times = |a, b| algebra.multiply(a, b).unwrap();
            let (ab, bc) = (times(&p[0], &p[1]), times(&p[1], &p[2]));
            prop_assert_eq!(times(&ab, &p[2]), times(&p[0], &bc));
            prop_assert_eq!(&algebra.parse(&algebra.format(&ab)).unwrap(), &ab);
        }
    }

    /// An operator applied to `f` is its product with `f`, applied to 1.
    #[test]
    fn operators_act_by_substitution(f in expression(&["X", "Y", "(1/(X*Y + q))", "(1/(X - q))"], 3, 3)) {
        for (base, relations, actions) in OPERATORS {
            let algebra = problem(&header(base, relations), &[]).algebra;
            for (operator, action) in ["A", "B"].into_iter().zip(actions).filter(|(_, action)| !action.is_empty()) {
                let at = |x: &str, y: &str| {
                    format!("({})", f.replace('X', &format!("({x})")).replace('Y', &format!("({y})")))
                };
                let mut expected = action.to_owned();
                for (x, y) in [
                    ("x + 1", "y"),
                    ("x", "q*y"),
                    ("x", "y"),
                    ("y", "x"),
                    ("-x", "-y"),
                    ("x/(x + 1)", "y"),
                    ("x", "q - y"),
                    ("x", "y + 1"),
                ] {
                    expected = expected.replace(&format!("f({x}, {y})"), &at(x, y));
                }
                let product = algebra.format(&algebra.parse(&format!("{operator}*{}", at("x", "y"))).unwrap());
                let applied = product.replace(operator, if action.contains(") - f") { "0" } else { "1" });
                prop_assert_eq!(algebra.parse(&applied).unwrap(), algebra.parse(&expected).unwrap());
            }
        }
    }

    #[test]
    fn multipliers_give_a_common_multiple(f in expression(WORDS, 2, 1), g in expression(WORDS, 2, 1)) {
        for (base, relations, _) in OPERATORS {
            let Problem { algebra, generators: p, .. } =
                problem(&header(base, relations), &[format!("x*A*B + {f}"), format!("x*y*A + {g}")]);
            let found = algebra.ore_multipliers(&p[0], &p[1], &Options::default()).unwrap();
            prop_assert!(!found.multiple.is_zero());
            prop_assert_eq!(algebra.multiply(&found.phi, &p[0]).unwrap(), algebra.multiply(&found.psi, &p[1]).unwrap());
        }
    }

    /// `a*f` and `(c*a + 1)*f` generate the left ideal of `f`, and their mirror images its right ideal.
    #[test]
    fn bases_recover_a_common_factor(texts in prop::collection::vec(expression(WORDS, 2, 2), 3)) {
        let (a, c, f) = (format!("(A + {})", texts[0]), format!("({})", texts[1]), format!("(A*B^2 + {})", texts[2]));
        let (options, control) = (Options::default(), Control::default());
        for (base, relations, _) in OPERATORS {
            let texts = [
                format!("{a}*{f}"),
                format!("({c}*{a} + 1)*{f}"),
                format!("{f}*{a}"),
                format!("{f}*({a}*{c} + 1)"),
                f.clone(),
            ];
            let Problem { algebra, generators: p, .. } = problem(&header(base, relations), &texts);
            let left = Ideal::left(&algebra, p[..2].to_vec()).basis(&options).unwrap();
            let right = Ideal::right(&algebra, p[2..4].to_vec()).basis(&options).unwrap();
            prop_assert!(left.contains(&p[4], &control).unwrap() && right.contains(&p[4], &control).unwrap());
            prop_assert_eq!((left.elements().len(), right.elements().len()), (1, 1));
            prop_assert_eq!(left.elements()[0].leading_monomial(), p[4].leading_monomial());
        }
    }
}

#[test]
fn ladder_relations_give_the_classical_equations() {
    let hermite = Problem::from_file("examples/ore/hermite.toml").unwrap();
    assert_eq!(groebner(&hermite, Engine::Auto), ["Dx^2 - 2*x*Dx + 2*n", "Sn + Dx - 2*x"]);
}

#[test]
fn lauricella_c_in_three_variables_has_rank_eight() {
    let system = Problem::from_file("examples/ore/lauricella-c3.toml").unwrap();
    let basis = ideal(&system).groebner(&Options::default()).unwrap();
    let all = (0..125).map(|n| involute::Monomial::new([n % 5, n / 5 % 5, n / 25]));
    assert_eq!(all.filter(|m| !basis.elements().iter().any(|p| p.leading_monomial().unwrap().divides(m))).count(), 8);
}

#[test]
fn inconsistent_actions_are_refused() {
    for (relations, cause) in [
        ("A*x = (x + 1)*A, B*x = q*x*B", "not associative"),
        ("A*x = x*A + 1, B*x = x*B + x", "not associative"),
        ("A*x = (x + 1)*A, A*y = y*A + 1", "not associative"),
        ("A*x = y*A", "not injective"),
    ] {
        let message = Problem::from_toml(&header("QQ", relations)).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

fn multipliers(header: &str, f: &str, g: &str) -> involute::Result<[String; 2]> {
    let Problem { algebra, generators: p, .. } = problem(header, &[f.into(), g.into()]);
    let found = algebra.ore_multipliers(&p[0], &p[1], &Options::default())?;
    Ok([found.phi, found.psi].map(|p| algebra.format(&p)))
}

#[test]
fn multipliers_of_seilers_example() {
    let so3 = "relations = 'x2*x1 = x1*x2 - x3, x3*x1 = x1*x3 + x2, x3*x2 = x2*x3 - x1'";
    let found = |variables, f, g| multipliers(&format!("variables = '{variables}'\n{so3}"), f, g).unwrap();
    assert_eq!(found("x1, x2, x3", "x1", "x2"), ["x2^2 + 1", "x1*x2 - 2*x3"]);
    assert_eq!(found("x3, x2, x1", "x2", "x1"), ["x1^2 + 1", "x2*x1 + 2*x3"]);
}

#[test]
fn multipliers_over_rings_and_under_local_orders() {
    assert_eq!(
        multipliers("algebra = 'weyl(x)'\ncoefficients = 'ZZ'", "2*x", "3*Dx").unwrap(),
        ["3*Dx^2", "2*x*Dx + 4"]
    );
    assert_eq!(multipliers("algebra = 'weyl(x)'\nweights = [[-1, 1]]", "x", "Dx").unwrap(), ["x*Dx - 1", "x^2"]);
    let message = |coefficients, g| {
        multipliers(&format!("algebra = 'weyl(x)'\ncoefficients = '{coefficients}'"), "x", g).unwrap_err().to_string()
    };
    assert!(message("ZZ/6", "Dx").contains("zero divisors") && message("QQ", "0").contains("not zero"));
}

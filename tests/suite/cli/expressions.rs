//! Expressions as people type and paste them, and those that are refused.

use involute::{Algebra, Domain, ErrorKind};

use super::assert_has;

fn value(algebra: &Algebra, text: &str) -> String {
    algebra.format(&algebra.parse(text).unwrap_or_else(|error| panic!("{text}: {error}")))
}

fn refusal(algebra: &Algebra, text: &str) -> String {
    let error = algebra.parse(text).expect_err(text);
    assert_eq!(error.kind(), ErrorKind::Invalid, "{error}");
    error.to_string()
}

fn weyl_over(domain: &str) -> Algebra {
    Algebra::weyl(domain.parse().unwrap(), &["x"]).unwrap()
}

#[test]
fn all_spellings_agree() {
    let weyl = weyl_over("QQ");
    for text in [
        "x^2*Dx - 3/2",
        "x**2 Dx - 1.5;",
        "x²·Dx − 15e-1",
        "x(x)Dx – 3·½",
        r"$x^{2} \cdot Dx - \frac{3}{2}$",
        r"\left(x\,x\right) \partial_x - \tfrac32\;",
        "𝑥^(3-1)\u{a0}∂x + -3*2^-1",
        "x Dx x - x = 3/2",
        "[Dx, x^3 Dx]/3 == .5*3",
        "--x^2^1*Dx+3/-2\u{200b}",
    ] {
        assert_eq!(value(&weyl, text), "x^2*Dx - 3/2", "{text}");
    }
}

#[test]
fn precedence_and_order_of_factors() {
    let weyl = weyl_over("QQ");
    for (text, expected) in [("-x^2", "-x^2"), ("1/2x", "1/2*x"), ("2^3^2", "512"), ("Dx x", "x*Dx + 1"), ("0^0", "1")]
    {
        assert_eq!(value(&weyl, text), expected);
    }
    assert_eq!(value(&Algebra::named("sl2").unwrap(), "2e-3"), "2*e - 3");
    assert_eq!(value(&Algebra::named("ore(diff(x))").unwrap(), "Dx/x"), "1/x*Dx - 1/x^2");
    assert_eq!(value(&weyl_over("ZZ"), "(4x + 2.0)/2"), "2*x + 1");
    let greek = Algebra::commutative("QQ(λ)".parse().unwrap(), &["x_1", "x2"]).unwrap();
    assert_eq!(value(&greek, r"\lambda x_{1}x_{2} x₁"), "λ*x_1^2*x2");
}

#[test]
fn doubtful_input_is_refused_with_its_place() {
    let weyl = weyl_over("QQ");
    for (text, message, column) in [
        ("x*dx", "did you mean `Dx`?", 3),
        ("1 + xDx", "did you mean `x*Dx`?", 5),
        ("x2", "did you mean `x^2`?", 1),
        ("x 2", "operator is missing", 3),
        ("0,5*x", "point", 2),
        ("x*(x + 1", "never closed", 3),
        ("(x]", "expected `)`", 3),
        ("x +", "ends here", 4),
        ("x^(1/2)", "must be an integer", 6),
        ("x/Dx", "only coefficients", 3),
        ("x/(1-1)", "zero in QQ", 4),
        (r"\sqrt{x}", "LaTeX", 1),
        ("x²·?", "unexpected character", 4),
    ] {
        let error = refusal(&weyl, text);
        assert_has(&error, message);
        assert_has(&error, &format!("expression:1:{column}\n"));
    }
    assert_has(&refusal(&weyl_over("GF(7)"), "x/14"), "zero in GF(7)");
    assert_has(&refusal(&weyl_over("ZZ/4"), "2*x/2"), "no inverse");
}

#[test]
fn hopeless_expansions_are_refused() {
    let deep = ["(".repeat(100_000), "x^".repeat(100_000), r"\frac".repeat(100_000)];
    for (algebra, texts) in [
        ("weyl(x)", &[deep[0].as_str(), &deep[1], &deep[2], "x^9999999999", "x^999999999*x^999999999"][..]),
        ("weyl(x)", &["Dx^999999*x^999999", "(x + Dx)^99999", "(9^9999)^999999", "1e999999999", "(x*Dx)^999999"]),
        ("so3", &["x3^999999*x1", "x3*x1^999999", "x3^200*x1^200"]),
        ("ore(diff(x), shift(n))", &["Sn*n^999999", "Dx^999999/x", "(x + n + 1)^9999"]),
        ("quantum-plane", &["y^999999*x^999999"]),
    ] {
        let algebra = Algebra::named(algebra).unwrap();
        texts.iter().for_each(|text| assert_has(&refusal(&algebra, text), "limit"));
    }
    assert_eq!(value(&weyl_over("QQ"), "Dx^999999999*x"), "x*Dx^999999999 + 999999999*Dx^999999998");
}

#[test]
fn long_sums_and_products_need_no_recursion() {
    let ring = Algebra::commutative(Domain::rationals(), &["x"]).unwrap();
    let sum: String = (0..20_000).map(|k| format!("+{k}*x^{k}")).collect();
    assert_eq!(ring.parse(&sum).unwrap().terms().len(), 19_999);
    let coefficient: String = (0..3000).map(|k| format!("+{k}*q^{}", 40 * k)).collect();
    let long = Algebra::named("quantum-plane").unwrap().element(&format!("({coefficient})*x")).unwrap();
    assert_eq!(long.to_string().matches('q').count(), 2999);
    assert_eq!(value(&ring, &("-".repeat(20_001) + &"x*".repeat(20_000) + "1")), "-x^20000");
    assert_eq!(value(&ring, &format!("{}x{}", "(1+".repeat(200), ")".repeat(200))), "x + 200");
}

#[test]
fn operators_work_on_elements() {
    let sl2 = Algebra::named("sl2").unwrap();
    let [e, f, h] = sl2.elements(["e", "f", "h"]).unwrap();
    let casimir = 4 * &e * &f + h.pow(2) - &h * 2;
    assert!([&e, &f, &h].iter().all(|x| casimir.commutator(x).is_zero()));
    assert_eq!((1 - -(&f * &e)).to_string(), "e*f - h + 1");
    assert!(e.checked_mul(&weyl_over("QQ").element("x").unwrap()).is_err());
}

use super::texts;
use involute::dmodule::{BFunction, Hypersurface, System};
use involute::{Algebra, Control, Domain, Ideal, Options, Problem};
use num_rational::BigRational;
use std::collections::BTreeSet;

fn surface(coefficients: &str, variables: &str, f: &str) -> Hypersurface {
    let text = format!("coefficients = '{coefficients}'\nvariables = '{variables}'\ngenerators = ['{f}']");
    let problem = Problem::from_toml(&text).unwrap();
    Hypersurface::new(&problem.algebra, &problem.generators[0]).unwrap()
}

fn b(variables: &str, f: &str) -> BFunction {
    surface("QQ", variables, f).b_function(&Options::default()).unwrap()
}

fn fraction(numerator: i64, denominator: i64) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

/// The degrees in the Milnor algebra, whose series is the product of the `(1 - t^(d - w))/(1 - t^w)`.
fn milnor_degrees(weights: &[usize], degree: usize) -> Vec<usize> {
    let mut series = vec![0i64; degree * weights.len()];
    series[0] = 1;
    for &w in weights {
        (degree - w..series.len()).rev().for_each(|i| series[i] -= series[i - (degree - w)]);
        (w..series.len()).for_each(|i| series[i] += series[i - w]);
    }
    (0..series.len()).filter(|&i| series[i] > 0).collect()
}

#[test]
fn weights_predict_the_roots_of_isolated_singularities() {
    let cases: [(&str, &[usize], usize); 6] = [
        ("x^3 + x*y^3 + z^2", &[6, 4, 9], 18),
        ("x^2*y + y^3*z + z^4*x", &[9, 7, 4], 25),
        ("x^3 + y^3 + z^3 + 5*x*y*z", &[1, 1, 1], 3),
        ("x^4 + y^6 + x^2*y^3 + z^5", &[15, 10, 12], 60),
        ("(x + y)^4 + (y - z)^4 + z^4 + x*y*z^2", &[1, 1, 1], 4),
        ("x^7 + y^8 + z^9", &[72, 63, 56], 504),
    ];
    for (f, weights, degree) in cases {
        let shift: usize = weights.iter().sum();
        let predicted =
            milnor_degrees(weights, degree).into_iter().map(|k| fraction(-((k + shift) as i64), degree as i64));
        let predicted: BTreeSet<_> = predicted.collect();
        let mut roots = b("x, y, z", f).roots;
        roots.iter_mut().filter(|root| root.0 == fraction(-1, 1)).for_each(|root| root.1 -= 1);
        roots.retain(|root| root.1 > 0);
        assert_eq!(roots, Vec::from_iter(predicted.into_iter().rev().map(|root| (root, 1))), "{f}");
    }
}

#[test]
fn classical_b_functions() {
    assert_eq!(b("a, b, c, d", "a*d - b*c").factored(), "(s + 1)*(s + 2)");
    assert_eq!(b("x, y", "x^2*y^3").factored(), "(s + 1/3)*(s + 1/2)*(s + 2/3)*(s + 1)^2");
    assert_eq!(b("x, y, z", "x^2 - y^2*z").factored(), "(s + 1)^2*(s + 3/2)");
    assert_eq!(b("x", "7").factored(), "1");
    assert_eq!(b("x, y", "x^3 - y^2").log_canonical_threshold(), Some(fraction(5, 6)));
}

#[test]
fn the_functional_equation_holds_at_integers() {
    let control = Control::default();
    for f in ["x^3 - y^2", "x*y*(x + y + 1)", "x^2*y"] {
        let equation = surface("QQ", "x, y", f).functional_equation(&Options::default()).unwrap();
        let weyl = Algebra::weyl(Domain::rationals(), &["x", "y"]).unwrap();
        let (p, b) = (equation.algebra.format(&equation.operator), equation.b_function.factored());
        for s in ["(2)", "(-3)"] {
            let difference = weyl.parse(&format!("({p})*({f}) - {b}").replace('s', s)).unwrap();
            let system = System::new(&Ideal::left(&weyl, [difference])).unwrap();
            let power = if s == "(2)" { format!("({f})^2") } else { format!("1/({f})^3") };
            let power = system.rational_operators().unwrap().parse(&power).unwrap();
            let values = system.apply(&power.terms()[0].coefficient, &control).unwrap();
            assert!(values[0].is_zero(), "{f} at {s}");
        }
    }
}

#[test]
fn local_b_functions_see_one_point() {
    let at = |f, point: [i64; 3]| {
        let point = point.map(|c| Domain::rationals().integer(c));
        surface("QQ", "x, y, z", f).local_b_function(&point, &Options::default()).unwrap().factored()
    };
    let (curve, umbrella) = ("y^2 - x^2*(x - 1)^3", "x^2 - y^2*z");
    assert_eq!(at(curve, [0, 0, 0]), "(s + 1)^2");
    assert_eq!(at(curve, [1, 0, 0]), "(s + 5/6)*(s + 1)*(s + 7/6)");
    assert_eq!(at(curve, [2, 2, 0]), "s + 1");
    assert_eq!(at(curve, [2, 1, 0]), "1");
    assert_eq!(at(umbrella, [0, 0, 1]), "(s + 1)^2");
    assert_eq!(at("x^2*y^3*(z + x)", [0, 1, 1]), "(s + 1/2)*(s + 1)");
}

#[test]
fn coefficients_are_generic_or_algebraic() {
    let b = |domain, f| surface(domain, "x, y", f).b_function(&Options::default()).unwrap().factored();
    assert_eq!(b("QQ(a)", "x^2 + a*x*y + y^2"), "(s + 1)^2");
    assert_eq!(b("QQ[a]/(a^2 - 8)", "x^2 + a*x*y + 2*y^2"), "(s + 1/2)*(s + 1)");
}

#[test]
fn a_certified_b_function_is_proved_and_the_same() {
    let mut options = Options::default();
    options.certify = true;
    for f in ["x^4 + y^5 + x*y^4", "x*y*(x + y)*(x + z)"] {
        let (proved, probable) = (surface("QQ", "x, y, z", f).b_function(&options).unwrap(), b("x, y, z", f));
        assert!(proved.certainty.is_proved() && !probable.certainty.is_proved());
        assert_eq!(proved.roots, probable.roots);
    }
}

#[test]
fn exceptional_powers_have_larger_annihilators() {
    let annihilator =
        |variables, f, a| surface("QQ", variables, f).annihilator_of_power(&a, &Options::default()).unwrap();
    assert_eq!(texts(&annihilator("x", "x", fraction(2, 1))), ["x*Dx - 2", "Dx^3"]);
    assert_eq!(texts(&annihilator("x", "x^2", fraction(1, 2))), ["Dx^2", "x*Dx - 1"]);
    assert_eq!(texts(&annihilator("x", "x", fraction(-1, 2))), ["x*Dx + 1/2"]);
    // The fundamental solution of Laplace's equation.
    let newton = annihilator("x, y, z", "x^2 + y^2 + z^2", fraction(-1, 2));
    assert!(texts(&newton).contains(&"Dx^2 + Dy^2 + Dz^2".into()));
}

use crate::lift::{self, Request};
use crate::{Control, Domain, Polynomial, Problem, Term};

fn problem(algebra: &str, coefficients: &str, generators: &str) -> Problem {
    let text = format!("algebra = '{algebra}'\ncoefficients = '{coefficients}'\ngenerators = '{generators}'");
    Problem::from_toml(&text).unwrap()
}

fn interpolated(problem: &Problem) -> Option<Vec<Polynomial>> {
    let control = Control::default();
    Some(super::basis(&Request::new(&problem.algebra, &problem.generators, &control)).unwrap()?.elements)
}

#[test]
fn interpolation_commutes_with_specialisation() {
    let appell =
        "Dx*(x*Dx + y*Dy + c - 1) - (x*Dx + y*Dy + a)*(x*Dx + b), Dy*(y*Dy + d - 1) - (x*Dx + y*Dy + a)*(y*Dy + e)";
    for (algebra, coefficients, generators) in [
        ("q-so3", "QQ(q)", "y*z*(x + 2*y), (3*y^2 - 5*z)*(x + 2*y)"),
        ("q-so3", "GF(32003)(q)", "y*z*(x + 2*y), (3*y^2 - 5*z)*(x + 2*y)"),
        ("weyl(x, y)", "QQ(a,b,c,d,e)", appell),
        ("weyl(x, y)", "GF(32003)(a,b,c,d,e)", appell),
        ("weyl(x)", "GF(18446744073709551557)(a,b)", "(a*x + b)*(Dx/(a - b) + x), Dx^2*(Dx/(a - b) + x)"),
    ] {
        let problem = problem(algebra, coefficients, generators);
        let (domain, base) = (problem.algebra.domain(), problem.algebra.domain().base());
        let point = [101, -57, 1009, 313, 77].map(|value| base.integer(value));
        let special = problem.algebra.with_domain(&base, |c| domain.evaluate(c, &base, &point)).unwrap();
        let specialised = |all: &[Polynomial]| -> Vec<Polynomial> {
            let term =
                |t: &Term| Term::new(domain.evaluate(&t.coefficient, &base, &point).unwrap(), t.monomial.clone());
            all.iter().map(|p| special.collect(p.terms().iter().map(term).collect())).collect()
        };
        let (generators, control) = (specialised(&problem.generators), Control::default());
        let expected = lift::basis(&Request::new(&special, &generators, &control)).unwrap().elements;
        assert_eq!(specialised(&interpolated(&problem).unwrap()), expected, "{coefficients}");
    }
}

#[test]
fn a_single_generator_comes_back_monic() {
    for coefficients in ["QQ(q)", "QQ[q]/(q^2 + q + 1)", "QQ[q]/(3*q^3 - 2)", "QQ[q]/(q^16 + 1)"] {
        let problem = problem("weyl(x)", coefficients, "(q^7 - 3^50)*Dx^2 + x/(q + 2^70) + q^3/7");
        assert_eq!(interpolated(&problem).unwrap(), [problem.algebra.monic(problem.generators[0].clone())]);
    }
}

#[test]
fn fields_with_too_few_points_are_declined() {
    assert_eq!(interpolated(&problem("weyl(x)", "GF(3)(q)", "(q^3 - q)*x")), None);
    assert_eq!(interpolated(&problem("weyl(x)", "GF(32003)(q)", "(q^32003 - q)*x")), None);
    assert!(!super::supports(&crate::Algebra::weyl(Domain::rationals(), &["x"]).unwrap()));
}

//! Values that were made for another algebra or domain are refused, and not computed with.

use involute::dmodule::{Family, Hypersurface, System};
use involute::*;

fn plane(coefficients: &str) -> Algebra {
    Algebra::commutative(coefficients.parse().unwrap(), &["x", "y"]).unwrap()
}

#[track_caller]
fn assert_refused<T>(result: Result<T>, cause: &str) {
    let error = result.err().expect("it was accepted");
    assert!(error.kind() == ErrorKind::Invalid && error.to_string().contains(cause), "{error}");
}

#[test]
fn coefficients_of_another_domain_are_refused() {
    let options = Options::default();
    for (own, text, other) in [
        ("QQ", "x - y", "GF(7)"),
        ("QQ", "x/2 + y", "GF(7)"),
        ("QQ", "x/2 + y", "ZZ"),
        ("ZZ", "12*x + y", "ZZ/12"),
        ("GF(101)", "50*x + y", "GF(7)(q)"),
        ("QQ(q)", "q*x + y", "QQ"),
        ("QQ(q)", "q*x + y", "QQ(a, b)"),
        ("QQ(q)", "q*x + y", "GF(7)(q)"),
        ("QQ(q)", "x/q + y", "QQ[q]"),
        ("QQ(q)", "q^2*x + y", "QQ[q]/(q^2 + 1)"),
    ] {
        let (p, other) = (plane(own).parse(text).unwrap(), plane(other));
        assert_eq!(plane(own).polynomial(p.terms().to_vec()).as_ref(), Ok(&p));
        let (ideal, zero) = (Ideal::left(&other, [p.clone()]), Ideal::left(&other, []).groebner(&options).unwrap());
        assert_refused(ideal.basis(&options), "another domain");
        assert_refused(ideal.syzygies(&options), "another domain");
        assert_refused(ideal.test_generators(&options), "another domain");
        assert_refused(zero.reduce(&p, &options.control), "another domain");
        assert_refused(other.multiply(&other.one(), &p), "another domain");
        assert_refused(Element::new(&other, &p), "another domain");
    }
}

#[test]
fn a_scalar_of_another_domain_is_refused_wherever_one_is_taken() {
    let (options, ring) = (Options::default(), plane("QQ"));
    let foreign = "QQ(a, b)".parse::<Domain>().unwrap().generator(0).unwrap();
    let three = [foreign.clone(), foreign.clone(), foreign.clone()];
    let cusp = Hypersurface::new(&ring, &ring.parse("x^3 - y^2").unwrap()).unwrap();
    assert_refused(cusp.local_b_function(&three[..2], &options), "another domain");
    assert_refused(Family::Gauss.ideal(ring.domain(), &three, &options), "another domain");
    assert_refused(Domain::extension(ring.domain(), "w", &three), "another domain");
    let weyl = Algebra::named("weyl(x)").unwrap();
    let system = System::new(&Ideal::left(&weyl, [weyl.parse("Dx").unwrap()])).unwrap();
    assert_refused(system.apply(&foreign, &options.control), "another domain");
}

#[test]
fn monomials_and_orders_in_other_variables_are_refused() {
    let (ring, options) = (plane("QQ"), Options::default());
    let short = Algebra::named("commutative(t)").unwrap().parse("t + 1").unwrap();
    assert_refused(ring.commutator(&ring.one(), &short), "1 exponents");
    let basis = Ideal::left(&ring, []).groebner(&options).unwrap();
    assert_refused(Ideal::left(&ring, [short]).certificate(&basis, &options), "1 exponents");
    let mixed = [Monomial::new([1, 2]), Monomial::new([3])];
    assert_refused(admissible_divisions(&mixed, &options.control), "1 exponents");

    let induced = Induced::new(Order::new(OrderKind::Lex, 3)).unwrap();
    assert_eq!(check_division(&induced, 2, 10).unwrap_err().axiom, Axiom::WellDefined);
    let ideal = Ideal::left(&ring, ["x^2", "y^2"].map(|text| ring.parse(text).unwrap()));
    let options = options.with_division(induced);
    assert_refused(ideal.basis(&options), "covers 3 variables");
    assert_refused(ideal.test_generators(&options), "covers 3 variables");
}

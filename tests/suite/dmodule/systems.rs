use super::texts;
use involute::dmodule::{Family, Hypersurface, System};
use involute::{Algebra, Domain, Error, ErrorKind, Ideal, Options, Problem, Result};

fn read(text: &str) -> Result<System> {
    System::new(&Problem::from_toml(text)?.ideal())
}

fn weyl(coordinates: &str, generators: &str) -> System {
    read(&format!("algebra = 'weyl({coordinates})'\ngenerators = '{generators}'")).unwrap()
}

fn rank(system: &System) -> Option<u64> {
    system.rank(&Options::default()).unwrap().rank.map(|rank| rank.try_into().unwrap())
}

fn member(family: &Family) -> System {
    let domain = Domain::rationals();
    let value =
        |k: usize| domain.divide(&domain.integer(k as i64 + 2), &domain.integer([7, 11, 13, 17][k % 4])).unwrap();
    let values = Vec::from_iter((0..family.parameter_names().unwrap().len()).map(value));
    System::new(&family.ideal(&domain, &values, &Options::default()).unwrap()).unwrap()
}

#[test]
fn families_have_their_classical_ranks() {
    use Family::{Appell, Gauss, Gkz, LauricellaA, LauricellaD};
    let twisted_cubic = Gkz(vec![vec![1, 1, 1, 1], vec![0, 1, 2, 3]]);
    let (bessel, small) =
        (Gkz(vec![vec![1, -1]]), [(Gauss, 2), (Appell(1), 3), (Appell(2), 4), (Appell(3), 4), (Appell(4), 4)]);
    for (family, expected) in
        small.clone().into_iter().chain([(LauricellaA(3), 8), (LauricellaD(3), 4), (twisted_cubic, 3), (bessel, 2)])
    {
        assert_eq!(rank(&member(&family)), Some(expected), "{family:?}");
    }
    for (family, expected) in small {
        assert_eq!(member(&family).pfaffian(&Options::default()).unwrap().monomials.len() as u64, expected);
    }
}

#[test]
fn the_layout_of_the_variables_does_not_matter() {
    let text = "variables = 'q, t, p, x'\nrelations = '[p, t] = 1, [q, x] = 1'\ngenerators = 'p - t^2 + x, q + t'";
    let (system, options) = (read(text).unwrap(), Options::default());
    assert_eq!(system.coordinates(), ["t", "x"]);
    assert_eq!(texts(&system.integrate(&[0], &options).unwrap().ideal), ["q^2 - x"]);
    let euler = read("variables = 'd, x'\nrelations = '[d, x] = 1'\ngenerators = 'x*d - 1'").unwrap();
    assert_eq!(texts(&euler.weyl_closure(&options).unwrap()), ["d*x - 2", "d^2"]);
}

#[test]
fn a_restriction_has_the_dimension_of_the_series_solutions() {
    let dimension = |generators| {
        let found = weyl("x", generators).restrict(&[0], &Options::default()).unwrap();
        found.generators.len() - found.relations.basis.len()
    };
    assert_eq!(dimension("Dx^3 - x"), 3);
    assert_eq!(dimension("x*Dx - 4"), 1);
    assert_eq!(dimension("x^2*Dx^2 + x*Dx + x^2 - 2"), 0);
    assert_eq!(dimension("x^2*Dx^2 + x*Dx + 1"), 0);
}

#[test]
fn integrals_hold_for_generic_parameters() {
    let text = "algebra = 'weyl(t, x)'\ncoefficients = 'QQ(a)'\ngenerators = 't*Dt - a + x*t, Dx + t'";
    let gamma = read(text).unwrap().integrate(&[0], &Options::default()).unwrap();
    assert_eq!(texts(&gamma.ideal), ["x*Dx + (a + 1)"]);
}

#[test]
fn closures_and_localisations_are_annihilators_of_powers() {
    let (ring, options) = (Algebra::commutative(Domain::rationals(), &["x", "y"]).unwrap(), Options::default());
    for f in ["x^3 - y^2", "x*y*(x + y)"] {
        let polynomial = ring.parse(f).unwrap();
        let power = |a: i64| {
            let exponent = num_rational::BigRational::from_integer(a.into());
            Hypersurface::new(&ring, &polynomial).unwrap().annihilator_of_power(&exponent, &options).unwrap().basis
        };
        let closure = weyl("x, y", &format!("Dx*({f}), Dy*({f})")).weyl_closure(&options).unwrap();
        assert_eq!(closure.basis, power(-1), "{f}");
        let localised = weyl("x, y", "Dx, Dy").localise(&polynomial, &options).unwrap();
        assert_eq!(localised.ideal.basis, power(localised.exponent), "{f}");
    }
}

#[test]
fn four_fourier_transforms_are_the_identity() {
    let (system, options) = (weyl("x, y", "x^2*Dx + y*Dy^2 - 3, Dx*y - x"), Options::default());
    let transform = |system: &System, chosen: &[usize]| system.fourier_transform(chosen, &options).unwrap();
    let mut images = vec![transform(&system, &[])];
    for step in 0..4 {
        let next = System::new(&Ideal::left(&images[step].algebra, images[step].basis.clone())).unwrap();
        images.push(transform(&next, &[0]));
    }
    assert_eq!(images[4].basis, images[0].basis);
    assert_eq!(texts(&transform(&weyl("x", "Dx^2 - x"), &[0])), ["x^2 + Dx"]);
}

#[test]
fn polynomial_solutions_are_reduced() {
    let solutions = |system: System| {
        let found = system.polynomial_solutions(&Options::default()).unwrap();
        Vec::from_iter(found.basis.iter().map(|p| found.algebra.format(p)))
    };
    assert_eq!(solutions(weyl("x", "Dx^2 - 2*x*Dx + 8")), ["x^4 - 3*x^2 + 3/4"]);
    assert_eq!(solutions(weyl("x, y", "Dx^2 + Dy^2, x*Dx + y*Dy - 3")), ["x^2*y - 1/3*y^3", "x^3 - 3*x*y^2"]);
    assert_eq!(solutions(weyl("x", "(x - 1)^2*Dx^2 - 2*(x - 1)*Dx + 2")), ["x - 1", "x^2 - 1"]);
    assert!(solutions(weyl("x", "Dx - 1")).is_empty());
}

#[test]
fn rational_coefficients_stand_for_the_closure() {
    let text = "coefficients = 'QQ(x)'\nvariables = 'Dx'\nrelations = 'Dx*x = x*Dx + 1'\ngenerators = 'Dx - 2/x'";
    let (system, options) = (read(text).unwrap(), Options::default());
    assert_eq!(rank(&system), Some(1));
    assert_eq!(texts(&system.weyl_closure(&options).unwrap()), ["x*Dx - 2", "Dx^3"]);
    let operators = system.rational_operators().unwrap();
    let function = |text| operators.parse(text).unwrap().terms()[0].coefficient.clone();
    assert_eq!(system.apply(&function("x"), &options.control).unwrap(), [function("-1")]);
    assert_eq!(system.pfaffian(&options).unwrap().matrices, [[[function("2/x")]]]);
}

#[test]
fn systems_in_several_unknowns() {
    let (system, options) = (weyl("x", "(Dx, -1), (0, x*Dx - 2)"), Options::default());
    assert_eq!(rank(&system), Some(2));
    assert_eq!(texts(&system.singular_locus(&options).unwrap()), ["x"]);
    assert_eq!(system.polynomial_solutions(&options).unwrap().basis.len(), 2);
    let restricted = system.restrict(&[0], &options).unwrap();
    assert_eq!(restricted.generators.len() - restricted.relations.basis.len(), 2);
}

#[test]
fn refusals_name_their_cause() {
    let says = |error: Option<Error>, kind, word| {
        let error = error.unwrap();
        assert!(error.kind() == kind && error.to_string().contains(word), "{error}");
    };
    let (options, heat) = (Options::default(), weyl("x, y", "Dx^2 - Dy"));
    says(read("algebra = 'sl2'").err(), ErrorKind::Invalid, "not a Weyl algebra");
    says(read("algebra = 'ore(shift(n))'").err(), ErrorKind::Invalid, "not a Weyl algebra");
    says(read("algebra = 'weyl(x)'\ncoefficients = 'ZZ'").err(), ErrorKind::Invalid, "field");
    let modular = read("algebra = 'weyl(x)'\ncoefficients = 'GF(7)'\ngenerators = 'Dx'").unwrap();
    says(modular.restrict(&[0], &options).err(), ErrorKind::Invalid, "characteristic");
    says(heat.weyl_closure(&options).err(), ErrorKind::Invalid, "not holonomic");
    says(heat.pfaffian(&options).err(), ErrorKind::Invalid, "not holonomic");
    says(heat.polynomial_solutions(&options).err(), ErrorKind::Invalid, "not holonomic");
    says(heat.b_function(&[1, 2], &options).err(), ErrorKind::NoAnswer, "not holonomic");
    // The Cauchy problem needs no holonomicity.
    assert_eq!(heat.restrict(&[0], &options).unwrap().generators.len(), 2);
}

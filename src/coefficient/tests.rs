//! One suite of ring axioms for every domain, and comparisons with num-bigint.

use super::*;
use crate::Control;
use crate::random::Random;
use dashu_int::IBig;
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const PRIMES: [u64; 8] = [2, 3, 32003, (1 << 32) - 5, (1 << 32) + 15, (1 << 63) - 25, (1 << 63) + 29, u64::MAX - 58];

fn integers(domain: &Domain, values: &[i64]) -> Vec<Scalar> {
    values.iter().map(|&value| domain.integer(value)).collect()
}

fn principal_rings() -> Vec<Domain> {
    let moduli = [2, 8, 12, 360, 1 << 32, 1 << 63, (1 << 64) - 1, 1 << 64, 6u128.pow(40)];
    moduli.iter().map(|&n| Domain::integers_modulo(n.into()).unwrap()).chain([Domain::integers()]).collect()
}

fn domains() -> Vec<Domain> {
    let mut all = principal_rings();
    for base in PRIMES.iter().map(|&p| Domain::prime_field(p).unwrap()).chain([Domain::rationals()]) {
        all.extend([&["q"][..], &["a", "b", "c"]].map(|names| Domain::rational_functions(&base, names).unwrap()));
        all.push(Domain::polynomial_arithmetic(&base, &["x", "y"], None).unwrap());
        all.extend((1..40).find_map(|c| Domain::extension(&base, "w", &integers(&base, &[c, 1, 0, 5])).ok()));
        all.push(base);
    }
    all
}

fn boundary_integer(random: &mut Random) -> IBig {
    let size = [0, 0, 0, 0, 3, 32, 63, 64, 130][random.below(9) as usize];
    (IBig::from(random.below(5) as i64 - 2) << size) + (random.below(7) as i64 - 3)
}

fn sample(domain: &Domain, random: &mut Random) -> Scalar {
    let mut polynomial = || {
        (0..1 + random.below(3)).fold(Scalar::ZERO, |sum, _| {
            let c = domain.big_integer(boundary_integer(random));
            let term = domain.generators().iter().fold(c, |c, t| domain.mul(&c, &domain.pow(t, random.below(3))));
            domain.add(&sum, &term)
        })
    };
    let (top, bottom) = (polynomial(), polynomial());
    domain.divide(&top, &bottom).unwrap_or(top)
}

fn assert_ring_axioms(d: &Domain, [a, b, c]: &[Scalar; 3]) {
    assert_eq!((d.add(a, b), d.mul(a, b)), (d.add(b, a), d.mul(b, a)), "{d}");
    assert_eq!(d.add(&d.add(a, b), c), d.add(a, &d.add(b, c)), "{d}");
    assert_eq!(d.mul(&d.mul(a, b), c), d.mul(a, &d.mul(b, c)), "{d}");
    assert_eq!(d.mul(a, &d.add(b, c)), d.add(&d.mul(a, b), &d.mul(a, c)), "{d}");
    assert_eq!((d.add(a, &d.neg(a)), d.mul(a, &Scalar::ZERO)), (Scalar::ZERO, Scalar::ZERO), "{d}");
    assert_eq!((&d.sub(&d.add(a, b), b), &d.ring().mul(a, &Scalar::ONE)), (a, a), "{d}");
    match d.divide(&d.mul(a, b), b) {
        Some(quotient) => assert_eq!(d.mul(&quotient, b), d.mul(a, b), "{d}"),
        None => assert!(b.is_zero(), "{d}"),
    }
    match d.inverse(a) {
        Some(inverse) => assert!(d.mul(a, &inverse).is_one(), "{d}"),
        None => assert!(a.is_zero() || !d.is_field(), "{d}"),
    }
}

fn assert_calculus(d: &Domain, [a, b, c]: &[Scalar; 3]) {
    let slope = |f: &Scalar| d.ring().derivative(f, 0);
    assert_eq!(slope(&d.mul(a, b)), d.add(&d.mul(&slope(a), b), &d.mul(a, &slope(b))), "{d}");
    assert_eq!(slope(&d.add(a, b)), d.add(&slope(a), &slope(b)), "{d}");
    let mut images = d.generators();
    images.rotate_left(1);
    images[0] = c.clone();
    assert_eq!(d.ring().substitute(a, &images), d.evaluate(a, d, &images), "{d}");
    let (top, bottom) = d.fraction(a);
    assert_eq!(d.divide(&d.polynomial(d.terms(&top)), &bottom).as_ref(), Some(a), "{d}");
    if let Some(content) = d.content([a, b, c]) {
        let parts = [a, b, c].map(|f| d.divide(f, &content).unwrap());
        assert!(d.content(&parts).unwrap().is_one() && parts.iter().all(|f| d.fraction(f).1.is_one()), "{d}");
    }
}

fn dot(d: &Domain, a: &[Scalar], b: &[Scalar]) -> Scalar {
    a.iter().zip(b).fold(Scalar::ZERO, |sum, (x, y)| d.add(&sum, &d.mul(x, y)))
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 24, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn every_domain_is_a_ring(seed: u64) {
        let mut random = Random::new(seed);
        for d in domains() {
            let elements = [(); 3].map(|()| sample(&d, &mut random));
            assert_ring_axioms(&d, &elements);
            if matches!(d.kind(), DomainKind::RationalFunctions | DomainKind::Polynomials) {
                assert_calculus(&d, &elements);
            }
        }
    }

    #[test]
    fn numbers_agree_with_num_bigint(seed: u64) {
        let mut random = Random::new(seed);
        let oracle = |n: &IBig| n.to_string().parse::<BigInt>().unwrap();
        for d in domains().into_iter().filter(|d| d.generator_names().is_empty()) {
            let [a, b, c] = [(); 3].map(|()| boundary_integer(&mut random));
            let [x, y, z] = [&a, &b, &c].map(|n| d.big_integer(n.clone()));
            let found: BigInt = d.format(&d.sub(&d.mul(&x, &y), &z)).parse().unwrap();
            let (error, modulus) =
                (oracle(&a) * oracle(&b) - oracle(&c) - found, oracle(&d.ring().characteristic().into()));
            prop_assert_eq!(if modulus == BigInt::ZERO { error } else { error % modulus }, BigInt::ZERO);
            if d == Domain::rationals() && !b.is_zero() {
                let expected = BigRational::new(oracle(&a), oracle(&b)) + oracle(&c);
                prop_assert_eq!(d.format(&d.add(&d.divide(&x, &y).unwrap(), &z)), expected.to_string());
            }
        }
    }

    #[test]
    fn linear_equations_are_solved(seed: u64) {
        let (mut random, control) = (Random::new(seed), Control::default());
        for d in principal_rings() {
            let solver = d.ring().linear_equations().unwrap();
            let [target, a, b, c] =
                [(); 4].map(|()| d.mul(&sample(&d, &mut random), &d.integer(random.below(7) as i64)));
            let generators = [a.clone(), b.clone(), c];
            let (cofactors, rest) = solver.reduce(&target, &generators, &control).unwrap();
            prop_assert_eq!(&d.add(&dot(&d, &cofactors, &generators), &rest), &target);
            prop_assert_eq!(solver.reduce(&d.add(&target, &d.sub(&a, &b)), &generators, &control).unwrap().1, rest);
            for syzygy in solver.syzygies(&generators, &control).unwrap() {
                prop_assert!(dot(&d, &syzygy, &generators).is_zero());
            }
            let normal = |x: &Scalar| d.mul(x, &solver.normalising_unit(x));
            prop_assert!(d.inverse(&solver.normalising_unit(&a)).is_some() && normal(&a) == normal(&d.neg(&a)));
            let gcd = dot(&d, &<[Scalar; 2]>::from(solver.bezout(&a, &b).unwrap()), &generators);
            prop_assert!([&a, &b].iter().all(|x| x.is_zero() || d.divide(x, &gcd).is_some()));
        }
    }

    #[test]
    fn kernels_complement_row_spaces(seed: u64) {
        let (mut random, control) = (Random::new(seed), Control::default());
        let d = Domain::rational_functions(&Domain::prime_field(5).unwrap(), &["q"]).unwrap();
        let mut rows: Vec<Vec<Scalar>> = (0..3).map(|_| (0..5).map(|_| sample(&d, &mut random)).collect()).collect();
        rows.push(rows[0].iter().zip(&rows[1]).map(|(a, b)| d.add(a, b)).collect());
        let (rank, kernel) =
            (d.echelon(rows.clone(), &control).unwrap().len(), d.kernel(rows.clone(), 5, &control).unwrap());
        prop_assert!(rank <= 3 && rank + kernel.len() == 5);
        prop_assert!(kernel.iter().all(|v| rows.iter().all(|row| dot(&d, row, v).is_zero())));
    }
}

#[test]
fn syzygies_modulo_twelve_span_all_solutions() {
    let d = Domain::integers_modulo(BigUint::from(12u8)).unwrap();
    for (a, b) in (0..12).flat_map(|a| (0..12).map(move |b| (a, b))) {
        let syzygies = d.ring().linear_equations().unwrap().syzygies(&integers(&d, &[a, b]), &Control::default());
        let mut span = std::collections::BTreeSet::from([(0, 0)]);
        for s in syzygies.unwrap() {
            let step = |&(x, y): &(u64, u64), k: u64| ((x + k * s[0].residue()) % 12, (y + k * s[1].residue()) % 12);
            span = span.iter().flat_map(|v| (0..12).map(|k| step(v, k))).collect();
        }
        assert_eq!(span.len(), (0..144).filter(|n| (n / 12 * a + n % 12 * b) % 12 == 0).count());
    }
}

fn product(d: &Domain, factors: &[Vec<Scalar>]) -> Vec<Scalar> {
    factors.iter().fold(vec![Scalar::ONE], |f, g| {
        let mut h = vec![Scalar::ZERO; f.len() + g.len() - 1];
        for (i, j) in (0..f.len()).flat_map(|i| (0..g.len()).map(move |j| (i, j))) {
            h[i + j] = d.add(&h[i + j], &d.mul(&f[i], &g[j]));
        }
        h
    })
}

#[test]
fn factors_and_roots_over_the_rationals() {
    let (d, control) = (Domain::rationals(), Control::default());
    // The last is the minimal polynomial of the sum of the square roots of 2, 3 and 5, which splits modulo every prime.
    let known: [&[i64]; 8] = [
        &[0, 1],
        &[5, 6],
        &[5, 6],
        &[-7, 1],
        &[-2, 0, 3],
        &[1, 0, 1],
        &[1, 0, 1],
        &[576, 0, -960, 0, 352, 0, -40, 0, 1],
    ];
    let f = product(&d, &known.map(|g| integers(&d, g)));
    let shape: Vec<_> = d.factor(&f, &control).unwrap().iter().map(|(g, times)| (g.len() - 1, *times)).collect();
    assert_eq!(shape, [(1, 1), (1, 1), (1, 2), (2, 1), (2, 2), (8, 1)]);
    let roots: Vec<_> =
        d.rational_roots(&f, &control).unwrap().iter().map(|(r, times)| format!("{r}:{times}")).collect();
    assert_eq!(roots, ["-5/6:2", "0:1", "7:1"]);
    let cyclotomic = integers(&d, &[&[-1][..], &[0; 59], &[1]].concat());
    let factors: Vec<_> = d.factor(&cyclotomic, &control).unwrap().into_iter().map(|(g, _)| g).collect();
    assert_eq!((factors.len(), product(&d, &factors)), (12, cyclotomic));
    let many: Vec<_> = (1..60).map(|k| integers(&d, &[k, 42])).collect();
    assert_eq!(d.rational_roots(&product(&d, &many), &control).unwrap().len(), 59);
}

#[test]
fn roots_with_parameters_hold_for_all_their_values() {
    let d = Domain::rational_functions(&Domain::rationals(), &["a"]).unwrap();
    let f = product(&d, &[integers(&d, &[-3, 1]), vec![d.inverse(&d.generator(0).unwrap()).unwrap(), Scalar::ONE]]);
    assert_eq!(d.rational_roots(&f, &Control::default()).unwrap(), [(3.into(), 1)]);
}

#[test]
fn a_reducible_modulus_is_refused_with_a_factor() {
    let message = |base: Domain, m: &[i64]| Domain::extension(&base, "q", &integers(&base, m)).unwrap_err().to_string();
    assert!(message(Domain::rationals(), &[1, 0, 2, 0, 1]).ends_with("the factor q^2 + 1"));
    assert!(message(Domain::prime_field(3).unwrap(), &[1, 1, 1]).ends_with("the factor q - 1"));
    assert!(message(Domain::rationals(), &[5]).contains("degree"));
}

#[test]
fn fractions_print_as_factors() {
    let d = Domain::rational_functions(&Domain::rationals(), &["x", "y"]).unwrap();
    let f = |terms: &[(u64, u64, i64)]| d.polynomial(terms.iter().map(|&(i, j, c)| (vec![i, j], d.integer(c))));
    let text = |top, bottom| d.format(&d.divide(&f(top), &f(bottom)).unwrap());
    assert_eq!(text(&[(0, 0, 1)], &[(1, 0, 1), (0, 2, -1)]), "-1/(y^2 - x)");
    assert_eq!(text(&[(1, 0, -2), (0, 0, 2)], &[(0, 1, 4)]), "-(x - 1)/(2*y)");
    assert_eq!(text(&[(1, 1, 3)], &[(0, 3, 1)]), "3*x/y^2");
}

#[test]
fn cyclotomic_moduli_of_high_degree_are_decided() {
    let base = Domain::rationals();
    let binomial = |c: i64, degree: usize| integers(&base, &[vec![c], vec![0; degree - 1], vec![1]].concat());
    assert!(Domain::extension(&base, "q", &binomial(1, 32)).is_ok());
    assert!(Domain::extension(&base, "q", &binomial(-1, 48)).unwrap_err().to_string().contains("the factor"));
}

//! Small random problems, and checks that hold for every basis.

use involute::{Algebra, Control, Engine, GroebnerBasis, Monomial, Options, Polynomial, Problem, Side, WeakBasis};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

pub const PLAIN: &str = "variables = 'x, y, z'";
pub const WEYL: &str = "variables = 'x, Dx, t'\nrelations = '[Dx, x] = 1'";
pub const SKEW: &str = "variables = 'x, y, z'\nrelations = 'y*x = -x*y, z*y = -y*z'";
pub const SL2: &str = "algebra = 'sl2'";
pub const SO3: &str = "algebra = 'so3'";
pub const SHIFT: &str = "variables = 'n, S, t'\nrelations = 'S*n = n*S + S'";

pub fn config(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(20),
        failure_persistence: None,
        max_shrink_iters: 200,
        ..Config::default()
    }
}

/// Terms, each a coefficient and a word in the variables.
pub type Sketch = Vec<(i64, Vec<usize>)>;

pub fn sketch(degree: usize) -> impl Strategy<Value = Sketch> {
    vec((-6..7i64, vec(0..12usize, 0..=degree)), 1..4)
}

/// Generators with few constant terms, which would mostly give the unit ideal.
pub fn sketches(degree: usize) -> impl Strategy<Value = Vec<Sketch>> {
    let word = prop_oneof![1 => Just(Vec::new()), 12 => vec(0..12usize, 1..=degree)];
    vec(vec((-6..7i64, word), 1..4), 2..4)
}

pub fn algebra(lines: &[&str]) -> Algebra {
    Problem::from_toml(&lines.join("\n")).unwrap().algebra
}

/// The letters of a word are the variables and the generators of the coefficients.
pub fn element(algebra: &Algebra, sketch: &Sketch) -> Polynomial {
    let names = [algebra.names(), algebra.domain().generator_names()].concat();
    let word = |word: &[usize]| word.iter().map(|i| format!("*{}", names[i % names.len()])).collect::<String>();
    let terms: Vec<String> = sketch.iter().map(|(c, letters)| format!("({c}){}", word(letters))).collect();
    algebra.parse(&terms.join(" + ")).unwrap()
}

pub fn elements(algebra: &Algebra, sketches: &[Sketch]) -> Vec<Polynomial> {
    sketches.iter().map(|sketch| element(algebra, sketch)).collect()
}

pub fn parse(algebra: &Algebra, texts: &[&str]) -> Vec<Polynomial> {
    texts.iter().map(|text| algebra.parse(text).unwrap()).collect()
}

pub fn generic() -> Options {
    Options::default().with_engine(Engine::Generic)
}

pub fn leading<S>(basis: &GroebnerBasis<S>) -> Vec<Monomial> {
    crate::minimal_leads(basis.elements())
}

/// Checks that the cofactors of `p` multiply back, that they hold only multiplicative variables if the unit is 1, and
/// that no summand exceeds `p`. Returns the remainder.
pub fn divide<S>(basis: &WeakBasis<S>, p: &Polynomial) -> Polynomial {
    let (algebra, found) = (basis.algebra(), basis.represent(p, &Control::default()).unwrap());
    let times = |factor: &Polynomial, q: &Polynomial| match basis.side() {
        Side::Right => algebra.multiply(q, factor).unwrap(),
        _ => algebra.multiply(factor, q).unwrap(),
    };
    assert_eq!(found.unit.leading(), algebra.one().leading());
    let mut sum = found.remainder.clone();
    for ((cofactor, element), cone) in found.cofactors.iter().zip(basis.elements()).zip(basis.cones()) {
        assert_eq!(element.leading_monomial(), Some(&cone.vertex));
        let summand = times(cofactor, element);
        if let Some(lead) = summand.leading_monomial() {
            assert!(algebra.order().compare(lead, p.leading_monomial().unwrap()).is_le());
        }
        for term in cofactor.terms().iter().filter(|_| found.unit == algebra.one()) {
            assert!(cone.non_multiplicative().iter().all(|x| term.monomial.exponents()[x] == 0));
        }
        sum = algebra.add(&sum, &summand);
    }
    assert_eq!(sum, times(&found.unit, p));
    found.remainder
}

/// Checks that the generators and all non-multiplicative prolongations reduce to zero involutively.
pub fn assert_involutive<S>(basis: &WeakBasis<S>, generators: &[Polynomial]) {
    let algebra = basis.algebra();
    let mut members = generators.to_vec();
    for (p, cone) in basis.elements().iter().zip(basis.cones()) {
        for x in cone.non_multiplicative().iter().map(|x| algebra.parse(&algebra.names()[x]).unwrap()) {
            let (a, b) = if basis.side() == Side::Right { (p, &x) } else { (&x, p) };
            members.push(algebra.multiply(a, b).unwrap());
        }
    }
    for found in basis.represent_all(&members, &Control::default()).unwrap() {
        assert!(found.remainder.is_zero(), "{} is left", algebra.format(&found.remainder));
    }
}

//! The matrix engine and the lifting, held to the generic completion.

use crate::completion::random::{
    PLAIN, SHIFT, SKEW, SL2, SO3, WEYL, algebra, config, elements, generic, parse, sketches,
};
use involute::{Algebra, Control, Engine, Ideal, Options, Polynomial, Side};
use proptest::prelude::*;
use proptest::sample::select;

const FIELDS: [&str; 6] = ["QQ", "GF(2)", "GF(3)", "GF(32003)", "GF(2147483647)", "GF(18446744073709551557)"];

fn by_matrices(algebra: &Algebra, side: Side, generators: &[Polynomial], threads: usize) -> Vec<Polynomial> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    let ideal = Ideal::new(algebra, side, 1, generators.to_vec());
    pool.install(|| ideal.basis(&Options::default().with_engine(Engine::Matrix))).unwrap().elements().to_vec()
}

fn assert_engines_agree(algebra: &Algebra, side: Side, generators: &[Polynomial]) {
    let expected = Ideal::new(algebra, side, 1, generators.to_vec()).basis(&generic()).unwrap();
    for threads in [1, 3] {
        assert_eq!(by_matrices(algebra, side, generators, threads), expected.elements(), "{algebra:?}");
    }
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn both_engines_give_the_same_basis(
        rules in select(&[PLAIN, WEYL, SKEW, SL2, SO3, SHIFT][..]),
        field in select(&FIELDS[..]),
        side in select(&[Side::Left, Side::Right, Side::TwoSided][..]),
        sketches in sketches(2),
    ) {
        let algebra = algebra(&[rules, &format!("coefficients = '{field}'")]);
        assert_engines_agree(&algebra, side, &elements(&algebra, &sketches));
    }
}

/// Large enough for random combinations, a scout, and several batches of primes.
#[test]
fn a_dense_system_agrees_over_every_field() {
    for field in FIELDS {
        let algebra = algebra(&["variables = 'a, b, c, d, e'", &format!("coefficients = '{field}'")]);
        let generators = [
            "a^2 + 77*b*c - 5*d*e + a",
            "b^2 - 101*c*d + a*e + 7",
            "c^2 + a*b + 1009*d*e - e",
            "d^2 + a*c - b*e + 13*b",
            "e^2 + 55*a*d + c",
        ];
        assert_engines_agree(&algebra, Side::Left, &parse(&algebra, &generators));
    }
}

/// Too large for the direct route, so a homogenised one has to win, and to be replayed.
#[test]
fn an_elimination_order_gives_the_same_ideal() {
    let generators = ["a^2 + 7*b*c - 5*d + 1", "b^2 - c*d + 3*a*d + 7", "c^3 + a*b + 11*d - 2", "d^2 + a*c - b"];
    let bases = ["degrevlex", "lex"].map(|order| {
        let algebra = algebra(&["variables = 'a, b, c, d'", &format!("order = '{order}'")]);
        Ideal::left(&algebra, parse(&algebra, &generators)).groebner(&Options::default()).unwrap()
    });
    let degrees: Vec<u64> = bases[1].elements().iter().map(|p| p.leading_monomial().unwrap().degree()).collect();
    assert_eq!(degrees, [24, 1, 1, 1]);
    for element in bases[1].elements() {
        assert!(bases[0].contains(&bases[0].algebra().adopt(element), &Control::default()).unwrap());
    }
}

#[test]
fn a_high_power_of_a_bystander_costs_nothing() {
    let algebra = algebra(&["variables = 'z, x, y'", "relations = 'y*x = 2*x*y + 1'"]);
    let ideal = Ideal::two_sided(&algebra, parse(&algebra, &["z^100000000*x*y"]));
    assert_eq!(ideal.groebner(&Options::default()).unwrap().elements(), parse(&algebra, &["z^100000000"]));
}

#[test]
fn exponents_and_variables_outgrow_the_packed_keys() {
    let names: Vec<String> = (0..70).map(|i| format!("x{i}")).collect();
    let wide = algebra(&[&format!("variables = '{}'", names.join(", ")), "relations = '[x69, x0] = x35'"]);
    assert_engines_agree(&wide, Side::Left, &parse(&wide, &["x0^2 - x68", "x69*x1 - x2", "x35^2"]));
    let steep = algebra(&["variables = 'a, b, c, d, e'", "order = 'lex'"]);
    let generators = parse(&steep, &["a - b^3", "b - c^3*e^1000000", "c - d^40*e^1000000"]);
    let basis = Ideal::left(&steep, generators).groebner(&Options::default()).unwrap();
    assert_eq!(steep.format(&basis.elements()[2]), "a - d^360*e^12000000");
}

//! Coefficient domains, parameters and Ore algebras, through the public interface.

mod ore;
mod parameters;

use involute::{Engine, Ideal, Options, Problem};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..ProptestConfig::default() }
}

/// Sums of up to `terms` products, each of a small integer and up to `factors` of the `words`.
fn expression(words: &'static [&'static str], terms: usize, factors: usize) -> impl Strategy<Value = String> {
    let term = (-3..4i32, prop::collection::vec(prop::sample::select(words), 0..=factors));
    let text = |(c, factors): (i32, Vec<&str>)| factors.iter().fold(format!("({c})"), |text, f| format!("{text}*{f}"));
    prop::collection::vec(term.prop_map(text), 1..=terms).prop_map(|terms| terms.join(" + "))
}

fn problem(header: &str, generators: &[String]) -> Problem {
    Problem::from_toml(&format!("{header}\ngenerators = {generators:?}")).unwrap()
}

fn ideal(problem: &Problem) -> Ideal {
    Ideal::left(&problem.algebra, problem.generators.clone())
}

fn groebner(problem: &Problem, engine: Engine) -> Vec<String> {
    let basis = ideal(problem).groebner(&Options::default().with_engine(engine)).unwrap();
    basis.elements().iter().map(|p| problem.algebra.format(p)).collect()
}

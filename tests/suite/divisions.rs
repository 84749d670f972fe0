//! Divisions, monomial completion, and the structure that is read off involutive bases.

mod papers;
mod structure;

use involute::Monomial;
use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(4), failure_persistence: None, ..Config::default() }
}

/// Monomials written by their exponents, one digit each: `"210 101"`.
fn monomials(text: &str) -> Vec<Monomial> {
    text.split_whitespace().map(|word| Monomial::new(word.chars().map(|c| c.to_digit(10).unwrap()))).collect()
}

//! Liftings whose primes are chosen to be unlucky.

mod hunt;

use super::*;
use crate::{Algebra, Control, Domain};

const BAD: u32 = 2_147_483_647;

/// The basis where `BAD` is the prime at this place of the first attempt.
fn basis_with_bad_prime(generators: &[&str], place: usize) -> Vec<String> {
    let algebra = Algebra::weyl(Domain::rationals(), &["x", "y"]).unwrap();
    let generators: Vec<_> = generators.iter().map(|text| algebra.parse(text).unwrap()).collect();
    let control = Control::default();
    let request = Request::new(&algebra, &generators, &control);
    let mut primes = Primes::new(&request.system());
    primes.forced = (0..place).map(|_| primes.draw()).chain([BAD]).collect();
    lift_with(&request, primes).unwrap().elements.iter().map(|p| algebra.format(p)).collect()
}

#[test]
fn an_unlucky_prime_in_any_lane_changes_nothing() {
    let large = dashu_int::UBig::from(7u8).pow(300);
    for place in 0..20 {
        // Modulo the prime: the rank drops, a generator loses a term, and the answer has a pole.
        assert_eq!(basis_with_bad_prime(&["x + y", "x + 2147483648*y"], place), ["y", "x"]);
        assert_eq!(basis_with_bad_prime(&["2147483647*x + y"], place), ["x + 1/2147483647*y"]);
        assert_eq!(
            basis_with_bad_prime(&["x + y", "x + 2147483648*y + 7^300"], place),
            [format!("y + {large}/2147483647"), format!("x - {large}/2147483647")]
        );
        assert_eq!(
            basis_with_bad_prime(&["x + y + 7^300", "y + 7^300 - 2147483647"], place),
            [format!("y + {}", &large - BAD), "x + 2147483647".into()]
        );
    }
}

#[test]
fn a_stored_trace_that_misstates_its_leading_monomials_is_computed_again() {
    let algebra = Algebra::weyl(Domain::rationals(), &["x"]).unwrap();
    let (generators, control) = ([algebra.parse("Dx - x").unwrap()], Control::default());
    let directory = tempfile::tempdir().unwrap();
    let request = Request { checkpoint: Some(directory.path()), ..Request::new(&algebra, &generators, &control) };
    let expected = lift(&request).unwrap();
    let checkpoint = Checkpoint::open(directory.path(), &request.system(), 0).unwrap();
    for exponents in [[1, 1], [0, 1], [1, 2_000_000_000]] {
        let start = checkpoint.load_start(&request.system()).unwrap().unwrap();
        checkpoint.save_start(&Start { leading: vec![Monomial::new(exponents)], ..start }).unwrap();
        let found = lift(&request).unwrap();
        assert_eq!((&found.elements, &found.leading), (&expected.elements, &expected.leading));
    }
}

//! Random problems whose coefficients are built from the very primes of their lifting, against the generic engine.

use crate::lift::rational::*;
use crate::random::Random;
use crate::{Control, Engine, Options, Problem, proof};

fn known_primes(count: usize) -> Vec<u32> {
    (0..1 << 31).rev().filter(|&p: &u32| machine_prime::is_prime(p.into())).take(count).collect()
}

fn lifted(request: &Request<'_>, first: &[u32]) -> Result<Option<Outcome>> {
    let mut primes = Primes::new(&request.system());
    primes.forced = first.iter().copied().collect();
    lift_with(request, primes).map(Some)
}

fn hunt(problems: u64) {
    const ALGEBRAS: [&str; 4] = ["", "y*x = x*y + 1", "y*x = x*y + z", "y*x = 2147483648*x*y"];
    const MONOMIALS: [&str; 6] = ["1", "x", "y", "z", "x*y", "y^2"];
    let (primes, control) = (known_primes(24), Control::default());
    for seed in 0..problems {
        let mut random = Random::new(seed);
        let mut below = |bound: usize| random.below(bound as u64) as usize;
        // Two generators that are equal, or nearly so, modulo up to three of the primes.
        let monomials: Vec<_> = (0..3).map(|_| (MONOMIALS[below(6)], 1 + below(3))).collect();
        let factor = (0..1 + below(3)).map(|_| primes[below(24)].to_string()).collect::<Vec<_>>().join("*");
        let mut generator = || {
            let terms = monomials.iter().map(|(m, c)| format!("({c} + {}*{factor} + {})*{m}", below(3), below(6) / 5));
            terms.collect::<Vec<_>>().join(" + ")
        };
        let generators = format!("{}, {}", generator(), generator());
        let file = format!("variables = 'x, y, z'\nrelations = '{}'\ngenerators = '{generators}'", ALGEBRAS[below(4)]);
        let problem = Problem::from_toml(&file).unwrap();
        let exact = problem.ideal().groebner(&Options::default().with_engine(Engine::Generic)).unwrap();
        let request = Request::new(&problem.algebra, &problem.generators, &control);
        assert_eq!(lifted(&request, &primes).unwrap().unwrap().elements, exact.elements(), "{file}");
    }
}

#[test]
fn coefficients_built_from_the_primes_change_nothing() {
    hunt(100);
}

#[test]
#[ignore = "takes a minute"]
fn the_long_hunt_with_unlucky_primes() {
    hunt(5000);
}

#[test]
fn a_basis_that_every_prime_gets_wrong_fails_its_proof() {
    let primes = known_primes(16);
    let product = primes.iter().map(u32::to_string).collect::<Vec<_>>().join("*");
    let file = format!("variables = 'x, y'\ngenerators = 'x + y, x + (1 + {product})*y'");
    let (problem, control) = (Problem::from_toml(&file).unwrap(), Control::default());
    let request = Request::new(&problem.algebra, &problem.generators, &control);
    assert_eq!(lifted(&request, &primes).unwrap().unwrap().elements.len(), 1);
    assert!(proof::basis(&request, |request| lifted(request, &primes)).unwrap().is_none());
    assert_eq!(proof::basis(&request, |request| lifted(request, &[])).unwrap().unwrap().elements.len(), 2);
}

//! A new algebra from its product: `cargo run --example own_algebra`.
//!
//! The shift algebra with step `h` has the variables `n` and `S`, and `S*p(n) = p(n + h)*S`. One method says this, and
//! every engine and algorithm then works in it.

use involute::{Algebra, Domain, Ideal, Monomial, Options, Result, SolvableAlgebra, Term};

struct Shift {
    step: i64,
    numbers: Domain,
}

impl SolvableAlgebra for Shift {
    fn domain(&self) -> Domain {
        self.numbers.clone()
    }

    fn variables(&self) -> Vec<String> {
        vec!["n".into(), "S".into()]
    }

    fn variable_times(&self, variable: usize, monomial: &Monomial) -> Result<Vec<Term>> {
        let (k, one) = (&self.numbers, self.numbers.integer(1));
        if variable == 0 {
            return Ok(vec![Term::new(one, monomial.times_variable(0))]);
        }
        // S * n^a*S^b = (n + h)^a * S^(b + 1), expanded one factor at a time.
        let (a, b) = (monomial.exponents()[0], monomial.exponents()[1]);
        let mut coefficients = vec![one];
        for _ in 0..a {
            coefficients.insert(0, k.integer(0));
            for i in 1..coefficients.len() {
                coefficients[i - 1] = k.add(&coefficients[i - 1], &k.mul(&k.integer(self.step), &coefficients[i]));
            }
        }
        Ok((0..).zip(coefficients).map(|(i, c)| Term::new(c, Monomial::new([i, b + 1]))).collect())
    }
}

fn main() -> Result<()> {
    let algebra = Algebra::new(Shift { step: 2, numbers: Domain::rationals() })?;
    print!("The relations that were read off the product:\n{}", algebra.to_toml());

    // Two recurrences of the double factorial n!!, of which the second follows from the first.
    let recurrences = [algebra.parse("S - (n + 2)")?, algebra.parse("S^2 - (n + 4)*(n + 2)")?];
    let basis = Ideal::left(&algebra, recurrences).groebner(&Options::default())?;
    assert_eq!(basis.elements(), [algebra.parse("n - S + 2")?]);
    println!("The basis: {}", algebra.format(&basis.elements()[0]));
    Ok(())
}

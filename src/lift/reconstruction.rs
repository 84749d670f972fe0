//! Chinese remaindering and rational reconstruction.

use crate::coefficient::PrimeField;
use dashu_base::{BitTest, DivRem, UnsignedAbs};
use dashu_int::{IBig, UBig, Word};

/// Combines residues modulo distinct primes below 2^31.
pub(crate) struct Remainders {
    primes: Vec<u32>,
    modulus: UBig,
    /// For each prime, the product of the others.
    cofactors: Vec<UBig>,
    /// For each prime, the inverse of its cofactor.
    inverses: Vec<u64>,
}

impl Remainders {
    pub(crate) fn new(primes: &[u32]) -> Self {
        let modulus = primes.iter().fold(UBig::ONE, |product, &p| product * p);
        let cofactors: Vec<UBig> = primes.iter().map(|&p| &modulus / p).collect();
        let inverses =
            cofactors.iter().zip(primes).map(|(c, &p)| PrimeField(p.into()).inverse((c % p).into())).collect();
        Self { primes: primes.to_vec(), modulus, cofactors, inverses }
    }

    pub(crate) fn modulus(&self) -> &UBig {
        &self.modulus
    }

    /// The weights with which [`combine`](Self::combine) gives `factor` times the number.
    pub(crate) fn weights(&self, factor: &UBig) -> Vec<u64> {
        self.inverses
            .iter()
            .zip(&self.primes)
            .map(|(inverse, &p)| inverse * u64::from(factor % p) % u64::from(p))
            .collect()
    }

    /// The integer of least magnitude with these residues, times the factor of the `weights`.
    pub(crate) fn combine(&self, residues: impl Iterator<Item = u32>, weights: &[u64]) -> IBig {
        let mut sums: smallvec::SmallVec<[u128; 64]> = smallvec::smallvec![0; self.modulus.as_words().len() + 2];
        // The sum is a multiple of the modulus away from the answer, and the fractions tell which.
        let mut multiple = 0.5;
        for (((residue, weight), &p), cofactor) in residues.zip(weights).zip(&self.primes).zip(&self.cofactors) {
            let digit = u64::from(residue) * weight % u64::from(p);
            multiple += digit as f64 / f64::from(p);
            sums.iter_mut()
                .zip(cofactor.as_words())
                .for_each(|(sum, &word)| *sum += u128::from(word) * u128::from(digit));
        }
        let mut carry = 0;
        let carried = sums.iter().map(|sum| {
            let total = sum + carry;
            carry = total >> Word::BITS;
            total as Word
        });
        let words: smallvec::SmallVec<[Word; 64]> = carried.collect();
        IBig::from(UBig::from_words(&words)) - &self.modulus * (multiple as u64)
    }
}

/// The fraction congruent to `value` whose numerator and denominator have a product about `2^margin` times smaller
/// than the modulus, not necessarily balanced: the first convergent before so large a quotient (Monagan). `margin`
/// is at most 60.
pub(crate) fn rational_reconstruction(value: &IBig, modulus: &UBig, margin: usize) -> Option<(IBig, UBig)> {
    let (mut r, mut next_r) = (IBig::from(modulus.clone()), IBig::from(value.unsigned_abs()));
    let (mut t, mut next_t) = (IBig::ZERO, IBig::ONE);
    if next_r.is_zero() {
        return Some((IBig::ZERO, UBig::ONE));
    }
    while !next_r.is_zero() {
        if let Some([a, b, c, d]) = small_quotients(&r, &next_r, margin) {
            (r, next_r) = (&r * a + &next_r * b, &r * c + &next_r * d);
            (t, next_t) = (&t * a + &next_t * b, &t * c + &next_t * d);
            continue;
        }
        let (quotient, remainder) = (&r).div_rem(&next_r);
        if quotient.bit_len() > margin {
            return Some((next_r * (value.sign() * next_t.sign()), next_t.unsigned_abs()));
        }
        (t, next_t) = (next_t.clone(), t - quotient * next_t);
        (r, next_r) = (next_r, remainder);
    }
    None
}

/// Lehmer's step: the matrix of as many quotients below `2^margin` as the leading bits decide.
fn small_quotients(r: &IBig, next_r: &IBig, margin: usize) -> Option<[i64; 4]> {
    let shift = r.bit_len().saturating_sub(62);
    let (mut x, mut y) = (i64::try_from(r >> shift).ok()?, i64::try_from(next_r >> shift).ok()?);
    let [mut a, mut b, mut c, mut d] = [1, 0, 0, 1];
    while y + c > 0 && y + d > 0 {
        let quotient = (x + a) / (y + c);
        if quotient != (x + b) / (y + d) || quotient >> margin != 0 {
            break;
        }
        (a, b, c, d, x, y) = (c, d, a - quotient * c, b - quotient * d, y, x - quotient * y);
    }
    (b != 0).then_some([a, b, c, d])
}

#[cfg(test)]
mod tests {
    use super::*;
    use dashu_ratio::RBig;

    #[test]
    fn fractions_of_any_balance_come_back() {
        let primes: Vec<u32> = (0..1 << 31).rev().filter(|&p| machine_prime::is_prime(u64::from(p))).take(40).collect();
        let remainders = Remainders::new(&primes);
        for (threes, sevens) in [(0, 0), (700, 0), (0, 400), (350, 200), (5, 380)] {
            let fraction = RBig::from_parts(-IBig::from(3).pow(threes), UBig::from(7u8).pow(sevens));
            let residues = primes.iter().map(|&p| PrimeField(p.into()).reduce(&fraction).unwrap() as u32);
            let value = remainders.combine(residues, &remainders.weights(&UBig::ONE));
            assert_eq!(rational_reconstruction(&value, remainders.modulus(), 30), Some(fraction.into_parts()));
        }
    }
}

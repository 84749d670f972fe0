//! Finite fields whose elements fit a machine word: the fields in which modular algorithms evaluate.
//!
//! In both fields the word 0 is zero, 1 is one, and the words below the characteristic are the prime field.

use super::{PrimeField, by_squaring, dense};
use crate::random::Random;

/// A finite field with elements encoded as words.
pub(crate) trait FiniteField {
    fn add(&self, a: u64, b: u64) -> u64;
    fn subtract(&self, a: u64, b: u64) -> u64;
    fn multiply(&self, a: u64, b: u64) -> u64;
    /// The inverse of a non-zero element.
    fn invert(&self, a: u64) -> u64;
    fn random_unit(&self, random: &mut Random) -> u64;

    fn power(&self, base: u64, exponent: u64) -> u64 {
        by_squaring(1, &base, exponent, |&a, &b| self.multiply(a, b))
    }

    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        a.iter().zip(b).fold(0, |sum, (&x, &y)| self.add(sum, self.multiply(x, y)))
    }
}

/// GF(p) for a prime p < 2^64, with the division by an invariant word of Möller and Granlund.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WordField {
    prime: u64,
    shift: u32,
    reciprocal: u64,
}

impl WordField {
    pub(crate) fn new(prime: u64) -> Self {
        let shift = prime.leading_zeros();
        Self { prime, shift, reciprocal: (u128::MAX / u128::from(prime << shift)) as u64 }
    }

    pub(crate) fn prime(&self) -> u64 {
        self.prime
    }
}

impl FiniteField for WordField {
    #[inline]
    fn add(&self, a: u64, b: u64) -> u64 {
        self.subtract(a, self.prime - b)
    }

    #[inline]
    fn subtract(&self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        difference.wrapping_add(if borrow { self.prime } else { 0 })
    }

    #[inline]
    fn multiply(&self, a: u64, b: u64) -> u64 {
        let divisor = self.prime << self.shift;
        let product = u128::from(a << self.shift) * u128::from(b);
        let estimate = (u128::from(self.reciprocal) * (product >> 64)).wrapping_add(product);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (product as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let rest = rest.wrapping_add(if rest > estimate as u64 { divisor } else { 0 });
        (if rest >= divisor { rest - divisor } else { rest }) >> self.shift
    }

    fn invert(&self, a: u64) -> u64 {
        PrimeField(self.prime).inverse(a)
    }

    fn random_unit(&self, random: &mut Random) -> u64 {
        1 + random.below(self.prime - 1)
    }
}

/// The primes below 2^62, descending.
pub(crate) fn large_primes() -> impl Iterator<Item = u64> {
    const FIRST: u64 = (1 << 62) - 57;
    std::iter::once(FIRST).chain((2..FIRST).rev().filter(|&n| n % 2 == 1 && machine_prime::is_prime(n)))
}

/// GF(p^k), for when GF(p) has too few points. An element is k bit fields: its coordinates in a power basis.
pub(crate) struct GaloisField {
    base: WordField,
    bits: u32,
    /// Monic and irreducible of degree k.
    modulus: Vec<u64>,
}

impl GaloisField {
    /// An extension with about `2^size` elements, or as many as a word can encode; `None` if that is GF(p) itself.
    pub(crate) fn new(base: WordField, size: u32, random: &mut Random) -> Option<Self> {
        let bits = 64 - (base.prime - 1).leading_zeros();
        let degree = size.div_ceil(base.prime.ilog2()).min(63 / bits);
        if degree <= 1 {
            return None;
        }
        loop {
            let modulus: Vec<u64> = (0..degree).map(|_| random.below(base.prime)).chain([1]).collect();
            if dense::is_irreducible(&base, &modulus) {
                return Some(Self { base, bits, modulus });
            }
        }
    }

    fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    fn coordinates(&self, a: u64) -> impl Iterator<Item = u64> {
        (0..self.degree() as u32).map(move |i| (a >> (i * self.bits)) & ((1 << self.bits) - 1))
    }

    fn encode(&self, coordinates: impl Iterator<Item = u64>) -> u64 {
        coordinates.zip(0..).fold(0, |word, (c, i)| word | c << (i * self.bits))
    }
}

impl FiniteField for GaloisField {
    fn add(&self, a: u64, b: u64) -> u64 {
        self.encode(self.coordinates(a).zip(self.coordinates(b)).map(|(x, y)| self.base.add(x, y)))
    }

    fn subtract(&self, a: u64, b: u64) -> u64 {
        self.encode(self.coordinates(a).zip(self.coordinates(b)).map(|(x, y)| self.base.subtract(x, y)))
    }

    fn multiply(&self, a: u64, b: u64) -> u64 {
        // An entry sums fewer than 2k products of coordinates, and k * bits <= 63 with k >= 2: no overflow.
        let (k, p) = (self.degree(), self.base.prime);
        let mut product = smallvec::SmallVec::<[u64; 32]>::from_elem(0, 2 * k - 1);
        for (i, x) in self.coordinates(a).enumerate().filter(|&(_, x)| x != 0) {
            product[i..].iter_mut().zip(self.coordinates(b)).for_each(|(sum, y)| *sum += x * y);
        }
        for i in (k..2 * k - 1).rev() {
            let factor = self.base.subtract(0, product[i] % p);
            product[i - k..i].iter_mut().zip(&self.modulus).for_each(|(sum, m)| *sum += factor * m);
        }
        self.encode(product[..k].iter().map(|c| c % p))
    }

    fn invert(&self, a: u64) -> u64 {
        let a = dense::trimmed(self.coordinates(a).collect());
        self.encode(dense::inverse_modulo(&self.base, &a, &self.modulus).into_iter())
    }

    fn random_unit(&self, random: &mut Random) -> u64 {
        loop {
            let a = self.encode((0..self.degree()).map(|_| random.below(self.base.prime)));
            if a != 0 {
                return a;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn word_fields_agree_with_wide_arithmetic() {
        let mut random = Random::new(1);
        let boundaries = [2, 3, (1 << 31) - 1, (1 << 32) + 15, (1 << 63) - 25, (1 << 63) + 29, u64::MAX - 58];
        for p in boundaries.into_iter().chain(large_primes().take(2)) {
            assert!(machine_prime::is_prime(p));
            let field = WordField::new(p);
            let samples: Vec<u64> = (0..40).map(|_| field.random_unit(&mut random)).chain([1, p - 1]).collect();
            for &a in &samples {
                assert_eq!(field.multiply(a, field.invert(a)), 1);
                for &b in samples.iter().chain(&[0]) {
                    let (x, y, m) = (u128::from(a), u128::from(b), u128::from(p));
                    assert_eq!(u128::from(field.multiply(a, b)), x * y % m);
                    assert_eq!(u128::from(field.add(a, b)), (x + y) % m);
                }
            }
        }
    }

    #[test]
    fn galois_fields_are_fields() {
        let mut random = Random::new(2);
        for (p, size) in [(2, 8), (2, 64), (3, 64), (251, 20), (32003, 30), ((1 << 31) - 1, 64)] {
            let field = GaloisField::new(WordField::new(p), size, &mut random).unwrap();
            let order = p.pow(field.degree() as u32);
            for _ in 0..10 {
                let [a, b, c] = [(); 3].map(|()| field.random_unit(&mut random));
                assert_eq!(field.power(a, order - 1), 1);
                assert_eq!(field.multiply(a, field.invert(a)), 1);
                assert_eq!(field.multiply(a, field.add(b, c)), field.dot(&[a, a], &[b, c]));
            }
        }
    }
}

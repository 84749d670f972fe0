//! Chinese remaindering and rational reconstruction.

use crate::coefficient::PrimeField;
use dashu_base::{BitTest, DivRem, UnsignedAbs};
use dashu_int::{IBig, UBig, Word};
use smallvec::SmallVec;

/// Up to this many primes are combined by one sum. More are split in halves, which keeps the tables linear in size.
const LEAF: usize = 128;

/// Combines residues modulo distinct primes below 2^31.
pub(crate) struct Remainders {
    primes: Vec<u32>,
    tree: Tree,
    /// For each prime, the inverse of the product of the others.
    inverses: Vec<u64>,
    /// The first multiples of the modulus, where it is short.
    multiples: Vec<UBig>,
}

/// A product of primes.
struct Tree {
    modulus: UBig,
    parts: Parts,
}

enum Parts {
    /// Each prime with the product of the others in the leaf.
    Leaf(Vec<(u32, UBig)>),
    Halves(Box<[Tree; 2]>),
}

impl Tree {
    fn new(primes: &[u32]) -> Self {
        if primes.len() > LEAF {
            let (low, high) = primes.split_at(primes.len() / 2);
            let halves = [Self::new(low), Self::new(high)];
            return Self { modulus: &halves[0].modulus * &halves[1].modulus, parts: Parts::Halves(halves.into()) };
        }
        let modulus = primes.iter().fold(UBig::ONE, |product, &p| product * p);
        Self { parts: Parts::Leaf(primes.iter().map(|&p| (p, &modulus / p)).collect()), modulus }
    }

    /// The sum of the digits, one for each prime in turn, each times the product of the other primes.
    fn sum(&self, digits: &mut impl Iterator<Item = u64>) -> UBig {
        let cofactors = match &self.parts {
            Parts::Halves(halves) => {
                return halves[0].sum(digits) * &halves[1].modulus + halves[1].sum(digits) * &halves[0].modulus;
            }
            Parts::Leaf(cofactors) => cofactors,
        };
        let mut sums: SmallVec<[u128; 32]> = smallvec::smallvec![0; self.modulus.as_words().len() + 2];
        for ((_, cofactor), digit) in cofactors.iter().zip(digits) {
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
        UBig::from_words(&carried.collect::<SmallVec<[Word; 32]>>())
    }

    /// Appends the residue of `value` modulo each prime.
    fn residues(&self, value: &UBig, residues: &mut Vec<u64>) {
        match &self.parts {
            Parts::Leaf(cofactors) => residues.extend(cofactors.iter().map(|&(p, _)| u64::from(value % p))),
            Parts::Halves(halves) => halves.iter().for_each(|half| half.residues(&(value % &half.modulus), residues)),
        }
    }
}

impl Remainders {
    pub(crate) fn new(primes: &[u32]) -> Self {
        let (tree, mut inverses) = (Tree::new(primes), Vec::new());
        tree.residues(&tree.sum(&mut std::iter::repeat(1)), &mut inverses);
        inverses.iter_mut().zip(primes).for_each(|(cofactor, &p)| *cofactor = PrimeField(p.into()).inverse(*cofactor));
        let count = if primes.len() <= LEAF { 2 * primes.len() } else { 0 };
        let multiples = (0..count).map(|k| &tree.modulus * k).collect();
        Self { primes: primes.to_vec(), tree, inverses, multiples }
    }

    pub(crate) fn modulus(&self) -> &UBig {
        &self.tree.modulus
    }

    /// The weights with which [`combine`](Self::combine) gives `factor` times the number: for each prime, a
    /// multiplier and its scaled quotient by the prime, which spares a division (Shoup).
    pub(crate) fn weights(&self, factor: &UBig) -> Vec<(u64, u64)> {
        let mut residues = Vec::new();
        self.tree.residues(factor, &mut residues);
        let weight = |((residue, inverse), &p): ((u64, &u64), &u32)| {
            let weight = residue * inverse % u64::from(p);
            (weight, (weight << 32) / u64::from(p))
        };
        residues.into_iter().zip(&self.inverses).zip(&self.primes).map(weight).collect()
    }

    /// The integer of least magnitude with these residues, times the factor of the `weights`.
    pub(crate) fn combine(&self, residues: impl Iterator<Item = u32>, weights: &[(u64, u64)]) -> IBig {
        // The sum is a multiple of the modulus away from the answer, and the fractions tell which.
        let mut multiple = 0.5;
        let mut digits = residues.map(u64::from).zip(weights).zip(&self.primes).map(|((residue, weight), &p)| {
            let digit = residue * weight.0 - ((residue * weight.1) >> 32) * u64::from(p);
            multiple += f64::from(digit as u32) / f64::from(p);
            digit
        });
        let sum = self.tree.sum(&mut digits);
        match self.multiples.get(multiple as usize) {
            Some(known) => IBig::from(sum) - known,
            None => IBig::from(sum) - &self.tree.modulus * (multiple as u64),
        }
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
        let primes: Vec<u32> =
            (0..1 << 31).rev().filter(|&p| machine_prime::is_prime(u64::from(p))).take(300).collect();
        let remainders = Remainders::new(&primes);
        for (threes, sevens) in [(0, 0), (5500, 0), (0, 3100), (2700, 1500), (5, 3000)] {
            let fraction = RBig::from_parts(-IBig::from(3).pow(threes), UBig::from(7u8).pow(sevens));
            let residues = primes.iter().map(|&p| PrimeField(p.into()).reduce(&fraction).unwrap() as u32);
            let value = remainders.combine(residues, &remainders.weights(&UBig::ONE));
            assert_eq!(rational_reconstruction(&value, remainders.modulus(), 30), Some(fraction.into_parts()));
        }
    }
}

//! The three arithmetics of the engine: one small prime, one prime of any size, and eight small primes side by side.
//!
//! Elimination works on a *strip*: one cell for each column, holding that column's entry of several rows at once
//! (or of one row modulo several primes), so that a pivot row is read once for all of them.

use super::kernels::{Cell, InstructionSet, LANES, Moduli, Vector, montgomery};
use crate::coefficient::{PrimeField, by_squaring};
use crate::random::Random;
use std::array::from_fn;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

pub(super) trait Field: Send + Sync {
    /// The default is zero.
    type Element: Copy + Default + PartialEq + Send + Sync;
    /// An element as least residues.
    type Plain: Copy + Send;
    /// Unreduced sums for one column of a strip. The default is zero.
    type Cell: Copy + Default + Send;
    /// One element for each row of a strip.
    type Column: Copy + Default + Send + Sync + AsRef<[Self::Element]> + AsMut<[Self::Element]>;
    /// Rows in a strip.
    const ROWS: usize;

    fn integer(&self, value: u64) -> Self::Element;
    fn plain(&self, a: Self::Element) -> Self::Plain;
    fn one(&self) -> Self::Element;
    /// A uniformly random element.
    fn random(&self, random: &mut Random) -> Self::Element;
    fn add(&self, a: Self::Element, b: Self::Element) -> Self::Element;
    fn neg(&self, a: Self::Element) -> Self::Element;
    fn mul(&self, a: Self::Element, b: Self::Element) -> Self::Element;
    fn inverse(&self, a: Self::Element) -> Self::Element;
    /// The least of the primes.
    fn size(&self) -> u64;
    /// Empties the cell and returns its values, unless all are zero.
    fn settle(&self, cell: &mut Self::Cell) -> Option<Self::Column>;
    /// Adds a multiple of a sparse row to each row of the strip.
    fn add_row(&self, strip: &mut [Self::Cell], factors: &Self::Column, columns: &[u32], row: &[Self::Element]);

    /// `values + factors * scalar`.
    fn add_multiple(&self, mut values: Self::Column, factors: Self::Column, scalar: Self::Element) -> Self::Column {
        values.as_mut().iter_mut().zip(factors.as_ref()).for_each(|(a, &b)| *a = self.add(*a, self.mul(b, scalar)));
        values
    }

    /// The position of the first of the `masks` that is a subset of `mask`.
    fn first_subset(&self, masks: &[u64], mask: u64) -> Option<usize> {
        masks.iter().position(|candidate| candidate & !mask == 0)
    }

    /// Where there are several primes, the first, whose strips hold more rows.
    fn scout(&self) -> Option<Small> {
        None
    }

    /// The image of an element in the [`scout`](Self::scout).
    fn scouted(_a: &Self::Element) -> u32 {
        0
    }

    fn is_unit(&self, a: Self::Element) -> bool {
        !Self::is_zero(a)
    }

    /// Whether an element that is zero modulo only some of the primes was inverted.
    fn is_spoiled(&self) -> bool {
        false
    }

    #[inline]
    fn is_zero(a: Self::Element) -> bool {
        a == Self::Element::default()
    }

    fn pow(&self, a: Self::Element, exponent: u32) -> Self::Element {
        by_squaring(self.one(), &a, exponent.into(), |&a, &b| self.mul(a, b))
    }

    /// Divides a row by its first entry.
    fn normalise(&self, row: &mut [Self::Element]) {
        if let Some(&first) = row.first().filter(|&&first| first != self.one()) {
            let inverse = self.inverse(first);
            row.iter_mut().for_each(|entry| *entry = self.mul(*entry, inverse));
        }
    }
}

#[inline]
fn add_small(a: u32, b: u32, prime: u32) -> u32 {
    (a + b).min((a + b).wrapping_sub(prime))
}

#[inline]
fn neg_small(a: u32, prime: u32) -> u32 {
    if a == 0 { 0 } else { prime - a }
}

fn to_montgomery(value: u64, prime: u32) -> u32 {
    let reduced = if value < prime.into() { value } else { value % u64::from(prime) };
    ((reduced << 32) % u64::from(prime)) as u32
}

/// The inverse of `a·R` in Montgomery form is its plain inverse times R².
fn invert_small(a: u32, prime: u32) -> u32 {
    to_montgomery(to_montgomery(PrimeField(prime.into()).inverse(a.into()), prime).into(), prime)
}

/// An odd prime below 2^31.
pub(super) struct Small {
    prime: u32,
    one: u32,
    /// R²: a product with it gives the Montgomery form.
    square: u32,
    moduli: Moduli,
}

impl Small {
    pub(super) fn new(prime: u64) -> Option<Self> {
        let prime = u32::try_from(prime).ok().filter(|&p| p > 2 && p < 1 << 31)?;
        let (one, moduli) = (to_montgomery(1, prime), Moduli::new([prime; LANES], InstructionSet::best()));
        Some(Self { prime, one, square: to_montgomery(one.into(), prime), moduli })
    }
}

impl Field for Small {
    type Element = u32;
    type Plain = u64;
    type Cell = Cell;
    type Column = Vector;
    const ROWS: usize = LANES;

    fn integer(&self, value: u64) -> u32 {
        u32::try_from(value).map_or_else(|_| to_montgomery(value, self.prime), |small| self.mul(small, self.square))
    }

    fn random(&self, random: &mut Random) -> u32 {
        random.below(self.prime.into()) as u32
    }

    fn plain(&self, a: u32) -> u64 {
        self.mul(a, 1).into()
    }

    #[inline]
    fn one(&self) -> u32 {
        self.one
    }

    #[inline]
    fn add(&self, a: u32, b: u32) -> u32 {
        add_small(a, b, self.prime)
    }

    #[inline]
    fn neg(&self, a: u32) -> u32 {
        neg_small(a, self.prime)
    }

    #[inline]
    fn mul(&self, a: u32, b: u32) -> u32 {
        montgomery(u64::from(a) * u64::from(b), self.prime, self.moduli.inverses[0])
    }

    fn inverse(&self, a: u32) -> u32 {
        invert_small(a, self.prime)
    }

    fn size(&self) -> u64 {
        self.prime.into()
    }

    #[inline]
    fn settle(&self, cell: &mut Cell) -> Option<Vector> {
        self.moduli.settle(cell)
    }

    #[inline]
    fn add_row(&self, strip: &mut [Cell], factors: &Vector, columns: &[u32], row: &[u32]) {
        self.moduli.add_row(strip, factors, columns, row);
    }

    #[inline]
    fn add_multiple(&self, values: Vector, factors: Vector, scalar: u32) -> Vector {
        let products = self.moduli.multiply(&factors, &[scalar; LANES]);
        from_fn(|i| self.add(values[i], products[i]))
    }

    #[inline]
    fn first_subset(&self, masks: &[u64], mask: u64) -> Option<usize> {
        self.moduli.first_subset(masks, mask)
    }
}

/// Any prime below 2^64, on plain residues.
pub(super) struct Large {
    field: PrimeField,
    /// 2^128 modulo the prime: what a sum loses when it overflows.
    carry: u128,
}

impl Large {
    pub(super) fn new(prime: u64) -> Self {
        Self { field: PrimeField(prime), carry: (u128::MAX % u128::from(prime) + 1) % u128::from(prime) }
    }
}

impl Field for Large {
    type Element = u64;
    type Plain = u64;
    type Cell = [u128; 4];
    type Column = [u64; 4];
    const ROWS: usize = 4;

    fn integer(&self, value: u64) -> u64 {
        value % self.field.0
    }

    fn random(&self, random: &mut Random) -> u64 {
        random.below(self.field.0)
    }

    fn plain(&self, a: u64) -> u64 {
        a
    }

    fn one(&self) -> u64 {
        1
    }

    fn add(&self, a: u64, b: u64) -> u64 {
        self.field.sum(a, b)
    }

    fn neg(&self, a: u64) -> u64 {
        self.field.negation(a)
    }

    fn mul(&self, a: u64, b: u64) -> u64 {
        self.field.product(a, b)
    }

    fn inverse(&self, a: u64) -> u64 {
        self.field.inverse(a)
    }

    fn size(&self) -> u64 {
        self.field.0
    }

    fn settle(&self, cell: &mut [u128; 4]) -> Option<[u64; 4]> {
        let sums = Some(std::mem::take(cell)).filter(|sums| *sums != [0; 4])?;
        Some(sums.map(|sum| (sum % u128::from(self.field.0)) as u64)).filter(|residues| *residues != [0; 4])
    }

    fn add_row(&self, strip: &mut [[u128; 4]], factors: &[u64; 4], columns: &[u32], row: &[u64]) {
        for (&column, &coefficient) in columns.iter().zip(row) {
            for (sum, &factor) in strip[column as usize].iter_mut().zip(factors) {
                // After an overflow the sum is below the product, at most (p - 1)², so the carry fits.
                let (wrapped, overflowed) = sum.overflowing_add(u128::from(factor) * u128::from(coefficient));
                *sum = wrapped + if overflowed { self.carry } else { 0 };
            }
        }
    }
}

/// Eight odd primes below 2^31, not necessarily distinct.
pub(super) struct Lanes {
    moduli: Moduli,
    one: Vector,
    /// R² in each lane: a product with it gives the Montgomery form.
    square: Vector,
    spoiled: AtomicBool,
}

impl Lanes {
    pub(super) fn new(primes: Vector) -> Self {
        let one = primes.map(|p| to_montgomery(1, p));
        let square = from_fn(|i| to_montgomery(one[i].into(), primes[i]));
        Self { moduli: Moduli::new(primes, InstructionSet::best()), one, square, spoiled: AtomicBool::new(false) }
    }

    /// The element with these least residues.
    pub(super) fn element(&self, residues: Vector) -> Vector {
        self.mul(residues, self.square)
    }
}

impl Field for Lanes {
    type Element = Vector;
    type Plain = Vector;
    type Cell = Cell;
    type Column = [Vector; 1];
    const ROWS: usize = 1;

    fn integer(&self, value: u64) -> Vector {
        match u32::try_from(value) {
            Ok(small) => self.element([small; LANES]),
            Err(_) => self.moduli.primes.map(|p| to_montgomery(value, p)),
        }
    }

    fn random(&self, random: &mut Random) -> Vector {
        self.moduli.primes.map(|p| random.below(p.into()) as u32)
    }

    fn plain(&self, a: Vector) -> Vector {
        self.mul(a, [1; LANES])
    }

    #[inline]
    fn one(&self) -> Vector {
        self.one
    }

    #[inline]
    fn add(&self, a: Vector, b: Vector) -> Vector {
        from_fn(|i| add_small(a[i], b[i], self.moduli.primes[i]))
    }

    #[inline]
    fn neg(&self, a: Vector) -> Vector {
        from_fn(|i| neg_small(a[i], self.moduli.primes[i]))
    }

    #[inline]
    fn mul(&self, a: Vector, b: Vector) -> Vector {
        self.moduli.multiply(&a, &b)
    }

    fn inverse(&self, a: Vector) -> Vector {
        self.spoiled.fetch_or(a.contains(&0), Relaxed);
        from_fn(|i| invert_small(a[i], self.moduli.primes[i]))
    }

    fn size(&self) -> u64 {
        self.moduli.primes.into_iter().min().unwrap_or(0).into()
    }

    #[inline]
    fn settle(&self, cell: &mut Cell) -> Option<[Vector; 1]> {
        self.moduli.settle(cell).map(|residues| [residues])
    }

    #[inline]
    fn add_row(&self, strip: &mut [Cell], factors: &[Vector; 1], columns: &[u32], row: &[Vector]) {
        self.moduli.add_lanes(strip, &factors[0], columns, row);
    }

    #[inline]
    fn first_subset(&self, masks: &[u64], mask: u64) -> Option<usize> {
        self.moduli.first_subset(masks, mask)
    }

    fn scout(&self) -> Option<Small> {
        Small::new(self.moduli.primes[0].into())
    }

    fn scouted(a: &Vector) -> u32 {
        a[0]
    }

    fn is_unit(&self, a: Vector) -> bool {
        !a.contains(&0)
    }

    fn is_spoiled(&self) -> bool {
        self.spoiled.load(Relaxed)
    }
}

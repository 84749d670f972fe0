//! Products and exact quotients by Kronecker substitution.
//!
//! A monomial becomes one index into the box that the degrees span, and an integer becomes a polynomial in 2^48. The
//! inner loop then adds products of signed digits into 128-bit cells with no carry and no allocation: a product has 96
//! bits, which leaves room for 2^31 of them. A product fills its box one slab at a time, so that the cells stay in the
//! cache. A box that is mostly empty is held in a hash table instead of an array.

use std::collections::BinaryHeap;

use dashu_base::{DivRem, Sign};
use dashu_int::{IBig, UBig};
use rustc_hash::FxHashMap;

use super::{Sparse, residue};
use crate::coefficient::finite::{FiniteField, WordField};

const DIGIT: usize = 48;
/// A box is an array up to this many cells for each product of terms, and up to `MOST_CELLS` in all.
const CELLS_PER_PRODUCT: usize = 16;
const MOST_CELLS: usize = 1 << 24;
/// A slab spans as many of the last variables as fit in this many monomials, and at least one.
const SLAB: usize = 1 << 11;

/// The digits that hold the coefficients of `a`.
fn width(a: &Sparse) -> usize {
    (a.height() + 1).div_ceil(DIGIT)
}

fn push_digits(digits: &mut Vec<i64>, a: &IBig, width: usize) {
    let (sign, words) = a.as_sign_words();
    let (mut words, mut window, mut held) = (words.iter(), 0u128, 0);
    for _ in 0..width {
        while held < DIGIT {
            window |= u128::from(words.next().copied().unwrap_or(0)) << held;
            held += dashu_int::Word::BITS as usize;
        }
        let digit = (window & ((1 << DIGIT) - 1)) as i64;
        digits.push(if sign == Sign::Negative { -digit } else { digit });
        (window, held) = (window >> DIGIT, held - DIGIT);
    }
}

fn digits(a: &Sparse, width: usize) -> Vec<i64> {
    let mut digits = Vec::with_capacity(a.len() * width);
    a.coefficients.iter().for_each(|c| push_digits(&mut digits, c, width));
    digits
}

fn integer(cell: &[i128]) -> IBig {
    match cell {
        [value] => IBig::from(*value),
        _ if cell.iter().all(|&value| value == 0) => IBig::ZERO,
        _ => {
            let (low, high) = cell.split_at(cell.len() / 2);
            (integer(high) << (DIGIT * low.len())) + integer(low)
        }
    }
}

#[inline]
fn add_product(cell: &mut [i128], a: &[i64], b: &[i64]) {
    for (i, &x) in a.iter().enumerate() {
        cell[i..].iter_mut().zip(b).for_each(|(sum, &y)| *sum += i128::from(x) * i128::from(y));
    }
}

/// Sums of terms in a box, which leave it in descending order.
trait Accumulator {
    type Index;
    fn index(sides: &[u64], exponents: &[u64]) -> Self::Index;
    /// Adds one term times many; `digits` holds equally many digits for each of `indices`.
    fn add(&mut self, index: &Self::Index, factor: &[i64], indices: &[Self::Index], digits: &[i64]);
    /// Takes out the largest term. Only smaller ones may be added afterwards.
    fn pop(&mut self, sides: &[u64], exponents: &mut [u64]) -> Option<IBig>;

    fn indices(sides: &[u64], a: &Sparse) -> Vec<Self::Index> {
        a.terms().map(|(exponents, _)| Self::index(sides, exponents)).collect()
    }
}

struct Array {
    width: usize,
    cells: Vec<i128>,
}

fn volume(sides: &[u64]) -> Option<usize> {
    sides.iter().try_fold(1usize, |size, &side| size.checked_mul(side.try_into().ok()?))
}

/// Writes the exponents of the monomial at an index of a box.
fn unpack(index: usize, sides: &[u64], exponents: &mut [u64]) {
    exponents.iter_mut().zip(sides).rev().fold(index as u64, |rest, (e, side)| {
        *e = rest % side;
        rest / side
    });
}

impl Array {
    fn if_dense(sides: &[u64], width: usize, products: usize) -> Option<Self> {
        let size = volume(sides)?;
        let dense = size <= products.saturating_mul(CELLS_PER_PRODUCT) && size <= MOST_CELLS / width;
        dense.then(|| Self { width, cells: vec![0; size * width] })
    }
}

impl Accumulator for Array {
    type Index = usize;

    fn index(sides: &[u64], exponents: &[u64]) -> usize {
        sides.iter().zip(exponents).fold(0, |index, (side, e)| index * side + e) as usize
    }

    fn add(&mut self, index: &usize, factor: &[i64], indices: &[usize], digits: &[i64]) {
        let (width, cells) = (self.width, &mut self.cells[index * self.width..]);
        let each = (digits.len() / indices.len().max(1)).max(1);
        for (k, &x) in factor.iter().enumerate().filter(|&(_, &x)| x != 0) {
            for j in 0..each.min(digits.len()) {
                let terms = indices.iter().zip(digits[j..].iter().step_by(each));
                terms.for_each(|(i, &y)| cells[i * width + k + j] += i128::from(x) * i128::from(y));
            }
        }
    }

    fn pop(&mut self, sides: &[u64], exponents: &mut [u64]) -> Option<IBig> {
        let index = self.cells.iter().rposition(|&value| value != 0)? / self.width;
        let value = integer(&self.cells[index * self.width..][..self.width]);
        self.cells.truncate(index * self.width);
        unpack(index, sides, exponents);
        Some(value)
    }
}

/// The terms of a polynomial that lie in one slab.
struct Slab {
    /// The index of the slab's first monomial in the box.
    start: usize,
    /// The non-zero digits, each with its cell in the slab. The first belongs to the largest term.
    digits: Vec<(usize, i64)>,
}

fn slabs(a: &Sparse, sides: &[u64], size: usize, cell_width: usize) -> Vec<Slab> {
    let (mut slabs, own_width) = (Vec::<Slab>::new(), width(a));
    for (index, digits) in Array::indices(sides, a).into_iter().zip(digits(a, own_width).chunks_exact(own_width)) {
        let (start, first) = (index - index % size, index % size * cell_width);
        let cells = (first..).zip(digits.iter().copied()).filter(|&(_, digit)| digit != 0);
        match slabs.last_mut().filter(|slab| slab.start == start) {
            Some(slab) => slab.digits.extend(cells),
            None => slabs.push(Slab { start, digits: cells.collect() }),
        }
    }
    slabs
}

#[derive(Default)]
struct Table {
    width: usize,
    cells: Vec<i128>,
    places: FxHashMap<UBig, usize>,
    queue: BinaryHeap<UBig>,
}

impl Accumulator for Table {
    type Index = UBig;

    fn index(sides: &[u64], exponents: &[u64]) -> UBig {
        sides.iter().zip(exponents).fold(UBig::ZERO, |index, (side, e)| index * side + e)
    }

    fn add(&mut self, index: &UBig, factor: &[i64], indices: &[UBig], digits: &[i64]) {
        for (i, b) in indices.iter().zip(digits.chunks_exact((digits.len() / indices.len().max(1)).max(1))) {
            let place = *self.places.entry(index + i).or_insert_with_key(|key| {
                self.queue.push(key.clone());
                self.cells.resize(self.cells.len() + self.width, 0);
                self.cells.len() - self.width
            });
            add_product(&mut self.cells[place..], factor, b);
        }
    }

    fn pop(&mut self, sides: &[u64], exponents: &mut [u64]) -> Option<IBig> {
        let index = self.queue.pop()?;
        let place = self.places.remove(&index)?;
        exponents.iter_mut().zip(sides).rev().fold(index, |rest, (e, &side)| {
            let (rest, digit) = rest.div_rem(side);
            *e = digit;
            rest
        });
        Some(integer(&self.cells[place..][..self.width]))
    }
}

/// Why a division stopped.
enum Stop {
    Inexact,
    /// A coefficient of the quotient has more digits than were provided for.
    Narrow,
}

impl Sparse {
    pub(crate) fn multiply(&self, other: &Self) -> Self {
        let (short, long) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        if short.len() <= 2 {
            let parts = short.terms().map(|(exponents, c)| long.scale(c).shift(exponents, u64::saturating_add));
            return parts.reduce(|a, b| a.add(&b)).unwrap_or_else(|| self.empty());
        }
        let sides: Vec<u64> = self.degrees().iter().zip(other.degrees()).map(|(a, b)| a + b + 1).collect();
        let width = width(self) + width(other) - 1;
        short.multiply_by_slabs(long, &sides, width).unwrap_or_else(|| short.multiply_in_table(long, &sides, width))
    }

    /// `None` if the box is mostly empty.
    fn multiply_by_slabs(&self, other: &Self, sides: &[u64], width: usize) -> Option<Self> {
        volume(sides).filter(|size| size / (4 * CELLS_PER_PRODUCT) <= self.len() * other.len())?;
        let inner = sides.iter().rev().filter(|&&side| side > 1).map(|&side| side as usize);
        let size = inner
            .scan(1, |size, side| {
                (*size == 1 || *size * side <= SLAB).then(|| {
                    *size *= side;
                    *size
                })
            })
            .last()?;
        let [ours, theirs] = [self, other].map(|f| slabs(f, sides, size, width));
        if size * width > MOST_CELLS || ours.len() * theirs.len() > MOST_CELLS {
            return None;
        }
        let mut pairs: Vec<(&Slab, &Slab)> = ours.iter().flat_map(|a| theirs.iter().map(move |b| (a, b))).collect();
        let start = |(a, b): &(&Slab, &Slab)| a.start + b.start;
        pairs.sort_unstable_by_key(|pair| std::cmp::Reverse(start(pair)));
        let (mut product, mut exponents, mut cells) =
            (self.empty(), vec![0; self.variables], vec![0i128; size * width]);
        for run in pairs.chunk_by(|p, q| start(p) == start(q)) {
            let mut top = 0;
            for (a, b) in run {
                top = top.max(a.digits[0].0 / width + b.digits[0].0 / width);
                for &(i, x) in &a.digits {
                    let cells = &mut cells[i..];
                    b.digits.iter().for_each(|&(j, y)| cells[j] += i128::from(x) * i128::from(y));
                }
            }
            let mut end = (top + 1) * width;
            while let Some(last) = cells[..end].iter().rposition(|&value| value != 0) {
                end = last - last % width;
                unpack(start(&run[0]) + last / width, sides, &mut exponents);
                product.push(exponents.iter().copied(), integer(&cells[end..end + width]));
                cells[end..end + width].fill(0);
            }
        }
        Some(product)
    }

    fn multiply_in_table(&self, other: &Self, sides: &[u64], cell_width: usize) -> Self {
        let mut sum = Table { width: cell_width, ..Table::default() };
        let (indices, theirs, ours) = (Table::indices(sides, other), digits(other, width(other)), width(self));
        for (index, factor) in Table::indices(sides, self).iter().zip(digits(self, ours).chunks_exact(ours)) {
            sum.add(index, factor, &indices, &theirs);
        }
        let (mut product, mut exponents) = (self.empty(), vec![0; self.variables]);
        while let Some(c) = sum.pop(sides, &mut exponents) {
            product.push(exponents.iter().copied(), c);
        }
        product
    }

    /// The quotient by a non-zero polynomial, if there is no remainder.
    pub(crate) fn divide(&self, divisor: &Self) -> Option<Self> {
        if self.is_zero() || divisor.is_one() {
            return Some(self.clone());
        }
        let degrees = self.degrees();
        let room: Vec<u64> =
            degrees.iter().zip(divisor.degrees()).map(|(a, b)| a.checked_sub(b)).collect::<Option<_>>()?;
        let (last, theirs) = (self.terms().next_back()?, divisor.terms().next_back()?);
        if last.0.iter().zip(theirs.0).any(|(a, b)| a < b) || self.modulus == 0 && !(last.1 % theirs.1).is_zero() {
            return None;
        }
        let sides: Vec<u64> = degrees.iter().map(|d| d + 1).collect();
        let expected = if self.modulus == 0 { self.height().saturating_sub(divisor.height()) + 8 } else { 0 };
        let mut quotient_width = expected.max(64 - self.modulus.leading_zeros() as usize + 1).div_ceil(DIGIT);
        loop {
            let width = width(self).max(quotient_width + width(divisor) - 1);
            let result = match Array::if_dense(&sides, width, self.len() * divisor.len().min(16)) {
                Some(array) => self.divide_in(divisor, &sides, &room, quotient_width, array),
                None => self.divide_in(divisor, &sides, &room, quotient_width, Table { width, ..Table::default() }),
            };
            match result {
                Err(Stop::Narrow) => quotient_width *= 2,
                result => return result.ok(),
            }
        }
    }

    /// `room` holds the degrees of the quotient, and `quotient_width` the digits of its coefficients.
    fn divide_in<A: Accumulator>(
        &self,
        divisor: &Self,
        sides: &[u64],
        room: &[u64],
        quotient_width: usize,
        mut rest: A,
    ) -> Result<Self, Stop> {
        let mut exponents = vec![0; self.variables];
        rest.add(&A::index(sides, &exponents), &[1], &A::indices(sides, self), &digits(self, width(self)));
        let (indices, theirs) = (A::indices(sides, divisor), digits(divisor, width(divisor)));
        let (tail_indices, tail_digits) = (&indices[1..], &theirs[width(divisor)..]);
        let field = (self.modulus != 0).then(|| WordField::new(self.modulus));
        let inverse = field.map(|field| (field, field.invert(residue(divisor.leading(), self.modulus))));
        let (mut quotient, mut factor) = (self.empty(), Vec::new());
        while let Some(c) = rest.pop(sides, &mut exponents) {
            let (c, remainder) = match inverse {
                Some((field, inverse)) => (field.multiply(residue(&c, self.modulus), inverse).into(), IBig::ZERO),
                None => c.div_rem(divisor.leading()),
            };
            if !remainder.is_zero() {
                return Err(Stop::Inexact);
            } else if c.is_zero() {
                continue;
            } else if dashu_base::BitTest::bit_len(&c) >= quotient_width * DIGIT {
                return Err(Stop::Narrow);
            }
            for ((e, leading), most) in exponents.iter_mut().zip(&divisor.exponents).zip(room) {
                *e = e.checked_sub(*leading).filter(|e| e <= most).ok_or(Stop::Inexact)?;
            }
            factor.clear();
            push_digits(&mut factor, &-&c, quotient_width);
            rest.add(&A::index(sides, &exponents), &factor, tail_indices, tail_digits);
            quotient.push(exponents.iter().copied(), c);
        }
        Ok(quotient)
    }
}

//! The vector kernels: arithmetic on eight residues at once, in AVX-512, AVX2 or portable code.
//!
//! Primes are odd and below 2^31, and residues are in Montgomery form with R = 2^32. A [`Cell`] holds eight sums of
//! products, each kept below `p·2^32`: adding a product (below 2^62) leaves the high half below `2p`, so one
//! unsigned minimum of 32-bit words restores the bound. One Montgomery reduction then gives the residue.
//!
//! This is the only file with `unsafe`. It is needed to call functions that are compiled for an instruction set,
//! which [`InstructionSet`] witnesses, and to view arrays of integers as registers.
#![allow(unsafe_code)]

/// Residues in a vector.
pub(crate) const LANES: usize = 8;

/// One residue for each lane.
pub(crate) type Vector = [u32; LANES];

/// One unreduced sum for each lane. It fills a cache line.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(super) struct Cell([u64; LANES]);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Level {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

/// An instruction set that this processor has. Only [`available`](Self::available) makes one.
#[derive(Clone, Copy, Debug)]
pub(super) struct InstructionSet(Level);

impl InstructionSet {
    /// The sets that this processor has, the fastest last.
    pub(super) fn available() -> Vec<Self> {
        let levels = [
            (Level::Portable, true),
            #[cfg(target_arch = "x86_64")]
            (Level::Avx2, is_x86_feature_detected!("avx2")),
            #[cfg(target_arch = "x86_64")]
            (Level::Avx512, is_x86_feature_detected!("avx2") && is_x86_feature_detected!("avx512f")),
        ];
        levels.into_iter().filter(|level| level.1).map(|level| Self(level.0)).collect()
    }

    pub(super) fn best() -> Self {
        Self::available().pop().unwrap_or(Self(Level::Portable))
    }
}

/// A prime for each lane, with what its reduction needs.
#[derive(Clone, Copy)]
pub(super) struct Moduli {
    pub(super) primes: Vector,
    /// `-1/p` modulo 2^32.
    pub(super) inverses: Vector,
    set: InstructionSet,
}

/// Calls the kernel of this name for the instruction set of `$moduli`.
macro_rules! dispatch {
    ($moduli:ident, $kernel:ident($($argument:expr),*)) => {
        match $moduli.set.0 {
            Level::Portable => portable::$kernel($moduli, $($argument),*),
            // SAFETY: an `InstructionSet` exists only where its features were detected.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { avx2::$kernel($moduli, $($argument),*) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => unsafe { avx512::$kernel($moduli, $($argument),*) },
        }
    };
}

/// `sum / 2^32` modulo `prime`, for a sum below `prime·2^32`.
#[inline]
pub(super) fn montgomery(sum: u64, prime: u32, inverse: u32) -> u32 {
    let high = ((sum + u64::from((sum as u32).wrapping_mul(inverse)) * u64::from(prime)) >> 32) as u32;
    high.min(high.wrapping_sub(prime))
}

impl Moduli {
    pub(super) fn new(primes: Vector, set: InstructionSet) -> Self {
        // Each of Newton's steps doubles the number of right bits.
        let invert = |p: u32| (0..4).fold(p, |x, _| x.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(x))));
        Self { primes, inverses: primes.map(|p| invert(p).wrapping_neg()), set }
    }

    /// Empties the cell and returns its residues, unless all are zero.
    #[inline]
    pub(super) fn settle(&self, cell: &mut Cell) -> Option<Vector> {
        dispatch!(self, settle(cell))
    }

    /// Adds `factor * coefficients[k]` to `cells[columns[k]]`, where each coefficient serves all lanes.
    #[inline]
    pub(super) fn add_row(&self, cells: &mut [Cell], factor: &Vector, columns: &[u32], coefficients: &[u32]) {
        dispatch!(self, add_row(cells, factor, columns, coefficients))
    }

    /// Adds `factor * coefficients[k]` to `cells[columns[k]]`, lane by lane.
    #[inline]
    pub(super) fn add_lanes(&self, cells: &mut [Cell], factor: &Vector, columns: &[u32], coefficients: &[Vector]) {
        dispatch!(self, add_lanes(cells, factor, columns, coefficients))
    }

    /// The position of the first of the `masks` that is a subset of `mask`.
    #[inline]
    pub(super) fn first_subset(&self, masks: &[u64], mask: u64) -> Option<usize> {
        dispatch!(self, first_subset(masks, mask))
    }

    /// `a * b`, lane by lane.
    #[inline]
    pub(super) fn multiply(&self, a: &Vector, b: &Vector) -> Vector {
        dispatch!(self, multiply(a, b))
    }
}

/// The kernels, from a module's `Wide` register type and its operations on it.
macro_rules! kernels {
    ($(#[$features:meta])?) => {
        $(#[$features])?
        pub(super) fn settle(moduli: &Moduli, cell: &mut Cell) -> Option<Vector> {
            let sums = load(cell);
            if is_zero(sums) {
                return None;
            }
            *cell = Cell::default();
            Some(reduce(moduli, sums)).filter(|residues| *residues != [0; LANES])
        }

        $(#[$features])?
        pub(super) fn add_row(moduli: &Moduli, cells: &mut [Cell], factor: &Vector, columns: &[u32], row: &[u32]) {
            let (factor, bounds) = (widen(factor), bounds(moduli));
            for (&column, &coefficient) in columns.iter().zip(row) {
                accumulate(&mut cells[column as usize], product(factor, broadcast(coefficient)), bounds);
            }
        }

        $(#[$features])?
        pub(super) fn add_lanes(moduli: &Moduli, cells: &mut [Cell], factor: &Vector, columns: &[u32], row: &[Vector]) {
            let (factor, bounds) = (widen(factor), bounds(moduli));
            for (&column, coefficient) in columns.iter().zip(row) {
                accumulate(&mut cells[column as usize], product(factor, widen(coefficient)), bounds);
            }
        }

        $(#[$features])?
        pub(super) fn first_subset(_: &Moduli, masks: &[u64], mask: u64) -> Option<usize> {
            let (chunks, rest) = masks.as_chunks::<LANES>();
            for (index, chunk) in chunks.iter().enumerate() {
                let hits = subsets(load(&Cell(*chunk)), mask);
                if hits != 0 {
                    return Some(index * LANES + hits.trailing_zeros() as usize);
                }
            }
            rest.iter().position(|candidate| candidate & !mask == 0).map(|index| chunks.len() * LANES + index)
        }

        $(#[$features])?
        pub(super) fn multiply(moduli: &Moduli, a: &Vector, b: &Vector) -> Vector {
            reduce(moduli, product(widen(a), widen(b)))
        }
    };
}

mod portable {
    use super::{Cell, LANES, Moduli, Vector, montgomery};
    use std::array::from_fn;

    type Wide = [u64; LANES];

    fn load(cell: &Cell) -> Wide {
        cell.0
    }

    fn is_zero(sums: Wide) -> bool {
        sums.iter().fold(0, |any, sum| any | sum) == 0
    }

    fn subsets(masks: Wide, mask: u64) -> u32 {
        (0..LANES).fold(0, |hits, i| hits | u32::from(masks[i] & !mask == 0) << i)
    }

    fn widen(residues: &Vector) -> Wide {
        residues.map(u64::from)
    }

    fn broadcast(residue: u32) -> Wide {
        [residue.into(); LANES]
    }

    fn bounds(moduli: &Moduli) -> Wide {
        moduli.primes.map(|p| u64::from(p) << 32)
    }

    fn product(a: Wide, b: Wide) -> Wide {
        from_fn(|i| a[i] * b[i])
    }

    fn accumulate(cell: &mut Cell, products: Wide, bounds: Wide) {
        for i in 0..LANES {
            let sum = cell.0[i] + products[i];
            cell.0[i] = sum.min(sum.wrapping_sub(bounds[i]));
        }
    }

    fn reduce(moduli: &Moduli, sums: Wide) -> Vector {
        from_fn(|i| montgomery(sums[i], moduli.primes[i], moduli.inverses[i]))
    }

    kernels!();
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use super::{Cell, LANES, Moduli, Vector};
    use std::arch::x86_64::*;
    use std::mem::transmute;

    /// The even lanes, then the odd ones. Products read only the low half of each word, so this needs no shuffle.
    type Wide = [__m256i; 2];

    #[inline]
    fn load(cell: &Cell) -> Wide {
        // SAFETY: both are 64 bytes of plain integers.
        unsafe { transmute(cell.0) }
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn is_zero([even, odd]: Wide) -> bool {
        let any = _mm256_or_si256(even, odd);
        _mm256_testz_si256(any, any) == 1
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn subsets([low, high]: Wide, mask: u64) -> u32 {
        let hits = |masks| {
            let outside = _mm256_andnot_si256(_mm256_set1_epi64x(mask as i64), masks);
            _mm256_movemask_pd(_mm256_castsi256_pd(_mm256_cmpeq_epi64(outside, _mm256_setzero_si256()))) as u32
        };
        hits(low) | hits(high) << 4
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn widen(residues: &Vector) -> Wide {
        // SAFETY: both are 32 bytes of plain integers.
        let packed: __m256i = unsafe { transmute(*residues) };
        [packed, _mm256_srli_epi64::<32>(packed)]
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn broadcast(residue: u32) -> Wide {
        [_mm256_set1_epi32(residue as i32); 2]
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn bounds(moduli: &Moduli) -> Wide {
        let [even, odd] = widen(&moduli.primes);
        [_mm256_slli_epi64::<32>(even), _mm256_slli_epi64::<32>(odd)]
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn product(a: Wide, b: Wide) -> Wide {
        [_mm256_mul_epu32(a[0], b[0]), _mm256_mul_epu32(a[1], b[1])]
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn accumulate(cell: &mut Cell, products: Wide, bounds: Wide) {
        let mut sums = load(cell);
        for i in 0..2 {
            let sum = _mm256_add_epi64(sums[i], products[i]);
            sums[i] = _mm256_min_epu32(sum, _mm256_sub_epi32(sum, bounds[i]));
        }
        // SAFETY: both are 64 bytes of plain integers.
        cell.0 = unsafe { transmute::<Wide, [u64; LANES]>(sums) };
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn reduce(moduli: &Moduli, sums: Wide) -> Vector {
        let primes = widen(&moduli.primes);
        let multiples = product(product(sums, widen(&moduli.inverses)), primes);
        let even = _mm256_srli_epi64::<32>(_mm256_add_epi64(sums[0], multiples[0]));
        let high = _mm256_or_si256(even, _mm256_add_epi64(sums[1], multiples[1]));
        // SAFETY: both are 32 bytes of plain integers.
        unsafe { transmute(_mm256_min_epu32(high, _mm256_sub_epi32(high, primes[0]))) }
    }

    kernels!(#[target_feature(enable = "avx2")]);
}

#[cfg(target_arch = "x86_64")]
mod avx512 {
    use super::{Cell, LANES, Moduli, Vector};
    use std::arch::x86_64::*;
    use std::mem::transmute;

    type Wide = __m512i;

    #[inline]
    fn load(cell: &Cell) -> Wide {
        // SAFETY: both are 64 bytes of plain integers.
        unsafe { transmute(cell.0) }
    }

    #[inline]
    #[target_feature(enable = "avx512f")]
    fn is_zero(sums: Wide) -> bool {
        _mm512_test_epi64_mask(sums, sums) == 0
    }

    #[inline]
    #[target_feature(enable = "avx512f")]
    fn subsets(masks: Wide, mask: u64) -> u32 {
        _mm512_testn_epi64_mask(masks, _mm512_set1_epi64(!mask as i64)).into()
    }

    #[inline]
    #[target_feature(enable = "avx512f")]
    fn widen(residues: &Vector) -> Wide {
        // SAFETY: both are 32 bytes of plain integers.
        _mm512_cvtepu32_epi64(unsafe { transmute::<Vector, __m256i>(*residues) })
    }

    #[inline]
    #[target_feature(enable = "avx512f")]
    fn broadcast(residue: u32) -> Wide {
        _mm512_set1_epi32(residue as i32)
    }

    #[inline]
    #[target_feature(enable = "avx512f")]
    fn bounds(moduli: &Moduli) -> Wide {
        _mm512_slli_epi64::<32>(widen(&moduli.primes))
    }

    #[inline]
    #[target_feature(enable = "avx512f")]
    fn product(a: Wide, b: Wide) -> Wide {
        _mm512_mul_epu32(a, b)
    }

    #[inline]
    #[target_feature(enable = "avx512f")]
    fn accumulate(cell: &mut Cell, products: Wide, bounds: Wide) {
        let sums = _mm512_add_epi64(load(cell), products);
        // SAFETY: both are 64 bytes of plain integers.
        cell.0 = unsafe { transmute::<Wide, [u64; LANES]>(_mm512_min_epu32(sums, _mm512_sub_epi32(sums, bounds))) };
    }

    #[inline]
    #[target_feature(enable = "avx512f")]
    fn reduce(moduli: &Moduli, sums: Wide) -> Vector {
        let primes = widen(&moduli.primes);
        let multiples = product(product(sums, widen(&moduli.inverses)), primes);
        let high = _mm512_srli_epi64::<32>(_mm512_add_epi64(sums, multiples));
        // SAFETY: both are 32 bytes of plain integers.
        unsafe { transmute(_mm512_cvtepi64_epi32(_mm512_min_epu32(high, _mm512_sub_epi32(high, primes)))) }
    }

    kernels!(#[target_feature(enable = "avx512f")]);
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::array::from_fn;

    #[test]
    fn every_instruction_set_agrees_with_plain_arithmetic() {
        let primes = [3, 5, 32003, 65537, 1073741827, 2147483587, 2147483629, 2147483647];
        let mut random = crate::random::Random::new(1);
        for set in InstructionSet::available() {
            let moduli = Moduli::new(primes, set);
            let (mut cells, mut expected) = ([Cell::default(); 2], [0u128; LANES]);
            for round in 0..1000 {
                let mut draw = || primes.map(|p| if round % 2 == 0 { p - 1 } else { random.below(p.into()) as u32 });
                let (a, b) = (draw(), draw());
                moduli.add_lanes(&mut cells, &a, &[1], &[b]);
                moduli.add_row(&mut cells, &a, &[1], &[2]);
                (0..LANES).for_each(|i| expected[i] += u128::from(a[i]) * u128::from(b[i] + 2));
                let product = moduli.multiply(&a, &b);
                for (i, p) in primes.map(u64::from).into_iter().enumerate() {
                    assert_eq!((u64::from(product[i]) << 32) % p, u64::from(a[i]) * u64::from(b[i]) % p, "{set:?}");
                }
            }
            let masks: Vec<u64> = (0..21).map(|i| 1 << i).collect();
            assert!((0..21).all(|i| moduli.first_subset(&masks, u64::MAX << i) == Some(i)), "{set:?}");
            assert_eq!(moduli.first_subset(&masks, 1 << 40), None);
            let found = moduli.settle(&mut cells[1]).unwrap();
            let scaled: [u128; LANES] = from_fn(|i| (u128::from(found[i]) << 32) % u128::from(primes[i]));
            assert_eq!(scaled, from_fn(|i| expected[i] % u128::from(primes[i])), "{set:?}");
            assert!(cells.iter_mut().all(|cell| moduli.settle(cell).is_none()));
        }
    }
}

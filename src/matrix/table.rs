//! The table that interns monomials as 32-bit indices.
//!
//! Each monomial has a 128-bit key that is linear in its exponents, so the key of a product is a sum. While the
//! exponents fit, the key packs them and identifies the monomial. Each field has room for twice the largest exponent
//! in the table, so no product of two entries overflows it. Past 128 bits the key is a random hash, and a match is
//! confirmed on the exponents.

use crate::monomial::MAX_EXPONENT;
use crate::random::Random;
use crate::{Monomial, Result};

/// The index of a monomial in the table.
pub(super) type Id = u32;

/// Marks an empty slot, or an absent index.
pub(super) const NONE: u32 = u32::MAX;

pub(super) struct Table {
    variables: usize,
    /// For each monomial, its exponents and then its component.
    entries: Vec<u32>,
    keys: Vec<u128>,
    masks: Vec<u64>,
    /// Open addressing, at most a quarter full. Its length is `1 << (64 - shift)`.
    slots: Vec<Id>,
    shift: u32,
    /// The key of each variable, and of the component.
    units: Vec<u128>,
    /// The largest value so far in each place of an entry.
    largest: Vec<u32>,
    /// The largest value in each place that the keys allow.
    room: Vec<u32>,
    packed: bool,
    crowded: bool,
}

/// A multiplier, valid until the next one is made.
pub(super) struct Shift<'a> {
    exponents: &'a [u32],
    key: u128,
}

/// Bits such that the mask of a divisor is a subset of the mask of its multiple.
pub(super) fn divisor_mask(exponents: &[u32]) -> u64 {
    let width = (64 / exponents.len().max(1)).clamp(1, 32) as u32;
    let unary = |(i, &e): (usize, &u32)| ((1u64 << e.min(width)) - 1) << (i as u32 * width % 64);
    exponents.iter().enumerate().map(unary).fold(0, |mask, bits| mask | bits)
}

#[inline]
pub(super) fn divides(divisor: &[u32], multiple: &[u32]) -> bool {
    divisor.iter().zip(multiple).all(|(a, b)| a <= b)
}

impl Table {
    pub(super) fn new(variables: usize) -> Self {
        let mut table = Self {
            variables,
            entries: Vec::new(),
            keys: Vec::new(),
            masks: Vec::new(),
            slots: Vec::new(),
            shift: 64 - 10,
            units: Vec::new(),
            largest: vec![0; variables + 1],
            room: Vec::new(),
            packed: true,
            crowded: false,
        };
        table.choose_keys();
        table
    }

    pub(super) fn len(&self) -> usize {
        self.keys.len()
    }

    pub(super) fn variables(&self) -> usize {
        self.variables
    }

    /// The exponents, then the component.
    #[inline]
    pub(super) fn entry(&self, id: Id) -> &[u32] {
        &self.entries[id as usize * (self.variables + 1)..][..=self.variables]
    }

    #[inline]
    pub(super) fn exponents(&self, id: Id) -> &[u32] {
        &self.entry(id)[..self.variables]
    }

    #[inline]
    pub(super) fn component(&self, id: Id) -> u32 {
        self.entry(id)[self.variables]
    }

    #[inline]
    pub(super) fn mask(&self, id: Id) -> u64 {
        self.masks[id as usize]
    }

    /// The largest value in each place of an entry.
    pub(super) fn largest(&self) -> &[u32] {
        &self.largest
    }

    #[inline]
    pub(super) fn divides(&self, divisor: Id, multiple: Id) -> bool {
        self.mask(divisor) & !self.mask(multiple) == 0
            && self.component(divisor) == self.component(multiple)
            && divides(self.exponents(divisor), self.exponents(multiple))
    }

    pub(super) fn degree(&self, id: Id, weights: &[u64]) -> u64 {
        self.exponents(id).iter().zip(weights).fold(0, |sum, (&e, &w)| sum.saturating_add(w.saturating_mul(e.into())))
    }

    pub(super) fn monomial(&self, id: Id) -> Monomial {
        Monomial::new(self.exponents(id).iter().copied()).in_component(self.component(id) as usize)
    }

    /// Fails if an exponent has grown too large.
    pub(super) fn check_size(&self) -> Result<()> {
        match self.largest.iter().all(|&e| e <= MAX_EXPONENT) {
            true => Ok(()),
            false => Monomial::new(self.largest.iter().copied()).check_size(),
        }
    }

    pub(super) fn intern_monomial(&mut self, monomial: &Monomial) -> Id {
        let entry: smallvec::SmallVec<[u32; 32]> =
            monomial.exponents().iter().copied().chain([monomial.component() as u32]).collect();
        self.intern(&entry)
    }

    /// The index of the monomial with these exponents and then this component.
    pub(super) fn intern(&mut self, entry: &[u32]) -> Id {
        self.make_room(entry);
        let key = self.key(entry);
        self.find(key, |table, id| table.entry(id) == entry).unwrap_or_else(|slot| {
            self.entries.extend_from_slice(entry);
            self.register(key, slot)
        })
    }

    /// Prepares to multiply monomials that are in the table now by these exponents.
    pub(super) fn shift<'a>(&mut self, exponents: &'a [u32]) -> Shift<'a> {
        self.make_room(exponents);
        Shift { exponents, key: self.key(exponents) }
    }

    /// The commutative product of a multiplier and a monomial that is older than it.
    #[inline]
    pub(super) fn shifted(&mut self, shift: &Shift<'_>, id: Id) -> Id {
        let key = self.keys[id as usize].wrapping_add(shift.key);
        let same = |table: &Self, found: Id| {
            let sums = table.exponents(id).iter().zip(shift.exponents).map(|(&a, &b)| a.saturating_add(b));
            sums.eq(table.exponents(found).iter().copied()) && table.component(id) == table.component(found)
        };
        self.find(key, same).unwrap_or_else(|slot| self.insert_shifted(shift, id, key, slot))
    }

    #[inline(never)]
    fn insert_shifted(&mut self, shift: &Shift<'_>, id: Id, key: u128, slot: usize) -> Id {
        let (from, start) = (id as usize * (self.variables + 1), self.entries.len());
        self.entries.extend_from_within(from..=from + self.variables);
        for (i, (entry, &added)) in self.entries[start..].iter_mut().zip(shift.exponents).enumerate() {
            *entry = entry.saturating_add(added);
            self.largest[i] = self.largest[i].max(*entry);
            self.crowded |= *entry > self.room[i];
        }
        self.register(key, slot)
    }

    fn key(&self, entry: &[u32]) -> u128 {
        entry.iter().zip(&self.units).fold(0, |key, (&e, unit)| key.wrapping_add(unit.wrapping_mul(e.into())))
    }

    #[inline]
    fn home(&self, key: u128) -> usize {
        let folded = (key as u64).wrapping_add(((key >> 64) as u64).wrapping_mul(0xd6e8_feb8_6659_fd93));
        let wide = u128::from(folded) * 0x9e37_79b9_7f4a_7c15;
        (((wide as u64) ^ (wide >> 64) as u64).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> self.shift) as usize
    }

    /// The monomial with this key, or the slot where it belongs.
    #[inline]
    fn find(&self, key: u128, same: impl Fn(&Self, Id) -> bool) -> std::result::Result<Id, usize> {
        let mut slot = self.home(key);
        loop {
            match self.slots[slot] {
                NONE => return Err(slot),
                id if self.keys[id as usize] == key && (self.packed || same(self, id)) => return Ok(id),
                _ => slot = (slot + 1) & (self.slots.len() - 1),
            }
        }
    }

    /// Gives an index to the entry that was appended last.
    fn register(&mut self, key: u128, slot: usize) -> Id {
        let id = self.keys.len() as Id;
        self.keys.push(key);
        self.masks.push(divisor_mask(self.exponents(id)));
        self.slots[slot] = id;
        if 4 * self.keys.len() > self.slots.len() {
            self.shift -= 1;
            self.fill_slots();
        }
        id
    }

    fn make_room(&mut self, entry: &[u32]) {
        for ((&e, largest), &room) in entry.iter().zip(&mut self.largest).zip(&self.room) {
            *largest = e.max(*largest);
            self.crowded |= e > room;
        }
        if self.crowded {
            self.choose_keys();
        }
    }

    fn choose_keys(&mut self) {
        let needed: Vec<u32> = self.largest.iter().map(|e| 33 - e.leading_zeros()).collect();
        let spare = 128u32.checked_sub(needed.iter().sum()).map(|spare| spare / needed.len() as u32);
        (self.packed, self.crowded) = (spare.is_some(), false);
        let (mut random, mut offset) = (Random::new(0), 0);
        (self.units, self.room) = (needed.iter())
            .map(|bits| match spare {
                Some(spare) => {
                    let width = (bits + spare).min(33);
                    offset += width;
                    (1 << (offset - width), ((1u64 << (width - 1)) - 1) as u32)
                }
                None => (u128::from(random.word()), u32::MAX),
            })
            .unzip();
        self.keys = (0..self.keys.len()).map(|id| self.key(self.entry(id as Id))).collect();
        self.fill_slots();
    }

    fn fill_slots(&mut self) {
        self.slots = vec![NONE; 1 << (64 - self.shift)];
        for (id, &key) in self.keys.iter().enumerate() {
            let mut slot = self.home(key);
            while self.slots[slot] != NONE {
                slot = (slot + 1) & (self.slots.len() - 1);
            }
            self.slots[slot] = id as Id;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn indices_survive_every_change_of_keys() {
        for variables in [1, 3, 12, 200] {
            let mut table = Table::new(variables);
            let mut known = vec![(table.intern(&vec![0; variables + 1]), Monomial::one(variables))];
            let mut random = Random::new(2);
            for step in 0..3000 {
                let (id, monomial) = known[random.below(known.len() as u64) as usize].clone();
                let by = Monomial::new((0..variables).map(|_| random.below(1 << (step / 130)) as u32));
                let shift = table.shift(by.exponents());
                known.push((table.shifted(&shift, id), monomial.times(&by)));
            }
            for (id, monomial) in known {
                assert_eq!((table.intern_monomial(&monomial), table.monomial(id)), (id, monomial));
            }
        }
    }
}

//! The table that interns monomials as 32-bit indices.
//!
//! Each monomial has a 128-bit key that is linear in its exponents, so the key of a product is a sum. While the
//! exponents fit, the key packs them and identifies the monomial. The top bit of each field stays clear, so no product
//! of two entries overflows a field, and one subtraction tests divisibility. Past 128 bits the key is a random hash,
//! and a match is confirmed on the exponents.

use crate::monomial::MAX_EXPONENT;
use crate::random::Random;
use crate::{Monomial, Result};
use smallvec::SmallVec;

/// The index of a monomial in the table.
pub(super) type Id = u32;

/// The exponents of a monomial, then its component.
pub(super) type Entry = SmallVec<[u32; 24]>;

/// Marks an empty slot, or an absent index.
pub(super) const NONE: u32 = u32::MAX;

pub(super) struct Table {
    variables: usize,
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
    /// The top bit of each field; `None` where keys are hashes.
    guards: Option<u128>,
    /// Whether some entry is past its room. Keys still identify monomials, but products and divisions must wait.
    crowded: bool,
}

/// Bits such that the mask of a divisor is a subset of the mask of its multiple.
pub(super) fn divisor_mask(exponents: &[u32]) -> u64 {
    let width = (64 / exponents.len().max(1)).clamp(1, 32) as u32;
    exponents.iter().fold(0, |mask, &e| mask.rotate_left(width) | ((1u64 << e.min(width)) - 1))
}

#[inline]
pub(super) fn divides(divisor: &[u32], multiple: &[u32]) -> bool {
    divisor.iter().zip(multiple).fold(true, |all, (a, b)| all & (a <= b))
}

impl Table {
    /// A table that holds the monomial 1.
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
            guards: None,
            crowded: false,
        };
        table.choose_keys();
        table.intern_monomial(&Monomial::one(variables));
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
        let exponents_divide = match self.guards {
            Some(guards) if !self.crowded => {
                ((self.keys[multiple as usize] | guards) - self.keys[divisor as usize]) & guards == guards
            }
            _ => divides(self.exponents(divisor), self.exponents(multiple)),
        };
        exponents_divide && self.component(divisor) == self.component(multiple)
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
        let mut entry = Entry::from_slice(monomial.exponents());
        entry.push(monomial.component() as u32);
        self.intern(&entry)
    }

    /// The index of the monomial with this entry.
    pub(super) fn intern(&mut self, entry: &[u32]) -> Id {
        if self.crowded || !divides(entry, &self.room) {
            self.largest.iter_mut().zip(entry).for_each(|(largest, &e)| *largest = e.max(*largest));
            self.choose_keys();
        }
        let key = self.key(entry);
        self.find(key, |found| found == entry).unwrap_or_else(|slot| {
            self.entries.extend_from_slice(entry);
            self.register(key, slot)
        })
    }

    /// The monomial `base * up / down`, where `down` divides `base` and gives the component. No product of monomials
    /// that were made since the last [`make_room`](Self::make_room) may be asked for.
    #[inline(always)]
    pub(super) fn rebased(&mut self, base: Id, down: Id, up: Id) -> Id {
        let key = self.keys[base as usize].wrapping_sub(self.keys[down as usize]).wrapping_add(self.keys[up as usize]);
        let stride = self.variables + 1;
        let value = |entries: &[u32], i: usize| {
            let at = |id: Id| entries[id as usize * stride + i];
            (at(base) - at(down)).saturating_add(at(up))
        };
        let same = |found: &[u32]| found.iter().enumerate().all(|(i, &e)| e == value(&self.entries, i));
        self.find(key, same).unwrap_or_else(|slot| {
            for i in 0..stride {
                self.entries.push(value(&self.entries, i));
            }
            self.register(key, slot)
        })
    }

    /// The commutative product of two monomials, at most one of them outside component 0. See
    /// [`rebased`](Self::rebased).
    #[inline]
    pub(super) fn times(&mut self, a: Id, b: Id) -> Id {
        self.rebased(a, 0, b)
    }

    /// For each of the `ids`, what `values` holds for its product with `shift`, or `NONE` where a first probe does
    /// not find that product. This has no branch to mispredict, so the loads of many terms overlap.
    pub(super) fn probe_products(&self, shift: Id, ids: &[Id], values: &[u32]) -> Vec<u32> {
        if shift == 0 {
            return ids.iter().map(|&id| values[id as usize]).collect();
        }
        if self.guards.is_none() {
            return vec![NONE; ids.len()];
        }
        let (keys, added) = (&self.keys[..], self.keys[shift as usize]);
        let probe = |&id: &Id| {
            let key = keys[id as usize].wrapping_add(added);
            let found = (self.slots[self.home(key)] as usize).min(keys.len() - 1);
            values[found] | u32::from(keys[found] != key).wrapping_neg()
        };
        ids.iter().map(probe).collect()
    }

    /// Follows up the products that [`probe_products`](Self::probe_products) missed. True if all have a value now.
    pub(super) fn find_products(&self, shift: Id, ids: &[Id], values: &[u32], probed: &mut [u32]) -> bool {
        let mut all = self.guards.is_some();
        for (value, &id) in probed.iter_mut().zip(ids).filter(|(value, _)| **value == NONE && self.guards.is_some()) {
            let key = self.keys[id as usize].wrapping_add(self.keys[shift as usize]);
            *value = self.find(key, |_| true).map_or(NONE, |found| values[found as usize]);
            all &= *value != NONE;
        }
        all
    }

    fn key(&self, entry: &[u32]) -> u128 {
        entry.iter().zip(&self.units).fold(0, |key, (&e, unit)| key.wrapping_add(unit.wrapping_mul(e.into())))
    }

    #[inline]
    fn home(&self, key: u128) -> usize {
        let low = (key as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (low.wrapping_add(((key >> 64) as u64).wrapping_mul(0xd6e8_feb8_6659_fd93)) >> self.shift) as usize
    }

    /// The monomial with this key, or the slot where it belongs.
    #[inline]
    fn find(&self, key: u128, same: impl Fn(&[u32]) -> bool) -> std::result::Result<Id, usize> {
        let mut slot = self.home(key);
        loop {
            match self.slots[slot] {
                NONE => return Err(slot),
                id if self.keys[id as usize] == key && (self.guards.is_some() || same(self.entry(id))) => {
                    return Ok(id);
                }
                _ => slot = (slot + 1) & (self.slots.len() - 1),
            }
        }
    }

    /// Gives an index to the entry that was appended last.
    #[inline(never)]
    fn register(&mut self, key: u128, slot: usize) -> Id {
        let id = self.keys.len() as Id;
        let entry = &self.entries[self.entries.len() - self.variables - 1..];
        if !divides(entry, &self.largest) {
            self.largest.iter_mut().zip(entry).for_each(|(largest, &e)| *largest = e.max(*largest));
            self.crowded |= !divides(entry, &self.room);
        }
        self.keys.push(key);
        self.masks.push(divisor_mask(&entry[..self.variables]));
        self.slots[slot] = id;
        if 4 * self.keys.len() > self.slots.len() {
            self.shift -= 1;
            self.fill_slots();
        }
        id
    }

    /// Allows products of all monomials that are in the table now.
    #[inline]
    pub(super) fn make_room(&mut self) {
        if self.crowded {
            self.choose_keys();
        }
    }

    fn choose_keys(&mut self) {
        let needed: Vec<u32> = self.largest.iter().map(|e| 33 - e.leading_zeros()).collect();
        let spare = 128u32.checked_sub(needed.iter().sum()).map(|spare| spare / needed.len() as u32);
        let (mut random, mut offset, mut guards) = (Random::new(0), 0, 0);
        (self.units, self.room) = (needed.iter())
            .map(|bits| match spare {
                Some(spare) => {
                    let width = (bits + spare).min(33);
                    offset += width;
                    guards |= 1 << (offset - 1);
                    (1 << (offset - width), ((1u64 << (width - 1)) - 1) as u32)
                }
                None => (u128::from(random.word()), u32::MAX),
            })
            .unzip();
        (self.guards, self.crowded) = (spare.map(|_| guards), false);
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
            let mut known = vec![(0, Monomial::one(variables))];
            let mut random = Random::new(2);
            for step in 0..3000 {
                let (id, monomial) = known[random.below(known.len() as u64) as usize].clone();
                let by = Monomial::new((0..variables).map(|_| random.below(1 << (step / 130)) as u32));
                let shift = table.intern_monomial(&by);
                let product = table.times(shift, id);
                assert!(table.divides(id, product));
                assert_eq!(table.divides(product, id), by.is_one());
                known.push((product, monomial.times(&by)));
            }
            for (id, monomial) in known {
                assert_eq!((table.intern_monomial(&monomial), table.monomial(id)), (id, monomial));
            }
        }
    }
}

//! The basis being built: its elements, their left multiples, and which of them reduces a monomial.
//!
//! A multiplier splits into the variables that only raise their exponent and the others. The product with the others
//! is the *core*, made from a cached neighbour by one variable. All shifts of a core share its coefficients.

use super::field::Field;
use super::products::Products;
use super::row::Row;
use super::table::{Id, NONE};
use crate::{Control, Result};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The cores are dropped between matrices once they hold this many bytes.
const CORE_BYTES: usize = 96 << 20;

/// A row times a monomial that only raises exponents.
pub(super) struct Shifted<E> {
    pub(super) core: Row<E>,
    pub(super) shift: Id,
}

impl<E> From<Row<E>> for Shifted<E> {
    fn from(core: Row<E>) -> Self {
        Self { core, shift: 0 }
    }
}

/// The elements of one component that are not redundant, the shortest first. That choice of reducer gave smaller
/// matrices than the oldest, the newest, or the one with the least multiplier.
#[derive(Default)]
struct Reducers {
    elements: Vec<u32>,
    /// The divisor masks of their leading monomials.
    masks: Vec<u64>,
}

pub(super) struct Basis<F: Field> {
    pub(super) products: Products<F>,
    /// Monic. Elements are only appended, so their indices last.
    pub(super) elements: Vec<Row<F::Element>>,
    leads: Vec<Id>,
    pub(super) redundant: Vec<bool>,
    /// By component.
    reducers: Vec<Reducers>,
    /// By element and multiplier.
    cores: FxHashMap<(u32, Id), Row<F::Element>>,
    core_terms: usize,
}

impl<F: Field> Basis<F> {
    pub(super) fn new(products: Products<F>) -> Self {
        let (elements, leads, redundant, reducers, cores) = Default::default();
        Self { products, elements, leads, redundant, reducers, cores, core_terms: 0 }
    }

    #[inline]
    pub(super) fn lead(&self, element: u32) -> Id {
        self.leads[element as usize]
    }

    /// The elements that are not redundant.
    pub(super) fn minimal(&self) -> impl Iterator<Item = u32> + '_ {
        self.reducers.iter().flat_map(|reducers| reducers.elements.iter().copied())
    }

    /// The elements that are not redundant, and lead in the component of `monomial`.
    pub(super) fn minimal_beside(&self, monomial: Id) -> &[u32] {
        self.reducers.get(self.products.table.component(monomial) as usize).map_or(&[], |reducers| &reducers.elements)
    }

    /// Appends a monic element. Those whose leading monomials it divides become redundant.
    pub(super) fn push(&mut self, row: Row<F::Element>) {
        let (table, lead) = (&self.products.table, row.monomials[0]);
        let (mask, component) = (table.mask(lead), table.component(lead) as usize);
        self.reducers.resize_with(self.reducers.len().max(component + 1), Reducers::default);
        let Reducers { elements, masks } = &mut self.reducers[component];
        for index in (0..masks.len()).rev() {
            if mask & !masks[index] == 0 && table.divides(lead, self.leads[elements[index] as usize]) {
                masks.remove(index);
                self.redundant[elements.remove(index) as usize] = true;
            }
        }
        let place = elements.partition_point(|&element| self.elements[element as usize].len() <= row.len());
        elements.insert(place, self.elements.len() as u32);
        masks.insert(place, mask);
        self.elements.push(row);
        self.leads.push(lead);
        self.redundant.push(false);
    }

    /// Puts monic rows in the place of the elements that have their leading monomials.
    pub(super) fn replace(&mut self, rows: &[Row<F::Element>]) {
        let by_lead: FxHashMap<Id, u32> = self.minimal().map(|element| (self.lead(element), element)).collect();
        rows.iter().for_each(|row| self.elements[by_lead[&row.monomials[0]] as usize] = row.clone());
        for Reducers { elements, masks } in &mut self.reducers {
            elements.sort_by_key(|&element| self.elements[element as usize].len());
            *masks = elements.iter().map(|&element| self.products.table.mask(self.leads[element as usize])).collect();
        }
        (self.cores, self.core_terms) = Default::default();
    }

    /// Frees the cores if they take too much room.
    pub(super) fn trim(&mut self) {
        if self.core_terms * (size_of::<F::Element>() + size_of::<Id>()) > CORE_BYTES {
            (self.cores, self.core_terms) = Default::default();
        }
    }

    /// The shortest element whose leading monomial divides `monomial`, or `NONE`.
    pub(super) fn reducer(&self, monomial: Id) -> u32 {
        let (table, mut from) = (&self.products.table, 0);
        let Some(Reducers { elements, masks }) = self.reducers.get(table.component(monomial) as usize) else {
            return NONE;
        };
        while let Some(skipped) = self.products.field.first_subset(&masks[from..], table.mask(monomial)) {
            let element = elements[from + skipped];
            if table.divides(self.lead(element), monomial) {
                return element;
            }
            from += skipped + 1;
        }
        NONE
    }

    /// The monic left multiple of `element` that leads with `lead`.
    pub(super) fn multiple(&mut self, element: u32, lead: Id, control: &Control) -> Result<Shifted<F::Element>> {
        let own = self.lead(element);
        let Products { table, twisting, .. } = &mut self.products;
        table.make_room();
        let multiplier = table.rebased(lead, own, 0);
        if twisting.iter().all(|&v| table.exponents(multiplier)[v] == 0) {
            return Ok(Shifted { core: self.elements[element as usize].clone(), shift: multiplier });
        }
        let (shift, mut twist) = self.products.split_shift(multiplier);
        let mut peeled: smallvec::SmallVec<[(usize, Id); 8]> = Default::default();
        let mut core = loop {
            if let Some(core) = self.cores.get(&(element, twist)) {
                break core.clone();
            }
            let Some((variable, rest)) = self.products.split(twist) else {
                break self.elements[element as usize].clone();
            };
            control.check()?;
            peeled.push((variable, std::mem::replace(&mut twist, rest)));
        };
        for (variable, twist) in peeled.into_iter().rev() {
            control.check()?;
            core = self.products.left(variable, &core, control)?;
            if let Some(coefficients) = Arc::get_mut(&mut core.coefficients) {
                self.products.field.normalise(coefficients);
            }
            self.core_terms += core.len();
            self.cores.insert((element, twist), core.clone());
        }
        Ok(Shifted { core, shift })
    }
}

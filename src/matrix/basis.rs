//! The basis being built: its elements, their left multiples, and which of them reduces a monomial.
//!
//! A multiplier splits into the variables that only raise their exponent and the others. The product with the others
//! is the *core*, made from a cached neighbour by one variable. All shifts of a core share its coefficients.

use super::field::Field;
use super::products::{Entry, Products, Row};
use super::table::{Id, NONE, divides};
use crate::{Control, Result};
use rustc_hash::FxHashMap;

/// The cores are dropped between matrices once they hold this many bytes.
const CORE_BYTES: usize = 96 << 20;

/// An element of the basis whose leading monomial is minimal so far.
struct Reducer {
    mask: u64,
    lead: Id,
    element: u32,
}

/// The best reducer of a monomial among the first `seen` elements.
#[derive(Clone, Copy)]
struct Choice {
    element: u32,
    seen: u32,
}

pub(super) struct Basis<F: Field> {
    pub(super) products: Products<F>,
    /// Monic. Elements are only appended, so their indices last.
    pub(super) elements: Vec<Row<F::Element>>,
    pub(super) redundant: Vec<bool>,
    reducers: Vec<Reducer>,
    choices: Vec<Choice>,
    /// By element and leading monomial.
    cores: FxHashMap<(u32, Id), Row<F::Element>>,
    core_terms: usize,
}

pub(super) fn knob(name: &str, default: u64) -> u64 {
    std::env::var(name).ok().and_then(|v| v.parse().ok()).unwrap_or(default)
}

impl<F: Field> Basis<F> {
    pub(super) fn new(products: Products<F>) -> Self {
        let (elements, redundant, reducers, choices) = Default::default();
        Self { products, elements, redundant, reducers, choices, cores: FxHashMap::default(), core_terms: 0 }
    }

    pub(super) fn lead(&self, element: u32) -> Id {
        self.elements[element as usize].monomials[0]
    }

    /// The elements that are not redundant.
    pub(super) fn minimal(&self) -> impl Iterator<Item = u32> + '_ {
        self.reducers.iter().map(|reducer| reducer.element)
    }

    /// Appends a monic element. Those whose leading monomials it divides become redundant.
    pub(super) fn push(&mut self, row: Row<F::Element>) {
        let (table, lead) = (&self.products.table, row.monomials[0]);
        let mask = table.mask(lead);
        self.reducers.retain(|reducer| {
            let superseded = mask & !reducer.mask == 0 && table.divides(lead, reducer.lead);
            self.redundant[reducer.element as usize] = superseded;
            !superseded
        });
        self.reducers.push(Reducer { mask, lead, element: self.elements.len() as u32 });
        self.elements.push(row);
        self.redundant.push(false);
    }

    /// Forgets all elements. The monomials and their products stay.
    pub(super) fn clear(&mut self) {
        (self.elements, self.redundant, self.reducers, self.choices) = Default::default();
        (self.cores, self.core_terms) = Default::default();
    }

    /// Frees the cores if they take too much room.
    pub(super) fn trim(&mut self) {
        if self.core_terms * (size_of::<F::Element>() + size_of::<Id>()) > CORE_BYTES {
            (self.cores, self.core_terms) = Default::default();
        }
    }

    /// An estimate of the length of the multiple of `element` that leads with `monomial`.
    fn cost(&self, element: u32, monomial: Id) -> u64 {
        static MODE: std::sync::LazyLock<u64> = std::sync::LazyLock::new(|| knob("COST", 0));
        let table = &self.products.table;
        let gaps = table.exponents(monomial).iter().zip(table.exponents(self.lead(element))).map(|(a, b)| a - b);
        let spread =
            gaps.enumerate().filter(|&(v, _)| !self.products.only_shifts(v)).map(|(_, gap)| u64::from(gap) + 1);
        let len = self.elements[element as usize].len() as u64;
        match *MODE {
            0 => spread.fold(len, u64::saturating_mul),
            1 => len,
            2 => element.into(),
            3 => (u32::MAX - element).into(),
            4 => len * (1 + spread.map(|g| g - 1).sum::<u64>()),
            _ => (spread.sum::<u64>() << 32) + len,
        }
    }

    /// The element whose multiple reduces `monomial` most cheaply. It depends only on the basis and the monomial.
    pub(super) fn reducer(&mut self, monomial: Id) -> Option<u32> {
        let table = &self.products.table;
        if self.choices.len() <= monomial as usize {
            self.choices.resize(table.len(), Choice { element: NONE, seen: 0 });
        }
        let Choice { mut element, mut seen } = self.choices[monomial as usize];
        if element != NONE && self.redundant[element as usize] {
            (element, seen) = (NONE, 0);
        }
        let (mask, exponents, component) = (table.mask(monomial), table.exponents(monomial), table.component(monomial));
        let mut least = None;
        for reducer in &self.reducers[self.reducers.partition_point(|reducer| reducer.element < seen)..] {
            if reducer.mask & !mask == 0
                && divides(table.exponents(reducer.lead), exponents)
                && table.component(reducer.lead) == component
            {
                let cost = self.cost(reducer.element, monomial);
                if element == NONE || cost < *least.get_or_insert_with(|| self.cost(element, monomial)) {
                    (element, least) = (reducer.element, Some(cost));
                }
            }
        }
        self.choices[monomial as usize] = Choice { element, seen: self.elements.len() as u32 };
        (element != NONE).then_some(element)
    }

    /// The monic left multiple of `element` that leads with `lead`, as a core and the exponents to add to it.
    pub(super) fn multiple(&mut self, element: u32, lead: Id, control: &Control) -> Result<(Row<F::Element>, Entry)> {
        let n = self.products.table.variables();
        let own = Entry::from_slice(self.products.table.entry(self.lead(element)));
        let mut entry = Entry::from_slice(self.products.table.entry(lead));
        let mut shift: Entry = smallvec::smallvec![0; n];
        for v in (0..n).filter(|&v| self.products.only_shifts(v)) {
            (shift[v], entry[v]) = (entry[v] - own[v], own[v]);
        }
        let mut peeled = Vec::new();
        let mut core = loop {
            let Some(variable) = (0..n).find(|&v| entry[v] > own[v]) else {
                break self.elements[element as usize].clone();
            };
            if let Some(core) = self.cores.get(&(element, self.products.table.intern(&entry))) {
                break core.clone();
            }
            entry[variable] -= 1;
            peeled.push(variable);
        };
        for variable in peeled.into_iter().rev() {
            control.check()?;
            core = Row::from_terms(&self.products.left(variable, &core, control)?);
            if let Some(coefficients) = std::sync::Arc::get_mut(&mut core.coefficients) {
                self.products.field.normalise(coefficients);
            }
            self.core_terms += core.len();
            self.cores.insert((element, core.monomials[0]), core.clone());
        }
        Ok((core, shift))
    }
}

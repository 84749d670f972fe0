//! Sorts interned monomials by an order.
//!
//! An order is a matrix, so its rows can be packed into one integer that is linear in the exponents, as long as the
//! ranges of the rows fit in 127 bits. Otherwise monomials are compared as the order itself does.

use super::table::{Id, Table};
use crate::Order;

pub(super) struct Ranking {
    order: Order,
    rows: Vec<Vec<i64>>,
    /// The key of each variable and of each component, valid for entries up to `bounds`.
    packing: Option<(Vec<i128>, Vec<i128>)>,
    bounds: Vec<u32>,
}

impl Ranking {
    pub(super) fn new(order: &Order) -> Self {
        Self { order: order.clone(), rows: order.rows(), packing: None, bounds: Vec::new() }
    }

    fn pack(&self) -> Option<(Vec<i128>, Vec<i128>)> {
        let n = self.order.variables();
        let positions: Vec<_> = (0..=self.bounds[n] as usize).map(|component| self.order.position(component)).collect();
        let (mut variables, mut components) = (vec![0i128; n], vec![0i128; positions.len()]);
        let mut radix = 1i128;
        let mut push_digit = |row: &[i64], offsets: Vec<i128>| {
            let (least, most) = (*offsets.iter().min()?, *offsets.iter().max()?);
            let spread: i128 = row.iter().zip(&self.bounds).map(|(&w, &e)| i128::from(w.abs()) * i128::from(e)).sum();
            let next = radix.checked_mul(spread + most - least + 1)?;
            variables.iter_mut().zip(row).for_each(|(key, &w)| *key = key.wrapping_add(radix.wrapping_mul(w.into())));
            components.iter_mut().zip(offsets).for_each(|(key, offset)| *key += radix * (offset - least));
            radix = next;
            Some(())
        };
        push_digit(&[], positions.iter().map(|p| -(p.rank as i128)).collect())?;
        for (index, row) in self.rows.iter().enumerate().rev() {
            let offset = |offsets: &[i64]| i128::from(offsets.get(index).copied().unwrap_or(0));
            push_digit(row, positions.iter().map(|p| p.shift.weighted_degree(row) + offset(&p.offsets)).collect())?;
        }
        push_digit(&[], positions.iter().map(|p| -(p.group as i128)).collect())?;
        Some((variables, components))
    }

    /// The positions in `ids`, from that of the largest monomial to that of the smallest.
    pub(super) fn descending(&mut self, table: &Table, ids: &[Id]) -> Vec<u32> {
        if self.bounds != table.largest() {
            self.bounds = table.largest().to_vec();
            self.packing = self.pack();
        }
        let Some((variables, components)) = &self.packing else {
            let mut monomials: Vec<_> = ids.iter().map(|&id| table.monomial(id)).zip(0..).collect();
            monomials.sort_unstable_by(|a, b| self.order.compare(&b.0, &a.0));
            return monomials.into_iter().map(|pair| pair.1).collect();
        };
        let key = |id: Id| {
            let products = table.exponents(id).iter().zip(variables).map(|(&e, key)| key.wrapping_mul(e.into()));
            -(products.sum::<i128>() + components[table.component(id) as usize])
        };
        let mut keyed: Vec<(i128, u32)> = ids.iter().map(|&id| key(id)).zip(0..).collect();
        keyed.sort_unstable_by_key(|pair| pair.0);
        keyed.into_iter().map(|pair| pair.1).collect()
    }
}

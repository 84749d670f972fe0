//! The candidates that wait in a completion: Gerdt's set Q, as a heap.

use crate::{Monomial, Order, Polynomial};
use std::cmp::Ordering;
use std::collections::BinaryHeap;

/// A member of the ideal that has to be reduced. Products are formed only when their turn comes.
pub(super) enum Source {
    /// An element times a variable or, with none, an element that lies in the cone of another.
    Prolongation { parent: usize, variable: Option<usize> },
    /// The S-polynomial of two ancestors.
    Pair(usize, usize),
    /// An ancestor times one of the right factors of a two-sided ideal.
    RightProduct { parent: usize, factor: usize },
    /// A generator, a displaced ancestor or a remainder.
    Element(Polynomial),
}

pub(super) struct Candidate {
    pub(super) source: Source,
    pub(super) lead: Monomial,
    pub(super) sugar: i128,
    /// Its head was reduced once, so it joins the basis when it is next taken.
    pub(super) ready: bool,
}

struct Entry<'a> {
    degree: i128,
    /// The bits of a ready candidate. The smallest of a degree goes first, since it will reduce the others.
    size: usize,
    serial: u64,
    order: &'a Order,
    candidate: Candidate,
}

/// The greatest entry is taken first.
impl Ord for Entry<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        let coarse = |entry: &Self| (entry.degree, entry.candidate.ready, entry.size);
        let by_lead = || self.order.compare(&other.candidate.lead, &self.candidate.lead);
        coarse(other).cmp(&coarse(self)).then_with(by_lead).then(other.serial.cmp(&self.serial))
    }
}

impl PartialOrd for Entry<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Entry<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.serial == other.serial
    }
}

impl Eq for Entry<'_> {}

/// What decides before the order does.
pub(super) enum Selection {
    /// The degree of the leading monomial under these weights: the normal strategy.
    Degree(Vec<i64>),
    Sugar,
    /// Nothing, for a completion ordering.
    OrderAlone,
}

pub(super) struct Queue<'a> {
    selection: Selection,
    order: &'a Order,
    heap: BinaryHeap<Entry<'a>>,
    /// Head-reduced candidates, kept back until the rest of their degree is head-reduced too, so that the lowest of
    /// all joins the basis first. This is what keeps coefficients small (Gerdt, section 5.3).
    held: Vec<Candidate>,
    /// Ready candidates whose heads have become reducible again. They go first.
    recalled: Vec<Candidate>,
    degree: i128,
    serial: u64,
}

impl<'a> Queue<'a> {
    pub(super) fn new(selection: Selection, order: &'a Order) -> Self {
        Self { selection, order, heap: BinaryHeap::new(), held: Vec::new(), recalled: Vec::new(), degree: 0, serial: 0 }
    }

    pub(super) fn len(&self) -> usize {
        self.heap.len() + self.held.len() + self.recalled.len()
    }

    pub(super) fn push(&mut self, mut candidate: Candidate) {
        let degree = match &self.selection {
            Selection::Degree(weights) => candidate.lead.weighted_degree(weights),
            Selection::Sugar => candidate.sugar,
            Selection::OrderAlone => {
                candidate.ready = true;
                0
            }
        };
        let size = match (&candidate.source, &self.selection) {
            (Source::Element(p), Selection::Degree(_) | Selection::Sugar) if candidate.ready => {
                p.terms().iter().map(|term| term.coefficient.bits()).sum()
            }
            _ => 0,
        };
        self.serial += 1;
        self.heap.push(Entry { degree, size, serial: self.serial, order: self.order, candidate });
    }

    pub(super) fn hold(&mut self, candidate: Candidate) {
        self.held.push(Candidate { ready: true, ..candidate });
    }

    /// Has the ready candidates that a new leading monomial divides head-reduced again, as in Gerdt's HeadReduce.
    pub(super) fn recall(&mut self, lead: &Monomial) {
        if matches!(self.selection, Selection::OrderAlone) {
            return;
        }
        let mut entries = std::mem::take(&mut self.heap).into_vec();
        let divided = entries.extract_if(.., |entry| entry.candidate.ready && lead.divides(&entry.candidate.lead));
        self.recalled.extend(divided.map(|entry| Candidate { ready: false, ..entry.candidate }));
        self.heap = entries.into();
    }

    pub(super) fn pop(&mut self) -> Option<Candidate> {
        if let Some(candidate) = self.recalled.pop() {
            return Some(candidate);
        }
        if self.heap.peek().is_none_or(|next| next.candidate.ready || next.degree != self.degree) {
            std::mem::take(&mut self.held).into_iter().for_each(|candidate| self.push(candidate));
        }
        let entry = self.heap.pop()?;
        self.degree = entry.degree;
        Some(entry.candidate)
    }
}

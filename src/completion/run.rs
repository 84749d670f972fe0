//! The loop of the completion (Gerdt, *Involutive Algorithms*, section 4; Seiler, Algorithms 3, 4 and 6).

use super::normal_form::Extent;
use super::queue::{Candidate, Queue, Selection, Source};
use super::reducers::Reducers;
use super::statistics::note_bits;
use super::{Criteria, Statistics};
use crate::division::{Cones, Division, DivisionKind, HilbertSeries, Janet};
use crate::{Algebra, Control, ModuleOrder, Monomial, Order, Polynomial, Result, Scalar};
use smallvec::SmallVec;
use std::borrow::Cow;
use std::sync::Arc;

/// What to complete, and how.
pub(crate) struct Task<'a> {
    pub(crate) algebra: &'a Algebra,
    pub(crate) generators: &'a [Polynomial],
    pub(crate) rank: usize,
    pub(crate) two_sided: bool,
    pub(crate) division: Arc<dyn Division>,
    pub(crate) criteria: Criteria,
    pub(crate) syzygy_criterion: bool,
    /// The series of the quotient, for homogeneous generators.
    pub(crate) hilbert: Option<&'a HilbertSeries>,
    pub(crate) completion_order: Option<&'a Order>,
    /// The work after which to give up, unless a highest corner is known by then.
    pub(crate) patience: Option<u64>,
    pub(crate) control: &'a Control,
}

/// How far a prolongation has come.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum State {
    Queued,
    /// It is linked to this element.
    Linked(usize),
}

/// What Gerdt's triples hold besides the polynomial. A polynomial that Mora's normal form keeps has the default.
#[derive(Default)]
pub(super) struct Record {
    pub(super) ancestor: usize,
    pub(super) alive: bool,
    pub(super) prolongations: SmallVec<[(Option<usize>, State); 4]>,
    /// For an ancestor under the syzygy criterion: the other ancestors that it is linked to, and where.
    pub(super) syzygies: Vec<(usize, Monomial)>,
}

/// A completion. Its living ancestors are the ordinary divisors of `basis`, and generate the leading terms.
pub(crate) struct Completion<'a> {
    pub(super) task: Task<'a>,
    pub(super) basis: Reducers<'a>,
    pub(super) records: Vec<Record>,
    pub(super) queue: Queue<'a>,
    pub(super) right_factors: Vec<Polynomial>,
    /// Critical pairs have replaced the prolongations.
    pub(super) by_pairs: bool,
    pub(super) living: usize,
    /// The ancestors that came since the tails of the elements were last reduced.
    pub(super) newcomers: Vec<usize>,
    /// The latest answer of the Hilbert criterion: the degree, the number of elements then, and whether it was full.
    pub(super) full_degree: Option<(u64, usize, bool)>,
    pub(crate) statistics: Statistics,
}

/// Degrees where the order compares one first, and sugar elsewhere.
fn selection(task: &Task) -> Selection {
    let order = task.algebra.order();
    let first = order.rows().into_iter().next().filter(|row| row.iter().all(|&weight| weight > 0));
    match first {
        _ if task.hilbert.is_some() => Selection::Degree(vec![1; order.variables()]),
        _ if task.completion_order.is_some() => Selection::OrderAlone,
        Some(row) if task.rank < 2 || order.module_order() == Some(ModuleOrder::Top) => Selection::Degree(row),
        _ => Selection::Sugar,
    }
}

/// The variables and the generators of the coefficients that are not central (Seiler, Proposition 8.3).
fn right_factors(algebra: &Algebra) -> Vec<Polynomial> {
    let (presentation, domain) = (algebra.presentation(), algebra.domain());
    let moves = |&v: &usize| {
        presentation.action(v).is_some() || algebra.relations().iter().any(|r| r.earlier == v || r.later == v)
    };
    let is_moved = |(at, _): &(usize, Scalar)| presentation.actions.iter().any(|action| action.touches(domain, *at));
    let constants = domain.generators().into_iter().enumerate().filter(is_moved).map(|(_, c)| algebra.constant(c));
    constants.chain((0..algebra.variables()).filter(moves).map(|v| algebra.variable(v))).collect()
}

impl<'a> Completion<'a> {
    /// Completes the generators; `None` if that takes more than the task's patience.
    pub(crate) fn run(task: Task<'a>) -> Result<Option<Self>> {
        let mut completion = Self::start(task);
        while let Some(candidate) = completion.next_candidate()? {
            if completion.basis.corner.is_none()
                && completion.task.patience.is_some_and(|most| completion.basis.work > most)
            {
                return Ok(None);
            }
            let Some((p, ancestor)) = completion.examine(&candidate)? else { continue };
            let extent = match (ancestor, candidate.ready) {
                (Some(_), _) => Extent::Tail,
                (None, true) => Extent::All,
                (None, false) => Extent::Head,
            };
            let Some((remainder, sugar)) = completion.reduce(p, candidate.sugar, extent)? else { continue };
            note_bits(&mut completion.statistics.intermediate_bits, &remainder);
            let Some(lead) = remainder.leading_monomial().cloned() else {
                completion.statistics.zero_reductions += 1;
                continue;
            };
            if extent == Extent::Head {
                completion.queue.hold(Candidate { source: Source::Element(remainder), lead, sugar, ready: true });
            } else {
                completion.join(remainder, sugar, ancestor)?;
            }
        }
        Ok(Some(completion))
    }

    fn start(mut task: Task<'a>) -> Self {
        let algebra = task.algebra;
        // A Pommaret completion need not end, and where it does it gives the Janet basis. Over a ring, Janet cones
        // have the advantage that all involutive divisors of a monomial share their leading monomial.
        if task.division.kind() == DivisionKind::Pommaret || !algebra.domain().is_field() {
            task.division = Arc::new(Janet);
        }

        let mut completion = Self {
            basis: Reducers::new(algebra, task.rank, Cones::new(task.division.clone()), task.control),
            records: Vec::new(),
            queue: Queue::new(selection(&task), task.completion_order.unwrap_or(algebra.order())),
            right_factors: if task.two_sided { right_factors(algebra) } else { Vec::new() },
            by_pairs: false,
            living: 0,
            newcomers: Vec::new(),
            full_degree: None,
            statistics: Statistics::default(),
            task,
        };
        for generator in completion.task.generators {
            let generator = completion.basis.normalised(generator.clone());
            note_bits(&mut completion.statistics.input_bits, &generator);
            let sugar = completion.basis.top_degree(&generator);
            completion.enqueue(generator, sugar);
        }
        completion.statistics.intermediate_bits = completion.statistics.input_bits;
        completion
    }

    fn next_candidate(&mut self) -> Result<Option<Candidate>> {
        if self.queue.len() == 0 {
            self.review_all()?;
        }
        let Some(candidate) = self.queue.pop() else { return Ok(None) };
        if !candidate.ready || self.task.completion_order.is_some() {
            self.reduce_tails()?;
        }
        self.task.control.report(|progress| {
            (progress.stage, progress.degree) = ("completing", candidate.lead.degree());
            (progress.elements, progress.pending) = (self.living, self.queue.len());
        })?;
        Ok(Some(candidate))
    }

    /// The remainder and its sugar, unless Mora's normal form has put the reduction off.
    fn reduce(&mut self, p: Polynomial, sugar: i128, extent: Extent) -> Result<Option<(Polynomial, i128)>> {
        if self.task.algebra.order().is_well_order() || extent == Extent::Tail {
            return self.basis.remainder(p, sugar, extent).map(Some);
        }
        let (p, next_ceiling) = self.basis.mora_round(p)?;
        self.records.resize_with(self.basis.elements.len(), Record::default);
        match next_ceiling {
            Some(ceiling) => self.enqueue(p, ceiling),
            None if extent == Extent::All => return self.basis.remainder(p, sugar, Extent::Tail).map(Some),
            None => return Ok(Some((p.clone(), self.basis.top_degree(&p)))),
        }
        Ok(None)
    }

    /// The polynomial to reduce, unless the candidate is obsolete, dismissed or held back. It comes with an ancestor
    /// if it is a prolongation whose head is irreducible.
    fn examine(&mut self, candidate: &Candidate) -> Result<Option<(Polynomial, Option<usize>)>> {
        let (lead, alive) = (&candidate.lead, |id: usize| self.records[id].alive);
        let p = match candidate.source {
            Source::Prolongation { parent, variable } if alive(parent) && !self.by_pairs => {
                return self.examine_prolongation(candidate, parent, variable);
            }
            Source::Pair(a, b) if alive(a) && alive(b) => {
                self.statistics.pairs += 1;
                if self.dismisses(a, b, lead) {
                    return Ok(None);
                }
                self.s_polynomial(a, b, lead)?
            }
            Source::RightProduct { parent, factor } if alive(parent) => self.task.algebra.multiply_within(
                &self.basis.elements[parent].polynomial,
                &self.right_factors[factor],
                self.task.control,
            )?,
            Source::Element(ref p) => p.clone(),
            _ => return Ok(None),
        };
        self.task.control.check_degree(lead.degree())?;
        Ok((!self.degree_is_full(lead)).then_some((p, None)))
    }

    fn examine_prolongation(
        &mut self,
        candidate: &Candidate,
        parent: usize,
        variable: Option<usize>,
    ) -> Result<Option<(Polynomial, Option<usize>)>> {
        let lead = &candidate.lead;
        if !self.is_due(parent, variable) {
            self.set_state(parent, variable, None);
            return Ok(None);
        }
        let Some(partner) = self.partner(parent, lead)? else {
            if !candidate.ready {
                let source = Source::Prolongation { parent, variable };
                self.queue.hold(Candidate { source, lead: lead.clone(), ..*candidate });
                return Ok(None);
            }
            self.statistics.prolongations += 1;
            self.task.control.check_degree(lead.degree())?;
            // Over a field it is the next element. Over a ring the next review finds what took its place.
            let state = self.basis.equations.is_none().then_some(State::Linked(self.records.len()));
            self.set_state(parent, variable, state);
            return Ok(Some((self.basis.product(parent, lead)?, Some(self.records[parent].ancestor))));
        };
        self.statistics.prolongations += 1;
        let dismissed = self.dismisses(parent, partner, lead) || self.degree_is_full(lead);
        self.link(parent, variable, partner, lead);
        if dismissed {
            return Ok(None);
        }
        self.task.control.check_degree(lead.degree())?;
        Ok(Some((self.s_polynomial(parent, partner, lead)?, None)))
    }

    /// The multiple of `a` at `lead` with its head cancelled by `b`; over a ring, by all involutive divisors.
    fn s_polynomial(&mut self, a: usize, b: usize, lead: &Monomial) -> Result<Polynomial> {
        let (domain, product) = (self.task.algebra.domain(), self.basis.product(a, lead)?);
        let ours = product.terms()[0].coefficient.clone();
        if self.basis.equations.is_some() {
            let group = self.basis.cones.divisors(lead);
            let (factors, _) = self.basis.solve(&ours, &group, lead)?;
            return Ok(self.task.algebra.sub(&product, &self.combination(&factors, &group, lead)?));
        }
        let row = self.basis.multiple(b, lead)?;
        let common = domain.content([&ours, &row[0].1]).unwrap_or_else(|| row[0].1.clone());
        let part = |c: &Scalar| domain.divide(c, &common).expect("leading coefficients are not zero");
        let scaled = self.task.algebra.scale(&part(&row[0].1), &product);
        Ok(self.task.algebra.add_scaled(scaled, &domain.neg(&part(&ours)), &self.basis.sum.polynomial(&row)))
    }

    /// Adds a remainder to the basis. Without an `ancestor` its leading term is new, and displaces its multiples.
    fn join(&mut self, p: Polynomial, sugar: i128, ancestor: Option<usize>) -> Result<()> {
        let lead = p.terms()[0].monomial.clone();
        let mut changed = match self.basis.equations {
            None => self.insert(p, sugar, ancestor),
            Some(equations) => self.saturate(equations, p, sugar, ancestor)?,
        };
        if ancestor.is_none() {
            if self.displace_multiples(&lead)? {
                changed = self.basis.cones.ids().collect();
            }
            self.basis.find_corner();
            self.queue.recall(&lead);
        }
        self.schedule(&changed)
    }

    /// Makes `p` an element. Returns it and those whose cones changed.
    pub(super) fn insert(&mut self, p: Polynomial, sugar: i128, ancestor: Option<usize>) -> Vec<usize> {
        let id = self.basis.push(Cow::Owned(p), sugar);
        self.records.push(Record { ancestor: ancestor.unwrap_or(id), alive: true, ..Record::default() });
        self.living += 1;
        if ancestor.is_none() {
            self.schedule_for_ancestor(id);
            self.basis.ordinary.push(id);
            self.newcomers.push(id);
        }
        let mut changed = self.basis.cones.insert(id, self.basis.lead(id).clone());
        changed.push(id);
        changed
    }

    /// Takes out the elements whose leading terms are proper multiples of those at `lead`, and tells if there were any.
    fn displace_multiples(&mut self, lead: &Monomial) -> Result<bool> {
        let group = self.basis.equations.map(|_| self.basis.cones.divisors(lead));
        let mut displaced = Vec::new();
        for id in self.basis.cones.ids() {
            let head = &self.basis.elements[id].polynomial.terms()[0];
            if lead.divides(&head.monomial) && *lead != head.monomial {
                let rest = group.as_ref().map(|group| self.basis.solve(&head.coefficient, group, &head.monomial));
                displaced.extend(rest.transpose()?.is_none_or(|(_, rest)| rest.is_zero()).then_some(id));
            }
        }
        self.retire(&displaced);
        Ok(!displaced.is_empty())
    }

    /// Removes elements. Ancestors go back to the queue; a descendant follows from earlier elements and is dropped.
    pub(super) fn retire(&mut self, ids: &[usize]) {
        for &id in ids {
            self.records[id].alive = false;
            let p = self.basis.replace(id, Polynomial::zero());
            if self.records[id].ancestor == id {
                self.enqueue(p, self.basis.reach(id, self.basis.lead(id)));
            }
        }
        self.living -= ids.len();
        // A kept polynomial may have been reduced by one of these, and must not reduce it in turn.
        let elements = &self.basis.elements;
        self.basis.kept.retain(|&kept| ids.iter().all(|&id| elements[id].lead != elements[kept].lead));
        self.basis.ordinary.retain(|&id| self.records[id].alive);
        if ids.len() < 2 || self.task.division.kind() == DivisionKind::Janet {
            ids.iter().for_each(|&id| drop(self.basis.cones.remove(id)));
        } else {
            self.basis.cones = Cones::new(self.task.division.clone());
            for id in (0..self.records.len()).filter(|&id| self.records[id].alive) {
                self.basis.cones.insert(id, self.basis.lead(id).clone());
            }
        }
    }

    pub(super) fn enqueue(&mut self, p: Polynomial, sugar: i128) {
        if let Some(lead) = p.leading_monomial().cloned() {
            self.queue.push(Candidate { source: Source::Element(p), lead, sugar, ready: false });
        }
    }
}

//! The routes to a basis, and the race between them.
//!
//! Under an order that does not follow the degree, a matrix of reducers can be far larger than the basis. Homogenised
//! generators rule that out, at the price of more elements, and a basis under a degree order is often a better start
//! than the generators. No route wins everywhere, so they take turns, by a count of work that is the same on every
//! machine, and the first to finish gives the basis.

use super::System;
use super::echelon::Elimination;
use super::engine::{Engine, LITTLE_WORK, Residue, UNLIMITED};
use super::field::Field;
use super::rounds::{Completion, Shape};
use super::row::Row;
use super::table::{Entry, Id};
use super::trace::{Route, Trace};
use crate::{Algebra, Order, OrderKind, Result};
use std::sync::Arc;

/// Positive weights that differ by a larger factor than this are taken for an elimination order.
const STEEPEST: i64 = 200;

/// Makes the engines for the stages of the routes, and carries elements between them.
pub(super) struct Planner<'a, 'r, F: Field> {
    system: System<'a>,
    field: Arc<F>,
    residue: Residue<'r, F>,
    /// Degrees of the variables under which the relations can be homogenised.
    weights: Vec<i64>,
    /// Whether the order compares terms by these degrees first.
    follows_degree: bool,
}

struct Runner<'a, F: Field> {
    completion: Completion<'a, F>,
    trace: Trace,
    /// Whether it is in the first of two stages.
    is_preparing: bool,
    /// Its work counts this many times over.
    handicap: usize,
    /// The work at which it will next get a turn.
    due: usize,
}

impl<'a, 'r, F: Field> Planner<'a, 'r, F> {
    pub(super) fn new(system: &System<'a>, field: Arc<F>, residue: Residue<'r, F>) -> Self {
        let (algebra, order) = (system.algebra, system.algebra.order());
        let first = order.rows().into_iter().find(|row| row.iter().any(|&w| w != 0));
        let degree = first.filter(|row| row.iter().all(|&w| w > 0 && row.iter().all(|&other| other <= STEEPEST * w)));
        let follows_degree = degree.is_some();
        let weights = degree.or_else(|| algebra.presentation().tail_weights(0));
        let weights = weights.unwrap_or_else(|| vec![1; algebra.variables()]);
        Self { system: *system, field, residue, weights, follows_degree }
    }

    fn engine(&self, algebra: &Algebra) -> Option<Engine<'a, F>> {
        Engine::new(algebra, &self.field, self.residue, self.system.control)
    }

    /// The engine with the generators as given.
    fn direct(&self) -> Option<Engine<'a, F>> {
        let mut engine = self.engine(self.system.algebra)?;
        for generator in self.system.generators {
            engine.generators.push(engine.basis.products.row(generator, self.residue)?);
        }
        Some(engine)
    }

    /// The engine for a degree order, where that respects the relations.
    fn graded(&self, direct: &Engine<'a, F>) -> Option<Engine<'a, F>> {
        let order =
            Order::new(OrderKind::DegRevLex, self.weights.len()).with_weights(vec![self.weights.clone()]).ok()?;
        let mut engine = self.engine(&self.system.algebra.with_order(order).ok()?)?;
        engine.generators = direct.generators.iter().map(|row| carry(direct, row, &mut engine, |_, _| {})).collect();
        Some(engine)
    }

    /// The degree of each term of a row, as the homogenised order counts it.
    fn degrees(&self, from: &Engine<'a, F>, row: &Row<F::Element>) -> Vec<i128> {
        let order = self.system.algebra.order();
        let degree = |&id: &Id| {
            let monomial = from.basis.products.table.monomial(id);
            let shift = order.module_order().is_none().then(|| order.position(monomial.component()).shift);
            monomial.weighted_degree(&self.weights) + shift.map_or(0, |shift| shift.weighted_degree(&self.weights))
        };
        row.monomials.iter().map(degree).collect()
    }

    /// The engine for the homogenised algebra, with the homogenised `rows` as generators.
    fn homogenised(&self, from: &Engine<'a, F>, rows: &[Row<F::Element>]) -> Option<Engine<'a, F>> {
        let mut engine = self.engine(&self.system.algebra.homogenised_by(self.weights.clone()).ok()?.algebra)?;
        for row in rows {
            let degrees = self.degrees(from, row);
            let top = degrees.iter().copied().max().unwrap_or(0);
            let gaps: Vec<i32> = degrees.iter().map(|degree| (top - degree).try_into().ok()).collect::<Option<_>>()?;
            let row =
                carry(from, row, &mut engine, |k, entry| entry.insert(self.weights.len(), gaps[k].unsigned_abs()));
            engine.generators.push(row);
        }
        (engine.work, engine.effort) = (from.work, from.effort.clone());
        Some(engine)
    }

    /// The engine in the original algebra, with the basis that a homogenised one found.
    fn dehomogenised(&self, from: &Engine<'a, F>) -> Option<Engine<'a, F>> {
        let mut engine = self.direct()?;
        let remove = |_, entry: &mut Entry| _ = entry.remove(self.weights.len());
        let rows: Vec<_> = minimal_rows(from).iter().map(|row| carry(from, row, &mut engine, remove)).collect();
        engine.descending(&rows, |row| row.monomials[0]).into_iter().for_each(|row| engine.basis.push(row));
        (engine.work, engine.effort) = (from.work, from.effort.clone());
        Some(engine)
    }

    fn start(&self, engine: Engine<'a, F>, elimination: Elimination) -> Completion<'a, F> {
        let is_homogenised = engine.algebra.variables() > self.weights.len();
        let uses_sugar = !self.follows_degree && engine.algebra == *self.system.algebra;
        let shape = Shape { rank: self.system.rank(), two_sided: self.system.two_sided, is_homogenised, uses_sugar };
        Completion::new(engine, &[&self.weights[..], &[1]].concat(), shape, elimination)
    }

    fn runner(&self, engine: Engine<'a, F>, route: Route, handicap: usize, elimination: Elimination) -> Runner<'a, F> {
        let (completion, trace) = (self.start(engine, elimination), Trace { route, ..Trace::default() });
        Runner { completion, trace, is_preparing: route == Route::Converted, handicap, due: 0 }
    }

    /// Whether terms are compared before their components are.
    fn has_one_group(&self) -> bool {
        let order = self.system.algebra.order();
        (1..self.system.rank()).all(|component| order.position(component).group == order.position(0).group)
    }

    /// Whether the direct route keeps every matrix within the degree of its pairs.
    fn needs_no_race(&self, direct: &Engine<'a, F>) -> bool {
        let algebra = self.system.algebra;
        let is_level = |row: &Row<F::Element>| self.degrees(direct, row).windows(2).all(|pair| pair[0] == pair[1]);
        let balanced = |row: &[i64]| row.iter().zip(&self.weights).map(|(a, w)| a * w).sum::<i64>() == 0;
        (self.follows_degree && self.has_one_group())
            || (algebra.presentation().tail_inequalities(0).iter().all(|inequality| balanced(&inequality.row))
                && direct.generators.iter().all(is_level))
    }

    /// An engine that holds a Gröbner basis, and the trace of the route that found it. `None` if the system has no
    /// image, or the lanes disagree.
    pub(super) fn complete(&self, elimination: Elimination) -> Result<Option<(Engine<'a, F>, Trace)>> {
        let Some(direct) = self.direct() else { return Ok(None) };
        let mut runners = vec![self.runner(direct, Route::Direct, 1, elimination)];
        let mut rivals_wait = !self.needs_no_race(&runners[0].completion.engine);
        loop {
            let index =
                (0..runners.len()).min_by_key(|&i| runners[i].due.saturating_mul(runners[i].handicap)).unwrap_or(0);
            let is_alone = runners.len() == 1 && !rivals_wait;
            let runner = &mut runners[index];
            if self.field.is_spoiled() {
                return Ok(None);
            }
            if !runner.completion.is_done() {
                let budget = if is_alone { UNLIMITED } else { LITTLE_WORK + 2 * runner.completion.engine.work };
                match runner.completion.round(budget) {
                    Ok(_) => runner.due = runner.completion.engine.work,
                    // A limit on the degree or the exponents may stop one route and not another.
                    Err(_) if runners.len() > 1 => drop(runners.remove(index)),
                    Err(error) => return Err(error),
                }
                if rivals_wait && runners[0].due >= LITTLE_WORK {
                    rivals_wait = false;
                    self.enter_rivals(&mut runners, elimination);
                }
                continue;
            }
            let Runner { completion: Completion { engine, rounds, .. }, mut trace, is_preparing, handicap, due } =
                runners.remove(index);
            if !is_preparing {
                trace.rounds = rounds;
                let engine = if trace.route == Route::Direct { Some(engine) } else { self.dehomogenised(&engine) };
                return Ok(engine.map(|engine| (engine, trace)));
            }
            trace.graded_rounds = rounds;
            match self.homogenised(&engine, &minimal_rows(&engine)) {
                Some(next) => runners.push(Runner {
                    completion: self.start(next, elimination),
                    trace,
                    is_preparing: false,
                    handicap,
                    due,
                }),
                None if runners.is_empty() => {
                    return Err(self.system.control.stopped("the limit on exponents was reached"));
                }
                None => {}
            }
        }
    }

    fn enter_rivals(&self, runners: &mut Vec<Runner<'a, F>>, elimination: Elimination) {
        let direct = &runners[0].completion.engine;
        let mut homogenised = self.homogenised(direct, &direct.generators);
        homogenised.iter_mut().for_each(|engine| (engine.work, engine.effort) = Default::default());
        // Conversion is usually best for commutative ideals. Syzygies and non-commutative input favour the direct
        // route.
        let handicaps =
            if self.system.algebra.is_commutative() && self.has_one_group() { [2, 4, 1] } else { [1, 4, 8] };
        let rivals =
            [(homogenised, Route::Homogenised, handicaps[1]), (self.graded(direct), Route::Converted, handicaps[2])];
        runners[0].handicap = handicaps[0];
        for (engine, route, handicap) in rivals {
            runners.extend(engine.map(|engine| self.runner(engine, route, handicap, elimination)));
        }
    }

    /// An engine that holds the basis at the end of a trace. `None` if the trace does not hold here.
    pub(super) fn replay(&self, trace: &Trace) -> Result<Option<Engine<'a, F>>> {
        let follow = |engine: Option<Engine<'a, F>>, rounds, is_homogenised| match engine {
            Some(mut engine) => Ok(engine.replay(rounds, is_homogenised)?.then_some(engine)),
            None => Ok(None),
        };
        let homogenised = match (self.direct(), trace.route) {
            (direct, Route::Direct) => return follow(direct, &trace.rounds, false),
            (direct, Route::Homogenised) => direct.and_then(|direct| self.homogenised(&direct, &direct.generators)),
            (direct, Route::Converted) => {
                let graded = follow(direct.and_then(|direct| self.graded(&direct)), &trace.graded_rounds, false)?;
                graded.and_then(|graded| self.homogenised(&graded, &minimal_rows(&graded)))
            }
        };
        Ok(follow(homogenised, &trace.rounds, true)?.and_then(|engine| self.dehomogenised(&engine)))
    }
}

/// The elements that are not redundant, the oldest first.
fn minimal_rows<F: Field>(engine: &Engine<'_, F>) -> Vec<Row<F::Element>> {
    let basis = &engine.basis;
    basis.elements.iter().zip(&basis.redundant).filter(|pair| !pair.1).map(|pair| pair.0.clone()).collect()
}

/// A row in another engine, with `change` made to the entry of each term, and its terms in the order there.
fn carry<F: Field>(
    from: &Engine<'_, F>,
    row: &Row<F::Element>,
    to: &mut Engine<'_, F>,
    change: impl Fn(usize, &mut Entry),
) -> Row<F::Element> {
    let term = |(k, (id, coefficient))| {
        let mut entry = Entry::from_slice(from.basis.products.table.entry(id));
        change(k, &mut entry);
        (to.basis.products.table.intern(&entry), coefficient)
    };
    let terms: Vec<_> = row.terms().enumerate().map(term).collect();
    Row::from_terms(&to.descending(&terms, |term| term.0))
}

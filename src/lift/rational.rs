//! Traced multi-modular lifting to QQ.
//!
//! One prime learns a trace. A second, the witness, completes from scratch without it, and must find the same leading
//! monomials. Further primes replay the trace until every coefficient is reconstructed and agrees with the witness,
//! which takes no part in the reconstruction. Any sign of an unlucky prime starts again with new ones.

use super::{Outcome, Primes, Remainders, Request, rational_reconstruction};
use crate::coefficient::PrimeField;
use crate::matrix::{self, Image, LANES, Solution, Vector};
use crate::{Certainty, Monomial, Polynomial, Result, Scalar, Term};
use dashu_base::{BitTest, Gcd, UnsignedAbs};
use dashu_int::UBig;
use dashu_ratio::RBig;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

/// A fraction is believed once the modulus has this many bits to spare, besides the agreement with the witness.
const MARGIN: usize = 20;
/// A fraction with this many bits to spare is right, so a witness that disagrees with it is unlucky.
const CERTAIN_MARGIN: usize = 90;

fn residues(c: &Scalar, primes: &Vector) -> Option<Vector> {
    let residues = c.with_rational(|value| primes.map(|p| PrimeField(p.into()).reduce(value).unwrap_or(0) as u32))?;
    (!residues.contains(&0)).then_some(residues)
}

pub(super) fn lift(request: &Request<'_>) -> Result<Outcome> {
    let mut primes = Primes::new(&request.system());
    loop {
        request.control.check()?;
        if let Some(outcome) = attempt(request, &mut primes)? {
            return Ok(outcome);
        }
    }
}

/// `None` if a prime turned out unlucky.
fn attempt(request: &Request<'_>, primes: &mut Primes) -> Result<Option<Outcome>> {
    let system = request.system();
    let t = std::time::Instant::now();
    let log = |what: &str| {
        if std::env::var("LOG").is_ok() {
            eprintln!("== {what} {:?}", t.elapsed())
        }
    };
    let (first, seed) = (std::array::from_fn(|_| primes.draw()), primes.seed());
    let Some(learned) = matrix::solve_lanes(&system, first, &|c| residues(c, &first), seed, request.targets)? else {
        return Ok(None);
    };
    log("learned");
    let Solution { leading, targets, image, trace, effort } = learned;
    let mut lifting = Lifting::new(image, first);
    loop {
        match lifting.reconstruct(request)? {
            State::Done => break,
            State::Unlucky => return Ok(None),
            State::NeedsPrimes => {}
        }
        log("reconstructed");
        let batches = rayon::current_num_threads().max(lifting.primes.len() / (8 * LANES));
        let batches: Vec<Vector> = (0..batches).map(|_| std::array::from_fn(|_| primes.draw())).collect();
        let replay = |lanes: &Vector| matrix::replay(&system, &trace, &targets, *lanes, &|c| residues(c, lanes));
        let images: Vec<_> = batches.par_iter().map(replay).collect::<Result<_>>()?;
        log("replayed");
        let before = lifting.primes.len();
        for (lanes, image) in batches.iter().zip(images) {
            if image.is_some_and(|image| lifting.absorb(&image, lanes).is_none()) {
                return Ok(None);
            }
        }
        lifting.failures = if lifting.primes.len() == before { lifting.failures + 1 } else { 0 };
        if lifting.failures == 2 {
            return Ok(None);
        }
        request.control.report(|progress| (progress.stage, progress.primes) = ("lifting", lifting.primes.len()))?;
    }
    log("done");
    let count = lifting.primes.len();
    let certainty = Certainty::probable("lifted from primes, and confirmed modulo a fresh prime without the trace");
    Ok(Some(Outcome { elements: lifting.finished, leading, certainty, effort, primes: count + 1 }))
}

enum State {
    Done,
    NeedsPrimes,
    Unlucky,
}

/// The residues of one element, on the support that the first prime found.
struct Residues {
    support: Vec<u32>,
    batches: Vec<Vec<Vector>>,
}

struct Lifting {
    monomials: Vec<Monomial>,
    places: FxHashMap<Monomial, u32>,
    primes: Vec<u32>,
    witness: PrimeField,
    /// The first elements, once they are reconstructed.
    finished: Vec<Polynomial>,
    /// The others.
    pending: Vec<Residues>,
    /// The common denominator of the latest finished element: the next tends to share most of it.
    denominator: UBig,
    failures: usize,
}

/// The coefficients of `row` on `support`, with zero where it has none. `None` if it has a term outside.
fn aligned<C: Copy + Default>(support: &[u32], places: &[Option<u32>], row: &(Vec<u32>, Vec<C>)) -> Option<Vec<C>> {
    let mut terms = row.0.iter().map(|&m| places[m as usize]).zip(&row.1).peekable();
    let mut next = |&place: &u32| terms.next_if(|term| term.0 == Some(place)).map_or(C::default(), |term| *term.1);
    let coefficients = support.iter().map(&mut next).collect();
    terms.next().is_none().then_some(coefficients)
}

impl Lifting {
    fn new(image: Image<Vector>, first: Vector) -> Self {
        Self {
            pending: image
                .rows
                .into_iter()
                .map(|(support, first)| Residues { support, batches: vec![first] })
                .collect(),
            places: image.monomials.iter().cloned().zip(0..).collect(),
            monomials: image.monomials,
            primes: first[1..].to_vec(),
            witness: PrimeField(first[0].into()),
            finished: Vec::new(),
            denominator: UBig::ONE,
            failures: 0,
        }
    }

    /// `None` if the image has a term that the first prime missed.
    fn absorb(&mut self, image: &Image<Vector>, primes: &Vector) -> Option<()> {
        let translated: Vec<_> = image.monomials.iter().map(|m| self.places.get(m).copied()).collect();
        for (residues, row) in self.pending.iter_mut().zip(&image.rows[self.finished.len()..]) {
            residues.batches.push(aligned(&residues.support, &translated, row)?);
        }
        self.primes.extend(primes);
        Some(())
    }

    fn reconstruct(&mut self, request: &Request<'_>) -> Result<State> {
        let remainders = Remainders::new(&self.primes);
        let mut done = 0;
        let mut state = State::Done;
        for residues in &self.pending {
            request.control.check()?;
            let guess = self.element(residues, &remainders, self.denominator.clone());
            match guess.or_else(|_| self.element(residues, &remainders, UBig::ONE)) {
                Ok((element, denominator)) => {
                    self.finished.push(element);
                    self.denominator = denominator;
                    done += 1;
                }
                Err(stop) => {
                    state = stop;
                    break;
                }
            }
        }
        self.pending.drain(..done);
        Ok(state)
    }

    /// One element and its least common denominator, from a guess at a multiple of most of that denominator.
    fn element(
        &self,
        residues: &Residues,
        remainders: &Remainders,
        mut common: UBig,
    ) -> std::result::Result<(Polynomial, UBig), State> {
        let modulus = remainders.modulus();
        let margin = MARGIN.min(modulus.bit_len() / 3);
        let mut weights = remainders.weights(&common);
        let mut terms = Vec::with_capacity(residues.support.len());
        let mut needless = common.clone();
        terms.push(Term::new(Scalar::ONE, self.monomials[residues.support[0] as usize].clone()));
        for (k, &place) in residues.support.iter().enumerate().skip(1) {
            let all = residues.batches.iter().flat_map(|batch| batch[k]).skip(1);
            let mut numerator = remainders.combine(all, &weights);
            let mut spare = modulus.bit_len().saturating_sub(numerator.bit_len());
            if spare <= margin {
                let (smaller, factor) =
                    rational_reconstruction(&numerator, modulus, margin).ok_or(State::NeedsPrimes)?;
                spare = modulus.bit_len().saturating_sub(smaller.bit_len() + factor.bit_len());
                (numerator, common) = (smaller, common * factor);
                weights = remainders.weights(&common);
            }
            let p = self.witness;
            let expected = p.product(residues.batches[0][k][0].into(), &common % p.0);
            let found = (&numerator).unsigned_abs() % p.0;
            if expected != if numerator < 0.into() { p.negation(found) } else { found } {
                return Err(if spare > CERTAIN_MARGIN { State::Unlucky } else { State::NeedsPrimes });
            }
            if !needless.is_one() {
                needless = needless.gcd((&numerator).unsigned_abs());
            }
            let value = Scalar::from_rational(RBig::from_parts(numerator, common.clone()));
            terms.push(Term::new(value, self.monomials[place as usize].clone()));
        }
        Ok((Polynomial::from_sorted(terms), common / needless))
    }
}

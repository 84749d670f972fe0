//! Collects the images of a basis and reconstructs its elements, the smallest first.
//!
//! The coefficients of an element share most of one denominator, and so do neighbouring elements. Once that is known,
//! a coefficient is an integer away, which takes half the primes of a fraction and no Euclidean algorithm.

use crate::coefficient::PrimeField;
use crate::lift::{Remainders, rational_reconstruction};
use crate::matrix::{Image, Vector};
use crate::{Control, Monomial, Polynomial, Result, Scalar, Term};
use dashu_base::{BitTest, Gcd, Sign};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

/// A fraction is believed once the modulus has this many bits to spare, besides the agreement with the witness.
const MARGIN: usize = 24;
/// A fraction with this many bits to spare is right, so a witness that disagrees with it is unlucky.
const CERTAIN_MARGIN: usize = 90;

pub(super) enum State {
    Done,
    NeedsPrimes,
    Unlucky,
}

/// The residues of one element, on the support that the first batch found.
struct Residues {
    support: Vec<u32>,
    /// The first lane of the first batch belongs to the witness.
    batches: Vec<Vec<Vector>>,
}

pub(super) struct Lifting {
    monomials: Vec<Monomial>,
    places: FxHashMap<Monomial, u32>,
    /// All primes but the witness.
    primes: Vec<u32>,
    witness: PrimeField,
    finished: Vec<Polynomial>,
    pending: VecDeque<Residues>,
    /// The common denominator of the latest finished element.
    denominator: UBig,
}

impl Lifting {
    pub(super) fn new(image: Image<Vector>, first: Vector) -> Self {
        Self {
            pending: image.rows.into_iter().map(|(support, row)| Residues { support, batches: vec![row] }).collect(),
            places: image.monomials.iter().cloned().zip(0..).collect(),
            monomials: image.monomials,
            primes: first[1..].to_vec(),
            witness: PrimeField(first[0].into()),
            finished: Vec::new(),
            denominator: UBig::ONE,
        }
    }

    pub(super) fn primes(&self) -> usize {
        self.primes.len() + 1
    }

    pub(super) fn finished(&self) -> usize {
        self.finished.len()
    }

    pub(super) fn into_elements(self) -> Vec<Polynomial> {
        self.finished
    }

    /// Takes in another batch. False if it has a term that the first batch missed.
    pub(super) fn absorb(&mut self, image: &Image<Vector>, primes: &Vector) -> bool {
        let places: Vec<_> = image.monomials.iter().map(|m| self.places.get(m).copied()).collect();
        self.primes.extend(primes);
        self.pending.iter_mut().zip(&image.rows[self.finished.len()..]).all(|(residues, (monomials, values))| {
            let mut terms = monomials.iter().map(|&m| places[m as usize]).zip(values).peekable();
            let mut next = |&place: &u32| terms.next_if(|term| term.0 == Some(place)).map_or([0; _], |term| *term.1);
            residues.batches.push(residues.support.iter().map(&mut next).collect());
            terms.next().is_none()
        })
    }

    /// Reconstructs elements until one needs more primes.
    pub(super) fn reconstruct(&mut self, control: &Control) -> Result<State> {
        let (remainders, threads) = (Remainders::new(&self.primes), rayon::current_num_threads());
        let mut width = 1;
        while !self.pending.is_empty() {
            let attempt =
                |residues: &Residues| match self.element(residues, &remainders, self.denominator.clone(), control)? {
                    Err(State::NeedsPrimes) if !self.denominator.is_one() => {
                        self.element(residues, &remainders, UBig::ONE, control)
                    }
                    outcome => Ok(outcome),
                };
            let outcomes: Vec<_> = match width {
                1 => vec![attempt(&self.pending[0])?],
                _ => self.pending.par_iter().take(width).map(attempt).collect::<Result<_>>()?,
            };
            width = if threads > 1 { 4 * threads } else { 1 };
            // An element that fails after others succeeded gets another try, with their denominator.
            for (index, outcome) in outcomes.into_iter().enumerate() {
                match outcome {
                    Ok((element, denominator)) => {
                        self.finished.push(element);
                        self.pending.pop_front();
                        self.denominator = denominator;
                    }
                    Err(state) if index == 0 => return Ok(state),
                    Err(_) => {
                        width = 1;
                        break;
                    }
                }
            }
        }
        Ok(State::Done)
    }

    /// One element and its common denominator, from a guess at most of that denominator.
    fn element(
        &self,
        residues: &Residues,
        remainders: &Remainders,
        mut common: UBig,
        control: &Control,
    ) -> Result<std::result::Result<(Polynomial, UBig), State>> {
        let (modulus, witness) = (remainders.modulus(), self.witness);
        let (mut weights, mut seen) = (remainders.weights(&common), &common % witness.0);
        let (mut needless, mut lanes) = (common.clone(), Vec::new());
        let mut terms = Vec::with_capacity(residues.support.len());
        terms.push(Term::new(Scalar::ONE, self.monomials[residues.support[0] as usize].clone()));
        for (k, &place) in residues.support.iter().enumerate().skip(1) {
            if k % 64 == 1 {
                control.check()?;
            }
            lanes.clear();
            residues.batches.iter().for_each(|batch| lanes.extend_from_slice(&batch[k]));
            let mut numerator = remainders.combine(lanes[1..].iter().copied(), &weights);
            let mut spare = modulus.bit_len().saturating_sub(numerator.bit_len());
            if spare <= MARGIN {
                let Some((smaller, factor)) = rational_reconstruction(&numerator, modulus, MARGIN) else {
                    return Ok(Err(State::NeedsPrimes));
                };
                spare = modulus.bit_len().saturating_sub(smaller.bit_len() + factor.bit_len());
                (numerator, common) = (smaller, common * factor);
                (weights, seen) = (remainders.weights(&common), &common % witness.0);
            }
            let (sign, magnitude) = numerator.into_parts();
            let expected = witness.product(residues.batches[0][k][0].into(), seen);
            let expected = if sign == Sign::Negative { witness.negation(expected) } else { expected };
            if expected != &magnitude % witness.0 || magnitude.is_zero() {
                return Ok(Err(if spare > CERTAIN_MARGIN { State::Unlucky } else { State::NeedsPrimes }));
            }
            if !needless.is_one() {
                needless = needless.gcd(&magnitude);
            }
            let value = Scalar::from_rational(RBig::from_parts(IBig::from_parts(sign, magnitude), common.clone()));
            terms.push(Term::new(value, self.monomials[place as usize].clone()));
        }
        Ok(Ok((Polynomial::from_sorted(terms), common / needless)))
    }
}

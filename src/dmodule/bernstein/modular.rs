//! The roots from images modulo primes. They are small fractions, so each is read off one residue, and no basis is
//! lifted. Parameters get random values. An answer stands once a second prime, with other values, gives it too.

use super::{Hypersurface, Place};
use crate::coefficient::{DomainKind, PrimeField, WordField, dense};
use crate::dmodule::b_function::Roots;
use crate::dmodule::univariate::divide;
use crate::dmodule::work::Work;
use crate::lift::{Primes, rational_reconstruction};
use crate::{Algebra, Certainty, Control, Domain, Error, Options, Result, Scalar, Term, matrix};
use dashu_ratio::RBig;

/// So many images are made with primes of 31 bits. Later ones have 62 bits, for roots with large denominators.
const SMALL_IMAGES: usize = 2;
const MOST_IMAGES: usize = 8;

pub(super) fn reduced_roots(exact: &Hypersurface, place: Place, work: &mut Work) -> Result<Roots> {
    let (generators, control) = (std::slice::from_ref(&exact.f), &work.options.control);
    let mut primes = Primes::new(&matrix::System { algebra: &exact.ring, generators, two_sided: false, control });
    let mut earlier: Vec<Option<Roots>> = Vec::new();
    let mut plan = None;
    while earlier.len() < MOST_IMAGES {
        control.report(|progress| progress.primes = earlier.len())?;
        let prime = if earlier.len() < SMALL_IMAGES { primes.draw().into() } else { large_prime(&mut primes) };
        let Some(image) = image(exact, prime, &mut primes)? else { continue };
        if earlier.len() >= SMALL_IMAGES {
            // The plan may have come from an unlucky prime.
            plan = None;
        }
        let options = Options { checkpoint: None, shard: None, ..work.options.clone() };
        let b = image.reduced_polynomial(place, &mut plan, &mut Work::new(&options))?;
        let degree = b.len() - 1;
        match fractions(prime, roots_in(image.ring.domain(), b, control)?, degree) {
            Some(roots) if earlier.iter().flatten().any(|other| *other == roots) => {
                work.rests_on(&Certainty::probable("the roots found modulo one prime were found again modulo another"));
                return Ok(roots);
            }
            roots => earlier.push(roots),
        }
    }
    Err(Error::limit(format!("no two of {MOST_IMAGES} primes gave the same roots; --certify computes without primes")))
}

fn large_prime(primes: &mut Primes) -> u64 {
    loop {
        let candidate = primes.seed() >> 2 | 1 << 61 | 1;
        if machine_prime::is_prime(candidate) {
            return candidate;
        }
    }
}

/// `None` if a coefficient has no image or vanishes, or if an algebraic generator has no value modulo the prime.
fn image(exact: &Hypersurface, prime: u64, primes: &mut Primes) -> Result<Option<Hypersurface>> {
    let (domain, field) = (exact.ring.domain(), Domain::prime_field(prime)?);
    let point = match domain.kind() {
        DomainKind::Extension => algebraic_value(domain, prime).map(|value| vec![value]),
        _ => Some(domain.generator_names().iter().map(|_| Scalar::from_residue(primes.seed() % prime)).collect()),
    };
    let Some(point) = point else { return Ok(None) };
    let term = |term: &Term| {
        let coefficient = domain.evaluate(&term.coefficient, &field, &point).filter(|c| !c.is_zero())?;
        Some(Term::new(coefficient, term.monomial.clone()))
    };
    let ring = Algebra::commutative(field.clone(), exact.ring.names())?;
    let terms: Option<Vec<Term>> = exact.f.terms().iter().map(term).collect();
    Ok(terms.map(|terms| Hypersurface { f: ring.collect(terms), ring }))
}

/// A root modulo the prime of the minimal polynomial of a simple extension.
fn algebraic_value(extension: &Domain, prime: u64) -> Option<Scalar> {
    let minimal = extension.ring().generated()?.minimal()?;
    let image = dense::monic(&WordField::new(prime), minimal.dense_image(prime));
    residue_roots(prime, &image).pop().map(Scalar::from_residue)
}

/// The distinct roots of a monic polynomial.
fn residue_roots(prime: u64, polynomial: &[u64]) -> Vec<u64> {
    let field = WordField::new(prime);
    let repeated = dense::gcd(&field, polynomial.to_vec(), dense::derivative(&field, polynomial));
    let square_free = dense::divide(&field, polynomial.to_vec(), &repeated).0;
    if square_free.len() < 2 {
        return Vec::new();
    }
    dense::factors(&field, &square_free, 1).iter().map(|linear| PrimeField(prime).negation(linear[0])).collect()
}

/// The roots of `b` in a prime field, or the rational ones, with their multiplicities.
pub(super) fn roots_in(domain: &Domain, mut b: Vec<Scalar>, control: &Control) -> Result<Vec<(Scalar, usize)>> {
    let DomainKind::PrimeField(prime) = domain.kind() else {
        let roots = domain.rational_roots(&b, control)?.into_iter();
        return Ok(roots.map(|(root, multiplicity)| (Scalar::from_rational(root), multiplicity)).collect());
    };
    let mut roots = Vec::new();
    for root in
        residue_roots(prime, &Vec::from_iter(b.iter().map(Scalar::residue))).into_iter().map(Scalar::from_residue)
    {
        control.check()?;
        let mut multiplicity = 0;
        while let (quotient, true) = divide(domain, &b, &[domain.neg(&root), Scalar::ONE]) {
            (b, multiplicity) = (quotient, multiplicity + 1);
        }
        roots.push((root, multiplicity));
    }
    Ok(roots)
}

/// `None` unless the residues are those of small negative fractions, and as many as the `degree` demands.
fn fractions(prime: u64, residues: Vec<(Scalar, usize)>, degree: usize) -> Option<Roots> {
    let fraction = |(residue, multiplicity): (Scalar, usize)| {
        let margin = prime.ilog2() as usize / 3;
        let (numerator, denominator) = rational_reconstruction(&residue.residue().into(), &prime.into(), margin)?;
        Some((RBig::from_parts(numerator, denominator), multiplicity)).filter(|pair| pair.0 < RBig::ZERO)
    };
    let roots: Roots = residues.into_iter().map(fraction).collect::<Option<_>>()?;
    (roots.values().sum::<usize>() == degree).then_some(roots)
}

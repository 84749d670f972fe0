//! From a basis to its certificate.

use super::cofactors;
use super::format::{Document, Element, Entry, FORMAT, HomogenisedBasis, Start, Step, VERSION, entry};
use crate::completion::Reducers;
use crate::ideal::Frame;
use crate::matrix::System;
use crate::{Algebra, Cone, Error, GroebnerBasis, Ideal, ModuleOrder, Monomial, Options, Polynomial, Result, Side};
use crate::{Representation, WeakBasis, division_named, proof};

/// The highest power of the homogenising variable that is tried before a unit is sought.
const HIGHEST_POWER: u32 = 16;

impl<S> Ideal<S> {
    /// A certificate, as JSON, that `basis` is the Gröbner basis of this ideal.
    /// [`verify_certificate`](crate::verify_certificate) checks it. The coefficients must be a field or,
    /// under a well-order, ZZ or ZZ/n.
    pub fn certificate(&self, basis: &GroebnerBasis<S>, options: &Options) -> Result<String> {
        Ok(self.document(basis, options)?.into_json())
    }

    /// A certificate that `basis` is involutive, for the division of the `options`.
    pub fn involutive_certificate(&self, basis: &WeakBasis<S>, options: &Options) -> Result<String> {
        let name = options.division.name();
        division_named(&name).map_err(|_| Error::invalid(format!("a certificate cannot name the division {name}")))?;
        let mut document = Document { division: Some(name), ..self.document(basis, options)? };
        let names = |cone: &Cone| cone.multiplicative.iter().map(|v| self.algebra().names()[v].clone()).collect();
        document.basis.iter_mut().zip(basis.cones()).for_each(|(entry, cone)| entry.multiplicative = Some(names(cone)));
        Ok(document.into_json())
    }

    fn document(&self, basis: &GroebnerBasis<S>, options: &Options) -> Result<Document> {
        let (algebra, order) = (self.algebra(), self.algebra().order());
        super::require_covered(algebra)?;
        if (basis.algebra(), basis.rank(), basis.side()) != (algebra, self.rank(), self.side()) {
            return Err(Error::invalid("the basis is not of the same algebra, rank and side as the ideal"));
        }
        let module_order = match order.module_order() {
            Some(ModuleOrder::Top) => "top",
            Some(ModuleOrder::Pot) => "pot",
            None => return Err(Error::invalid("a certificate cannot name a Schreyer order")),
        };
        let frame = Frame::new(algebra, self.side(), &options.control)?;
        let given = algebra.admit_all(self.generators(), self.rank())?;
        let (generators, elements) = (frame.enter(&given)?, frame.enter(basis.elements())?);
        let two_sided = self.side() == Side::TwoSided;
        let system = System { algebra: &frame.algebra, generators: &generators, two_sided, control: &options.control };
        let (steps, homogenised) = match order.is_well_order() {
            true if !algebra.domain().is_field() => (cofactors::steps(&system, self.rank(), &elements)?, None),
            true => (steps(&system, &elements)?, None),
            false => by_homogenisation(&system, self.rank(), &elements, options).map(|(s, h)| (s, Some(h)))?,
        };
        let written = |p| element(algebra, self.rank(), p);
        Ok(Document {
            format: FORMAT.into(),
            version: VERSION,
            coefficients: algebra.domain().to_string(),
            variables: algebra.names().to_vec(),
            relations: algebra.relation_texts(),
            order: algebra.order_text(),
            weights: order.weights().to_vec(),
            module_order: module_order.into(),
            side: self.side().to_string(),
            generators: given.iter().map(written).collect(),
            division: None,
            basis: basis.elements().iter().map(|p| Entry { polynomial: written(p), multiplicative: None }).collect(),
            homogenised,
            steps,
        })
    }
}

fn element(algebra: &Algebra, rank: usize, p: &Polynomial) -> Element {
    match rank {
        1 => Element::Polynomial(algebra.format(p)),
        _ => Element::Vector(algebra.format_entries(p, rank)),
    }
}

fn steps(system: &System<'_>, basis: &[Polynomial]) -> Result<Vec<Step>> {
    let stored = |proof::Step { start, cancel, lead }| Step {
        start: match start {
            proof::Start::Generator(index) => Start::Generator(index as usize),
            proof::Start::Multiple(step, multiplier) => Start::Multiple(step as usize, multiplier.exponents().into()),
            proof::Start::Commutator(step, letter) => Start::Commutator(step as usize, letter as usize),
        },
        cancel: cancel.into_iter().map(|step| step as usize).collect(),
        leading: entry(&lead),
    };
    Ok(proof::derivation(system, basis)?.steps.into_iter().map(stored).collect())
}

fn by_homogenisation(
    system: &System<'_>,
    rank: usize,
    basis: &[Polynomial],
    options: &Options,
) -> Result<(Vec<Step>, HomogenisedBasis)> {
    let lifted = system.algebra.homogenised()?;
    let generators: Vec<Polynomial> = system.generators.iter().map(|p| lifted.homogenise(p)).collect::<Result<_>>()?;
    let (algebra, side) = (&lifted.algebra, if system.two_sided { Side::TwoSided } else { Side::Left });
    let plain = Options::default().with_control(options.control.clone());
    let homogeneous = Ideal::new(algebra, side, rank, generators.clone()).groebner(&plain)?;
    let mut reducers = Reducers::of(algebra, rank, homogeneous.elements(), None, system.control);
    let h = Monomial::variable(algebra.variables(), lifted.degrees.len());
    let mut least_power = |p: &Polynomial, highest: u32| -> Result<Option<u32>> {
        let mut rest = lifted.homogenise(p)?;
        for power in 0..=highest {
            rest = reducers.normal_form(&rest)?;
            if rest.is_zero() {
                return Ok(Some(power));
            }
            rest = algebra.monomial_times(&h, &rest, system.control)?;
        }
        Ok(None)
    };
    let members: Vec<Polynomial> = homogeneous.elements().iter().map(|p| lifted.dehomogenise(p)).collect();
    let mut mora = Reducers::of(system.algebra, rank, &members, None, system.control);
    let factors = |p: &Polynomial| {
        if let Some(power) = least_power(p, HIGHEST_POWER)? {
            return Ok(("1".into(), power));
        }
        let Representation { unit, remainder, .. } = mora.representation(p)?;
        let highest = if remainder.is_zero() { u32::MAX } else { 0 };
        let power = least_power(&system.algebra.multiply_within(&unit, p, system.control)?, highest)?;
        Ok((system.algebra.format(&unit), power.ok_or_else(|| Error::no_answer("an element is not in the ideal"))?))
    };
    let stored = HomogenisedBasis {
        factors: basis.iter().map(factors).collect::<Result<_>>()?,
        basis: homogeneous.elements().iter().map(|p| element(algebra, rank, p)).collect(),
        degrees: lifted.degrees.clone(),
    };
    Ok((steps(&System { algebra, generators: &generators, ..*system }, homogeneous.elements())?, stored))
}

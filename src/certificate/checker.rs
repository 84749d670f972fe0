//! The checker of certificates.
//!
//! The generators reduce to zero by the basis, and so do its pairs: it is a Gröbner basis of a submodule that holds
//! the generators. The steps make members with all its minimal leading terms, so that submodule is no larger.

use super::format::{Document, Element, FORMAT, Header, HomogenisedBasis, Start, Step, VERSION, entry};
use super::plain::{Divisors, cancelled, is_covered, lead, product, shown, times};
use super::{Check, Stop, Verdict, require, require_covered, verdict};
use crate::division::{Cones, minimal_generators};
use crate::ideal::Frame;
use crate::text::keys::{Key, Keys, Value};
use crate::text::problem::generators;
use crate::text::scope::Scope;
use crate::text::source::Passage;
use crate::{Algebra, Cone, Control, DivisionKind, Error, ErrorKind, Monomial, Polynomial, Problem, Result, Side};

/// Checks a certificate from [`Ideal::certificate`](crate::Ideal::certificate). One that is damaged
/// [fails](Verdict::Fails). An error means that a limit was reached, or that the format is newer than this crate.
///
/// ```
/// use involute::{Control, Options, Problem, verify_certificate};
///
/// let ideal = Problem::from_toml("algebra = 'sl2'\ngenerators = 'e^2, f^2, h^2 - 1'")?.ideal();
/// let options = Options::default();
/// let certificate = ideal.certificate(&ideal.groebner(&options)?, &options)?;
/// assert!(verify_certificate(&certificate, &Control::default())?.holds());
/// assert!(!verify_certificate(&certificate.replace("h^2 - 1", "h^2 - 4"), &Control::default())?.holds());
/// # Ok::<(), involute::Error>(())
/// ```
pub fn verify_certificate(json: &str, control: &Control) -> Result<Verdict> {
    match serde_json::from_str(json) {
        Ok(Header { format, version }) if format == FORMAT && version > VERSION => Err(Error::invalid(format!(
            "this certificate is in version {version} of the format, and this Involute reads version {VERSION}; \
             update Involute"
        ))),
        _ => match verdict(check(json, control)) {
            Err(error) if error.kind() != ErrorKind::Limit => Ok(Verdict::Fails(error.to_string())),
            outcome => outcome,
        },
    }
}

fn check(json: &str, control: &Control) -> Check {
    let document: Document =
        serde_json::from_str(json).map_err(|error| Stop::Refuted(format!("the certificate is damaged: {error}")))?;
    require(document.format == FORMAT && document.version == VERSION, || {
        format!("it must have the format `{FORMAT}` and the version {VERSION}")
    })?;
    let problem = read_problem(&document)?;
    let algebra = &problem.algebra;
    require_covered(algebra)?;
    let basis = read_elements(algebra, document.basis.iter().map(|entry| &entry.polynomial), problem.rank)?;
    let frame = Frame::new(algebra, problem.side, control)?;
    let (generators, turned) = (frame.enter(&problem.generators)?, frame.enter(&basis)?);
    let claim = Claim { algebra: &frame.algebra, generators: &generators, problem: &problem, control };
    match &document.homogenised {
        None => claim.require_basis(&turned, &document.steps)?,
        Some(homogenised) => claim.require_standard_basis(&turned, homogenised, &document.steps)?,
    }
    // Only over a field and under a well-order is there a reduced basis.
    let is_reduced = algebra.domain().is_field() && document.homogenised.is_none();
    match document.division {
        Some(_) => require_involutive(&document, &problem, &basis, is_reduced, control),
        None => require_minimal(&document, &basis, is_reduced),
    }
}

fn value(name: &str, element: &Element) -> Value {
    let text = |text: &String| Value::Text(Passage::new(name, text));
    match element {
        Element::Polynomial(polynomial) => text(polynomial),
        Element::Vector(entries) => {
            Value::List(Passage::new(name, entries.join(", ")), entries.iter().map(text).collect())
        }
    }
}

/// There is no `algebra` key, so no file is read.
fn read_problem(document: &Document) -> Result<Problem> {
    let mut keys = Keys::default();
    let weights: Vec<String> = document.weights.iter().map(|row| format!("{row:?}")).collect();
    for (key, text) in [
        (Key::Coefficients, &document.coefficients),
        (Key::Variables, &document.variables.join(", ")),
        (Key::Relations, &document.relations.join("; ")),
        (Key::Order, &document.order),
        (Key::Weights, &weights.join("; ")),
        (Key::ModuleOrder, &document.module_order),
        (Key::Side, &document.side),
    ] {
        keys.set_text(key, key.name(), text);
    }
    document.division.iter().for_each(|name| keys.set_text(Key::Division, "division", name));
    let items = document.generators.iter().map(|element| value("generators", element)).collect();
    keys.set(Key::Generators, Value::List(Passage::new("generators", ""), items));
    Problem::from_keys(&keys)
}

fn read_elements<'a>(
    algebra: &Algebra,
    elements: impl Iterator<Item = &'a Element>,
    rank: Option<usize>,
) -> Check<Vec<Polynomial>> {
    let items: Vec<Value> = elements.map(|element| value("basis", element)).collect();
    let (elements, found) = generators(&Scope::new(algebra), &items)?;
    require(elements.is_empty() || found == rank, || "the basis and the generators differ in rank".into())?;
    require(!elements.iter().any(Polynomial::is_zero), || "an element of the basis is zero".into())?;
    Ok(elements)
}

/// The submodule of the problem, in the algebra where it is a left or two-sided one.
#[derive(Clone, Copy)]
struct Claim<'a> {
    algebra: &'a Algebra,
    generators: &'a [Polynomial],
    problem: &'a Problem,
    control: &'a Control,
}

impl Claim<'_> {
    /// Requires `basis` to be a Gröbner basis; over a field, monic and with reduced tails.
    fn require_basis(&self, basis: &[Polynomial], steps: &[Step]) -> Check {
        require(self.algebra.order().is_well_order(), || "the order is no well-order".into())?;
        let mut divisors = Divisors::new(self.algebra, basis, self.control)?;
        for (number, p) in (1..).zip(basis).filter(|_| self.algebra.domain().is_field()) {
            self.control.check()?;
            require(p.terms()[0].coefficient.is_one(), || format!("element {number} is not monic"))?;
            let is_reducible = |monomial| divisors.minimal().any(|divisor| lead(divisor).divides(monomial));
            let is_reduced = !p.terms()[1..].iter().any(|term| is_reducible(&term.monomial));
            require(is_reduced, || format!("element {number} is not reduced"))?;
        }
        for (number, generator) in (1..).zip(self.generators) {
            divisors.require_zero(generator.clone(), || format!("generator {number}"))?;
        }
        let members = self.run(steps)?;
        for p in divisors.minimal() {
            require(is_covered(self.algebra, (p, lead(p)), &members, 0..members.len(), self.control)?, || {
                format!("no step gives a member with the leading monomial {}", shown(self.algebra, lead(p)))
            })?;
        }
        divisors.require_groebner(self.problem.side == Side::TwoSided, &|index| index + 1)
    }

    /// The results of the steps, monic where they can be. Each is a member, since it is made from generators and
    /// earlier results.
    fn run(&self, steps: &[Step]) -> Check<Vec<Polynomial>> {
        let (algebra, mut members) = (self.algebra, Vec::<Polynomial>::new());
        for (index, step) in steps.iter().enumerate() {
            self.control.report(|now| (now.stage, now.pending) = ("checking steps", steps.len() - index))?;
            let fault = |what: &str| Stop::Refuted(format!("step {index} {what}"));
            let earlier = |step: usize| members.get(step).ok_or_else(|| fault("uses a step that is not earlier"));
            let mut p = match &step.start {
                Start::Generator(index) => {
                    self.generators.get(*index).ok_or_else(|| fault("names no generator"))?.clone()
                }
                Start::Multiple(source, exponents) if exponents.len() == algebra.variables() => {
                    times(algebra, &Monomial::new(exponents.iter().copied()), earlier(*source)?, self.control)?
                }
                Start::Multiple(..) => return Err(fault("has a multiplier of the wrong length")),
                Start::Combination(parts) => {
                    let mut sum = Polynomial::zero();
                    for (source, cofactor) in parts {
                        let (cofactor, member) = (algebra.parse(cofactor)?, earlier(*source)?);
                        sum = algebra.add(&sum, &product(algebra, &cofactor, member, self.control)?);
                    }
                    sum
                }
                Start::Commutator(source, letter) => {
                    let letter =
                        algebra.letters().into_iter().nth(*letter).filter(|_| self.problem.side == Side::TwoSided);
                    algebra.commutator_within(
                        earlier(*source)?,
                        &letter.ok_or_else(|| fault("leaves the ideal"))?,
                        self.control,
                    )?
                }
            };
            for &pivot in &step.cancel {
                self.control.check()?;
                p = cancelled(algebra, p, earlier(pivot)?).ok_or_else(|| fault("cancels a term that is not there"))?;
            }
            let found = p.leading_monomial().map(entry);
            if found.as_ref() != Some(&step.leading) {
                return Err(fault("does not give its leading monomial"));
            }
            members.push(algebra.monic(p));
        }
        Ok(members)
    }

    /// Lazard's theorem (Seiler, section 9): the leading monomials of a Gröbner basis of the homogenised generators
    /// give those of the submodule, and members of its localisation with these are a standard basis.
    fn require_standard_basis(&self, basis: &[Polynomial], stored: &HomogenisedBasis, steps: &[Step]) -> Check {
        require(self.algebra.domain().is_field(), || "a homogenised basis needs a field".into())?;
        let HomogenisedBasis { degrees, factors, .. } = stored;
        let fits = degrees.len() == self.algebra.variables() && degrees.iter().all(|d| (1..1 << 40).contains(d));
        let fits = fits && self.algebra.presentation().is_filtered_by(degrees, 0);
        require(fits && factors.len() == basis.len(), || "the degrees or factors do not fit".into())?;
        let lifted = self.algebra.homogenised_by(degrees.clone())?;
        let generators: Vec<_> = self.generators.iter().map(|p| lifted.homogenise(p)).collect::<Result<_>>()?;
        let elements = read_elements(&lifted.algebra, stored.basis.iter(), self.problem.rank)?;
        Claim { algebra: &lifted.algebra, generators: &generators, ..*self }.require_basis(&elements, steps)?;
        let leads: Vec<Monomial> = elements.iter().map(|p| lifted.dehomogenise_monomial(lead(p))).collect();
        for wanted in &leads {
            let is_covered = basis.iter().any(|p| lead(p).divides(wanted));
            require(is_covered, || format!("the leading monomial {} is missing", shown(self.algebra, wanted)))?;
        }
        let mut divisors = Divisors::new(&lifted.algebra, &elements, self.control)?;
        for (number, (p, (unit, power))) in (1..).zip(basis.iter().zip(factors)) {
            let unit = self.algebra.parse(unit)?;
            require(unit.leading_monomial().is_some_and(Monomial::is_one), || format!("factor {number} is no unit"))?;
            let member = product(self.algebra, &unit, p, self.control)?;
            let factor = Monomial::new(degrees.iter().map(|_| 0).chain([*power]));
            let multiple = times(&lifted.algebra, &factor, &lifted.homogenise(&member)?, self.control)?;
            divisors.require_zero(multiple, || format!("the homogenised element {number}"))?;
        }
        Ok(())
    }
}

fn require_minimal(document: &Document, basis: &[Polynomial], is_reduced: bool) -> Check {
    require(document.basis.iter().all(|entry| entry.multiplicative.is_none()), || "no division is named".into())?;
    let is_minimal = !is_reduced || minimal_generators(&Polynomial::leading_monomials(basis)).len() == basis.len();
    require(is_minimal, || "one leading monomial divides another".into())
}

/// A Gröbner basis is involutive if the involutive divisors of each non-multiplicative prolongation cover its leading
/// term. The constants of the relations are units, so the side does not matter here.
fn require_involutive(
    document: &Document,
    problem: &Problem,
    basis: &[Polynomial],
    is_strong: bool,
    control: &Control,
) -> Check {
    let (algebra, division) = (&problem.algebra, &*problem.options.division);
    let mut cones = Vec::new();
    for (number, (entry, p)) in (1..).zip(document.basis.iter().zip(basis)) {
        let index = |name: &String| algebra.names().iter().position(|known| known == name);
        let variables = entry.multiplicative.as_ref().and_then(|names| names.iter().map(index).collect());
        let unnamed = || Stop::Refuted(format!("element {number} has no list of multiplicative variables"));
        cones.push(Cone { vertex: lead(p).clone(), multiplicative: variables.ok_or_else(unnamed)? });
    }
    let leads: Vec<Monomial> = cones.iter().map(|cone| cone.vertex.clone()).collect();
    let follows_rule = match division.kind() {
        DivisionKind::Apel => crate::admissible_ordering(&cones).is_some(),
        _ => crate::separate(division, &leads) == cones,
    };
    require(follows_rule, || format!("the multiplicative variables are not those of {}", division.name()))?;
    let index = Cones::fixed(&cones);
    for (id, cone) in cones.iter().enumerate() {
        control.check()?;
        require(!is_strong || !index.is_nested(id), || format!("element {} lies in the cone of another", id + 1))?;
        for variable in cone.non_multiplicative().iter() {
            let at = cone.vertex.times_variable(variable);
            require(is_covered(algebra, (&basis[id], &at), basis, index.divisors(&at), control)?, || {
                format!("the prolongation of element {} by {} lies in no cone", id + 1, algebra.names()[variable])
            })?;
        }
    }
    Ok(())
}

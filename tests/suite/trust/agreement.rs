//! What must hold for every problem: all routes agree, and their results satisfy the identities that define them.

use super::cases::{Case, Dice};
use crate::minimal_leads;
use involute::*;
use std::sync::LazyLock;
use std::time::Duration;

/// Why a comparison ends early.
pub enum Stop {
    /// A limit was reached, or the combination is refused.
    Skipped,
    Fault(String),
}

pub type Outcome = std::result::Result<(), Stop>;

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        if error.kind() == ErrorKind::Limit { Self::Skipped } else { Self::Fault(format!("error: {error}")) }
    }
}

pub fn ensure(condition: bool, fault: &str) -> Outcome {
    if condition { Ok(()) } else { Err(Stop::Fault(fault.into())) }
}

/// The result of something that the theory need not cover.
fn optional<T>(result: Result<T>) -> std::result::Result<T, Stop> {
    result.map_err(|_| Stop::Skipped)
}

/// Options under which a runaway problem is given up soon.
pub fn patient(milliseconds: u64) -> Options {
    Options::default().with_control(Control::default().with_timeout(Duration::from_millis(milliseconds)))
}

fn options() -> Options {
    patient(500)
}

pub struct Trial<'a> {
    pub case: &'a Case,
    pub ideal: Ideal<AnySide>,
    pub basis: GroebnerBasis<AnySide>,
}

pub type Comparison = fn(&Trial<'_>, &mut Dice) -> Outcome;

pub const COMPARISONS: [(&str, Comparison); 11] = [
    ("engines", engines),
    ("threads", threads),
    ("proof", proof),
    ("certificate", certificate),
    ("divisions", divisions),
    ("generators", generators),
    ("orders", orders),
    ("cofactors", cofactors),
    ("syzygies", syzygies),
    ("elimination", elimination),
    ("resolution", resolution),
];

impl<'a> Trial<'a> {
    /// `None` if the problem is invalid, refused or slow.
    pub fn new(case: &'a Case) -> Option<Self> {
        let ideal = Problem::from_toml(&case.toml()).ok()?.ideal();
        let basis = ideal.groebner(&patient(100)).ok()?;
        let size: usize = basis.elements().iter().map(|p| ideal.algebra().format(p).len()).sum();
        (size < 20_000).then_some(Self { case, ideal, basis })
    }

    pub fn algebra(&self) -> &Algebra {
        self.ideal.algebra()
    }

    fn is_unique(&self) -> bool {
        self.algebra().domain().is_field() && self.algebra().order().is_well_order()
    }

    /// Whether the order is a well-order, and the coefficients are a field, ZZ or ZZ/n.
    fn has_direct_certificate(&self) -> bool {
        self.is_unique()
            || self.algebra().order().is_well_order() && self.algebra().domain().generator_names().is_empty()
    }

    pub fn with_generators(&self, generators: &[Polynomial]) -> Ideal<AnySide> {
        Ideal::new(self.algebra(), self.ideal.side(), self.ideal.rank(), generators.to_vec())
    }

    /// Requires `other` to be a basis of the same ideal, and the same one where that is unique.
    fn same(&self, other: &GroebnerBasis<AnySide>) -> Outcome {
        if self.is_unique() {
            return ensure(other.elements() == self.basis.elements(), "the reduced bases differ");
        }
        ensure(
            minimal_leads(other.elements()) == minimal_leads(self.basis.elements()),
            "the leading monomials differ",
        )?;
        holds(&self.basis, other.elements())?;
        holds(other, self.basis.elements())
    }

    /// `Σ factors[i]*elements[i]`, or with the factors on the right for a right ideal.
    fn combination(&self, factors: &[Polynomial], elements: &[Polynomial]) -> Result<Polynomial> {
        factors.iter().zip(elements).try_fold(Polynomial::zero(), |sum, (factor, element)| {
            let (a, b) = if self.ideal.side() == Side::Right { (element, factor) } else { (factor, element) };
            Ok(self.algebra().add(&sum, &self.algebra().multiply(a, b)?))
        })
    }

    fn require(&self, is_covered: bool) -> Outcome {
        if is_covered && self.case.largest_exponent() < 40 { Ok(()) } else { Err(Stop::Skipped) }
    }
}

pub fn holds(basis: &GroebnerBasis<AnySide>, members: &[Polynomial]) -> Outcome {
    let members: Vec<_> = members.iter().map(|p| basis.algebra().adopt(p)).collect();
    ensure(basis.reduce_all(&members, &options().control)?.iter().all(Polynomial::is_zero), "a member is not reduced")
}

fn engines(trial: &Trial<'_>, dice: &mut Dice) -> Outcome {
    let mut generic =
        options().with_engine(Engine::Generic).with_local(dice.pick(&[LocalMethod::Auto, LocalMethod::Mora]));
    match dice.below(4) {
        0 => generic.criteria = Criteria::NONE,
        1 if trial.is_unique() => generic.strategy = CompletionStrategy::Syzygy,
        _ => {}
    }
    trial.same(&trial.ideal.groebner(&generic)?)?;
    holds(&trial.basis, trial.ideal.generators())
}

fn threads(trial: &Trial<'_>, dice: &mut Dice) -> Outcome {
    static POOLS: LazyLock<[rayon::ThreadPool; 2]> =
        LazyLock::new(|| [1, 3].map(|threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap()));
    let other = POOLS[dice.below(2)].install(|| trial.ideal.groebner(&options()))?;
    ensure(other.elements() == trial.basis.elements(), "the result depends on the threads")
}

fn proof(trial: &Trial<'_>, _: &mut Dice) -> Outcome {
    let mut certify = options();
    certify.certify = true;
    let proved = trial.ideal.groebner(&certify)?;
    ensure(proved.certainty().is_proved(), "the result is not proved")?;
    ensure((proved.statistics().primes > 0) == (trial.basis.statistics().primes > 0), "the lifted basis was rejected")?;
    trial.same(&proved)
}

fn certificate(trial: &Trial<'_>, _: &mut Dice) -> Outcome {
    let json = trial.ideal.certificate(&trial.basis, &options());
    let is_ore = trial.case.rules.iter().any(|rule| rule[1] == "q");
    let is_covered = trial.has_direct_certificate() || trial.algebra().domain().is_field() && !is_ore;
    accepted(&if is_covered { json? } else { optional(json)? })
}

fn accepted(certificate: &str) -> Outcome {
    match verify_certificate(certificate, &options().control)? {
        Verdict::Holds => Ok(()),
        Verdict::Fails(reason) => Err(Stop::Fault(format!("the certificate fails: {reason}"))),
    }
}

fn divisions(trial: &Trial<'_>, dice: &mut Dice) -> Outcome {
    trial.require(true)?;
    let (name, local) = (dice.pick(DIVISION_NAMES), dice.pick(&[LocalMethod::Auto, LocalMethod::Homogenise]));
    let divided = || {
        let mut options = patient(150).with_local(local);
        options.division = division_named(name).unwrap();
        options
    };
    let basis = optional(trial.ideal.basis(&divided()))?;
    trial.require(basis.elements().len() < 150)?;
    ensure(
        minimal_leads(basis.elements()) == minimal_leads(trial.basis.elements()),
        &format!("{name}: other leading monomials"),
    )?;
    holds(&trial.basis, basis.elements())?;
    if trial.is_unique() {
        let generic = trial.ideal.basis(&divided().with_engine(Engine::Generic))?;
        ensure(
            generic.elements() == basis.elements() && generic.cones() == basis.cones(),
            &format!("{name}: engines"),
        )?;
    }
    if trial.has_direct_certificate() {
        accepted(&trial.ideal.involutive_certificate(&basis, &divided())?)?;
    }
    // Apel's cones depend on the way to the basis, and not on the set alone.
    trial.require(name != "apel")?;
    let test = trial.with_generators(basis.elements()).test_generators(&divided())?;
    ensure(test.weak.holds() && (test.strong.holds() || !basis.is_strong()), &format!("{name}: {test:?}"))
}

/// Other generators of the same ideal: shuffled, and one changed by a multiple of another.
fn generators(trial: &Trial<'_>, dice: &mut Dice) -> Outcome {
    let (algebra, mut generators) = (trial.algebra(), trial.ideal.generators().to_vec());
    dice.shuffle(&mut generators);
    if let [first, .., last] = &mut generators[..] {
        let factor = algebra.parse(&format!("{} - 2", trial.case.variables[0]))?;
        *first = algebra.add(first, &trial.combination(&[factor], std::slice::from_ref(last))?);
    }
    trial.same(&trial.with_generators(&generators).groebner(&patient(150))?)
}

fn orders(trial: &Trial<'_>, dice: &mut Dice) -> Outcome {
    trial.require(trial.algebra().order().is_well_order())?;
    let kind = dice.pick(&[OrderKind::DegRevLex, OrderKind::DegLex, OrderKind::Lex]);
    let order = Order::new(kind, trial.algebra().variables())
        .with_module_order(dice.pick(&[ModuleOrder::Top, ModuleOrder::Pot]));
    let algebra = optional(trial.algebra().with_order(order))?;
    let generators = trial.ideal.generators().iter().map(|p| algebra.adopt(p));
    let other = Ideal::new(&algebra, trial.ideal.side(), trial.ideal.rank(), generators).groebner(&patient(100))?;
    holds(&other, trial.basis.elements())?;
    holds(&trial.basis, other.elements())
}

fn cofactors(trial: &Trial<'_>, dice: &mut Dice) -> Outcome {
    trial.require(true)?;
    let (algebra, names) = (trial.algebra(), &trial.case.variables);
    let mut name = || &names[dice.below(names.len())];
    let entry = algebra.parse(&format!("{}*{}*{} + 3*{}^2 - 1", name(), name(), name(), name()))?;
    let p = algebra.add(&algebra.vector(&vec![entry; trial.ideal.rank()]), &trial.ideal.generators()[0]);
    let Representation { unit, cofactors, remainder, .. } = trial.basis.represent(&p, &patient(100).control)?;
    let sum = algebra.add(&trial.combination(&cofactors, trial.basis.elements())?, &remainder);
    ensure(trial.combination(&[unit], &[p])? == sum, "the cofactors do not multiply back")
}

fn syzygies(trial: &Trial<'_>, _: &mut Dice) -> Outcome {
    trial.require(trial.ideal.side() != Side::TwoSided)?;
    let (generators, found) = (trial.ideal.generators(), optional(trial.ideal.syzygies(&patient(100)))?);
    for syzygy in &found.basis {
        let factors: Vec<_> = syzygy.components(generators.len()).iter().map(|p| trial.algebra().adopt(p)).collect();
        ensure(trial.combination(&factors, generators)?.is_zero(), "a syzygy is none")?;
    }
    trial.require(trial.is_unique())?;
    ensure(trial.ideal.syzygies(&patient(150).with_engine(Engine::Generic))?.basis == found.basis, "the engines differ")
}

fn elimination(trial: &Trial<'_>, dice: &mut Dice) -> Outcome {
    trial.require(trial.algebra().order().is_well_order())?;
    let variable = dice.below(trial.algebra().variables());
    let found = optional(trial.ideal.eliminate(&[variable], &patient(100)))?;
    let entries = |p: &Polynomial| p.components(found.rank).iter().map(|entry| found.algebra.format(entry)).collect();
    let texts: Vec<Vec<String>> = found.basis.iter().map(entries).collect();
    let members = texts.iter().map(|entries| vector(trial.algebra(), entries)).collect::<Result<Vec<_>>>()?;
    let is_free = |p: &Polynomial| p.terms().iter().all(|term| term.monomial.exponents()[variable] == 0);
    ensure(members.iter().all(is_free), "the variable is still there")?;
    holds(&trial.basis, &members)?;
    let known: Vec<_> = trial.basis.elements().iter().filter(|p| is_free(p)).cloned().collect();
    holds(&trial.with_generators(&members).groebner(&patient(100))?, &known)
}

pub fn vector(algebra: &Algebra, entries: &[impl AsRef<str>]) -> Result<Polynomial> {
    Ok(algebra.vector(&entries.iter().map(|entry| algebra.parse(entry.as_ref())).collect::<Result<Vec<_>>>()?))
}

/// Consecutive maps compose to zero, and each map holds all the syzygies of the one before.
fn resolution(trial: &Trial<'_>, _: &mut Dice) -> Outcome {
    trial.require(trial.ideal.side() == Side::Left && trial.is_unique() && trial.algebra().variables() < 5)?;
    let Resolution { algebra, ranks, maps, .. } = optional(trial.ideal.resolve(&patient(100)))?;
    trial.require(ranks.iter().sum::<usize>() < 30)?;
    for (step, map) in maps.iter().enumerate() {
        let kernel = Ideal::new(&algebra, Side::Left, ranks[step], map.clone()).syzygies(&patient(100))?;
        let next = maps.get(step + 1).into_iter().flatten().map(|p| kernel.algebra.adopt(p));
        let image = Ideal::new(&kernel.algebra, Side::Left, map.len(), next).groebner(&patient(100))?;
        ensure(image.elements() == kernel.basis, "the resolution is not exact")?;
    }
    Ok(())
}

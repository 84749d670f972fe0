//! Left Ore multipliers (Seiler, Proposition 3.8).
//!
//! Seiler's proof reduces commutators until one vanishes, and the multipliers grow with each step. Here they are read
//! off a basis instead, which gives the smallest: the submodule of `(f, 1)` and `(g, 0)` has the members `(0, φ)` for
//! exactly the `φ` with `φ*f` a left multiple of `g`. The equation is then confirmed by an exact division.

use super::{Ideal, Options};
use crate::coefficient::DomainKind;
use crate::{Algebra, Certainty, Error, ModuleOrder, Polynomial, Result, Term};

/// Non-zero `phi` and `psi` with `phi*f = psi*g`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct OreMultipliers {
    /// The multiplier of `f`.
    pub phi: Polynomial,
    /// The multiplier of `g`.
    pub psi: Polynomial,
    /// The product on either side of the equation, which is always checked exactly.
    pub multiple: Polynomial,
    /// Whether it is proved that no multiplier has a smaller leading monomial.
    pub certainty: Certainty,
}

impl Algebra {
    /// The left Ore multipliers of two non-zero elements with the least leading monomials. For operators in one
    /// variable over a field, `phi*f` is their least common left multiple. The coefficients must have no zero divisors.
    ///
    /// ```
    /// let weyl = involute::Algebra::weyl(involute::Domain::rationals(), &["x"])?;
    /// let found = weyl.ore_multipliers(&weyl.parse("x")?, &weyl.parse("Dx")?, &Default::default())?;
    /// assert_eq!((weyl.format(&found.phi), weyl.format(&found.psi)), ("Dx^2".into(), "x*Dx + 2".into()));
    /// # Ok::<(), involute::Error>(())
    /// ```
    pub fn ore_multipliers(&self, f: &Polynomial, g: &Polynomial, options: &Options) -> Result<OreMultipliers> {
        let domain = self.domain();
        let is_prime = || u64::try_from(domain.ring().characteristic()).is_ok_and(|n| machine_prime::is_prime(n));
        if domain.kind() == DomainKind::IntegersModulo && !is_prime() {
            return Err(Error::invalid(format!(
                "Ore multipliers need coefficients without zero divisors: {domain} must have a prime modulus below 2^64"
            )));
        }
        let ordered = self.with_order(self.nearest_well_order()?.with_module_order(ModuleOrder::Pot))?;
        let (f, g) = (ordered.admit(f, 1)?, ordered.admit(g, 1)?);
        if f.is_zero() || g.is_zero() {
            return Err(Error::invalid("Ore multipliers need two elements that are not zero"));
        }
        let pairs = Ideal::submodule(&ordered, 2, [ordered.vector(&[f.clone(), ordered.one()]), g.clone()]);
        let (leading, certainty) = pairs.leading_monomials(options)?;
        let least = leading.iter().filter(|lead| lead.component() == 1).min_by(|a, b| ordered.order().compare(a, b));
        let basis = pairs.groebner_where(options, &|lead| Some(lead) == least)?;
        let unconfirmed = || Error::no_answer("no multipliers were confirmed; try again with the generic engine");
        let phi = basis.elements().first().ok_or_else(unconfirmed)?.components(2).swap_remove(1);
        let multiple = ordered.multiply_within(&phi, &f, &options.control)?;
        let psi = ordered.right_quotient(multiple.clone(), &g, options)?.ok_or_else(unconfirmed)?;
        let [phi, psi, multiple] = [phi, psi, multiple].map(|p| self.adopt(&p));
        Ok(OreMultipliers { phi, psi, multiple, certainty: certainty.and(basis.certainty()) })
    }

    /// The `q` with `q*divisor = p`, if there is one.
    fn right_quotient(&self, mut p: Polynomial, divisor: &Polynomial, options: &Options) -> Result<Option<Polynomial>> {
        let (lead, mut quotient) = (&divisor.terms()[0].monomial, Vec::new());
        while let Some(term) = p.leading().filter(|term| lead.divides(&term.monomial)) {
            options.control.check()?;
            let monomial = term.monomial.quotient(lead);
            let row = self.monomial_times(&monomial, divisor, &options.control)?;
            let Some(factor) = self.domain().divide(&term.coefficient, &row.terms()[0].coefficient) else { break };
            p = self.add_scaled(p, &self.domain().neg(&factor), &row);
            quotient.push(Term::new(factor, monomial));
        }
        Ok(p.is_zero().then(|| self.collect(quotient)))
    }
}

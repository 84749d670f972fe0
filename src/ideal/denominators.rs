//! The values of the parameters at which a basis for generic values may fail.
//!
//! The generic engine runs in a field that records its divisors. Let R be the polynomials with those, and the
//! denominators of the input, inverted. The monic basis is then an R-combination of the generators, and the generators
//! and all prolongations reduce to zero by it over R. These identities survive every specialisation of R. The
//! denominators of the result would not be enough: `(q - 1)*x` has the basis `x`.

use super::{Engine, Ideal, LocalMethod, Options};
use crate::algebra::Presentation;
use crate::coefficient::{Recording, Sparse};
use crate::{Algebra, Polynomial, Result, Scalar};

impl<S> Ideal<S> {
    /// Polynomials outside whose zeros the basis may be specialised: if the parameters get values at which none of
    /// them vanishes, the basis with these values put in is the basis of the generators with these values put in.
    /// Under an order that is no well-order, this is promised of the leading monomials.
    ///
    /// The list is square-free and pairwise coprime. It may hold more than it must. It is found in exact arithmetic,
    /// which can take far longer than the basis itself.
    ///
    /// ```
    /// let problem = involute::Problem::from_toml("algebra = 'weyl(x)'\ncoefficients = 'QQ(a)'")?;
    /// let weyl = &problem.algebra;
    /// let ideal = involute::Ideal::left(weyl, [weyl.parse("x*Dx - a")?, weyl.parse("Dx^2")?]);
    /// let denominators = ideal.denominators(&Default::default())?;
    /// assert_eq!(Vec::from_iter(denominators.iter().map(|d| weyl.domain().format(d))), ["a", "a - 1"]);
    /// # Ok::<(), involute::Error>(())
    /// ```
    pub fn denominators(&self, options: &Options) -> Result<Vec<Scalar>> {
        Ok(self.denominators_within(options, u64::MAX)?.unwrap_or_default())
    }

    /// The same, or `None` once the arithmetic has cost more than `budget`, which is about one for a product of words.
    pub(crate) fn denominators_within(&self, options: &Options, budget: u64) -> Result<Option<Vec<Scalar>>> {
        let (algebra, parameters) = (self.algebra(), self.algebra().parameters());
        if parameters.is_empty() {
            return Ok(Some(Vec::new()));
        }
        let record = Recording::new(algebra.domain(), budget);
        let tails = algebra.relations().iter().flat_map(|relation| &relation.tail);
        let terms = self.generators().iter().flat_map(Polynomial::terms).chain(tails);
        let images = algebra.presentation().actions.iter().flat_map(|action| action.sigma.iter().chain(&action.delta));
        let twists = algebra.relations().iter().map(|relation| &relation.coefficient);
        terms.map(|term| &term.coefficient).chain(images).chain(twists).for_each(|c| record.admit(c));

        let presentation = Presentation { domain: record.recording_domain(), ..algebra.presentation().clone() };
        let recording = Algebra::from_presentation(presentation, algebra.order().clone())?;
        for action in &algebra.presentation().actions {
            // A substitution stays injective where its Jacobian stays regular.
            recording.domain().echelon(action.jacobian(recording.domain()), &options.control)?;
        }
        let control = options.control.clone().with_cancellation(record.exhausted.clone());
        let exact = Options::default().with_engine(Engine::Generic).with_local(LocalMethod::Homogenise);
        let run =
            self.sibling(&recording, self.rank(), self.generators().to_vec()).groebner(&exact.with_control(control));
        if record.exhausted.is_cancelled() {
            return options.control.check().map(|()| None);
        }
        run?;
        let factors = record.factors(&options.control)?;
        Ok(Some(factors.iter().filter(|f| can_vanish(f, &parameters)).map(|f| record.element(f)).collect()))
    }
}

/// False if some monomial in the other generators has a constant coefficient, so that no parameters make `f` zero.
fn can_vanish(f: &Sparse, parameters: &[usize]) -> bool {
    let others = (0..f.degrees().len()).filter(|index| !parameters.contains(index));
    let split = |parts: Vec<Sparse>, v| parts.iter().flat_map(|f| f.coefficients_in(v)).map(|(_, c)| c).collect();
    !others.fold(vec![f.clone()], split).iter().any(Sparse::is_constant)
}

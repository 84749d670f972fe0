//! Sums `g(x) + h(y)` in separate variables (Saito, *On microlocal b-function*). If a vector field takes `g` to itself,
//! as Euler's does for a weighted homogeneous `g`, the reduced roots of the sum are the sums of those of `g` and `h`.
//! The multiplicities add up as the sizes of the largest Jordan blocks do in a tensor product.

use super::{Hypersurface, Place};
use crate::dmodule::b_function::Roots;
use crate::dmodule::work::Work;
use crate::{Polynomial, Result, Term};
use petgraph::unionfind::UnionFind;

/// `None` unless the polynomial, in which every variable occurs, is such a sum.
pub(super) fn reduced_roots(sum: &Hypersurface, place: Place, work: &mut Work) -> Result<Option<Roots>> {
    let n = sum.ring.variables();
    let mut linked = UnionFind::new(n);
    for term in sum.f.terms() {
        for (x, y) in term.monomial.support().zip(term.monomial.support().skip(1)) {
            linked.union(x, y);
        }
    }
    for class in (0..n).filter(|&x| linked.find(x) == x) {
        let is_inside = |term: &Term| term.monomial.support().next().is_some_and(|x| linked.find(x) == class);
        let parts: (Vec<Term>, Vec<Term>) = sum.f.terms().iter().cloned().partition(is_inside);
        let [g, h] =
            [parts.0, parts.1].map(|terms| Hypersurface { f: Polynomial::from_sorted(terms), ring: sum.ring.clone() });
        if h.f.degree() == 0 || g.gradings(work)?.iter().all(|grading| grading[n].is_zero()) {
            continue;
        }
        let (first, second) = (g.reduced_roots(place, work)?, h.reduced_roots(place, work)?);
        let mut roots = Roots::new();
        for (a, k) in &first {
            work.control().check()?;
            for (b, l) in &second {
                let multiplicity = roots.entry(a + b).or_default();
                *multiplicity = (k + l - 1).max(*multiplicity);
            }
        }
        return Ok(Some(roots));
    }
    Ok(None)
}

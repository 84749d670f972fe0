use super::powers::Powers;
use super::{Hypersurface, Place, brieskorn, general};
use crate::dmodule::work::Work;
use crate::{Algebra, Control, Domain, Options};

fn surface(domain: Domain, names: &[&str], text: &str) -> Hypersurface {
    let ring = Algebra::commutative(domain, names).unwrap();
    Hypersurface { f: ring.parse(text).unwrap(), ring }
}

#[test]
fn annihilators_annihilate() {
    for text in ["x^3 - y^2", "x*y*(x + y)*(x + z*y)", "x^4 + y^5 + x*y^4", "(x*y - z)^2 + x^3"] {
        let surface = surface(Domain::rationals(), &["x", "y", "z"], text);
        let found = surface.annihilator(&Options::default()).unwrap();
        let kills = |p| Powers::new(&surface, &found.algebra, &Control::default()).is_killed_by(p).unwrap();
        let spoiled = found.algebra.add(&found.basis[0], &found.algebra.one());
        assert!(found.basis.iter().all(kills) && !kills(&spoiled), "{text}");
    }
}

#[test]
fn the_lattice_and_the_annihilator_agree() {
    let curves =
        ["x^4 + y^5 + x*y^4", "x^5 + y^5 + x^2*y^2", "(x^3 - y^2)*(x - 1)", "y^2 - x^2*(x - 1)^3", "x + x^2*y"];
    for text in curves {
        let surface = surface(Domain::prime_field(2_147_483_629).unwrap(), &["x", "y"], text);
        for place in [Place::Everywhere, Place::Origin] {
            let work = &mut Work::new(&Options::default());
            let by_lattice = brieskorn::reduced_polynomial(&surface, place, work).unwrap();
            assert_eq!(
                by_lattice,
                Some(general::reduced_polynomial(&surface, place, &mut None, work).unwrap()),
                "{text}"
            );
        }
    }
}

#[test]
fn sums_split_as_the_annihilator_says() {
    for text in ["x^2*y^2 + z^2", "x^2*y + z^3 + z^2", "x*y^2 + z^2*(z - 1)^3 + 1"] {
        let (surface, work) =
            (surface(Domain::rationals(), &["x", "y", "z"], text), &mut Work::new(&Options::default()));
        let split = super::sums::reduced_roots(&surface, Place::Everywhere, work).unwrap();
        let b = general::reduced_polynomial(&surface, Place::Everywhere, &mut None, work).unwrap();
        let roots = Domain::rationals().rational_roots(&b, work.control()).unwrap();
        assert_eq!(split, Some(roots.into_iter().collect()), "{text}");
    }
}

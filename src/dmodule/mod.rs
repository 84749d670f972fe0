//! Algorithms for modules over the Weyl algebra, and for the powers of a polynomial.
//!
//! A [`System`] of linear partial differential equations has a rank, a characteristic variety, b-functions,
//! restrictions, integrals, a Weyl closure and a Pfaffian form. A [`Hypersurface`] `f = 0` has a Bernstein–Sato
//! polynomial, and the powers of `f` have annihilators. The general reference is Saito, Sturmfels and Takayama,
//! *Gröbner Deformations of Hypergeometric Differential Equations*.
//!
//! ```
//! use involute::dmodule::{Hypersurface, System};
//! use involute::{Algebra, Domain, Ideal, Options};
//!
//! // The integral of exp(t^3/3 - x*t) over t satisfies Airy's equation.
//! let weyl = Algebra::weyl(Domain::rationals(), &["t", "x"])?;
//! let integrand = Ideal::left(&weyl, [weyl.parse("Dt - t^2 + x")?, weyl.parse("Dx + t")?]);
//! let integral = System::new(&integrand)?.integrate(&[0], &Options::default())?.ideal;
//! assert_eq!(integral.algebra.format(&integral.basis[0]), "Dx^2 - x");
//!
//! let ring = Algebra::commutative(Domain::rationals(), &["x", "y"])?;
//! let cusp = Hypersurface::new(&ring, &ring.parse("x^3 - y^2")?)?;
//! assert_eq!(cusp.b_function(&Options::default())?.factored(), "(s + 5/6)*(s + 1)*(s + 7/6)");
//! # Ok::<(), involute::Error>(())
//! ```

mod b_function;
mod bernstein;
mod characteristic;
mod closure;
mod families;
mod indicial;
mod localisation;
mod pfaffian;
mod quotient;
mod rational;
mod restriction;
mod solutions;
mod span;
mod sparse;
mod system;
mod univariate;
mod weyl;
mod work;

pub use b_function::BFunction;
pub use bernstein::{FunctionalEquation, Hypersurface};
pub use characteristic::Rank;
pub use families::Family;
pub use localisation::Localisation;
pub use pfaffian::Pfaffian;
pub use restriction::Restriction;
pub use solutions::Solutions;
pub use system::System;

//! Elements that know their algebra, so that operators work on them.

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use crate::{Algebra, Error, Polynomial, Result};

/// A [`Polynomial`] together with its [`Algebra`]. `+`, `-` and `*` work on elements, references to them and integers.
///
/// ```
/// let weyl = involute::Algebra::named("weyl(x)")?;
/// let [x, d] = weyl.elements(["x", "Dx"])?;
/// assert_eq!((&d * &x - 1).to_string(), "x*Dx");
/// assert_eq!(d.commutator(&x.pow(3)), 3 * x.pow(2));
/// # Ok::<(), involute::Error>(())
/// ```
///
/// # Panics
///
/// Like the operators on integers, these have no way to return an error. They panic if their operands belong to
/// different algebras, or if an exponent overflows. [`checked_mul`](Self::checked_mul) and the methods of [`Algebra`]
/// return errors instead.
#[derive(Clone, PartialEq, Eq)]
pub struct Element {
    algebra: Algebra,
    polynomial: Polynomial,
}

impl Algebra {
    /// The element that `text` stands for.
    pub fn element(&self, text: &str) -> Result<Element> {
        Ok(Element { algebra: self.clone(), polynomial: self.parse(text)? })
    }

    /// Several elements at once, as in `let [x, y] = algebra.elements(["x", "y"])?`.
    pub fn elements<const N: usize>(&self, texts: [&str; N]) -> Result<[Element; N]> {
        let mut elements = texts.map(|_| Element { algebra: self.clone(), polynomial: Polynomial::zero() });
        for (element, text) in elements.iter_mut().zip(texts) {
            element.polynomial = self.parse(text)?;
        }
        Ok(elements)
    }
}

impl Element {
    /// A polynomial of `algebra` as an element. Fails if it is a vector, or has another number of variables.
    pub fn new(algebra: &Algebra, polynomial: &Polynomial) -> Result<Self> {
        if polynomial.is_vector() {
            return Err(Error::invalid("a vector is no element of the algebra; take its components"));
        }
        Ok(Element { algebra: algebra.clone(), polynomial: algebra.polynomial(polynomial.terms().to_vec())? })
    }

    /// The algebra.
    pub fn algebra(&self) -> &Algebra {
        &self.algebra
    }

    /// The terms, as the rest of the library takes them.
    pub fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.polynomial.is_zero()
    }

    /// This element to the power `exponent`.
    pub fn pow(&self, exponent: u32) -> Self {
        self.with(or_panic(self.algebra.power(&self.polynomial, exponent)))
    }

    /// `self*other - other*self`.
    pub fn commutator(&self, other: &Self) -> Self {
        self * other - other * self
    }

    /// `self * other`, or the reason why there is no such product.
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        Ok(self.with(self.algebra.multiply(&self.polynomial, self.peer(other)?)?))
    }

    fn with(&self, polynomial: Polynomial) -> Self {
        Element { algebra: self.algebra.clone(), polynomial }
    }

    fn integer(&self, value: i64) -> Self {
        self.with(self.algebra.constant(self.algebra.domain().integer(value)))
    }

    fn peer<'a>(&self, other: &'a Self) -> Result<&'a Polynomial> {
        let different = || Error::invalid("the elements belong to different algebras");
        (self.algebra == other.algebra).then_some(&other.polynomial).ok_or_else(different)
    }
}

fn or_panic<T>(result: Result<T>) -> T {
    result.unwrap_or_else(|error| panic!("{error}"))
}

/// Implements an operator for all pairs of values, references and integers, from its form for two references.
macro_rules! operator {
    ($Trait:ident, $method:ident, |$a:ident, $b:ident| $value:expr) => {
        operator!(@one $Trait, $method, &Element, &Element, |$a, $b| $value);
        operator!(@one $Trait, $method, Element, &Element, |a, b| (&a).$method(b));
        operator!(@one $Trait, $method, &Element, Element, |a, b| a.$method(&b));
        operator!(@one $Trait, $method, Element, Element, |a, b| (&a).$method(&b));
        operator!(@one $Trait, $method, &Element, i64, |a, b| a.$method(a.integer(b)));
        operator!(@one $Trait, $method, Element, i64, |a, b| (&a).$method(b));
        operator!(@one $Trait, $method, i64, &Element, |a, b| b.integer(a).$method(b));
        operator!(@one $Trait, $method, i64, Element, |a, b| $Trait::$method(a, &b));
    };
    (@one $Trait:ident, $method:ident, $Left:ty, $Right:ty, |$a:ident, $b:ident| $value:expr) => {
        impl $Trait<$Right> for $Left {
            type Output = Element;

            fn $method(self, $b: $Right) -> Element {
                let $a = self;
                $value
            }
        }
    };
}

operator!(Add, add, |a, b| a.with(a.algebra.add(&a.polynomial, or_panic(a.peer(b)))));
operator!(Sub, sub, |a, b| a.with(a.algebra.sub(&a.polynomial, or_panic(a.peer(b)))));
operator!(Mul, mul, |a, b| or_panic(a.checked_mul(b)));

impl Neg for &Element {
    type Output = Element;

    fn neg(self) -> Element {
        self.with(self.algebra.neg(&self.polynomial))
    }
}

impl Neg for Element {
    type Output = Element;

    fn neg(self) -> Element {
        -&self
    }
}

impl From<Element> for Polynomial {
    fn from(element: Element) -> Self {
        element.polynomial
    }
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.algebra.format(&self.polynomial))
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

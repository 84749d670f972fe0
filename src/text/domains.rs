//! The names of coefficient domains: a prime ring, then at most one list of generators, then at most one modulus.

use dashu_int::UBig;
use num_bigint::BigUint;

use super::scope::Scope;
use super::settings::names;
use super::source::{Passage, quote};
use super::suggest::folded;
use crate::coefficient::MAX_EXTENSION_DEGREE;
use crate::{Algebra, Domain, Error, Result, Scalar};

/// The coefficient domain that `text` names.
pub(crate) fn domain(text: &Passage) -> Result<Domain> {
    let placed = |error: Error| text.error(error.to_string());
    if let Some(domain) = prime_ring(text)? {
        return Ok(domain);
    }
    if let Some(at) = text.text().find('[') {
        let end = text.text().find(']').ok_or_else(|| unknown(text))?;
        let (base, generators) = (base(&text.slice(0..at))?, names(&text.slice(at + 1..end).entries())?);
        let rest = text.slice(end + 1..text.text().len()).trimmed();
        return match (rest.text().strip_prefix('/'), &generators[..]) {
            (_, []) => Err(unknown(text)),
            (None, _) if rest.text().is_empty() => Domain::polynomials(&base, &generators).map_err(placed),
            (Some(modulus), [name]) => {
                let minimal = minimal_polynomial(&base, name, &rest.slice(1..1 + modulus.len()))?;
                Domain::extension(&base, name, &minimal).map_err(placed)
            }
            (Some(_), _) => Err(text.error("an algebraic extension has one generator, as in `QQ[q]/(q^2+q+1)`")),
            (None, _) => Err(unknown(text)),
        };
    }
    let at = text.text().rfind('(').filter(|_| text.text().ends_with(')')).ok_or_else(|| unknown(text))?;
    let (base, generators) = (base(&text.slice(0..at))?, text.slice(at + 1..text.text().len() - 1).entries());
    if generators.is_empty() {
        return Err(unknown(text));
    }
    Domain::rational_functions(&base, &names(&generators)?).map_err(placed)
}

fn unknown(text: &Passage) -> Error {
    text.error(format!(
        "unsupported coefficients {}; the choices are QQ, GF(p), ZZ, ZZ/n, and over QQ or GF(p) the forms \
         QQ(q, t), QQ[x, y] and QQ[q]/(q^2+q+1)",
        quote(text.text())
    ))
}

/// The ring under a list of generators. Here `ZZ/p` is the field with `p` elements.
fn base(text: &Passage) -> Result<Domain> {
    let ring = prime_ring(&text.trimmed())?.ok_or_else(|| unknown(text))?;
    Ok(u64::try_from(ring.ring().characteristic()).ok().and_then(|p| Domain::prime_field(p).ok()).unwrap_or(ring))
}

/// `QQ`, `ZZ`, `GF(p)` or `ZZ/n` in their spellings, or `None` if `text` is none of these.
fn prime_ring(text: &Passage) -> Result<Option<Domain>> {
    let whole = text.text();
    let cut = whole.find(|c: char| !c.is_alphabetic()).unwrap_or(whole.len());
    let rest = text.slice(cut..whole.len()).trimmed();
    let size = rest.text().trim_start_matches(['/', '_']).trim_end_matches(['Z', 'ℤ']);
    let start = rest.text().len() - rest.text().trim_start_matches(['/', '_']).len();
    let size = rest.slice(start..start + size.len());
    if size.text().contains(|c: char| c.is_alphabetic() || c == '[') {
        return Ok(None);
    }
    let placed = |error: Error| text.error(error.to_string());
    Ok(Some(match (folded(&whole[..cut]).as_str(), rest.text()) {
        ("qq" | "q" | "ℚ" | "rational" | "rationals", "") => Domain::rationals(),
        ("zz" | "z" | "ℤ" | "integer" | "integers", "") => Domain::integers(),
        ("zz" | "z" | "ℤ", rest) if rest.starts_with('/') => {
            Domain::integers_modulo(BigUint::from_bytes_le(&natural_number(&size)?.to_le_bytes())).map_err(placed)?
        }
        ("gf" | "f" | "ff" | "𝔽", rest) if !rest.is_empty() => {
            let p = u64::try_from(natural_number(&size)?);
            Domain::prime_field(p.map_err(|_| size.error("the prime is past the limit of 2^64"))?).map_err(placed)?
        }
        _ => return Ok(None),
    }))
}

/// The value of a text such as `7` or `2^31 - 1`.
fn natural_number(text: &Passage) -> Result<UBig> {
    let numbers = Algebra::commutative(Domain::rationals(), &[""; 0])?;
    let value = Scope::new(&numbers).read(text)?.as_constant().and_then(|value| value.to_rational());
    let integer = value.filter(|value| value.denominator().is_one()).map(|value| value.numerator().clone());
    integer.and_then(|value| UBig::try_from(value).ok()).ok_or_else(|| text.error("expected a positive integer"))
}

/// The coefficients of a polynomial in `name`, from the constant up.
fn minimal_polynomial(base: &Domain, name: &str, text: &Passage) -> Result<Vec<Scalar>> {
    let polynomial = Scope::new(&Algebra::commutative(base.clone(), &[name])?).read(text)?;
    if polynomial.degree() > MAX_EXTENSION_DEGREE as u64 {
        return Err(text.error(format!("the degree of the extension is past the limit of {MAX_EXTENSION_DEGREE}")));
    }
    let mut coefficients = vec![Scalar::ZERO; polynomial.degree() as usize + 1];
    for term in polynomial.into_terms() {
        coefficients[term.monomial.degree() as usize] = term.coefficient;
    }
    Ok(coefficients)
}

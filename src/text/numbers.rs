//! The exact values of the numbers in an expression.

use std::ops::Range;

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::expansion::number_too_large;
use super::limits::MAX_NUMBER_BITS;
use super::source::{Fault, quote};
use crate::{Domain, Scalar};

/// The exact value in `domain` of the decimal number at `span` of `text`.
pub(crate) fn decimal(domain: &Domain, text: &str, span: &Range<usize>) -> Result<Scalar, Fault> {
    // The digits that an exponent may add. Those that are written out have no limit.
    const MAX_DIGITS: usize = MAX_NUMBER_BITS * 3 / 10;
    let number = &text[span.clone()];
    if let Ok(small) = number.parse() {
        return Ok(domain.integer(small));
    }
    let (mantissa, exponent) = number.split_once(['e', 'E']).unwrap_or((number, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let exponent = exponent.parse::<i32>().ok().filter(|e| e.unsigned_abs() as usize <= MAX_DIGITS);
    let exponent = exponent.ok_or_else(|| Fault::new(span.clone(), number_too_large().to_string()))?;
    let digits: IBig = format!("0{whole}{fraction}").parse().map_err(|_| Fault::new(span.clone(), "not a number"))?;
    let shift = i64::from(exponent) - fraction.len() as i64;
    let scale = UBig::from(10u8).pow(shift.unsigned_abs() as usize);
    fraction_in(domain, if shift < 0 { RBig::from_parts(digits, scale) } else { (digits * scale).into() }, text, span)
}

/// The image in `domain` of the number `value`, which is written at `span` of `text`.
pub(crate) fn fraction_in(domain: &Domain, value: RBig, text: &str, span: &Range<usize>) -> Result<Scalar, Fault> {
    domain.ring().rational(value).ok_or_else(|| {
        let message = format!("{} is not in {domain}: its denominator has no inverse", quote(&text[span.clone()]));
        Fault::new(span.clone(), message)
    })
}

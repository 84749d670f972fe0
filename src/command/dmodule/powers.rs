//! `bfunction` and `annihilator`, which take a polynomial in place of a problem.

use super::{b_function_report, basis_report, scalars};
use crate::command::{Context, Elements, Report};
use crate::dmodule::Hypersurface;
use crate::text::domains::domain;
use crate::text::source::Passage;
use crate::{Algebra, Domain, Error, Result};

#[derive(clap::Args)]
#[command(about = None, long_about = None)]
struct Argument {
    /// The polynomial; its variables are the names in it, sorted
    #[arg(value_name = "POLY")]
    polynomial: String,
    /// QQ, parameters as in QQ(a), which count as generic, or an extension such as QQ[i]/(i^2+1)
    #[arg(long, value_name = "DOMAIN", default_value = "QQ")]
    coefficients: String,
}

impl Argument {
    fn read(&self, context: &Context) -> Result<(Algebra, Hypersurface)> {
        let (ring, f) =
            context.polynomial(&self.polynomial, domain(&Passage::new("--coefficients", &self.coefficients))?)?;
        Hypersurface::new(&ring, &f).map(|surface| (ring, surface))
    }
}

#[derive(clap::Args)]
pub(in crate::command) struct BernsteinSato {
    #[command(flatten)]
    argument: Argument,
    /// The local b-function at this point, such as 0,1/2: one entry for each variable, sorted by name
    #[arg(long, value_name = "POINT", allow_hyphen_values = true)]
    at: Option<String>,
    /// Also the operator P with P f^(s+1) = b(s) f^s
    #[arg(long, conflicts_with = "at")]
    operator: bool,
}

impl BernsteinSato {
    pub(super) fn run(self, context: &Context) -> Result<Report> {
        let ((ring, surface), options) = (self.argument.read(context)?, context.options()?);
        let equation = self.operator.then(|| surface.functional_equation(&options)).transpose()?;
        let b = match (&equation, &self.at) {
            (Some(equation), _) => equation.b_function.clone(),
            (None, Some(point)) => surface.local_b_function(&scalars(ring.domain(), "--at", point)?, &options)?,
            (None, None) => surface.b_function(&options)?,
        };
        let threshold = b.log_canonical_threshold().map(|threshold| threshold.to_string());
        let report = b_function_report(&b).value("log_canonical_threshold", "log canonical threshold", threshold);
        Ok(match equation {
            Some(found) => report.elements("operator", "operator", Elements::new(&found.algebra, vec![found.operator])),
            None => report,
        })
    }
}

#[derive(clap::Args)]
pub(in crate::command) struct Annihilator {
    #[command(flatten)]
    argument: Argument,
    /// A rational number in place of s, such as 1, -1 or -5/6
    #[arg(long, alias = "exponent", value_name = "A", allow_hyphen_values = true)]
    power: Option<String>,
}

impl Annihilator {
    pub(super) fn run(self, context: &Context) -> Result<Report> {
        let ((_, surface), options) = (self.argument.read(context)?, context.options()?);
        let Some(text) = &self.power else {
            return Ok(basis_report(surface.annihilator(&options)?, "annihilator of f^s", None));
        };
        let rationals = Domain::rationals();
        let exponent = match &scalars(&rationals, "--power", text)?[..] {
            [value] => rationals.format(value).parse().ok(),
            _ => None,
        };
        let exponent = exponent.ok_or_else(|| Error::invalid("--power takes one rational number"))?;
        let annihilator = surface.annihilator_of_power(&exponent, &options)?;
        Ok(basis_report(annihilator, &format!("annihilator of f^({exponent})"), None))
    }
}

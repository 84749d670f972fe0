//! `dmodule family`: the problem file of a hypergeometric system.

use super::{integers, scalars};
use crate::command::{Context, Report};
use crate::dmodule::Family;
use crate::text::lexer::names_in;
use crate::text::source::Passage;
use crate::{Domain, Error, Result};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Name {
    Gauss,
    AppellF1,
    AppellF2,
    AppellF3,
    AppellF4,
    LauricellaA,
    LauricellaB,
    LauricellaC,
    LauricellaD,
    Gkz,
}

#[derive(clap::Args)]
pub(in crate::command) struct Arguments {
    #[arg(ignore_case = true)]
    family: Name,
    /// The number of variables of a Lauricella system
    #[arg(value_name = "N")]
    size: Option<usize>,
    /// The rows of the matrix of a GKZ system, such as '1,1,1; 0,1,2'
    #[arg(long, value_name = "ROWS", allow_hyphen_values = true)]
    matrix: Option<String>,
    /// The values of the parameters, such as '1/2, a, 1 - a'; without them all stay symbols
    #[arg(long, value_name = "VALUES", allow_hyphen_values = true)]
    parameters: Option<String>,
}

impl Arguments {
    fn family(&self) -> Result<Family> {
        Ok(match (self.family, self.size, &self.matrix) {
            (Name::Gauss, None, None) => Family::Gauss,
            (Name::AppellF1, None, None) => Family::Appell(1),
            (Name::AppellF2, None, None) => Family::Appell(2),
            (Name::AppellF3, None, None) => Family::Appell(3),
            (Name::AppellF4, None, None) => Family::Appell(4),
            (Name::LauricellaA, Some(n), None) => Family::LauricellaA(n),
            (Name::LauricellaB, Some(n), None) => Family::LauricellaB(n),
            (Name::LauricellaC, Some(n), None) => Family::LauricellaC(n),
            (Name::LauricellaD, Some(n), None) => Family::LauricellaD(n),
            (Name::Gkz, None, Some(text)) => {
                let rows = text
                    .split([';', '\n', ']', '}'])
                    .map(|row| integers("--matrix", row))
                    .collect::<Result<Vec<_>>>()?;
                Family::Gkz(rows.into_iter().filter(|row| !row.is_empty()).collect())
            }
            _ => {
                return Err(Error::invalid(
                    "a Lauricella system needs its number of variables, gkz needs --matrix, and the others take neither",
                ));
            }
        })
    }

    pub(super) fn run(self, context: &Context) -> Result<Report> {
        let family = self.family()?;
        let names = family.parameter_names()?;
        let text = self.parameters.unwrap_or_else(|| names.join(", "));
        let passage = Passage::new("--parameters", &text);
        let symbols = names_in(&text).map_err(|fault| passage.locate(fault))?;
        let rationals = Domain::rationals();
        let domain = if symbols.is_empty() { rationals } else { Domain::rational_functions(&rationals, &symbols)? };
        let values = scalars(&domain, "--parameters", &text)?;
        let ideal = family.ideal(&domain, &values, &context.options()?)?;
        let algebra = ideal.algebra();
        let meaning = names.iter().zip(&values).map(|(name, value)| format!("{name} = {}", domain.format(value)));
        let generators: Vec<String> = ideal.generators().iter().map(|p| algebra.format(p)).collect();
        let weyl = format!("weyl({})", algebra.names()[..algebra.variables() / 2].join(", "));
        let entries: String = generators.iter().map(|generator| format!("  \"{generator}\",\n")).collect();
        Ok(Report::default()
            .line(format!("# Parameters: {}", Vec::from_iter(meaning).join(", ")))
            .line(format!("algebra = \"{weyl}\"\ncoefficients = \"{domain}\"\ngenerators = [\n{entries}]"))
            .json("algebra", weyl)
            .json("coefficients", domain.to_string())
            .json("generators", generators))
    }
}

//! The commands: from arguments to a report. The binary, `run`, `snapshot` and the prompt all come through here.
//!
//! Each area of the mathematics has a file with its own subcommands. It gets its input from a `Context` and answers
//! with a `Report`, which is printed in whichever format was asked for. Nothing here is part of the library's API.

mod algebras;
mod bases;
mod context;
mod denominators;
mod dmodule;
mod eval;
mod execute;
mod exit;
mod flags;
mod input;
mod ore;
mod output;
mod process;
mod repl;
mod report;
mod script;
mod snapshot;
mod starter;
mod structure;
mod supervise;
mod team;
mod verify;
mod words;

use crate::{Error, Result};
use context::{Context, Task};
use input::{Input, Operands};
pub use process::main;
use report::{Elements, Report};
pub use snapshot::{SNAPSHOT_DESCRIPTION, Snapshot, snapshots};

/// The commands that compute something, and so can also stand in a `compute` list or be typed at the prompt.
#[derive(clap::Subcommand)]
enum Computation {
    #[command(flatten)]
    Bases(bases::Command),
    Eval(eval::Eval),
    #[command(flatten)]
    Structure(structure::Command),
    #[command(visible_alias = "lclm")]
    Ore(ore::Ore),
    Denominators(denominators::Denominators),
    #[command(flatten)]
    Dmodule(dmodule::Command),
    Verify(verify::Verify),
    Algebras(algebras::Algebras),
}

impl Computation {
    fn run(self, context: &Context) -> Result<Report> {
        use bases::Command::{Basis, Groebner};
        if context.certificate.is_some() && !matches!(self, Self::Bases(Basis { .. } | Groebner { .. })) {
            return Err(Error::invalid("only `basis` and `groebner` write a certificate; leave out --certificate"));
        }
        let lacks_figures = context.stats && !matches!(self, Self::Bases(_));
        let mut report = match self {
            Self::Bases(command) => bases::run(command, context),
            Self::Eval(command) => eval::run(&command, context),
            Self::Structure(command) => structure::run(command, context),
            Self::Ore(command) => ore::run(&command, context),
            Self::Denominators(command) => denominators::run(&command, context),
            Self::Dmodule(command) => dmodule::run(command, context),
            Self::Verify(command) => verify::run(command, context),
            Self::Algebras(command) => algebras::run(&command),
        }?;
        report.algebra = context.algebra().or(report.algebra);
        Ok(if lacks_figures {
            report.note("--stats has figures for `basis`, `groebner` and `reduce` only")
        } else {
            report
        })
    }
}

//! The commands: from arguments to a report. The binary, `run`, `snapshot` and the prompt all come through here.
//!
//! Each area of the mathematics has a file with its own subcommands. It gets its input from a `Context` and answers
//! with a `Report`, which is printed in whichever format was asked for. Nothing here is part of the library's API.

mod algebras;
mod arguments;
mod bases;
mod context;
mod dmodule;
mod eval;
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
mod trust;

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
    #[command(flatten)]
    Ore(ore::Command),
    #[command(flatten)]
    Dmodule(dmodule::Command),
    #[command(flatten)]
    Trust(trust::Command),
    Algebras(algebras::Algebras),
}

impl Computation {
    fn run(self, context: &Context) -> crate::Result<Report> {
        let report = match self {
            Self::Bases(command) => bases::run(command, context),
            Self::Eval(command) => eval::run(&command, context),
            Self::Structure(command) => structure::run(command, context),
            Self::Ore(command) => ore::run(command, context),
            Self::Dmodule(command) => dmodule::run(command, context),
            Self::Trust(command) => trust::run(command, context),
            Self::Algebras(command) => algebras::run(&command),
        };
        context.finish(report?)
    }
}

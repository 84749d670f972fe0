//! The entry of the program: its arguments, its threads, and the choice of the command.

use std::path::PathBuf;

use clap::CommandFactory;

use super::execute::{compute, present};
use super::exit::{INTERRUPTED, complain, exit_code, stop, was_interrupted};
use super::flags::Flags;
use super::output::{check_place, exit, write_to};
use super::supervise::STACK_BYTES;
use super::words::parse;
use super::{Computation, Input, repl, script, snapshot, starter};
use crate::{Error, Result};

const OVERVIEW: &str = "\
Examples:
  involute basis --algebra 'weyl(x, y)' -g 'x*Dx + 2*y*Dy + 1' -g 'Dx^2 - Dy'
  involute new problem.toml && involute run problem.toml

Exit codes: 0 done, 1 a snapshot or a check failed, 2 invalid input, 3 no such answer, 4 a limit was reached";

/// Involutive and Gröbner bases in non-commutative algebras, and D-module computations
#[derive(clap::Parser)]
#[command(name = "involute", bin_name = "involute", version, after_help = OVERVIEW, args_override_self = true)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    flags: Flags,
}

#[derive(clap::Subcommand)]
enum Command {
    #[command(flatten)]
    Computation(Computation),
    /// Run the commands of a problem's `compute` list
    #[command(after_help = "Example:\n  involute run examples/general/airy.toml")]
    Run(Input),
    Snapshot(snapshot::Arguments),
    /// Write a commented problem file to start from
    #[command(after_help = "Example:\n  involute new problem.toml")]
    New {
        /// The file to create
        #[arg(default_value = "problem.toml")]
        file: PathBuf,
    },
    /// Work at an interactive prompt
    #[command(after_help = "Example:\n  involute repl --algebra sl2")]
    Repl(Input),
    /// Print the completion script for a shell
    #[command(
        after_help = "Example:\n  involute completions bash > ~/.local/share/bash-completion/completions/involute"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// Runs the command line of this process, and exits.
pub fn main() -> ! {
    let words = std::env::args_os().map(|word| word.to_string_lossy().into_owned());
    let Arguments { command, flags } = parse(words).unwrap_or_else(|error| error.exit());
    if !matches!(command, Command::Repl(_)) {
        // Without the handler, Ctrl-C still ends the process; it only cannot say how far the run came.
        ctrlc::set_handler(stop).ok();
    }
    exit(run(command, flags).unwrap_or_else(|error| {
        complain(&error);
        if was_interrupted() { INTERRUPTED } else { exit_code(&error) }
    }))
}

fn run(command: Command, flags: Flags) -> Result<u8> {
    let pool =
        rayon::ThreadPoolBuilder::new().num_threads(flags.threads.map_or(0, usize::from)).stack_size(STACK_BYTES);
    pool.build_global().map_err(|error| Error::limit(format!("the threads are past the system's limit: {error}")))?;
    flags.output.as_deref().map_or(Ok(()), check_place)?;
    match command {
        Command::Computation(computation) => {
            let report = compute(computation, &flags, None, false)?;
            let code = present(&report, &flags);
            // Freeing a large basis term by term takes longer than printing it.
            std::mem::forget(report);
            code
        }
        Command::Run(input) => script::run(&input, &flags),
        Command::Snapshot(arguments) => snapshot::run(&arguments, &flags),
        Command::New { file } => starter::create(&file).map(|()| 0),
        Command::Repl(input) => repl::run(&input, &flags).map(|()| 0),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "involute", &mut script);
            write_to(flags.output.as_deref(), |out| Ok(out.write_all(&script))).map(|()| 0)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_command_has_an_example_that_parses() {
        fn visit(command: &clap::Command) {
            let help =
                command.get_after_help().or(command.get_after_long_help()).map(ToString::to_string).unwrap_or_default();
            let examples: Vec<_> = help.lines().filter_map(|line| line.trim().strip_prefix("involute ")).collect();
            assert!(command.has_subcommands() || !examples.is_empty(), "`{}` has no example", command.get_name());
            for example in examples {
                let call = [" > ", " | ", " && "].iter().fold(example, |call, mark| call.split(mark).next().unwrap());
                let words = super::super::words::split_words(&format!("involute {call}")).unwrap();
                assert_eq!(parse::<Arguments>(words).err().map(|error| error.to_string()), None, "{example}");
            }
            command.get_subcommands().for_each(visit);
        }
        Arguments::command().debug_assert();
        visit(&Arguments::command());
    }
}

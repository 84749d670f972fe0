//! The interactive prompt: line editing, history and completion around a [`Session`].

mod session;

use std::io::IsTerminal;
use std::path::PathBuf;

use clap::CommandFactory;
use rustyline::completion::{Completer, FilenameCompleter};
use rustyline::error::ReadlineError;
use rustyline::history::DefaultHistory;
use rustyline::{CompletionType, Config, Editor};

use super::Input;
use super::exit::complain;
use super::flags::Flags;
use super::output::{print, remark};
use super::script::Line;
use super::supervise::interrupt;
use crate::text::catalogue::CATALOGUE;
use crate::text::families::FAMILIES;
use crate::{Error, Result};
use session::{KEYWORDS, Session};

const HISTORY_LINES: usize = 2000;

/// What Tab offers.
struct Completion {
    /// The variables, parameters, elements and ideals of the session.
    names: Vec<String>,
}

impl Completion {
    fn candidates(&self, before: &[&str], word: &str) -> Vec<String> {
        let mut root = Line::command();
        root.build();
        let words = before.strip_prefix(&["help"]).unwrap_or(before);
        let command = words.iter().fold(&root, |command, word| command.find_subcommand(word).unwrap_or(command));
        let subcommands = command.get_subcommands().map(|inner| inner.get_name().to_owned());
        let mut all: Vec<String> = match before {
            _ if word.starts_with("--") => {
                command.get_arguments().filter_map(|a| Some(format!("--{}", a.get_long()?))).collect()
            }
            [] => subcommands.chain(KEYWORDS.map(String::from)).chain(self.names.clone()).collect(),
            ["algebra" | "algebras", ..] | [.., "--algebra"] => {
                let families = FAMILIES.iter().map(|family| format!("{}(", family.name()));
                CATALOGUE.iter().map(|entry| entry.0.to_owned()).chain(families).collect()
            }
            ["help", ..] => subcommands.collect(),
            [first, ..] if *first == command.get_name() && command.has_subcommands() => subcommands.collect(),
            _ => self.names.clone(),
        };
        all.retain(|candidate| candidate.starts_with(word));
        all.sort();
        all.dedup();
        all
    }
}

impl Completer for Completion {
    type Candidate = String;

    fn complete(&self, line: &str, end: usize, _: &rustyline::Context<'_>) -> rustyline::Result<(usize, Vec<String>)> {
        let mut start = line[..end].trim_end_matches(|c: char| !c.is_whitespace()).len();
        let before: Vec<_> = line[..start].split_whitespace().collect();
        if matches!(before[..], ["load" | "save" | "verify"]) {
            let (start, paths) = FilenameCompleter::new().complete_path(line, end)?;
            return Ok((start, paths.into_iter().map(|path| path.replacement).collect()));
        }
        let mut candidates = self.candidates(&before, &line[start..end]);
        if candidates.is_empty() {
            // The word may be an expression that ends in a name.
            start = line[..end].trim_end_matches(|c: char| c.is_alphanumeric() || matches!(c, '_' | '∂')).len();
            candidates = self.names.iter().filter(|name| name.starts_with(&line[start..end])).cloned().collect();
        }
        Ok((start, candidates))
    }
}

impl rustyline::hint::Hinter for Completion {
    type Hint = String;
}
impl rustyline::highlight::Highlighter for Completion {}
impl rustyline::validate::Validator for Completion {}
impl rustyline::Helper for Completion {}

/// `$INVOLUTE_HISTORY`, or else a file in the home directory.
fn history_file() -> Option<PathBuf> {
    let home = || std::env::home_dir().map(|home| home.join(".involute_history"));
    std::env::var_os("INVOLUTE_HISTORY").map(PathBuf::from).or_else(home)
}

/// The `repl` command.
pub(super) fn run(input: &Input, flags: &Flags) -> Result<()> {
    if flags.output.is_some() || flags.certificate.is_some() {
        return Err(Error::invalid("--output and --certificate belong to one command; give them at the prompt"));
    }
    let terminal_failed = |error: ReadlineError| Error::invalid(format!("cannot read from the terminal: {error}"));
    let mut session = Session::new(input.keys()?, flags.clone())?;
    let config = Config::builder().completion_type(CompletionType::List).max_history_size(HISTORY_LINES);
    let mut editor =
        Editor::<_, DefaultHistory>::with_config(config.map_err(terminal_failed)?.build()).map_err(terminal_failed)?;
    // Only now, since the editor has just set a handler of its own.
    ctrlc::set_handler(|| drop(interrupt())).ok();
    let interactive = std::io::stdin().is_terminal();
    // A history that cannot be kept is no reason to stop.
    let history = history_file().filter(|_| interactive).inspect(|path| drop(editor.load_history(path)));
    if interactive {
        print(&format!(
            "Involute {}. Type `help` for help, and `quit` or Ctrl-D to leave.\n",
            env!("CARGO_PKG_VERSION")
        ))?;
    }
    loop {
        editor.set_helper(Some(Completion { names: session.names() }));
        let line = match editor.readline(if interactive { "involute> " } else { "" }) {
            Ok(line) => line,
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => return Ok(()),
            Err(ReadlineError::Io(error)) if error.kind() == std::io::ErrorKind::InvalidData => {
                remark("error: the line is not in UTF-8");
                continue;
            }
            Err(error) => return Err(terminal_failed(error)),
        };
        editor.add_history_entry(&line).ok();
        history.as_ref().inspect(|path| drop(editor.append_history(path)));
        if matches!(line.trim(), "quit" | "exit") {
            return Ok(());
        }
        session.execute(&line).unwrap_or_else(|error| complain(&error));
    }
}

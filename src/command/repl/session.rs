//! What the lines typed at the prompt mean. A line that fails changes nothing.

use std::path::Path;

use clap::CommandFactory;

use crate::command::context::Workspace;
use crate::command::execute::{compute, present};
use crate::command::flags::Flags;
use crate::command::output::{print, write_file};
use crate::command::script::Line;
use crate::command::supervise::supervise;
use crate::command::words::{parse, split_words};
use crate::name::is_name;
use crate::text::catalogue::with_algebra;
use crate::text::keys::{Key, Keys, Value};
use crate::text::problem::generators;
use crate::text::source::Passage;
use crate::text::suggest::unknown;
use crate::{Algebra, Error, Polynomial, Problem, Result};

/// The words, beside the commands, that can start a line.
#[rustfmt::skip]
pub(super) const KEYWORDS: [&str; 18] = [
    "algebra", "coefficients", "variables", "relations", "order", "weights", "division", "side", "local", "generators",
    "module_order", "ideal", "load", "save", "show", "help", "quit", "exit",
];

const HELP: &str = "\
algebra weyl(x, y)       start again in an algebra (`algebras` lists them)
variables x, Dx          start again with these variables, which commute until there are
relations [Dx, x] = 1    relations; every key of a problem file is set like this: order lex, side right, ...
load FILE, save FILE     read a problem file, or write the algebra and the current ideal
f = x*Dx + 1             name an element
f*f - [Dx, f]            compute; [a, b] is the commutator
ideal I = f, Dx^2        name an ideal, or a submodule with vectors (a, b), and make it the current one
basis, reduce I x*f      run a command on the current ideal, or on a named one
show                     print the algebra and all names
help COMMAND, quit       Ctrl-C stops a computation, and Tab completes
";

#[derive(Clone)]
pub(super) struct Session {
    workspace: Workspace,
    /// The problem of the workspace, once that has an algebra.
    problem: Option<Problem>,
    flags: Flags,
}

/// The elements as entries of the `generators` key, in standard form.
fn generator_texts(algebra: &Algebra, elements: &[Polynomial], rank: Option<usize>) -> Vec<String> {
    let text = |element: &Polynomial| {
        let Some(rank) = rank else { return algebra.format(element) };
        let entries: Vec<_> = algebra.format_entries(element, rank);
        format!("({}{})", entries.join(", "), if rank == 1 { "," } else { "" })
    };
    elements.iter().map(text).collect()
}

impl Session {
    pub fn new(keys: Keys, flags: Flags) -> Result<Self> {
        let mut session = Session { workspace: Workspace::default(), problem: None, flags };
        session.set_keys(keys).map(|()| session)
    }

    pub fn names(&self) -> Vec<String> {
        let algebra =
            self.problem.iter().flat_map(|p| p.algebra.names().iter().chain(p.algebra.domain().generator_names()));
        algebra.chain(self.workspace.elements.keys()).chain(self.workspace.ideals.keys()).cloned().collect()
    }

    pub fn execute(&mut self, line: &str) -> Result<()> {
        let line = Passage::new("input", line.split('#').next().unwrap_or_default()).trimmed();
        let first = line.text().split_whitespace().next().unwrap_or_default();
        let is_command =
            Line::command().find_subcommand(first).is_some() && !self.names().iter().any(|name| name == first);
        if first.is_empty() {
            Ok(())
        } else if line.text() == "help" {
            let commands: Vec<_> =
                Line::command().get_subcommands().map(|command| command.get_name().to_owned()).collect();
            print(&format!("{HELP}\nCommands: {}\n", commands.join(", ")))
        } else if is_command || first == "help" {
            self.command(&line)
        } else {
            // Expanding an expression can take long too, so it works on a copy that Ctrl-C can abandon.
            let mut copy = self.clone();
            let (changed, output) =
                supervise(&self.flags, true, move |_| copy.statement(&line).map(|output| (copy, output)))?;
            *self = changed;
            print(&output)
        }
    }

    fn command(&self, line: &Passage) -> Result<()> {
        let Line { computation, flags } = match parse(split_words(line.text()).map_err(Error::invalid)?) {
            Ok(line) => line,
            Err(error) if error.use_stderr() => {
                return Err(Error::invalid(error.to_string().trim_end().trim_start_matches("error: ")));
            }
            Err(help) => return print(&help.to_string()),
        };
        let flags = flags.within(&self.flags);
        present(&compute(computation, &flags, Some(self.workspace.clone()), true)?, &flags).map(drop)
    }

    /// Carries out a line that is no command, and returns what to print.
    fn statement(&mut self, line: &Passage) -> Result<String> {
        let text = line.text();
        let cut = text.find(|c: char| c.is_whitespace() || c == '=').unwrap_or(text.len());
        let (first, rest) = (line.slice(0..cut), line.slice(cut..text.len()).trimmed());
        let assigned = rest.text().starts_with('=').then(|| rest.slice(1..rest.text().len()).trimmed());
        match (first.text(), assigned) {
            ("show", None) => self.show(),
            ("load", None) => {
                let path = Path::new(rest.text().trim_matches(['"', '\'']));
                self.set_keys(with_algebra(Keys::from_file(path)?, path.parent().unwrap_or(path))?)?;
                self.show()
            }
            ("save", None) if !rest.text().is_empty() => {
                write_file(Path::new(rest.text().trim_matches(['"', '\''])), &self.file()?).map(|()| String::new())
            }
            ("ideal", None) => self.define_ideal(&rest),
            (word, value) if KEYWORDS[..11].contains(&word) => {
                self.set_key(Key::named(&first)?, line, value.unwrap_or(rest))
            }
            (name, Some(value)) if is_name(name) => {
                self.check_free(&first)?;
                let text = self.evaluate(&value)?;
                self.workspace.ideals.shift_remove(name);
                self.workspace.elements.insert(name.to_owned(), text.clone());
                Ok(format!("{name} = {text}\n"))
            }
            (name, None) if name == text && self.workspace.ideals.contains_key(name) => self.ideal_line(name),
            (word, _) if word.len() > 3 && is_name(word) && !self.names().iter().any(|name| name == word) => {
                let (root, names) = (Line::command(), self.names());
                let commands = root.get_subcommands().map(clap::Command::get_name);
                let known: Vec<_> = commands.chain(KEYWORDS).chain(names.iter().map(String::as_str)).collect();
                Err(first.error(unknown("command or name", word, &known)))
            }
            _ => Ok(self.evaluate(line)? + "\n"),
        }
    }

    fn problem(&self) -> Result<&Problem> {
        self.problem.as_ref().ok_or_else(|| Error::invalid("there is no algebra yet; try `algebra weyl(x)` or `help`"))
    }

    fn set_keys(&mut self, keys: Keys) -> Result<()> {
        self.problem = keys.get(Key::Variables).map(|_| Problem::from_keys(&keys)).transpose()?;
        self.workspace.keys = keys;
        Ok(())
    }

    fn set_key(&mut self, key: Key, line: &Passage, value: Passage) -> Result<String> {
        let mut keys = self.workspace.keys.clone();
        // A line of a problem file can be pasted as it is.
        let pasted = line
            .text()
            .contains(['"', '\''])
            .then(|| Keys::from_toml("input", &format!("{} = {}", key.name(), value.text())));
        let value = pasted.transpose()?.and_then(|mut keys| keys.remove(key)).unwrap_or(Value::Text(value));
        match key {
            Key::Algebra => keys = Keys::default(),
            Key::Variables => {
                let coefficients = keys.remove(Key::Coefficients);
                keys = Keys::default();
                coefficients.into_iter().for_each(|value| keys.set(Key::Coefficients, value));
            }
            _ => {}
        }
        keys.set(key, if key == Key::Generators { self.standard_generators(&value)? } else { value });
        self.set_keys(with_algebra(keys, Path::new(""))?)?;
        if key == Key::Algebra { Ok(self.problem()?.algebra.to_toml()) } else { Ok(String::new()) }
    }

    fn check_free(&self, name: &Passage) -> Result<()> {
        let (algebra, word) = (&self.problem()?.algebra, name.text().to_owned());
        let reserved = KEYWORDS.contains(&name.text()) || Line::command().find_subcommand(&word).is_some();
        if reserved
            || !is_name(&word)
            || algebra.names().contains(&word)
            || algebra.domain().generator_names().contains(&word)
        {
            return Err(name.error(format!("`{word}` is no free name; a commutation rule is given by `relations`")));
        }
        Ok(())
    }

    fn evaluate(&self, expression: &Passage) -> Result<String> {
        let algebra = &self.problem()?.algebra;
        Ok(algebra.format(&self.workspace.with_scope(algebra, |scope| scope.read(expression))?))
    }

    /// Generators without named elements in them, so that naming others later leaves them as they are.
    fn standard_generators(&self, value: &Value) -> Result<Value> {
        let algebra = &self.problem()?.algebra;
        let (elements, rank) = self.workspace.with_scope(algebra, |scope| generators(scope, &value.items()))?;
        Ok(Value::Text(Passage::new("generators", generator_texts(algebra, &elements, rank).join(", "))))
    }

    fn define_ideal(&mut self, rest: &Passage) -> Result<String> {
        let cut = rest.text().find('=').unwrap_or(rest.text().len());
        let name = rest.slice(0..cut).trimmed();
        if cut < rest.text().len() {
            self.check_free(&name)?;
            let value = self.standard_generators(&Value::Text(rest.slice(cut + 1..rest.text().len())))?;
            self.workspace.elements.shift_remove(name.text());
            self.workspace.ideals.insert(name.text().to_owned(), value);
        }
        let value =
            self.workspace.ideals.get(name.text()).ok_or_else(|| rest.error("expected `ideal NAME = GENERATORS`"))?;
        let mut keys = self.workspace.keys.clone();
        keys.set(Key::Generators, value.clone());
        self.set_keys(keys)?;
        self.ideal_line(name.text())
    }

    fn ideal_line(&self, name: &str) -> Result<String> {
        Ok(format!("ideal {name} = {}\n", self.workspace.ideals[name].text()?.text()))
    }

    /// The problem file of the algebra and the current ideal.
    fn file(&self) -> Result<String> {
        let Problem { algebra, generators, rank, .. } = self.problem()?;
        let mut text = algebra.to_toml();
        for key in [Key::Division, Key::Side, Key::Local] {
            text.extend(self.workspace.keys.text(key)?.map(|value| format!("{} = \"{}\"\n", key.name(), value.text())));
        }
        let lines: String =
            generator_texts(algebra, generators, *rank).iter().map(|entry| format!("  \"{entry}\",\n")).collect();
        Ok(if lines.is_empty() { text } else { format!("{text}generators = [\n{lines}]\n") })
    }

    fn show(&self) -> Result<String> {
        let elements = self.workspace.elements.iter().map(|(name, value)| Ok(format!("{name} = {value}\n")));
        [self.file()]
            .into_iter()
            .chain(elements)
            .chain(self.workspace.ideals.keys().map(|name| self.ideal_line(name)))
            .collect()
    }
}

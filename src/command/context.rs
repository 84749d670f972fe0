//! What a command gets: its problem, its operands, and the options of the computation.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};

use indexmap::IndexMap;

use super::flags::Flags;
use super::input::{KeyFlags, looks_like_file};
use super::{Input, Operands};
use crate::text::keys::{Key, Keys, Value};
use crate::text::lexer::names_in;
use crate::text::scope::{Meaning, Scope};
use crate::text::source::Passage;
use crate::text::suggest::unknown;
use crate::{Algebra, Control, Domain, Error, Options, Polynomial, Problem, Result};

/// The problem that the commands of a `compute` list or of the prompt work on, with the names given at the prompt.
/// Values are kept as text, so that they outlive a change of order or coefficients.
#[derive(Clone, Default)]
pub(super) struct Workspace {
    pub keys: Keys,
    pub elements: IndexMap<String, String>,
    pub ideals: IndexMap<String, Value>,
}

impl Workspace {
    /// Calls `read` with the names of `algebra` and the named elements that lie in it.
    pub fn with_scope<T>(&self, algebra: &Algebra, read: impl FnOnce(&Scope<'_>) -> T) -> T {
        let values = self.elements.iter().filter_map(|(name, text)| Some((name, algebra.parse(text).ok()?)));
        let values: Vec<_> = values.collect();
        let mut scope = Scope::new(algebra);
        for (name, value) in &values {
            if !scope.is_declared(name) {
                scope.declare(name, Meaning::Element(value));
            }
        }
        read(&scope)
    }
}

/// The surroundings of one command.
pub(super) struct Context {
    /// Whether `--stats` was given.
    pub stats: bool,
    /// Where `--certificate` asks for a certificate. The command attaches it with `Report::file`.
    pub certificate: Option<PathBuf>,
    flags: Flags,
    control: Control,
    workspace: Option<Workspace>,
    /// The algebra of the problem, which exports define first.
    algebra: OnceCell<Algebra>,
}

/// A problem with the options and operands of one command.
pub(super) struct Task<'a> {
    pub problem: Problem,
    /// The options of the flags, with the division and the local method of the problem.
    pub options: Options,
    pub operands: Vec<Passage>,
    context: &'a Context,
}

impl Context {
    pub fn new(flags: Flags, control: Control, workspace: Option<Workspace>) -> Self {
        let (stats, certificate) = (flags.stats, flags.certificate.clone());
        Context { stats, certificate, flags, control, workspace, algebra: OnceCell::new() }
    }

    /// The options, for a command that has no problem.
    pub fn options(&self) -> Result<Options> {
        self.flags.options(Options::default(), &self.control)
    }

    /// The problem of a command without operands.
    pub fn task(&self, input: &Input) -> Result<Task<'_>> {
        self.read(input.file.as_deref(), &input.keys, &[])
    }

    /// The problem of a command with operands. The first word is the file, unless there is a problem without it.
    pub fn task_with(&self, input: &Operands) -> Result<Task<'_>> {
        let needs_file = self.workspace.is_none() && !input.keys.name_an_algebra();
        match input.words.split_first() {
            Some((first, rest)) if needs_file || looks_like_file(first) || self.ideal(first).is_some() => {
                self.read(Some(first), &input.keys, rest)
            }
            _ => self.read(None, &input.keys, &input.words),
        }
    }

    /// A commutative polynomial given as an argument, in the ring over `domain` of its names, sorted.
    pub fn polynomial(&self, text: &str, domain: Domain) -> Result<(Algebra, Polynomial)> {
        let named = self.workspace.as_ref().and_then(|workspace| workspace.elements.get(text.trim()));
        let passage = Passage::new("argument", named.map_or(text, String::as_str).trim());
        let mut names = names_in(passage.text()).map_err(|fault| passage.locate(fault))?;
        names.retain(|name| !domain.generator_names().contains(name));
        let ring = Algebra::commutative(domain, &names)?;
        let polynomial = Scope::new(&ring).read(&passage)?;
        Ok((ring, polynomial))
    }

    fn ideal(&self, name: &str) -> Option<&Value> {
        self.workspace.as_ref()?.ideals.get(name)
    }

    fn read(&self, file: Option<&str>, flags: &KeyFlags, operands: &[String]) -> Result<Task<'_>> {
        let keys = match (file, file.and_then(|name| self.ideal(name))) {
            (Some(file), None) => flags.over_file(file)?,
            (None, _) if self.workspace.is_none() && !flags.name_an_algebra() => {
                return Err(Error::invalid("give a problem file, `-` for standard input, or --algebra or --variables"));
            }
            (_, ideal) => {
                let mut keys = self.workspace.as_ref().map(|workspace| workspace.keys.clone()).unwrap_or_default();
                if flags.name_an_algebra() {
                    keys.forget_algebra();
                }
                if let Some(generators) = ideal {
                    keys.set(Key::Generators, generators.clone());
                }
                flags.over(keys, Path::new(""))?
            }
        };
        let problem = Problem::from_keys(&keys)?;
        self.algebra.get_or_init(|| problem.algebra.clone());
        let options = self.flags.options(problem.options.clone(), &self.control)?;
        let operands = operands.iter().flat_map(|text| Passage::new("argument", text.trim()).entries()).collect();
        Ok(Task { problem, options, operands, context: self })
    }

    /// The algebra of the problem, if one was read.
    pub fn algebra(&self) -> Option<Algebra> {
        self.algebra.get().cloned()
    }
}

impl Task<'_> {
    pub fn has_operands(&self) -> bool {
        !self.operands.is_empty()
    }

    fn read_all<T>(&self, wanted: &str, read: impl Fn(&Scope<'_>, &Passage) -> Result<T>) -> Result<Vec<T>> {
        if self.operands.is_empty() {
            return Err(Error::invalid(format!("this command needs at least one {wanted} after the problem")));
        }
        let all = |scope: &Scope<'_>| self.operands.iter().map(|operand| read(scope, operand)).collect();
        self.context.workspace.as_ref().unwrap_or(&Workspace::default()).with_scope(&self.problem.algebra, all)
    }

    /// The operands as elements of the algebra. Fails if there is none.
    pub fn expressions(&self) -> Result<Vec<Polynomial>> {
        self.read_all("expression", |scope, operand| scope.read(operand))
    }

    /// The operands as elements of where the generators lie: vectors, for a submodule. Fails if there is none.
    pub fn elements(&self) -> Result<Vec<Polynomial>> {
        match self.problem.rank {
            Some(rank) => self.read_all("vector", |scope, operand| scope.read_vector(operand, rank)),
            None => self.expressions(),
        }
    }

    /// The operands as indices of variables. Fails if there is none.
    pub fn variables(&self) -> Result<Vec<usize>> {
        let names: Vec<_> = self.problem.algebra.names().iter().map(String::as_str).collect();
        self.read_all("variable", |scope, operand| match scope.meaning(operand.text(), &(0..operand.text().len())) {
            Ok(Meaning::Variable(index)) => Ok(*index),
            _ => Err(operand.error(unknown("variable", operand.text(), &names))),
        })
    }
}

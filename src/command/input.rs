//! The arguments that say what the problem is: a file, and a flag for each of its keys.

use std::path::Path;

use crate::Result;
use crate::text::catalogue::with_algebra;
use crate::text::keys::{Key, Keys, Value};
use crate::text::source::Passage;

/// The arguments of a command that takes a problem and nothing else.
#[derive(clap::Args)]
pub(super) struct Input {
    /// The problem file, or `-` for standard input; flags can stand in for it
    pub file: Option<String>,
    #[command(flatten)]
    pub keys: KeyFlags,
}

/// The arguments of a command that takes a problem, and then expressions or names of variables.
#[derive(clap::Args)]
pub(super) struct Operands {
    /// The problem file (or `-`, or nothing if flags give the algebra), then the operands
    #[arg(value_name = "FILE] [OPERAND")]
    pub words: Vec<String>,
    #[command(flatten)]
    pub keys: KeyFlags,
}

/// A flag for each key of the problem file.
#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub(super) struct KeyFlags {
    /// A catalogue name (so3), a family (weyl(x, y)) or the path of an algebra file
    #[arg(short, long, help_heading = "Problem")]
    algebra: Option<String>,
    /// QQ, GF(p), ZZ, ZZ/n, QQ(q), GF(p)(q), QQ[q]/(q^2+q+1) or QQ[x,y]
    #[arg(long, value_name = "DOMAIN", help_heading = "Problem")]
    coefficients: Option<String>,
    /// The variables, the largest first
    #[arg(long, value_name = "NAMES", help_heading = "Problem")]
    variables: Option<String>,
    /// Commutation rules such as '[Dx, x] = 1'; may be repeated
    #[arg(short, long, alias = "relation", value_name = "RULES", help_heading = "Problem")]
    relations: Vec<String>,
    /// degrevlex, deglex, lex, negdegrevlex, negdeglex, neglex, or blocks such as 'lex(1), degrevlex(2)'
    #[arg(long, help_heading = "Problem")]
    order: Option<String>,
    /// Rows of integers that are compared before the order, such as '1,1,0; 0,1,0'
    #[arg(long, value_name = "ROWS", help_heading = "Problem")]
    weights: Vec<String>,
    /// janet, pommaret, thomas, division-1, division-2, induced-lex, induced-deglex, induced-degrevlex or apel
    #[arg(long, help_heading = "Problem")]
    division: Option<String>,
    /// left, right or two-sided
    #[arg(long, help_heading = "Problem")]
    side: Option<String>,
    /// For orders that are no well-orders: auto, mora or homogenise
    #[arg(long, value_name = "METHOD", help_heading = "Problem")]
    local: Option<String>,
    /// Generators, with a vector written '(a, b)'; may be repeated
    #[arg(short, long, alias = "generator", value_name = "EXPRESSIONS", help_heading = "Problem")]
    generators: Vec<String>,
    /// top or pot
    #[arg(long, alias = "module_order", value_name = "ORDER", help_heading = "Problem")]
    module_order: Option<String>,
}

impl KeyFlags {
    /// Whether the flags give an algebra by themselves.
    pub fn name_an_algebra(&self) -> bool {
        self.algebra.is_some() || self.variables.is_some()
    }

    /// The keys of `file`, overridden by the flags, on top of those of the algebra that either names.
    pub fn over(&self, mut file: Keys, directory: &Path) -> Result<Keys> {
        let passage = |key: Key, text: &String| Passage::new(format!("--{}", key.name().replace('_', "-")), text);
        for (key, text) in [
            (Key::Algebra, &self.algebra),
            (Key::Coefficients, &self.coefficients),
            (Key::Variables, &self.variables),
            (Key::Order, &self.order),
            (Key::Weights, &(!self.weights.is_empty()).then(|| self.weights.join(";"))),
            (Key::Division, &self.division),
            (Key::Side, &self.side),
            (Key::Local, &self.local),
            (Key::ModuleOrder, &self.module_order),
        ] {
            if let Some(text) = text {
                file.set(key, Value::Text(passage(key, text)));
            }
        }
        for (key, texts) in [(Key::Relations, &self.relations), (Key::Generators, &self.generators)] {
            if let Some(first) = texts.first() {
                let entries = texts.iter().flat_map(|text| passage(key, text).entries()).map(Value::Text);
                file.set(key, Value::List(passage(key, first), entries.collect()));
            }
        }
        with_algebra(file, if self.algebra.is_some() { Path::new("") } else { directory })
    }

    /// Like [`KeyFlags::over`], for the file of this name, which is `-` for standard input.
    pub fn over_file(&self, name: &str) -> Result<Keys> {
        let path = Path::new(name);
        let file =
            if name == "-" { Keys::from_reader("<stdin>", std::io::stdin().lock()) } else { Keys::from_file(path) };
        self.over(file?, path.parent().unwrap_or(Path::new("")))
    }
}

/// Whether an argument that could also be an expression is meant as a file.
pub(super) fn looks_like_file(word: &str) -> bool {
    word == "-" || word.ends_with(".toml") || (word.contains(['.', '/']) && Path::new(word).exists())
}

impl Input {
    /// The keys that the file and the flags give together.
    pub fn keys(&self) -> Result<Keys> {
        self.file
            .as_ref()
            .map_or_else(|| self.keys.over(Keys::default(), Path::new("")), |name| self.keys.over_file(name))
    }
}

//! A problem: an algebra, generators in it, and what is to be done with them.

use std::path::Path;

use super::catalogue::with_algebra;
use super::evaluate::bracketed_entries;
use super::keys::{Key, Keys, Value};
use super::scope::Scope;
use super::source::Passage;
use super::suggest::{choose, unknown};
use crate::division::{DIVISION_NAMES, division_named};
use crate::{Algebra, AnySide, Ideal, LocalMethod, Options, Polynomial, Result, Side};

/// The contents of a problem file.
///
/// ```
/// let problem = involute::Problem::from_toml(r#"
///     algebra = "weyl(x)"
///     generators = ["Dx*x"]
/// "#)?;
/// assert_eq!(problem.algebra.format(&problem.generators[0]), "x*Dx + 1");
/// # Ok::<(), involute::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Problem {
    /// The algebra, with its order.
    pub algebra: Algebra,
    /// The generators as they were given, zeros and repeats included.
    pub generators: Vec<Polynomial>,
    /// The rank of the free module, if the generators are vectors.
    pub rank: Option<usize>,
    /// The side of the ideal.
    pub side: Side,
    /// The default options, with the division and the local method of the file.
    pub options: Options,
}

impl Problem {
    /// Reads the text of a problem file. The path of an algebra file in it is relative to the working directory.
    pub fn from_toml(text: &str) -> Result<Self> {
        Self::from_keys(&with_algebra(Keys::from_toml("problem", text)?, Path::new(""))?)
    }

    /// Reads a problem file, in UTF-8, UTF-16 or Windows-1252.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        Self::from_keys(&with_algebra(Keys::from_file(path)?, path.parent().unwrap_or(Path::new("")))?)
    }

    /// From keys among which `algebra` is resolved.
    pub(crate) fn from_keys(keys: &Keys) -> Result<Self> {
        const SIDES: [(Side, &[&str]); 3] =
            [(Side::Left, &["left"]), (Side::Right, &["right"]), (Side::TwoSided, &["two-sided", "both", "2-sided"])];
        let algebra = Algebra::from_keys(keys)?;
        let items = keys.get(Key::Generators).map_or(Vec::new(), Value::items);
        let (generators, rank) = generators(&Scope::new(&algebra), &items)?;
        let side = keys.text(Key::Side)?.map_or(Ok(Side::Left), |name| choose("side", &name, &SIDES))?;
        Ok(Problem { algebra, generators, rank, side, options: options(keys)? })
    }

    /// The ideal or submodule that the generators span on their side.
    pub fn ideal(&self) -> Ideal<AnySide> {
        Ideal::new(&self.algebra, self.side, self.rank.unwrap_or(1), self.generators.iter().cloned())
    }
}

/// The options that `division` and `local` set.
fn options(keys: &Keys) -> Result<Options> {
    const METHODS: [(LocalMethod, &[&str]); 3] = [
        (LocalMethod::Auto, &["auto"]),
        (LocalMethod::Mora, &["mora"]),
        (LocalMethod::Homogenise, &["homogenise", "homogenize", "homogenisation", "homogenization", "lazard"]),
    ];
    let mut options = Options::default();
    if let Some(name) = keys.text(Key::Division)? {
        options.division =
            division_named(name.text()).map_err(|_| name.error(unknown("division", name.text(), DIVISION_NAMES)))?;
    }
    if let Some(name) = keys.text(Key::Local)? {
        options.local = choose("local method", &name, &METHODS)?;
    }
    Ok(options)
}

/// The values of `items`, and their length if they are vectors: arrays, or texts such as `(a, b)`.
pub(crate) fn generators(scope: &Scope<'_>, items: &[Value]) -> Result<(Vec<Polynomial>, Option<usize>)> {
    let entries = |item: &Value| match item {
        Value::Text(text) => Ok(bracketed_entries(&text.trimmed(), '(', ')')),
        Value::List(place, entries) if entries.is_empty() => Err(place.error("a vector needs at least one entry")),
        Value::List(_, entries) => entries.iter().map(Value::text).collect::<Result<Vec<_>>>().map(Some),
    };
    let vectors = items.iter().map(entries).collect::<Result<Vec<_>>>()?;
    let rank = vectors.iter().flatten().next().map(Vec::len);
    let value = |(item, entries): (&Value, &Option<Vec<Passage>>)| match (entries, rank) {
        (Some(entries), Some(rank)) => scope.read_entries(item.place(), entries, rank),
        (None, Some(rank)) => scope.read_vector(item.place(), rank),
        (_, None) => scope.read(item.place()),
    };
    Ok((items.iter().zip(&vectors).map(value).collect::<Result<_>>()?, rank))
}

//! A problem: an algebra, generators in it, and what is to be done with them.

use std::path::Path;

use super::catalogue::with_algebra;
use super::evaluate::bracketed_entries;
use super::keys::{Key, Keys, Value};
use super::scope::Scope;
use super::source::Passage;
use super::{domains, relations, settings};
use crate::{Algebra, Domain, Error, Polynomial, Result};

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
    /// The commands of the `compute` list.
    pub(crate) compute: Vec<Passage>,
}

impl Problem {
    /// Reads the text of a problem file. The path of an algebra file in it is relative to the working directory.
    pub fn from_toml(text: &str) -> Result<Self> {
        Self::from_keys(with_algebra(Keys::from_toml("problem", text)?, Path::new(""))?)
    }

    /// Reads a problem file, in UTF-8, UTF-16 or Windows-1252.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        Self::from_keys(with_algebra(Keys::from_file(path)?, path.parent().unwrap_or(Path::new("")))?)
    }

    /// From keys among which `algebra` is resolved.
    pub(crate) fn from_keys(keys: Keys) -> Result<Self> {
        let algebra = algebra(&keys)?;
        let items = keys.get(Key::Generators).map_or(Vec::new(), Value::items);
        let (generators, rank) = generators(&Scope::new(&algebra), &items)?;
        Ok(Problem { algebra, generators, rank, compute: keys.entries(Key::Compute)? })
    }
}

fn algebra(keys: &Keys) -> Result<Algebra> {
    let domain = keys.text(Key::Coefficients)?.map_or(Ok(Domain::rationals()), |text| domains::domain(&text))?;
    let Some(variables) = keys.get(Key::Variables) else {
        return Err(Error::invalid(
            "the problem has no algebra: set `variables`, such as \"x, y\", or `algebra`, such as \"weyl(x)\"",
        ));
    };
    let names = settings::names(&variables.entries()?)?;
    if names.is_empty() {
        return Err(variables.place().error("an algebra needs at least one variable"));
    }
    if let Some(name) = names.iter().find(|name| domain.generator_names().contains(name)) {
        return Err(variables.place().error(format!("`{name}` is both a variable and a generator of {domain}")));
    }
    let order = settings::order(keys, names.len())?;
    relations::algebra(domain, names, &keys.entries(Key::Relations)?, order)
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

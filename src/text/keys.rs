//! The keys of a problem as they were written, in a file or as flags, before any mathematics is done with them.

use std::collections::BTreeMap;
use std::path::Path;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::decode::{decode, read, unify_line_ends, unreadable};
use super::quoting::mask;
use super::source::{Fault, Passage};
use super::suggest::choose;
use crate::error::Result;

/// The version of the problem format that this program reads.
const VERSION: u64 = 1;

/// A key of the problem file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Key {
    Version,
    Algebra,
    Coefficients,
    Variables,
    Relations,
    Order,
    Weights,
    Division,
    Side,
    Local,
    Generators,
    ModuleOrder,
    Compute,
}

const KEYS: [(Key, &[&str]); 13] = [
    (Key::Version, &["version"]),
    (Key::Algebra, &["algebra"]),
    (Key::Coefficients, &["coefficients"]),
    (Key::Variables, &["variables"]),
    (Key::Relations, &["relations"]),
    (Key::Order, &["order"]),
    (Key::Weights, &["weights"]),
    (Key::Division, &["division"]),
    (Key::Side, &["side"]),
    (Key::Local, &["local"]),
    (Key::Generators, &["generators"]),
    (Key::ModuleOrder, &["module_order"]),
    (Key::Compute, &["compute"]),
];

impl Key {
    pub fn name(self) -> &'static str {
        KEYS[self as usize].1[0]
    }

    /// The key that `word` names.
    pub fn named(word: &Passage) -> Result<Key> {
        choose("key", word, &KEYS)
    }
}

/// The value of a key.
#[derive(Clone, Debug)]
pub(crate) enum Value {
    Text(Passage),
    /// An array, with its place.
    List(Passage, Vec<Value>),
}

impl Value {
    pub fn place(&self) -> &Passage {
        match self {
            Value::Text(place) | Value::List(place, _) => place,
        }
    }

    /// The value as one trimmed string.
    pub fn text(&self) -> Result<Passage> {
        match self {
            Value::Text(text) => Ok(text.trimmed()),
            Value::List(place, _) => Err(place.error("expected a string here, not an array")),
        }
    }

    /// The non-empty entries of an array, or of one string that holds them.
    pub fn items(&self) -> Vec<Value> {
        match self {
            Value::Text(text) => text.entries().into_iter().map(Value::Text).collect(),
            Value::List(_, items) => {
                let is_empty = |item: &Value| matches!(item, Value::Text(text) if text.trimmed().text().is_empty());
                items.iter().filter(|item| !is_empty(item)).cloned().collect()
            }
        }
    }

    /// Like [`Value::items`], where each must be a string.
    pub fn entries(&self) -> Result<Vec<Passage>> {
        self.items().iter().map(Value::text).collect()
    }
}

/// The keys that are set.
#[derive(Clone, Debug, Default)]
pub(crate) struct Keys(BTreeMap<Key, Value>);

impl Keys {
    /// Reads the TOML in `text`, which errors call `name`.
    pub fn from_toml(name: &str, text: &str) -> Result<Keys> {
        let file = Passage::new(name, unify_line_ends(text));
        let masked = mask(file.text());
        let table = DeTable::parse(&masked).map_err(|error| {
            let message =
                format!("a problem is a TOML file with lines such as variables = [\"x\"]: {}", error.message());
            file.locate(Fault::new(error.span().unwrap_or(0..0), message))
        })?;
        // The version comes first, since a later one may have keys that this one lacks.
        if let Some(version) = table.get_ref().get("version") {
            check_version(&value(&file, version)?.text()?)?;
        }
        let mut keys = Keys::default();
        for (word, item) in table.get_ref() {
            let word = file.slice(word.span());
            let key = Key::named(&word)?;
            if keys.0.insert(key, value(&file, item)?).is_some() {
                return Err(word.error(format!("the key `{}` is set twice", key.name())));
            }
        }
        Ok(keys)
    }

    /// Reads a file in any of the supported encodings.
    pub fn from_file(path: &Path) -> Result<Keys> {
        let name = path.display().to_string();
        let file = std::fs::File::open(path).map_err(unreadable(&name))?;
        Keys::from_reader(&name, file)
    }

    pub fn from_reader(name: &str, reader: impl std::io::Read) -> Result<Keys> {
        Keys::from_toml(name, &decode(&read(name, reader)?, name)?)
    }

    pub fn get(&self, key: Key) -> Option<&Value> {
        self.0.get(&key)
    }

    pub fn text(&self, key: Key) -> Result<Option<Passage>> {
        self.get(key).map(Value::text).transpose()
    }

    pub fn entries(&self, key: Key) -> Result<Vec<Passage>> {
        self.get(key).map_or(Ok(Vec::new()), Value::entries)
    }

    pub fn set(&mut self, key: Key, value: Value) {
        self.0.insert(key, value);
    }

    pub fn remove(&mut self, key: Key) -> Option<Value> {
        self.0.remove(&key)
    }

    /// Drops the keys that define the algebra.
    #[cfg(feature = "cli")]
    pub fn forget_algebra(&mut self) {
        self.0.retain(|key, _| !(Key::Algebra..=Key::Weights).contains(key));
    }

    /// Sets a key to generated `text`, which errors attribute to `origin`.
    pub fn set_text(&mut self, key: Key, origin: &str, text: impl Into<String>) {
        self.set(key, Value::Text(Passage::new(origin, text)));
    }

    /// These keys, with those of `other` in place of them where both are set.
    pub fn overridden_by(mut self, other: Keys) -> Keys {
        self.0.extend(other.0);
        self
    }
}

fn value(file: &Passage, item: &Spanned<DeValue<'_>>) -> Result<Value> {
    let place = file.slice(item.span());
    match item.get_ref() {
        DeValue::String(_) => Ok(Value::Text(file.string_at(item.span()))),
        DeValue::Integer(_) | DeValue::Float(_) => Ok(Value::Text(place)),
        DeValue::Array(items) => Ok(Value::List(place, items.iter().map(|i| value(file, i)).collect::<Result<_>>()?)),
        other => Err(place.error(format!("expected a string or an array, not a {}", other.type_str()))),
    }
}

fn check_version(version: &Passage) -> Result<()> {
    match version.text().parse::<u64>() {
        Ok(1..=VERSION) => Ok(()),
        Ok(later) if later > VERSION => Err(version.error(format!(
            "this problem is in version {later} of the format, and this Involute reads version {VERSION}; update Involute"
        ))),
        _ => Err(version.error(format!("the version of the problem format is a positive integer, now {VERSION}"))),
    }
}

//! What the `algebra` key stands for: a file of the built-in catalogue, a family, or an algebra file.

use std::path::{Path, PathBuf};

use super::constructions::{rename, tensor};
use super::families::FAMILIES;
use super::keys::{Key, Keys};
use super::limits::MAX_ALGEBRA_PARTS;
use super::source::Passage;
use super::suggest::{folded, unknown};
use crate::error::Result;

macro_rules! embedded {
    ($($name:literal),* $(,)?) => { [$(($name, include_str!(concat!("../../algebras/", $name, ".toml")))),*] };
}

/// The files of `algebras/`, by name. The first comment line of each says what it is.
pub(crate) const CATALOGUE: [(&str, &str); 9] = embedded![
    "weyl",
    "heisenberg",
    "so3",
    "sl2",
    "jordan-plane",
    "quantum-plane",
    "q-heisenberg",
    "quantum-matrices",
    "q-so3",
];

/// The name and text of the catalogue file that `name` stands for.
pub(crate) fn catalogue_file(name: &str) -> Option<(&'static str, &'static str)> {
    CATALOGUE.into_iter().find(|entry| folded(entry.0) == folded(name))
}

/// `keys` on top of the keys of their algebra. A path is relative to `directory`.
pub(crate) fn with_algebra(keys: Keys, directory: &Path) -> Result<Keys> {
    Resolver { open_files: Vec::new(), parts: 0 }.complete(keys, directory)
}

struct Resolver {
    /// The files that are being read, each named by the one before.
    open_files: Vec<PathBuf>,
    parts: usize,
}

impl Resolver {
    fn complete(&mut self, mut keys: Keys, directory: &Path) -> Result<Keys> {
        match keys.remove(Key::Algebra) {
            Some(name) => Ok(self.algebra(&name.text()?, directory)?.overridden_by(keys)),
            None => Ok(keys),
        }
    }

    fn algebra(&mut self, name: &Passage, directory: &Path) -> Result<Keys> {
        self.parts += 1;
        if self.parts > MAX_ALGEBRA_PARTS {
            return Err(name.error(format!("the algebra is made of more parts than the limit of {MAX_ALGEBRA_PARTS}")));
        }
        let text = name.text();
        let is_path = name.call('(', ')').is_none() && text.contains(['/', '\\', '.']);
        // `U(sl2)` and `U(so(3))` are the names in print.
        let bare = text.strip_prefix("U(").unwrap_or(text);
        if let Some((entry, file)) = catalogue_file(bare).filter(|_| !is_path) {
            return Keys::from_toml(&format!("algebras/{entry}.toml"), file);
        }
        let Some((head, arguments)) = name.call('(', ')') else {
            let path = directory.join(text.replace('\\', "/"));
            return if is_path || path.is_file() { self.file(name, &path) } else { Err(unknown_algebra(name)) };
        };
        if head.text() == "U" {
            self.algebra(&arguments.trimmed(), directory)
        } else if folded(head.text()) == "tensor" {
            let factors =
                arguments.entries().iter().map(|factor| self.algebra(factor, directory)).collect::<Result<_>>();
            tensor(name, factors?)
        } else if let Some(family) = FAMILIES.iter().find(|family| folded(family.name()) == folded(head.text())) {
            (family.build)(&arguments).map(|definition| definition.into_keys(text))
        } else if catalogue_file(head.text()).is_some() {
            rename(self.algebra(&head, directory)?, &arguments)
        } else {
            Err(unknown_algebra(&head))
        }
    }

    fn file(&mut self, name: &Passage, path: &Path) -> Result<Keys> {
        let identity = path
            .canonicalize()
            .map_err(|error| name.error(format!("cannot read the algebra file {}: {error}", path.display())))?;
        if self.open_files.contains(&identity) {
            return Err(name.error(format!("the algebra file {} is defined by way of itself", path.display())));
        }
        if !identity.is_file() {
            return Err(name.error(format!("{} is not a file", path.display())));
        }
        self.open_files.push(identity);
        let mut keys = self.complete(Keys::from_file(path)?, path.parent().unwrap_or(Path::new("")))?;
        self.open_files.pop();
        keys.remove(Key::Generators);
        keys.remove(Key::Compute);
        Ok(keys)
    }
}

fn unknown_algebra(name: &Passage) -> crate::error::Error {
    if let Some(family) = FAMILIES.iter().find(|family| folded(family.name()) == folded(name.text())) {
        return name.error(format!("the family `{}` takes arguments, as in `{}`", family.name(), family.example));
    }
    let families = FAMILIES.iter().map(|family| family.name()).filter(|name| catalogue_file(name).is_none());
    let known: Vec<&str> = CATALOGUE.iter().map(|entry| entry.0).chain(families).chain(["tensor"]).collect();
    name.error(unknown("algebra", name.text(), &known))
}

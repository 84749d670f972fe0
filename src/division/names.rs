//! The divisions by name.

use super::{Apel, Division, DivisionOne, DivisionTwo, Induced, Janet, Pommaret, Thomas};
use crate::{Error, OrderKind, Result};
use std::sync::Arc;

/// The names that [`division_named`] knows, the default first.
pub const DIVISION_NAMES: &[&str] = &[
    "janet",
    "pommaret",
    "thomas",
    "division-1",
    "division-2",
    "induced-lex",
    "induced-deglex",
    "induced-degrevlex",
    "apel",
];

/// The division of this name. Case, spaces, hyphens and underscores are ignored, and the usual synonyms work.
pub fn division_named(name: &str) -> Result<Arc<dyn Division>> {
    let key: String = name.chars().filter(|c| !matches!(c, ' ' | '-' | '_')).collect();
    let induced = |kind| -> Arc<dyn Division> { Arc::new(Induced::classical(kind)) };
    Ok(match key.to_lowercase().as_str() {
        "janet" => Arc::new(Janet),
        "pommaret" => Arc::new(Pommaret),
        "thomas" => Arc::new(Thomas),
        "division1" | "divisioni" | "1" | "i" => Arc::new(DivisionOne),
        "division2" | "divisionii" | "2" | "ii" => Arc::new(DivisionTwo),
        "apel" => Arc::new(Apel),
        "inducedlex" | "inducedlp" => induced(OrderKind::Lex),
        "induceddeglex" | "inducedgrlex" | "inducedglex" => induced(OrderKind::DegLex),
        "induceddp" if key.ends_with("Dp") => induced(OrderKind::DegLex),
        "induceddegrevlex" | "inducedgrevlex" | "induceddp" => induced(OrderKind::DegRevLex),
        _ => {
            let known = DIVISION_NAMES.join(", ");
            return Err(Error::invalid(format!("unknown division `{name}`; the divisions are {known}")));
        }
    })
}

//! The values of the keys that hold no expressions: names, orders and weights.

use super::keys::{Key, Keys, Value};
use super::lexer::is_minus;
use super::limits::MAX_VARIABLES;
use super::source::{Passage, is_blank, quote};
use super::suggest::choose;
use crate::name::{RULE, is_name};
use crate::{ModuleOrder, Order, OrderKind, Result};

/// Distinct names, from entries that hold one each, or several with blanks or commas between them.
pub(crate) fn names(entries: &[Passage]) -> Result<Vec<String>> {
    let mut names = indexmap::IndexSet::new();
    for word in entries.iter().flat_map(|entry| entry.split(b" \t\n,;").unwrap_or_else(|| vec![entry.clone()])) {
        let name = word.text();
        if !is_name(name) {
            return Err(word.error(format!("{} is no name: {RULE}", quote(name))));
        } else if !names.insert(name.to_owned()) {
            return Err(word.error(format!("the name {} is declared twice", quote(name))));
        } else if names.len() > MAX_VARIABLES {
            return Err(word.error(format!("there are more names than the limit of {MAX_VARIABLES}")));
        }
    }
    Ok(names.into_iter().collect())
}

fn order_kind(word: &Passage) -> Result<OrderKind> {
    use OrderKind::{DegLex, DegRevLex, Lex, NegDegLex, NegDegRevLex, NegLex};
    const SINGULAR: [(&str, OrderKind); 6] =
        [("dp", DegRevLex), ("Dp", DegLex), ("lp", Lex), ("ds", NegDegRevLex), ("Ds", NegDegLex), ("ls", NegLex)];
    const KINDS: [(OrderKind, &[&str]); 6] = [
        (DegRevLex, &["degrevlex", "grevlex", "drl", "tdeg", "graded reverse lexicographic"]),
        (DegLex, &["deglex", "grlex", "glex", "graded lexicographic"]),
        (Lex, &["lex", "plex", "lexicographic"]),
        (NegDegRevLex, &["negdegrevlex", "neggrevlex"]),
        (NegDegLex, &["negdeglex", "neggrlex"]),
        (NegLex, &["neglex"]),
    ];
    SINGULAR
        .iter()
        .find(|entry| entry.0 == word.text())
        .map_or_else(|| choose("order", word, &KINDS), |entry| Ok(entry.1))
}

/// The order on so many `variables` that `order`, `weights` and `module_order` define.
pub(crate) fn order(keys: &Keys, variables: usize) -> Result<Order> {
    const MODULE_ORDERS: [(ModuleOrder, &[&str]); 2] =
        [(ModuleOrder::Top, &["top", "term over position"]), (ModuleOrder::Pot, &["pot", "position over term"])];
    let mut order = match keys.get(Key::Order) {
        Some(value) => blocks(value, variables)?,
        None => Order::new(OrderKind::DegRevLex, variables),
    };
    if let Some(value) = keys.get(Key::Weights) {
        order = order
            .with_weights(weight_rows(value, variables)?)
            .map_err(|error| value.place().error(error.to_string()))?;
    }
    Ok(match keys.text(Key::ModuleOrder)? {
        Some(word) => order.with_module_order(choose("module order", &word, &MODULE_ORDERS)?),
        None => order,
    })
}

/// A block order. The last block may leave out its size.
fn blocks(value: &Value, variables: usize) -> Result<Order> {
    let mut entries = value.entries()?;
    // Singular puts the blocks in parentheses.
    if let [only] = &entries[..]
        && let Some((_, inside)) = only.call('(', ')').filter(|(head, _)| head.text().is_empty())
    {
        entries = inside.entries();
    }
    let (mut blocks, mut covered) = (Vec::new(), 0usize);
    for (position, entry) in entries.iter().enumerate() {
        let (kind, size) = match entry.call('(', ')') {
            Some((word, size)) => (order_kind(&word)?, size.trimmed().text().parse().ok().filter(|&size| size > 0)),
            None => (order_kind(entry)?, variables.checked_sub(covered).filter(|_| position + 1 == entries.len())),
        };
        let size =
            size.ok_or_else(|| entry.error("a block of an order needs its number of variables, as in `lex(2)`"))?;
        covered = covered.saturating_add(size);
        blocks.push((kind, size));
    }
    if covered != variables {
        return Err(value.place().error(format!("the order covers {covered} variables, but there are {variables}")));
    }
    Ok(Order::from_blocks(blocks))
}

/// The rows of `weights`: arrays, one flat array, or text with semicolons, line ends or brackets between the rows.
pub(crate) fn weight_rows(value: &Value, variables: usize) -> Result<Vec<Vec<i64>>> {
    fn texts(value: &Value) -> String {
        match value {
            Value::Text(text) => text.text().to_owned(),
            Value::List(_, items) => format!("[{}]", items.iter().map(texts).collect::<Vec<_>>().join(",")),
        }
    }
    let (place, text) = (value.place(), texts(value).replace(is_minus, "-"));
    let row_ends: &[char] =
        if text.contains(['[', '(', '{']) { &[';', '[', ']', '(', ')', '{', '}'] } else { &[';', '\n'] };
    let mut rows = Vec::new();
    for row in text.split(row_ends) {
        let weight =
            |word: &str| word.parse().map_err(|_| place.error(format!("weights are integers, not {}", quote(word))));
        let words = row.split(|c| c == ',' || is_blank(c)).filter(|word| !word.is_empty());
        match words.map(weight).collect::<Result<Vec<i64>>>()? {
            row if row.is_empty() => {}
            row if row.len() == variables => rows.push(row),
            row => {
                let (number, length) = (rows.len() + 1, row.len());
                let message =
                    format!("row {number} of the weights has {length} entries, but there are {variables} variables");
                return Err(place.error(message));
            }
        }
    }
    Ok(rows)
}

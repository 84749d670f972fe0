//! New algebras from the keys of others: with other names, and as tensor products.

use super::families::Definition;
use super::keys::{Key, Keys};
use super::lexer::respell;
use super::settings::{names, weight_rows};
use super::source::Passage;
use super::suggest::folded;
use crate::Result;

/// The relations of `keys`, with each name of `old` replaced by that of `new`.
fn renamed_relations(keys: &Keys, old: &[String], new: &[String]) -> Result<Vec<String>> {
    let image = |name: &str| old.iter().position(|own| own == name).map(|position| new[position].as_str());
    let rename = |relation: &Passage| respell(relation.text(), &image).map_err(|fault| relation.locate(fault));
    keys.entries(Key::Relations)?.iter().map(rename).collect()
}

/// The algebra of `keys` with other names for its variables.
pub(crate) fn rename(mut keys: Keys, arguments: &Passage) -> Result<Keys> {
    let (old, new) = (names(&keys.entries(Key::Variables)?)?, names(&arguments.entries())?);
    if old.len() != new.len() {
        return Err(arguments.error(format!("expected {} names, in place of {}", old.len(), old.join(", "))));
    }
    keys.set_text(Key::Relations, arguments.origin(), renamed_relations(&keys, &old, &new)?.join(",\n"));
    keys.set_text(Key::Variables, arguments.origin(), new.join(", "));
    Ok(keys)
}

/// The tensor product over the coefficients. A name that several factors use gets the number of its factor.
pub(crate) fn tensor(place: &Passage, factors: Vec<Keys>) -> Result<Keys> {
    let variables: Vec<_> = factors.iter().map(|keys| names(&keys.entries(Key::Variables)?)).collect::<Result<_>>()?;
    let total: usize = variables.iter().map(Vec::len).sum();
    let mut product = Definition { coefficients: common_coefficients(place, &factors)?, ..Definition::default() };
    let (mut blocks, mut rows, mut ordered) = (Vec::new(), Vec::new(), false);
    for (number, (keys, old)) in factors.iter().zip(&variables).enumerate() {
        let shared = |name: &String| variables.iter().filter(|factor| factor.contains(name)).count() > 1;
        let new: Vec<_> =
            old.iter().map(|name| if shared(name) { format!("{name}_{}", number + 1) } else { name.clone() }).collect();
        product.relations.extend(renamed_relations(keys, old, &new)?);

        let order = keys.entries(Key::Order)?.iter().map(Passage::text).collect::<Vec<_>>().join(", ");
        ordered |= !order.is_empty();
        let order = if order.is_empty() { "degrevlex".into() } else { order };
        blocks.push(if order.contains('(') { order } else { format!("{order}({})", old.len()) });
        for row in keys.get(Key::Weights).map_or(Ok(Vec::new()), |value| weight_rows(value, old.len()))? {
            let mut padded = [vec![0; product.variables.len()], row].concat();
            padded.resize(total, 0);
            rows.push(padded);
        }
        product.variables.extend(new);
    }
    let mut keys = product.into_keys(place.text());
    if ordered {
        keys.set_text(Key::Order, place.text(), blocks.join(", "));
    }
    if !rows.is_empty() {
        keys.set_text(Key::Weights, place.text(), format!("{rows:?}"));
    }
    Ok(keys)
}

/// The coefficients that all factors share, apart from those over QQ. Fields QQ(...) pool their parameters.
fn common_coefficients(place: &Passage, factors: &[Keys]) -> Result<String> {
    let (mut parameters, mut others) = (indexmap::IndexSet::new(), indexmap::IndexSet::new());
    for keys in factors {
        let Some(domain) = keys.text(Key::Coefficients)? else { continue };
        let is_rational = |name: &Passage| matches!(folded(name.text()).as_str(), "qq" | "q");
        match domain.call('(', ')') {
            Some((base, inside)) if is_rational(&base) => parameters.extend(names(&inside.entries())?),
            _ if is_rational(&domain) => {}
            _ => others.extend([domain.text().replace(' ', "")]),
        }
    }
    if !parameters.is_empty() {
        others.insert(format!("QQ({})", Vec::from_iter(parameters).join(", ")));
    }
    match &Vec::from_iter(others)[..] {
        [first, second, ..] => {
            Err(place.error(format!("the factors have different coefficients, {first} and {second}")))
        }
        single => Ok(single.concat()),
    }
}

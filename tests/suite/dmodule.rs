//! D-modules, against values that the theory predicts.

mod powers;
mod systems;

use involute::Derived;

fn texts(result: &Derived) -> Vec<String> {
    result.basis.iter().map(|p| result.algebra.format(p)).collect()
}

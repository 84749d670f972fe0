//! Pictures of involutive cones: the staircase as SVG, and the Janet tree and the prolongation graph as DOT.

mod graphs;
mod staircase;
mod svg;
#[cfg(test)]
mod tests;

pub(crate) use graphs::{janet_tree_dot, prolongation_graph_dot};
pub(crate) use staircase::staircase_svg;

use crate::{Cone, Error, Result};

/// The colour of the cone at this position. Hues a golden angle apart keep neighbours distinct.
fn colour(position: usize, lightness: f64) -> String {
    let hue = (210.0 + 137.508 * position as f64) / 30.0;
    let channel = |offset: f64| {
        let k = (offset + hue) % 12.0;
        let value = lightness - 0.62 * lightness.min(1.0 - lightness) * (k - 3.0).min(9.0 - k).clamp(-1.0, 1.0);
        (255.0 * value).round() as u8
    };
    format!("#{:02x}{:02x}{:02x}", channel(0.0), channel(8.0), channel(4.0))
}

/// The vertex of a cone, with its component if the cones lie in several.
fn vertex_label(cone: &Cone, names: &[String], in_module: bool) -> String {
    let component = if in_module { format!(" e{}", cone.vertex.component() + 1) } else { String::new() };
    cone.vertex.format(names) + &component
}

/// The multiplicative variables of a cone, in braces.
fn variables_label(cone: &Cone, names: &[String]) -> String {
    format!("{{{}}}", cone.multiplicative.iter().map(|i| names[i].as_str()).collect::<Vec<_>>().join(", "))
}

fn check_names(cones: &[Cone], names: &[String]) -> Result<()> {
    let fits = |cone: &Cone| {
        cone.vertex.exponents().len() == names.len() && cone.multiplicative.iter().all(|i| i < names.len())
    };
    if cones.iter().all(fits) { Ok(()) } else { Err(Error::invalid("a picture needs one name for each variable")) }
}

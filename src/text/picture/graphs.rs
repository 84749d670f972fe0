//! The Janet tree and the prolongation graph, for Graphviz.

use super::{check_names, colour, variables_label, vertex_label};
use crate::division::{JanetTree, prolongation_graph};
use crate::{Cone, Result};
use petgraph::visit::EdgeRef;
use std::collections::BTreeMap;

fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"")
}

/// The head of a graph, and a box for each cone.
fn start(title: &str, cones: &[Cone], names: &[String]) -> Result<Vec<String>> {
    check_names(cones, names)?;
    let in_module = cones.iter().any(|cone| cone.vertex.component() > 0);
    let mut lines = vec![
        format!("digraph {title} {{"),
        "  node [fontname=\"Helvetica\", shape=box, style=\"filled,rounded\"];".into(),
        "  edge [fontname=\"Helvetica\", fontsize=11];".into(),
    ];
    lines.extend(cones.iter().enumerate().map(|(id, cone)| {
        let (vertex, variables) = (vertex_label(cone, names, in_module), variables_label(cone, names));
        format!(
            "  m{id} [label=\"{}\\n{}\", fillcolor=\"{}\"];",
            escaped(&vertex),
            escaped(&variables),
            colour(id, 0.84)
        )
    }));
    Ok(lines)
}

/// The Janet tree of the vertices. An edge fixes the exponent of one variable. The last edge of a node is bold: it
/// also takes all larger exponents, so its variable is multiplicative for the leaves below it.
pub(crate) fn janet_tree_dot(cones: &[Cone], names: &[String]) -> Result<String> {
    let mut lines = start("janet_tree", cones, names)?;
    lines.push("  ordering=out;".into());
    let mut trees = BTreeMap::<usize, JanetTree>::new();
    for (id, cone) in cones.iter().enumerate() {
        trees.entry(cone.vertex.component()).or_default().insert(id, &cone.vertex);
    }
    for (component, tree) in &trees {
        let name = |node| tree.entries(node).first().map_or(format!("n{component}_{node}"), |id| format!("m{id}"));
        let mut open = vec![(JanetTree::ROOT, 0)];
        while let Some((node, variable)) = open.pop() {
            let Some(text) = names.get(variable).map(|text| escaped(text)) else { continue };
            lines.push(format!("  {} [label=\"{text}\", shape=circle, style=solid];", name(node)));
            for (place, &(exponent, child)) in (1..).zip(tree.branches(node)) {
                let (sign, style) = if place == tree.branches(node).len() { ("≥ ", "bold") } else { ("", "solid") };
                lines.push(format!(
                    "  {} -> {} [label=\" {sign}{exponent}\", style={style}];",
                    name(node),
                    name(child)
                ));
                open.push((child, variable + 1));
            }
        }
    }
    Ok(lines.join("\n") + "\n}\n")
}

/// The graph with an edge labelled `x` from each vertex `u` to the involutive divisor of its non-multiplicative
/// prolongation `x*u`. For an involutive basis, the edges are the syzygies that a resolution starts from.
pub(crate) fn prolongation_graph_dot(cones: &[Cone], names: &[String]) -> Result<String> {
    let mut lines = start("prolongations", cones, names)?;
    lines.extend(prolongation_graph(cones).edge_references().map(|edge| {
        let (from, to) = (edge.source().index(), edge.target().index());
        format!("  m{from} -> m{to} [label=\" {}\"];", escaped(&names[*edge.weight()]))
    }));
    Ok(lines.join("\n") + "\n}\n")
}

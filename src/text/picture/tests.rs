//! The pictures show what the cones are.

use super::*;
use crate::{Control, Janet, Monomial, complete_monomials, division_named, separate};

/// The Janet basis of monomials that are written by their exponents, one digit each.
fn janet_basis(set: &str) -> Vec<Cone> {
    let monomial = |word: &str| Monomial::new(word.chars().map(|c| c.to_digit(10).unwrap()));
    let monomials = Vec::from_iter(set.split(' ').map(monomial));
    complete_monomials(&division_named("janet").unwrap(), &monomials, &[], &Control::default()).unwrap()
}

fn names(text: &str) -> Vec<String> {
    text.split(' ').map(String::from).collect()
}

#[test]
fn a_plane_staircase_marks_each_standard_monomial_and_each_cone() {
    let svg = staircase_svg(&janet_basis("30 12 04"), &names("x y<")).unwrap();
    // The standard monomials are 1, y, y^2, y^3, x, x*y, x^2 and x^2*y.
    assert_eq!(svg.matches(r#"r="2.5""#).count(), 8);
    assert_eq!(svg.matches(r#"r="5.5""#).count(), 4);
    assert!(svg.contains("x³ · {x, y&lt;}"));
}

#[test]
fn a_staircase_refuses_what_it_cannot_show() {
    assert!(staircase_svg(&janet_basis("1000"), &names("a b c d")).is_err());
    assert!(staircase_svg(&janet_basis("100"), &names("a b")).is_err());
    assert!(staircase_svg(&separate(&Janet, &[Monomial::new([70_000, 0])]), &names("x y")).is_err());
    assert!(staircase_svg(&[], &names("x y z")).unwrap().contains("x¹ and above"));
}

#[test]
fn the_graphs_have_an_edge_for_each_prolongation_and_a_leaf_for_each_cone() {
    let (cones, names) = (janet_basis("310 101 020 011 002"), names("x y z"));
    let prolongations: usize = cones.iter().map(|cone| cone.non_multiplicative().len()).sum();
    assert_eq!(prolongation_graph_dot(&cones, &names).unwrap().matches(" -> ").count(), prolongations);
    assert_eq!(janet_tree_dot(&cones, &names).unwrap().matches(" -> m").count(), cones.len());
}

//! Dense polynomials from their roots and values, by Lagrange's formula.

use super::{combine, divide, evaluate, scale};
use crate::coefficient::FiniteField;

/// The product of the `x - node`.
pub(crate) fn with_roots<F: FiniteField>(field: &F, nodes: &[u64]) -> Vec<u64> {
    let mut product = vec![1];
    for &node in nodes {
        product.insert(0, 0);
        for i in 0..product.len() - 1 {
            product[i] = field.subtract(product[i], field.multiply(node, product[i + 1]));
        }
    }
    product
}

/// The Lagrange polynomials of the nodes, which are the rows of the inverse Vandermonde matrix; `None` if nodes repeat.
pub(crate) fn lagrange_basis<F: FiniteField>(field: &F, nodes: &[u64]) -> Option<Vec<Vec<u64>>> {
    let product = with_roots(field, nodes);
    let polynomial = |&node: &u64| {
        let mut quotient = divide(field, product.clone(), &[field.subtract(0, node), 1]).0;
        let value = Some(evaluate(field, &quotient, node)).filter(|&value| value != 0)?;
        scale(field, &mut quotient, field.invert(value));
        Some(quotient)
    };
    nodes.iter().map(polynomial).collect()
}

/// The polynomials `c[i]` with `Σ c[i]*nodes[i]^(j + 1) = sums[j]`; `None` if the non-zero nodes repeat.
pub(crate) fn solve_power_sums<F: FiniteField>(field: &F, nodes: &[u64], sums: &[&[u64]]) -> Option<Vec<Vec<u64>>> {
    let solve = |(mut lagrange, &node): (Vec<u64>, &u64)| {
        scale(field, &mut lagrange, field.invert(node));
        combine(field, sums, lagrange)
    };
    Some(lagrange_basis(field, nodes)?.into_iter().zip(nodes).map(solve).collect())
}

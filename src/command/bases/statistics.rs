//! The figures that `--stats` adds to the report of a basis.

use crate::Statistics;
use crate::command::Report;
use serde_json::json;

pub(super) fn with_statistics(report: Report, s: &Statistics) -> Report {
    if s.primes > 0 {
        let (rows, columns) = s.largest_matrix;
        let figures = json!({
            "engine": "matrix", "matrices": s.matrices, "rows": s.rows, "zero_reductions": s.zero_reductions,
            "largest_matrix": [rows, columns], "primes": s.primes, "coefficient_bits": {"output": s.output_bits},
        });
        return report
            .json("statistics", figures)
            .line("Engine: matrix (--engine generic counts prolongations and criteria)")
            .line(format!("Matrices: {}, the widest {rows} x {columns}", s.matrices))
            .line(format!("Rows to reduce: {}", s.rows))
            .line(format!("Reductions to zero: {}", s.zero_reductions))
            .line(format!("Primes: {}", s.primes))
            .line(format!("Coefficient bits: {} output", s.output_bits));
    }
    let [c1, c2, c3, c4] = s.criteria;
    let (syzygy, hilbert) = (s.syzygy_criterion, s.hilbert_criterion);
    let (input, intermediate, output) = (s.input_bits, s.intermediate_bits, s.output_bits);
    let figures = json!({
        "engine": "generic", "prolongations": s.prolongations, "pairs": s.pairs,
        "criteria": {"c1": c1, "c2": c2, "c3": c3, "c4": c4, "syzygy": syzygy, "hilbert": hilbert},
        "zero_reductions": s.zero_reductions,
        "coefficient_bits": {"input": input, "intermediate": intermediate, "output": output},
    });
    let pairs = if s.pairs > 0 { format!(", then {} critical pairs", s.pairs) } else { String::new() };
    report
        .json("statistics", figures)
        .line("Engine: generic")
        .line(format!("Prolongations: {}{pairs}", s.prolongations))
        .line(format!("Criteria: C1 {c1}, C2 {c2}, C3 {c3}, C4 {c4}, syzygy {syzygy}, Hilbert {hilbert}"))
        .line(format!("Reductions to zero: {}", s.zero_reductions))
        .line(format!("Coefficient bits: {input} input, {intermediate} intermediate, {output} output"))
}

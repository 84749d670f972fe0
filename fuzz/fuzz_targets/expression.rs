//! Any text, as an expression in algebras of each kind. What is accepted must print as text that reads back.
#![no_main]

use involute::{Algebra, Problem};
use std::sync::LazyLock;

static ALGEBRAS: LazyLock<Vec<Algebra>> = LazyLock::new(|| {
    let files = [
        "algebra = 'weyl(x, y)'",
        "variables = 'x, y, Dx'\ncoefficients = 'GF(2)'\norder = 'neglex'",
        "variables = 'x, y, q'\nrelations = '[x, y] = q; [y, q] = x; [q, x] = y'\ncoefficients = 'GF(32003)'",
        "variables = 'x, y'\nrelations = 'y*x = q*x*y'\ncoefficients = 'QQ(q)'",
        "variables = 'x, y'\nrelations = 'y*x = q*x*y'\ncoefficients = 'QQ[q]/(q^2 + q + 1)'",
        "variables = 'Dx, y'\nrelations = 'Dx*x = x*Dx + 1; y*q = (q + 1)*y'\ncoefficients = 'QQ(x, q)'",
        "algebra = 'weyl(x)'\ncoefficients = 'ZZ/12'",
        "variables = 'x, Dx'\ncoefficients = 'QQ[y, q]'",
    ];
    files.iter().map(|file| Problem::from_toml(file).unwrap().algebra).collect()
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, text)) = bytes.split_first() else { return };
    let (algebra, text) = (&ALGEBRAS[usize::from(choice) % ALGEBRAS.len()], String::from_utf8_lossy(text));
    if text.starts_with(['(', '[']) {
        drop(algebra.parse_vector(&text, 2));
    }
    if let Ok(value) = algebra.parse(&text) {
        assert!(algebra.parse(&algebra.format(&value)).unwrap() == value);
    }
});

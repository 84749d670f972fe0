//! Whole problems along four families, on one thread.

use divan::Bencher;
use involute::{Algebra, Domain, Ideal, Options, Side};

fn main() {
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global().expect("no pool exists yet");
    divan::main();
}

fn complete(bencher: Bencher, algebra: &Algebra, side: Side, generators: impl Iterator<Item = String>) {
    let ideal = Ideal::new(algebra, side, 1, generators.map(|text| algebra.parse(&text).expect("a valid generator")));
    bencher.bench_local(|| ideal.groebner(&Options::default()).expect("no limit is set"));
}

fn sum(terms: impl Iterator<Item = String>) -> String {
    terms.collect::<Vec<_>>().join(" + ")
}

fn names(count: usize) -> Vec<String> {
    (0..count).map(|i| format!("x{i}")).collect()
}

/// Katsura's system in `n + 1` commuting variables, modulo 2^31 - 1.
#[divan::bench(args = [7, 8, 9, 10, 11, 12], sample_count = 3, sample_size = 1)]
fn katsura(bencher: Bencher, n: i64) {
    let algebra = Algebra::commutative(Domain::prime_field((1 << 31) - 1).unwrap(), &names(n as usize + 1)).unwrap();
    let convolution = |m: i64| sum((m - n..=n).map(|l| format!("x{}*x{}", l.abs(), (m - l).abs())));
    let linear = sum((-n..=n).map(|l| format!("x{}", l.abs()))) + " - 1";
    complete(bencher, &algebra, Side::Left, (0..n).map(|m| format!("{} - x{m}", convolution(m))).chain([linear]));
}

/// Lauricella's system F_C in the Weyl algebra of `n` coordinates, over QQ.
#[divan::bench(args = [2, 3, 4], sample_count = 3, sample_size = 1)]
fn lauricella(bencher: Bencher, n: usize) {
    let algebra = Algebra::weyl(Domain::rationals(), &names(n)).unwrap();
    let euler = sum((0..n).map(|i| format!("x{i}*Dx{i}")));
    let operator = |i| format!("Dx{i}*(x{i}*Dx{i} + {i}/11 - 1/5) - ({euler} + 1/4)*({euler} + 2/3)");
    complete(bencher, &algebra, Side::Left, (0..n).map(operator));
}

/// The left ideal of U(sl2) that vanishes on the simple module of highest weight `n`, over QQ.
#[divan::bench(args = [6, 12, 18, 24, 30, 36], sample_count = 3, sample_size = 1)]
fn sl2_annihilator(bencher: Bencher, n: i64) {
    let weights: String = (0..=n).map(|k| format!("(h - ({}))", n - 2 * k)).collect();
    let generators = [format!("e^{}", n + 1), format!("f^{}", n + 1), weights];
    complete(bencher, &Algebra::named("sl2").unwrap(), Side::Left, generators.into_iter());
}

/// The two-sided ideal of U(sl3) that a power of a root vector generates, over QQ.
#[divan::bench(args = [2, 3, 4, 5], sample_count = 3, sample_size = 1)]
fn sl3_two_sided(bencher: Bencher, n: u32) {
    let algebra = Algebra::named("sl(3)").unwrap();
    complete(bencher, &algebra, Side::TwoSided, [format!("{}^{n}", algebra.names()[0])].into_iter());
}

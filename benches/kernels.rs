//! The vector kernels, in each instruction set that the processor has.

// The kernels are private to the library, so their source is compiled here once more, and only partly used.
#[allow(unused)]
#[path = "../src/matrix/kernels.rs"]
mod kernels;

use divan::counter::ItemsCount;
use divan::{Bencher, black_box};
use kernels::{Cell, InstructionSet, LANES, Moduli};

const PRIME: u32 = (1 << 31) - 1;
const COLUMNS: u32 = 8192;
const ENTRIES: u32 = 1000;

fn main() {
    divan::main();
}

/// Times `add` on a row whose entries are scattered over a strip. An item is one product and sum.
fn on_a_strip(bencher: Bencher, set: InstructionSet, add: impl Fn(&Moduli, &mut [Cell], &[u32])) {
    let (moduli, mut strip) = (Moduli::new([PRIME; LANES], set), vec![Cell::default(); COLUMNS as usize]);
    let columns: Vec<u32> = (0..ENTRIES).map(|k| k * 2731 % COLUMNS).collect();
    bencher
        .counter(ItemsCount::new(columns.len() * LANES))
        .bench_local(|| add(&moduli, &mut strip, black_box(&columns)));
}

#[divan::bench(args = InstructionSet::available())]
fn eight_rows(bencher: Bencher, set: InstructionSet) {
    let row: Vec<u32> = (0..ENTRIES).map(|k| PRIME - 1 - k).collect();
    on_a_strip(bencher, set, |moduli, strip, columns| moduli.add_row(strip, &[PRIME - 2; LANES], columns, &row));
}

#[divan::bench(args = InstructionSet::available())]
fn eight_primes(bencher: Bencher, set: InstructionSet) {
    let row: Vec<[u32; LANES]> = (0..ENTRIES).map(|k| [PRIME - 1 - k; LANES]).collect();
    on_a_strip(bencher, set, |moduli, strip, columns| moduli.add_lanes(strip, &[PRIME - 2; LANES], columns, &row));
}

//! Runs the comparisons over a range of seeds, and shrinks each problem that shows a fault.
//!
//! The long hunt: `HUNT_SEEDS=0..30000 cargo test --release --test suite hunt -- --ignored --nocapture`.

use super::agreement::{COMPARISONS, Comparison, Outcome, Stop, Trial};
use super::cases::{Case, Dice};
use std::collections::BTreeMap;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

pub fn seeds() -> Range<u64> {
    let range = std::env::var("HUNT_SEEDS").unwrap_or("0..30000".into());
    let (from, to) = range.split_once("..").expect("HUNT_SEEDS is a range such as 0..1000");
    from.parse().unwrap()..to.parse().unwrap()
}

fn guarded(run: impl FnOnce() -> Outcome) -> Outcome {
    catch_unwind(AssertUnwindSafe(run)).unwrap_or_else(|_| Err(Stop::Fault("a panic".into())))
}

fn fault(case: &Case, comparison: Comparison) -> Option<String> {
    match guarded(|| comparison(&Trial::new(case).ok_or(Stop::Skipped)?, &mut Dice(!case.seed))) {
        Err(Stop::Fault(fault)) => Some(fault),
        _ => None,
    }
}

fn shrunk(mut case: Case, mut found: String, comparison: Comparison) -> String {
    let failing = |case: Case| fault(&case, comparison).map(|fault| (case, fault));
    while let Some(smaller) = case.simpler().into_iter().find_map(failing) {
        (case, found) = smaller;
    }
    format!("seed {}: {found}\n{}", case.seed, case.toml())
}

/// How many problems were solved, and how many passed each comparison. Panics after any fault.
fn hunt(seeds: Range<u64>) -> BTreeMap<&'static str, usize> {
    let (mut passed, mut faults) = (BTreeMap::new(), 0);
    let mut report = |name: &str, case: &Case, found, comparison| {
        faults += 1;
        println!("FAULT in {name}, {}", shrunk(case.clone(), found, comparison));
    };
    for case in seeds.map(Case::new) {
        let Ok(trial) = catch_unwind(|| Trial::new(&case)) else {
            report("the basis", &case, "a panic".into(), |_, _| Ok(()));
            continue;
        };
        let Some(trial) = trial else { continue };
        *passed.entry("problems").or_default() += 1;
        for (name, comparison) in COMPARISONS {
            match guarded(|| comparison(&trial, &mut Dice(!case.seed))) {
                Ok(()) => *passed.entry(name).or_default() += 1,
                Err(Stop::Skipped) => {}
                Err(Stop::Fault(found)) => report(name, &case, found, comparison),
            }
        }
    }
    println!("{passed:?}");
    assert_eq!(faults, 0);
    passed
}

#[test]
fn a_quick_hunt_finds_no_fault() {
    let passed = hunt(0..60);
    assert!(COMPARISONS.iter().all(|(name, _)| passed[name] >= 3), "{passed:?}");
}

#[test]
#[ignore = "takes minutes"]
fn the_long_hunt_finds_no_fault() {
    assert!(!hunt(seeds()).is_empty());
}

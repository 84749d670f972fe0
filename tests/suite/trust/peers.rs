//! The same problems in Singular and Macaulay2, where they are installed. One process takes many problems.

use super::agreement::{Outcome, Stop, Trial, ensure, holds, patient, vector};
use super::cases::Case;
use crate::minimal_leads;
use std::process::{Command, Stdio};

const BATCH: usize = 100;

struct Peer {
    command: &'static [&'static str],
    /// Statements that print the basis, with `|` between entries and `;` after elements. `None` if it has no such ring.
    script: fn(&Trial<'_>) -> Option<String>,
    /// The statement that prints a line.
    print: fn(&str) -> String,
    end: &'static str,
}

const SINGULAR: Peer =
    Peer { command: &["Singular", "-q"], script: singular, print: |line| format!("print({line:?});\n"), end: "quit;" };
const MACAULAY2: Peer =
    Peer { command: &["M2", "--script"], script: macaulay2, print: |line| format!("print {line:?};\n"), end: "exit 0" };

/// The characteristic of QQ or of a prime field that both peers have, and whether `q` is a parameter.
fn field(case: &Case) -> Option<(u64, bool)> {
    let base = case.coefficients.trim_end_matches("(q)");
    let prime = || base.strip_prefix("GF(")?.strip_suffix(')')?.parse().ok().filter(|&p| p < 1 << 29);
    let is_moderate = case.largest_exponent() < 1000 && case.weights.iter().flatten().all(|&weight| weight < 10);
    Some((if base == "QQ" { 0 } else { prime()? }, base != case.coefficients)).filter(|_| is_moderate)
}

/// The generators, with coefficients that Singular does not compute in machine integers.
fn generators(case: &Case) -> Vec<Vec<String>> {
    let mut case = case.clone();
    for term in case.generators.iter_mut().flatten() {
        term.coefficient = format!("number(1)*{}", term.coefficient.replace("/(", "/(number(1)*"));
    }
    case.entries()
}

fn singular(trial: &Trial<'_>) -> Option<String> {
    let (case, is_local) = (trial.case, trial.basis.is_localised());
    let coefficients = match field(case) {
        Some((characteristic, true)) => format!("({characteristic},q)"),
        Some((characteristic, false)) => characteristic.to_string(),
        None if case.coefficients == "ZZ" && case.rules.is_empty() && case.weights.is_none() => "integer".into(),
        None => return None,
    };
    let is_plural = !case.rules.is_empty();
    if is_plural && (is_local || case.side != "left" && case.rank > 1) || case.largest_exponent() >= 1000 {
        return None;
    }
    // With a row of weights, `rightstd` can return a set that is no basis for the order.
    if is_plural && case.side == "right" && case.weights.is_some() {
        return None;
    }
    let weights = case.weights.iter().map(|row| format!("a({})", format!("{row:?}").trim_matches(['[', ']'])));
    let mut order: Vec<_> = weights.chain(case.blocks.iter().map(|(kind, size)| format!("{kind}({size})"))).collect();
    order.insert(if case.module_order == "pot" { 0 } else { order.len() }, "c".into());
    let (n, names) = (case.variables.len(), case.variables.join(","));
    let mut script =
        format!("option(noredefine); ring R = {coefficients},({names}),({}); short = 0;\n", order.join(","));
    if is_plural {
        script += &format!("matrix C[{n}][{n}]; matrix D[{n}][{n}];\n");
        script +=
            &format!("for (int i = 1; i < {n}; i++) {{ for (int j = i + 1; j <= {n}; j++) {{ C[i,j] = 1; }} }}\n");
        for [b, a, c, tail] in &case.rules {
            let place = |name| Some(case.variables.iter().position(|v| v == name)? + 1);
            let (i, j, c) = (place(a)?, place(b)?, format!("(number(1)*{c})"));
            script += &match i < j {
                true => format!("C[{i},{j}] = {c}; D[{i},{j}] = {tail};\n"),
                false => format!("C[{j},{i}] = 1/{c}; D[{j},{i}] = -({tail})/{c};\n"),
            };
        }
        script += "def A = nc_algebra(C, D); setring A; short = 0;\n";
    }
    let wrap =
        |entries: &Vec<String>| if case.rank > 1 { format!("[{}]", entries.join(",")) } else { entries.concat() };
    let elements: Vec<_> = generators(case).iter().map(wrap).collect();
    let (kind, rank) = (if case.rank > 1 { "module" } else { "ideal" }, case.rank);
    let method = match case.side {
        "right" if is_plural => "rightstd",
        "two-sided" if is_plural => "twostd",
        _ => "std",
    };
    let entries: Vec<_> =
        (1..=rank).map(|i| if rank > 1 { format!("string(G[k][{i}])") } else { "string(G[k])".into() }).collect();
    script += &format!("{kind} I = {}; {kind} G = {method}(I);\n", elements.join(","));
    Some(
        script
            + &format!("for (int k = 1; k <= ncols(G); k++) {{ print({} + \";\"); }}\n", entries.join(" + \"|\" + ")),
    )
}

fn macaulay2(trial: &Trial<'_>) -> Option<String> {
    let case = trial.case;
    let coefficients = match field(case) {
        Some((0, false)) => "QQ".into(),
        Some((prime, false)) => format!("ZZ/{prime}"),
        None if case.coefficients == "ZZ" && case.weights.is_none() && case.largest_exponent() < 1000 => "ZZ".into(),
        _ => return None,
    };
    // Its Weyl algebras need each coordinate before its derivation.
    let place = |name| case.variables.iter().position(|v| v == name);
    let is_weyl = case.rules.iter().all(|[b, a, c, tail]| c == "1" && tail == "1" && place(a) < place(b));
    if !is_weyl || trial.basis.is_localised() || case.rank > 1 || case.side != "left" && !case.rules.is_empty() {
        return None;
    }
    let row = |row: &Vec<i64>| format!("Weights => {{{}}}", format!("{row:?}").trim_matches(['[', ']']));
    let (mut order, mut start): (Vec<_>, _) = (case.weights.iter().map(row).collect(), 0);
    for &(kind, size) in &case.blocks {
        let degree = row(&vec![1; size]);
        order.push(match kind {
            "dp" => format!("GRevLex => {size}"),
            "lp" => format!("Lex => {size}"),
            "Dp" if start == 0 => format!("{degree}, Lex => {size}"),
            _ => return None,
        });
        start += size;
    }
    let pairs: Vec<_> = case.rules.iter().map(|[b, a, ..]| format!("symbol {a} => symbol {b}")).collect();
    let names: Vec<_> = case.variables.iter().map(|name| format!("symbol {name}")).collect();
    Some(format!(
        "try (alarm 5; R = ({coefficients})[{}, MonomialOrder => {{{}}}, WeylAlgebra => {{{}}}];\n\
         scan(flatten entries gens gb ideal apply({{{}}}, f -> f*1_R), g -> print(toString g | \";\")); alarm 0) \
         else print \"?\";\n",
        names.join(","),
        order.join(","),
        pairs.join(","),
        case.entries().concat().join(",")
    ))
}

/// The peer's basis lies in our ideal and has the same leading terms.
fn compare(trial: &Trial<'_>, answer: &str) -> Outcome {
    if answer.contains('?') || answer.contains(": signal") {
        return Err(Stop::Skipped);
    }
    let answer: String = answer.lines().filter(|line| !line.starts_with("//")).collect();
    let read = |element: &str| vector(trial.algebra(), &element.split('|').collect::<Vec<_>>());
    let theirs = answer.split_terminator(';').map(read).collect::<involute::Result<Vec<_>>>()?;
    ensure(minimal_leads(&theirs) == minimal_leads(trial.basis.elements()), "the leading monomials differ")?;
    holds(&trial.basis, &theirs)?;
    if trial.algebra().domain().is_field() {
        return Ok(());
    }
    let theirs = trial.with_generators(&theirs);
    ensure(theirs.test_generators(&patient(500))?.groebner.holds(), "the leading coefficients differ")?;
    holds(&theirs.groebner(&patient(500))?, trial.basis.elements())
}

/// What the peer prints for each problem that it finishes, in turn.
fn answers(peer: &Peer, problems: &[(Trial<'_>, String)]) -> Vec<String> {
    let file = tempfile::NamedTempFile::new().unwrap();
    let script: String = problems.iter().map(|problem| problem.1.clone() + &(peer.print)("END")).collect();
    std::fs::write(&file, script + peer.end).unwrap();
    let mut command = Command::new("timeout");
    let output = command.args(["-s", "KILL", "10"]).args(peer.command).arg(file.path()).stdin(Stdio::null()).output();
    let output = String::from_utf8_lossy(&output.unwrap().stdout).into_owned();
    output.split_inclusive("END\n").filter_map(|answer| Some(answer.strip_suffix("END\n")?.into())).collect()
}

fn hunt(peer: &Peer) {
    let name = peer.command[0];
    if Command::new(name).arg("--version").stdin(Stdio::null()).output().is_err() {
        return println!("{name} is not installed");
    }
    let cases: Vec<Case> = super::hunt::seeds().map(Case::new).collect();
    let mut waiting = cases
        .iter()
        .filter(|case| case.variables.len() < 20)
        .filter_map(Trial::new)
        .filter_map(|trial| Some(((peer.script)(&trial)?, trial)));
    let (mut batch, mut agreed, mut skipped, mut faults) = (Vec::new(), 0, 0, 0);
    loop {
        batch.extend(waiting.by_ref().take(BATCH - batch.len()).map(|(script, trial)| (trial, script)));
        if batch.is_empty() {
            break;
        }
        let answers = answers(peer, &batch);
        // The problem after the last answer is the one that the peer did not finish.
        for (index, (trial, _)) in batch.drain(..batch.len().min(answers.len() + 1)).enumerate() {
            match answers.get(index).map_or(Err(Stop::Skipped), |answer| compare(&trial, answer)) {
                Ok(()) => agreed += 1,
                Err(Stop::Skipped) => skipped += 1,
                Err(Stop::Fault(fault)) => {
                    faults += 1;
                    println!(
                        "FAULT, seed {}: {fault}\n{}{name}: {}",
                        trial.case.seed,
                        trial.case.toml(),
                        answers[index]
                    );
                }
            }
        }
    }
    println!("{name}: {agreed} agree, {skipped} skipped, {faults} differ");
    assert!(faults == 0 && agreed > skipped);
}

#[test]
#[ignore = "needs Singular, and takes minutes"]
fn hunt_against_singular() {
    hunt(&SINGULAR);
}

#[test]
#[ignore = "needs Macaulay2, and takes minutes"]
fn hunt_against_macaulay2() {
    hunt(&MACAULAY2);
}

//! The `verify` command.

use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::Path;

use super::{Context, Operands, Report, Task};
use crate::text::decode::{decode, read, unreadable};
use crate::{BasisTest, Certainty, Error, Ideal, Options, Result, Verdict, verify_certificate};

/// Check a certificate, or test whether a set is a Gröbner, weak or strong involutive basis
///
/// FILE is a certificate or a problem. The set is the generators of the problem, or else the operands, which must
/// then also generate its ideal. The exit code is 1 if the certificate or the claim fails.
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  involute verify certificate.json\n  \
    involute verify --variables 'x, y' -g 'x^2, y^2' --claim groebner")]
pub(super) struct Verify {
    /// What the set has to be for the exit code 0 [default: strong over a field, weak over a ring]
    #[arg(long, ignore_case = true)]
    claim: Option<Claim>,
    #[command(flatten)]
    input: Operands,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub(super) enum Claim {
    #[value(alias = "gröbner")]
    Groebner,
    Weak,
    Strong,
}

pub(super) fn run(Verify { claim, input }: Verify, context: &Context) -> Result<Report> {
    let Some(json) = input.words.first().map(|name| certificate(name)).transpose()?.flatten() else {
        return test_set(&context.task_with(&input)?, claim);
    };
    if claim.is_some() || input.words.len() > 1 || input.keys.name_an_algebra() {
        return Err(Error::invalid("a certificate holds its own problem and claim; give nothing else with it"));
    }
    let verdict = verify_certificate(&json, &context.options()?.control)?;
    Ok(concluded(Report::default(), "certificate", &verdict))
}

/// The text of the file, if it is meant as a certificate. No problem file starts with a brace, in any encoding.
fn certificate(name: &str) -> Result<Option<String>> {
    let is_named_so = name.ends_with(".json");
    let mut file: Box<dyn BufRead> = match name {
        "-" => Box::new(io::stdin().lock()),
        _ if is_named_so || Path::new(name).is_file() => {
            Box::new(BufReader::new(File::open(name).map_err(unreadable(name))?))
        }
        _ => return Ok(None),
    };
    let first = file.fill_buf().map_err(unreadable(name))?.iter().find(|byte| byte.is_ascii_graphic());
    let bytes = (is_named_so || first == Some(&b'{')).then(|| read(name, file)).transpose()?;
    // Bytes that are no text are damage like any other, so the checker gets to refuse them.
    Ok(bytes.map(|bytes| decode(&bytes, name).unwrap_or_else(|_| String::from_utf8_lossy(&bytes).into())))
}

fn concluded(report: Report, subject: &str, verdict: &Verdict) -> Report {
    let report = report.json("valid", verdict.holds()).failed_if(!verdict.holds());
    match verdict {
        Verdict::Holds => report.line(format!("The {subject} holds.")),
        Verdict::Fails(reason) => report.line(format!("The {subject} fails: {reason}")).json("reason", &**reason),
    }
}

fn test_set(task: &Task<'_>, claim: Option<Claim>) -> Result<Report> {
    let (given, options) = (task.problem.ideal(), Options { certify: true, ..task.options.clone() });
    let (set, difference) = match task.has_operands() {
        true => {
            let set = Ideal::new(given.algebra(), given.side(), given.rank(), task.elements()?);
            (set.clone(), difference(&given, &set, &options)?)
        }
        false => (given, None),
    };
    let test = match difference.map(Verdict::Fails) {
        Some(fails) => BasisTest { groebner: fails.clone(), weak: fails.clone(), strong: fails },
        None => set.test_generators(&options)?,
    };
    let division = options.division.name();
    let report = Report::new(&Certainty::Proved)
        .value("groebner", "Gröbner basis", test.groebner.holds())
        .value("weak", format!("Weak involutive basis ({division})"), test.weak.holds())
        .value("strong", format!("Strong involutive basis ({division})"), test.strong.holds());
    let verdict = match claim.unwrap_or(if set.algebra().domain().is_field() { Claim::Strong } else { Claim::Weak }) {
        Claim::Groebner => test.groebner,
        Claim::Weak => test.weak,
        Claim::Strong => test.strong,
    };
    Ok(concluded(report, "claim", &verdict))
}

/// Why two ideals differ, if they do.
fn difference<S>(given: &Ideal<S>, set: &Ideal<S>, options: &Options) -> Result<Option<String>> {
    let outside = |ideal: &Ideal<S>, other: &Ideal<S>| -> Result<Option<usize>> {
        let forms = ideal.groebner(options)?.reduce_all(other.generators(), &options.control)?;
        Ok(forms.iter().position(|form| !form.is_zero()).map(|index| index + 1))
    };
    Ok(match outside(given, set)? {
        Some(number) => Some(format!("element {number} is not in the ideal")),
        None => outside(set, given)?.map(|number| format!("the set does not generate generator {number}")),
    })
}

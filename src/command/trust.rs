//! The command that checks results.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use super::{Context, Operands, Report, Task};
use crate::text::limits::MAX_FILE_BYTES;
use crate::{BasisTest, Certainty, Error, Ideal, Options, Result, Verdict, verify_certificate};

#[derive(clap::Subcommand)]
pub(super) enum Command {
    /// Check a certificate, or test whether a set is a Gröbner, weak or strong involutive basis
    ///
    /// FILE is a certificate or a problem. The set is the generators of the problem, or else the operands, which must
    /// then also generate its ideal. The exit code is 1 if the certificate or the claim fails.
    #[command(after_help = "Examples:\n  involute verify certificate.json\n  \
        involute verify --variables 'x, y' -g 'x^2, y^2' --claim groebner")]
    Verify {
        /// What the set has to be for the exit code 0 [default: strong over a field, weak over a ring]
        #[arg(long, ignore_case = true)]
        claim: Option<Claim>,
        #[command(flatten)]
        input: Operands,
    },
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub(super) enum Claim {
    #[value(alias = "gröbner")]
    Groebner,
    Weak,
    Strong,
}

pub(super) fn run(Command::Verify { claim, input }: Command, context: &Context) -> Result<Report> {
    let Some(json) = input.words.first().map(|name| certificate(name)).transpose()?.flatten() else {
        return test_set(&context.task_with(&input)?, claim);
    };
    if claim.is_some() || input.words.len() > 1 || input.keys.name_an_algebra() {
        return Err(Error::invalid("a certificate holds its own problem and claim; give nothing else with it"));
    }
    let verdict = verify_certificate(&json, &context.options()?.control)?;
    Ok(concluded(Report::default(), "certificate", &verdict))
}

/// The report of a basis, with its certificate if `--certificate` asks for one.
pub(super) fn certified(report: Report, context: &Context, write: impl FnOnce() -> Result<String>) -> Result<Report> {
    Ok(match &context.certificate {
        Some(path) => report.file(path.clone(), write()?),
        None => report,
    })
}

/// The text of the file, if it is meant as a certificate. No problem file starts with a brace.
fn certificate(name: &str) -> Result<Option<String>> {
    let read = |source: &mut dyn BufRead| -> io::Result<Option<Vec<u8>>> {
        let is_json = name.ends_with(".json") || source.fill_buf()?.trim_ascii_start().starts_with(b"{");
        let mut bytes = Vec::new();
        Ok(is_json.then(|| source.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)).transpose()?.map(|_| bytes))
    };
    let bytes = match name {
        "-" => read(&mut io::stdin().lock()),
        _ if Path::new(name).is_file() || name.ends_with(".json") => {
            File::open(name).and_then(|file| read(&mut BufReader::new(file)))
        }
        _ => Ok(None),
    };
    match bytes.map_err(|error| Error::invalid(format!("cannot read {name}: {error}")))? {
        Some(bytes) if bytes.len() as u64 > MAX_FILE_BYTES => {
            Err(Error::invalid(format!("{name} is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20)))
        }
        bytes => Ok(bytes.map(|bytes| String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').into())),
    }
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

//! One command from start to end: computed under its limits, then printed.

use std::path::Path;

use super::context::Workspace;
use super::flags::Flags;
use super::output::{check_place, remark, write_file, write_to};
use super::supervise::supervise;
use super::{Computation, Context, Report};
use crate::Result;

/// Runs one computation under its limits, and writes the files that go with its report.
pub(super) fn compute(
    computation: Computation,
    flags: &Flags,
    workspace: Option<Workspace>,
    interactive: bool,
) -> Result<Report> {
    flags.certificate.iter().chain(&flags.output).try_for_each(|path| check_place(path))?;
    let own_flags = flags.clone();
    let job = move |control| computation.run(&Context::new(own_flags, control, workspace));
    let mut report = supervise(flags, interactive, job)?;
    let is_empty = |directory: &&Path| directory.read_dir().map_or(true, |mut entries| entries.next().is_none());
    if let Some(directory) = flags.checkpoint.as_deref().filter(is_empty) {
        report = report
            .note(format!("nothing was stored in {}: only a lifting from primes has checkpoints", directory.display()));
    }
    report.files.iter().try_for_each(|(path, contents)| write_file(path, contents))?;
    Ok(report)
}

/// Prints a report where and how the flags say, and returns its exit code.
pub(super) fn present(report: &Report, flags: &Flags) -> Result<u8> {
    write_to(flags.output.as_deref(), |out| report.write(flags.format(), out))?;
    report.remarks(flags.format()).iter().for_each(|text| remark(&format!("note: {text}")));
    Ok(report.failed.into())
}

//! Runs the `compute` list of a problem.

use std::io::Write;

use super::context::Workspace;
use super::execute::{compute, present};
use super::exit::exit_code;
use super::flags::Flags;
use super::output::{remark, write_to};
use super::report::Format;
use super::words::{parse, split_words};
use super::{Computation, Input};
use crate::text::keys::{Key, Keys};
use crate::text::source::Passage;
use crate::{Error, ErrorKind, Result};

/// One command, in a `compute` list or at the prompt.
#[derive(clap::Parser)]
#[command(name = "involute", no_binary_name = true, args_override_self = true, about = None)]
pub(super) struct Line {
    #[command(subcommand)]
    pub computation: Computation,
    #[command(flatten)]
    pub flags: Flags,
}

/// The output of a `compute` list.
#[derive(Default)]
pub(super) struct Transcript {
    pub text: Vec<u8>,
    pub remarks: Vec<String>,
    /// The first exit code other than 0.
    pub code: u8,
    /// What ended the list early. An answer that does not exist does not: it is part of the text.
    pub error: Option<Error>,
}

/// The commands of a problem. One with generators and no list computes its basis.
pub(super) fn commands(keys: &Keys) -> Result<Vec<Passage>> {
    match (keys.get(Key::Compute), keys.get(Key::Generators)) {
        (None, Some(_)) => Ok(vec![Passage::new("compute", "basis")]),
        _ => keys.entries(Key::Compute),
    }
}

fn read_line(command: &Passage) -> Result<Line> {
    let words = split_words(command.text()).map_err(|message| command.error(message))?;
    parse(words).map_err(|error| {
        let message = error.to_string();
        let lines = message.lines().take_while(|line| !line.starts_with("Usage:") && !line.starts_with("For more"));
        let parts: Vec<_> = lines.map(str::trim).filter(|line| !line.is_empty()).collect();
        command.error(parts.join("; ").trim_start_matches("error: "))
    })
}

/// Runs the commands of the problem `keys`. All are read first, so that a slip in the last costs no computation.
pub(super) fn transcript(keys: Keys, outer: &Flags) -> Result<Transcript> {
    let commands = commands(&keys)?;
    let lines = commands.iter().map(read_line).collect::<Result<Vec<_>>>()?;
    let workspace = Workspace { keys, ..Workspace::default() };
    let mut transcript = Transcript::default();
    for (number, (command, line)) in commands.iter().zip(lines).enumerate() {
        let flags = line.flags.within(outer);
        let mut body = Vec::new();
        let outcome = compute(line.computation, &flags, Some(workspace.clone()), false).and_then(|report| {
            if flags.output.is_some() {
                return present(&report, &flags);
            }
            report.write(flags.format(), &mut body)?.ok();
            transcript
                .remarks
                .extend(report.remarks(flags.format()).iter().map(|text| format!("{}: {text}", command.text())));
            Ok(report.failed.into())
        });
        let code = outcome.as_ref().map_or_else(exit_code, |&code| code);
        transcript.code = if transcript.code == 0 { code } else { transcript.code };
        let no_answer = match outcome {
            Ok(_) => None,
            Err(error) if error.kind() == ErrorKind::NoAnswer => Some(error.to_string()),
            Err(error) => {
                transcript.error = Some(error.reworded(|message| format!("in `{}`: {message}", command.text())));
                break;
            }
        };
        append(&mut transcript.text, outer.format(), number, command.text(), &body, no_answer).ok();
    }
    if outer.format() == Format::Json {
        transcript.text = [b"{\"results\": [\n", &transcript.text[..], b"]}\n"].concat();
    }
    Ok(transcript)
}

fn append(
    text: &mut Vec<u8>,
    format: Format,
    number: usize,
    command: &str,
    body: &[u8],
    no_answer: Option<String>,
) -> std::io::Result<()> {
    let comment = match format {
        Format::Text => "",
        Format::Latex => "% ",
        Format::Singular => "// ",
        Format::Macaulay2 => "-- ",
        Format::Json => {
            let mut entry = serde_json::json!({ "command": command });
            match no_answer {
                Some(message) => entry["no_answer"] = message.into(),
                None => {
                    entry["result"] =
                        serde_json::from_slice(body).unwrap_or_else(|_| String::from_utf8_lossy(body).into())
                }
            }
            return writeln!(text, "{}{entry}", if number > 0 { "," } else { "" });
        }
    };
    writeln!(text, "{}{comment}> {}", if number > 0 { "\n" } else { "" }, command.replace('\n', " "))?;
    text.extend(body);
    let message = no_answer.map(|message| format!("No answer: {message}")).unwrap_or_default();
    message.lines().try_for_each(|line| writeln!(text, "{comment}{line}"))
}

/// The `run` command.
pub(super) fn run(input: &Input, flags: &Flags) -> Result<u8> {
    if flags.certificate.is_some() {
        return Err(Error::invalid("--certificate belongs to one command; put it in the `compute` list"));
    }
    let keys = input.keys()?;
    if commands(&keys)?.is_empty() {
        return Err(Error::invalid("there is nothing to run: add a line such as compute = [\"basis\"] to the problem"));
    }
    let transcript = transcript(keys, flags)?;
    // What was finished is shown, but does not replace an earlier whole file.
    if transcript.error.is_none() || flags.output.is_none() {
        write_to(flags.output.as_deref(), |out| Ok(out.write_all(&transcript.text)))?;
    }
    transcript.remarks.iter().for_each(|text| remark(&format!("note: {text}")));
    transcript.error.map_or(Ok(transcript.code), Err)
}

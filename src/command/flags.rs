//! The flags that all commands share.

use std::path::PathBuf;
use std::time::Duration;

use super::report::Format;
use crate::text::source::Passage;
use crate::text::suggest::choose;
use crate::{Control, Engine, Error, Options, Result};

const ENGINES: [(Engine, &[&str]); 3] =
    [(Engine::Auto, &["auto"]), (Engine::Generic, &["generic"]), (Engine::Matrix, &["matrix", "f4"])];

/// The flags of every command.
#[derive(Clone, Default, clap::Args)]
#[command(about = None, long_about = None)]
pub(super) struct Flags {
    /// auto, generic or matrix; the result is the same
    #[arg(long, global = true, help_heading = "Computation")]
    engine: Option<String>,
    /// The number of threads [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    #[arg(help_heading = "Computation")]
    pub threads: Option<u16>,
    /// Prove a result that would otherwise be only probable
    #[arg(long, global = true, help_heading = "Computation")]
    certify: bool,
    /// Keep finished primes in this directory, and resume from it
    #[arg(long, global = true, value_name = "DIR", help_heading = "Computation")]
    pub checkpoint: Option<PathBuf>,
    /// Do the Ith of N shares of the primes, into the checkpoint directory
    #[arg(long, global = true, value_name = "I/N", value_parser = shard, help_heading = "Computation")]
    shard: Option<(usize, usize)>,
    /// Stop after so many seconds, or a time such as 10m or 2h
    #[arg(long, global = true, value_name = "SECONDS", value_parser = duration, help_heading = "Limits")]
    pub timeout: Option<Duration>,
    /// Stop above so many megabytes, or a size such as 8G (Linux only)
    #[arg(long, global = true, value_name = "SIZE", value_parser = bytes, help_heading = "Limits")]
    pub memory: Option<u64>,
    /// Stop when a completion needs a higher degree
    #[arg(long, global = true, value_name = "DEGREE", help_heading = "Limits")]
    max_degree: Option<u64>,
    /// Print one JSON object
    #[arg(long, global = true, conflicts_with = "format", help_heading = "Output")]
    json: bool,
    /// Print the algebra and the result, ready to paste
    #[arg(long, global = true, ignore_case = true, help_heading = "Output")]
    format: Option<Format>,
    /// Write to this file, whole or not at all
    #[arg(short, long, global = true, value_name = "FILE", help_heading = "Output")]
    pub output: Option<PathBuf>,
    /// Write a certificate that `involute verify` checks
    #[arg(long, global = true, value_name = "FILE", help_heading = "Output")]
    pub certificate: Option<PathBuf>,
    /// Report the work that was done
    #[arg(long, global = true, help_heading = "Output")]
    pub stats: bool,
}

impl Flags {
    pub fn format(&self) -> Format {
        if self.json { Format::Json } else { self.format.unwrap_or_default() }
    }

    /// The flags of one command in a list or at the prompt, completed by those of the whole run.
    pub fn within(self, outer: &Flags) -> Flags {
        Flags {
            engine: self.engine.or(outer.engine.clone()),
            certify: self.certify || outer.certify,
            checkpoint: self.checkpoint.or(outer.checkpoint.clone()),
            shard: self.shard.or(outer.shard),
            timeout: self.timeout.or(outer.timeout),
            memory: self.memory.or(outer.memory),
            max_degree: self.max_degree.or(outer.max_degree),
            json: self.json || (outer.json && self.format.is_none()),
            format: self.format.or(outer.format),
            stats: self.stats || outer.stats,
            ..self
        }
    }

    /// `control` with the limits of these flags.
    pub fn limit(&self, control: Control) -> Control {
        let control = self.timeout.into_iter().fold(control, Control::with_timeout);
        let control = self.memory.into_iter().fold(control, Control::with_memory_limit);
        self.max_degree.into_iter().fold(control, Control::with_degree_limit)
    }

    /// The `options` of a problem, with these flags applied.
    pub fn options(&self, mut options: Options, control: &Control) -> Result<Options> {
        if self.shard.is_some() && self.checkpoint.is_none() {
            return Err(Error::invalid("--shard needs --checkpoint, the directory that the shards fill together"));
        }
        if let Some(name) = &self.engine {
            options.engine = choose("engine", &Passage::new("--engine", name), &ENGINES)?;
        }
        options.certify = self.certify || self.certificate.is_some();
        (options.checkpoint, options.shard) = (self.checkpoint.clone(), self.shard);
        options.control = control.clone();
        Ok(options)
    }
}

/// A number with one of the `units` after it, in multiples of the smallest.
fn quantity(text: &str, units: &[(&str, f64)]) -> Option<f64> {
    let number = text.trim_end_matches(char::is_alphabetic);
    let unit =
        units.iter().find(|unit| unit.0.split('|').any(|name| name.eq_ignore_ascii_case(&text[number.len()..])))?;
    number.trim().parse().ok().filter(|&value: &f64| value > 0.0).map(|value| value * unit.1)
}

fn duration(text: &str) -> std::result::Result<Duration, &'static str> {
    let seconds = quantity(text, &[("|s", 1.0), ("ms", 1e-3), ("m|min", 60.0), ("h", 3600.0), ("d", 86400.0)]);
    seconds.and_then(|s| Duration::try_from_secs_f64(s).ok()).ok_or("expected a positive time such as 30, 10m or 2h")
}

fn bytes(text: &str) -> std::result::Result<u64, &'static str> {
    let megabytes = quantity(text, &[("|M|MB|MiB", 1.0), ("G|GB|GiB", 1024.0), ("T|TB|TiB", 1024.0 * 1024.0)]);
    megabytes.map(|size| (size * f64::from(1 << 20)) as u64).ok_or("expected a positive size such as 500M or 8G")
}

fn shard(text: &str) -> std::result::Result<(usize, usize), &'static str> {
    let numbers = text.split_once('/').and_then(|(i, n)| Some((i.trim().parse().ok()?, n.trim().parse().ok()?)));
    numbers.filter(|&(i, n)| (1..=n).contains(&i)).ok_or("expected I/N with I from 1 to N, such as 2/8")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn limits_take_units() {
        assert_eq!((duration("1.5"), duration("2m")), (Ok(Duration::from_millis(1500)), Ok(Duration::from_secs(120))));
        assert_eq!((bytes("300"), bytes("2gb")), (Ok(300 << 20), Ok(2 << 30)));
        assert!(["0", "-1", "inf", "1e400", "3 weeks", ""].iter().all(|text| duration(text).is_err()));
        assert!(shard("0/2").is_err() && shard("3/2").is_err() && shard("2/2") == Ok((2, 2)));
    }
}

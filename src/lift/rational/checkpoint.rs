//! The files of a checkpoint: the trace, and the image modulo each finished batch of primes.
//!
//! Each system has a folder named by its hash. A file opens with the line `involute checkpoint 1 CHECKSUM`, where the
//! checksum covers the system and the rest of the file, so a file that is cut short, changed or from another problem
//! is simply computed again. Files appear by renaming, and processes that write the same one write the same bytes.

use crate::lift::fingerprint::{fingerprint, hash};
use crate::matrix::{Effort, Image, LANES, System, Trace, Vector};
use crate::monomial::MAX_EXPONENT;
use crate::{Error, Monomial, Result};
use serde::{Deserialize, Serialize};
use std::fs;
use std::hash::{BuildHasher, RandomState};
use std::io::Write;
use std::path::{Path, PathBuf};

const MARK: &str = "involute checkpoint";
const VERSION: u32 = 1;
/// Files that claim a later batch than this are ignored: no lifting comes near it.
const LAST_BATCH: usize = 1 << 20;

/// What the first batch found out.
#[derive(Serialize, Deserialize)]
pub(super) struct Start {
    #[serde(with = "entries")]
    pub(super) leading: Vec<Monomial>,
    pub(super) trace: Trace,
    pub(super) effort: Effort,
}

/// Monomials as lists of their exponents and then their component.
mod entries {
    use super::{Deserialize, Monomial, entry, monomial};

    pub(super) fn serialize<S: serde::Serializer>(monomials: &[Monomial], to: S) -> Result<S::Ok, S::Error> {
        to.collect_seq(monomials.iter().map(|m| entry(m).collect::<Vec<_>>()))
    }

    pub(super) fn deserialize<'a, D: serde::Deserializer<'a>>(from: D) -> Result<Vec<Monomial>, D::Error> {
        let monomials: Option<_> = Vec::<Vec<u32>>::deserialize(from)?.iter().map(|entry| monomial(entry)).collect();
        monomials.ok_or_else(|| serde::de::Error::custom("not a monomial"))
    }
}

fn entry(monomial: &Monomial) -> impl Iterator<Item = u32> + '_ {
    monomial.exponents().iter().copied().chain([monomial.component() as u32])
}

fn monomial(entry: &[u32]) -> Option<Monomial> {
    let (&component, exponents) = entry.split_last().filter(|_| entry.iter().all(|&e| e <= MAX_EXPONENT))?;
    Some(Monomial::new(exponents.iter().copied()).in_component(component as usize))
}

pub(super) struct Checkpoint {
    folder: PathBuf,
    system: u64,
    attempt: usize,
}

impl Checkpoint {
    pub(super) fn open(directory: &Path, system: &System<'_>, attempt: usize) -> Result<Self> {
        let system = fingerprint(system);
        let folder = directory.join(format!("{system:016x}"));
        fs::create_dir_all(&folder)
            .map_err(|error| Error::invalid(format!("cannot make the checkpoint {}: {error}", folder.display())))?;
        Ok(Self { folder, system, attempt })
    }

    fn header(&self, name: &str, body: &[u8]) -> String {
        let (words, rest) = body.as_chunks::<8>();
        let bytes = name.bytes().chain(rest.iter().copied()).map(u64::from);
        let sum =
            hash([self.system].into_iter().chain(bytes).chain(words.iter().map(|word| u64::from_le_bytes(*word))));
        format!("{MARK} {VERSION} {sum:016x}\n")
    }

    fn write(&self, name: &str, body: &[u8]) -> Result<()> {
        let path = self.folder.join(name);
        let temporary = self.folder.join(format!(".{:016x}.part", RandomState::new().hash_one(std::process::id())));
        let written = fs::File::create(&temporary).and_then(|mut file| {
            file.write_all(self.header(name, body).as_bytes())?;
            file.write_all(body)?;
            fs::rename(&temporary, &path)
        });
        written.map_err(|error| {
            fs::remove_file(&temporary).ok();
            Error::invalid(format!("cannot write the checkpoint {}: {error}", path.display()))
        })
    }

    /// The body of a file, if it is there and whole. A file of a later release is an error, so that it is kept.
    fn read(&self, name: &str) -> Result<Option<Vec<u8>>> {
        let path = self.folder.join(name);
        let Ok(mut bytes) = fs::read(&path) else { return Ok(None) };
        let Some(end) = bytes.iter().take(80).position(|&byte| byte == b'\n') else { return Ok(None) };
        let header = String::from_utf8_lossy(&bytes[..=end]).into_owned();
        let version = header.strip_prefix(MARK).and_then(|rest| rest.split_whitespace().next()?.parse::<u32>().ok());
        if let Some(version) = version.filter(|&version| version > VERSION) {
            return Err(Error::invalid(format!(
                "the checkpoint {} has version {version}, and this release reads up to version {VERSION}",
                path.display()
            )));
        }
        bytes.drain(..=end);
        Ok((header == self.header(name, &bytes)).then_some(bytes))
    }

    fn start_name(&self) -> String {
        format!("trace-{}", self.attempt)
    }

    pub(super) fn save_start(&self, start: &Start) -> Result<()> {
        let body =
            serde_json::to_vec(start).map_err(|error| Error::invalid(format!("cannot store a trace: {error}")))?;
        self.write(&self.start_name(), &body)
    }

    pub(super) fn load_start(&self, system: &System<'_>) -> Result<Option<Start>> {
        let (variables, rank) = (system.algebra.variables(), system.rank());
        let fits = |m: &Monomial| m.exponents().len() == variables && m.component() < rank;
        let start = self.read(&self.start_name())?.and_then(|body| serde_json::from_slice::<Start>(&body).ok());
        Ok(start.filter(|start| start.leading.iter().all(fits)))
    }

    /// A Gröbner basis and an involutive one share the trace, but not their batches.
    fn batch_prefix(&self, targets: &[Monomial]) -> String {
        format!("primes-{}-{:016x}-", self.attempt, hash(targets.iter().flat_map(entry).map(u64::from)))
    }

    /// The indices of the batches that have a file.
    pub(super) fn batches(&self, targets: &[Monomial]) -> Vec<usize> {
        let prefix = self.batch_prefix(targets);
        let index = |file: fs::DirEntry| file.file_name().to_str()?.strip_prefix(&prefix)?.parse().ok();
        let mut indices: Vec<usize> =
            fs::read_dir(&self.folder).into_iter().flatten().flatten().filter_map(index).collect();
        indices.retain(|&index| index <= LAST_BATCH);
        indices.sort_unstable();
        indices.dedup();
        indices
    }

    /// The body is 32-bit little-endian words: the primes; the number of monomials, and their entries; then for each
    /// element its length, the indices of its monomials, and its residues.
    pub(super) fn save_batch(
        &self,
        targets: &[Monomial],
        index: usize,
        primes: &Vector,
        image: &Image<Vector>,
    ) -> Result<()> {
        let head =
            primes.iter().copied().chain([image.monomials.len() as u32]).chain(image.monomials.iter().flat_map(entry));
        let rows = image.rows.iter().flat_map(|(support, residues)| {
            [support.len() as u32].into_iter().chain(support.iter().chain(residues.as_flattened()).copied())
        });
        let body: Vec<u8> = head.chain(rows).flat_map(u32::to_le_bytes).collect();
        self.write(&format!("{}{index}", self.batch_prefix(targets)), &body)
    }

    pub(super) fn load_batch(
        &self,
        targets: &[Monomial],
        index: usize,
        primes: &Vector,
    ) -> Result<Option<Image<Vector>>> {
        Ok(self
            .read(&format!("{}{index}", self.batch_prefix(targets)))?
            .and_then(|body| decode(&body, targets, primes)))
    }
}

fn decode(body: &[u8], targets: &[Monomial], primes: &Vector) -> Option<Image<Vector>> {
    let words: Vec<u32> = body.as_chunks::<4>().0.iter().map(|word| u32::from_le_bytes(*word)).collect();
    let mut rest = words.strip_prefix(primes)?;
    let mut take = |count: usize, width: usize| rest.split_off(..count.checked_mul(width)?);
    let width = targets.first().map_or(1, |target| target.exponents().len() + 1);
    let count = take(1, 1)?[0] as usize;
    let monomials: Vec<Monomial> = take(count, width)?.chunks(width).map(monomial).collect::<Option<_>>()?;
    let mut rows = Vec::new();
    for target in targets {
        let length = take(1, 1)?[0] as usize;
        let (support, residues) = (take(length, 1)?, take(length, LANES)?.as_chunks::<LANES>().0);
        let known = support.iter().all(|&index| (index as usize) < count);
        let reduced = residues.iter().all(|lanes| lanes.iter().zip(primes).all(|(residue, prime)| residue < prime));
        if !(known && reduced && monomials[*support.first()? as usize] == *target) {
            return None;
        }
        rows.push((support.to_vec(), residues.to_vec()));
    }
    Some(Image { monomials, rows })
}

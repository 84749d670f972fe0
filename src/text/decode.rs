//! From the bytes of a file to text with `\n` line ends.
//!
//! A byte-order mark decides the encoding. Without one, zero bytes in every other place mean UTF-16, valid UTF-8 is
//! UTF-8, and the rest is Windows-1252.

use std::io::{self, Read};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::limits::MAX_FILE_BYTES;
use crate::error::{Error, Result};

/// All the bytes of the file `name`.
pub(crate) fn read(name: &str, file: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable(name))?;
    if bytes.len() as u64 > MAX_FILE_BYTES {
        return Err(Error::invalid(format!("{name} is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20)));
    }
    Ok(bytes)
}

/// The error for a file that cannot be opened or read.
pub(crate) fn unreadable(name: &str) -> impl Fn(io::Error) -> Error {
    move |error| Error::invalid(format!("cannot read {name}: {error}"))
}

/// Decodes the contents of the file `name`.
pub(crate) fn decode(bytes: &[u8], name: &str) -> Result<String> {
    let refuse = |what: &str| Error::invalid(format!("{name} {what}; save it as plain text in UTF-8"));
    if bytes.starts_with(&[0xff, 0xfe, 0, 0]) || bytes.starts_with(&[0, 0, 0xfe, 0xff]) {
        return Err(refuse("is in UTF-32"));
    }
    let text = match Encoding::for_bom(bytes).or_else(|| unmarked_utf16(bytes).map(|encoding| (encoding, 0))) {
        Some((encoding, mark)) => encoding
            .decode_without_bom_handling_and_without_replacement(&bytes[mark..])
            .ok_or_else(|| refuse(&format!("starts as {} but is damaged", encoding.name())))?,
        None => match std::str::from_utf8(bytes) {
            Ok(text) => text.into(),
            Err(_) => WINDOWS_1252.decode_without_bom_handling(bytes).0,
        },
    };
    // Some editors pad with zeros, and DOS tools end a file with Ctrl-Z.
    let text = text.trim_end_matches(['\0', '\u{1a}']);
    if text.contains('\0') {
        return Err(refuse("is not a text file"));
    }
    Ok(unify_line_ends(text))
}

/// Drops leading byte-order marks and turns every kind of line end into `\n`.
pub(crate) fn unify_line_ends(text: &str) -> String {
    const OTHER_ENDS: [char; 4] = ['\r', '\u{85}', '\u{2028}', '\u{2029}'];
    let text = text.trim_start_matches('\u{feff}');
    if text.contains(OTHER_ENDS) { text.replace("\r\n", "\n").replace(OTHER_ENDS, "\n") } else { text.to_owned() }
}

fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(512)];
    let zeros = |parity| head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    match (4 * zeros(0) > head.len(), 4 * zeros(1) > head.len()) {
        (true, false) => Some(UTF_16BE),
        (false, true) => Some(UTF_16LE),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let text = "x·y²\nGröbner\n";
        let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        let files = [
            [b"\xef\xbb\xbf", text.replace('\n', "\r\n").as_bytes()].concat(),
            text.replace('\n', "\r").into_bytes(),
            [b"\xff\xfe", &little[..]].concat(),
            [b"\xfe\xff", &big[..]].concat(),
            little,
            big,
            b"x\xb7y\xb2\nGr\xf6bner\n\x1a".to_vec(),
        ];
        for bytes in files {
            assert_eq!(decode(&bytes, "f").unwrap(), text);
        }
    }

    #[test]
    fn binary_and_damaged_files_are_refused() {
        for bytes in [&b"PK\x03\x04\0\0abcdefgh"[..], b"\xff\xfex\0y", b"\xff\xfe\0\0x\0\0\0"] {
            assert!(decode(bytes, "f").unwrap_err().to_string().contains("UTF-8"));
        }
    }
}

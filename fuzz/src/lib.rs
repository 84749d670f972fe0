//! What the targets for stored files share: they damage a real file, since random bytes would not pass its first line.

/// The file after the edits. These are separated by the byte 255, and each has two bytes for a place, one for how much
/// to delete there, and then what to insert. A deletion of 254 takes all the rest.
pub fn edited(file: &[u8], edits: &[u8]) -> Vec<u8> {
    let mut file = file.to_vec();
    for edit in edits.split(|&byte| byte == 255) {
        if let [low, high, length, inserted @ ..] = edit {
            let from = usize::from(u16::from_le_bytes([*low, *high])) % (file.len() + 1);
            let to = if *length == 254 { file.len() } else { file.len().min(from + usize::from(length % 16)) };
            file.splice(from..to, inserted.iter().copied());
        }
    }
    file
}

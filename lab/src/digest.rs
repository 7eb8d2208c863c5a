//! Notices that a file has changed.

/// FNV-1a, 64 bits. Digests are stored, so this function must never change.
pub(crate) fn hash(bytes: &[u8]) -> u64 {
    let step = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    bytes.iter().fold(0xcbf2_9ce4_8422_2325, step)
}

pub(crate) fn digest(bytes: &[u8]) -> String {
    format!("{:016x}", hash(bytes))
}

#[test]
fn matches_the_published_values() {
    assert_eq!([digest(b""), digest(b"a")], ["cbf29ce484222325", "af63dc4c8601ec8c"]);
}

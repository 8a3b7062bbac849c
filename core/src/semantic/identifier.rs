//! Identifiers: the dot-separated items of a pre-release or build metadata, like `rc` and `1`.

#[inline]
pub(crate) fn is_identifier_byte(byte: &u8) -> bool {
    // A table, because branches for letters and digits would be mispredicted in hashes like
    // `2e75f53`.
    const IS_IDENTIFIER_BYTE: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0_u8);
        while byte.is_ascii() {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'-';
            byte += 1;
        }
        table
    };
    IS_IDENTIFIER_BYTE[usize::from(*byte)]
}

#[inline]
pub(super) fn is_number(identifier: &[u8]) -> bool {
    !identifier.is_empty() && identifier.iter().all(u8::is_ascii_digit)
}

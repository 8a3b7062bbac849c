//! Identifiers: the dot-separated items of a pre-release or of build metadata, such as `rc` and `1`.

#[inline]
pub(crate) fn is_identifier_byte(byte: &u8) -> bool {
    // A table, because a test for each class would be mispredicted all through a hash like `2e75f53`.
    const BELONGS: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0_u8);
        while byte.is_ascii() {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'-';
            byte += 1;
        }
        table
    };
    BELONGS[usize::from(*byte)]
}

#[inline]
pub(super) fn is_number(identifier: &[u8]) -> bool {
    !identifier.is_empty() && identifier.iter().all(u8::is_ascii_digit)
}

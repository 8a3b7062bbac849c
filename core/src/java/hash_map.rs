//! Hash codes, and the order in which a `HashMap` iterates over its keys.

/// The bucket of `key` in a map that has grown to `entries` keys.
///
/// A map iterates bucket by bucket, and within a bucket in order of insertion. Once nine keys share
/// a bucket, Java may reorder them; that is not modelled.
pub(crate) fn bucket(key: &str, entries: usize) -> usize {
    bucket_of_hash(hash_code(key), entries)
}

/// `String.hashCode`.
pub(crate) fn hash_code(text: &str) -> u32 {
    mix_hashes(0, text.encode_utf16().map(u32::from))
}

/// Combines hash codes as `String`, `List` and most other classes do: `31 * hash + part` for each
/// part, starting from `seed`.
pub(crate) fn mix_hashes(seed: u32, parts: impl IntoIterator<Item = u32>) -> u32 {
    parts.into_iter().fold(seed, |hash, part| hash.wrapping_mul(31).wrapping_add(part))
}

/// The same as [`bucket`] for any kind of key, given its hash code.
pub(crate) fn bucket_of_hash(hash: u32, entries: usize) -> usize {
    const FIRST_CAPACITY: usize = 16;
    // The map doubles when it is more than three quarters full.
    let capacity = (entries * 4).div_ceil(3).next_power_of_two().max(FIRST_CAPACITY);
    (hash ^ (hash >> 16)) as usize % capacity
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_thirteenth_key_doubles_the_map() {
        assert_eq!([1, 12, 13, 24, 25].map(|entries| bucket("1.0", entries)), [3, 3, 19, 19, 51]);
    }
}

//! Splits a text into tokens. These are its lexemes, except that a commit hash stays in one piece.

use verdiff_corpus::lexeme;

/// An abbreviated commit hash has at least this many characters.
pub(crate) const SHORTEST_HASH: usize = 7;

/// The lexemes of `text`, but with each commit hash as one token.
pub(crate) fn tokens(text: &str) -> Vec<&str> {
    let mut found = Vec::with_capacity(12);
    if text.len() < SHORTEST_HASH {
        found.extend(lexeme::split(text));
        return found;
    }
    for piece in text.split_inclusive(|c: char| !c.is_ascii_alphanumeric()) {
        let (run, end) =
            piece.split_at(piece.bytes().take_while(u8::is_ascii_alphanumeric).count());
        // `git describe` and Jenkins put one letter before the hash.
        let (letter, hash) = run.split_at(usize::from(run.starts_with(['g', 'v'])));
        match is_hash(hash) {
            true => found.extend([letter, hash].into_iter().filter(|it| !it.is_empty())),
            false => found.extend(lexeme::split(run)),
        }
        found.extend((!end.is_empty()).then_some(end));
    }
    found
}

/// Whether `token` looks like a commit hash. A number of seven or more digits does too.
pub(crate) fn is_hash(token: &str) -> bool {
    token.len() >= SHORTEST_HASH && token.bytes().all(|it| matches!(it, b'0'..=b'9' | b'a'..=b'f'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_commit_hash_is_one_token() {
        assert_eq!(tokens("1-14-g2a4c721"), ["1", "-", "14", "-", "g", "2a4c721"]);
        assert_eq!(tokens("1.0.0-beta2é"), ["1", ".", "0", ".", "0", "-", "beta", "2", "é"]);
    }
}

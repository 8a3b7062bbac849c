//! A fast path that builds the sort key of a version in the normal form without parsing it into
//! parts. It gives the same key as `order::key`.

use super::order::NO_POST;
use super::parts::Phase;
use crate::byte_key::{ByteKey, KeyWriter};
use crate::digits;
use crate::scanner::Scanner;

/// The key of a text such as `1.2rc3.post4.dev5`, and whether it is a pre-release. `None` for an
/// epoch, a local part, a huge number or another spelling.
#[inline(always)]
pub(super) fn key(text: &str) -> Option<(ByteKey, bool)> {
    let mut scanner = Scanner::new(text);
    let mut key = key_of_release(&mut scanner)?;
    let phase = match scanner.rest() {
        [b'a', ..] => Phase::Alpha,
        [b'b', ..] => Phase::Beta,
        [b'r', b'c', ..] => Phase::Candidate,
        [b'.', b'd', ..] => Phase::Development,
        _ => Phase::Final,
    };
    key.mark(phase as u8);
    if !phase.label().is_empty() {
        scanner.advance(phase.label().len());
        key.number(number(&mut scanner)?);
    }
    match scanner.eat(".post") {
        true => key.number(number(&mut scanner)?),
        false => key.mark(NO_POST),
    }
    let is_development = scanner.eat(".dev");
    match is_development {
        true => key.number(number(&mut scanner)?),
        false => key.ceiling(),
    }
    scanner.is_done().then(|| (key.finish(), is_development || phase != Phase::Final))
}

#[inline(always)]
fn key_of_release(scanner: &mut Scanner) -> Option<KeyWriter> {
    let mut key = KeyWriter::default();
    let epoch = 0;
    key.number(epoch);
    let mut kept = key.length();
    loop {
        let value = number(scanner)?;
        key.number(value);
        // Trailing zeros do not count.
        kept = if value == 0 { kept } else { key.length() };
        let [b'.', b'0'..=b'9', ..] = scanner.rest() else { break };
        scanner.advance(1);
    }
    key.truncate(kept);
    Some(key)
}

#[inline(always)]
fn number(scanner: &mut Scanner) -> Option<u64> {
    let (value, length) = scanner.digits();
    (1..=digits::ALWAYS_FIT).contains(&length).then_some(value)
}

#[cfg(test)]
mod tests {
    use super::super::order;
    use super::super::parts::Parts;
    use super::*;
    use crate::test_tables::combinations;

    #[test]
    fn it_gives_the_key_of_the_parts() {
        let number =
            ["", ".0", ".07", ".20261223", ".9999999999999999999", ".18446744073709551616"];
        let suffix = ["", "a0", "b300", "rc1", "a", "r1", ".post2", ".dev3", ".dev", ".d1", "+1"];
        let mut taken = 0;
        for text in
            combinations(&[&["", "0", "1", "1!2"], &number, &number, &suffix, &suffix, &suffix])
        {
            let Some(found) = key(&text) else { continue };
            let parts = Parts::parse(&text).unwrap();
            assert_eq!(found, (order::key(&parts), parts.is_prerelease()), "{text}");
            taken += 1;
        }
        assert!(taken > 1000, "{taken}");
    }
}

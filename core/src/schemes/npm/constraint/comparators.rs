//! Parses one alternative of a range into a [`ComparatorSet`].

use std::ops::Range;

use super::cleaned_text::CleanedText;
use super::partial::{PartialVersion, check_length};
use super::spacing::remove_spaces_after_operators;
use crate::npm::version::LARGEST_NUMBER;
use crate::semantic::Relation::{Above, AtLeast, AtMost, Below, Exactly};
use crate::semantic::{
    ComparatorSet, LeadingNumbers, NumberComparison, Parts, Relation, SemverReader, SyntaxError,
};

/// Reads a hyphen range, or else a space-separated list of comparators.
pub(super) fn read(mut cleaned: CleanedText) -> Result<ComparatorSet, SyntaxError> {
    let whole = cleaned.origin_of(0..cleaned.text().trim_end().len());
    let mut comparators = ComparatorSet::new(whole.clone(), NumberComparison::AsDoubles);
    if let Some(range) = HyphenRange::read(cleaned.text()) {
        let mut clause = ClauseBuilder { comparators: &mut comparators, span: whole };
        clause.add_hyphen_range(&range).map_err(|error| cleaned.locate(error))?;
        return Ok(comparators);
    }
    remove_spaces_after_operators(&mut cleaned);
    let mut start = 0;
    for word in cleaned.text().split(' ') {
        let end = start + word.len();
        if !word.is_empty() {
            let span = cleaned.origin_of(start..end);
            let added = ClauseBuilder { comparators: &mut comparators, span }.add_word(word);
            added.map_err(|error| {
                cleaned.locate(SyntaxError { offset: start + error.offset, ..error })
            })?;
        }
        start = end + 1;
    }
    Ok(comparators)
}

/// `FROM - TO`. Each end comes with a reader at its start, so that it can be parsed again strictly.
struct HyphenRange<'a> {
    from: (PartialVersion<'a>, SemverReader<'a>),
    to: (PartialVersion<'a>, SemverReader<'a>),
}

impl<'a> HyphenRange<'a> {
    /// Deleting build metadata can leave a space at either end, and node-semver allows one there.
    fn read(text: &'a str) -> Option<Self> {
        let dash = text.find(" - ")?;
        let mut from = SemverReader::new(&text[..dash], 0);
        from.eat(" ");
        let text = text.strip_suffix(' ').unwrap_or(text);
        let to = SemverReader::new(text, text.len().min(dash + " - ".len()));
        Some(Self {
            from: (PartialVersion::read(from).ok()?, from),
            to: (PartialVersion::read(to).ok()?, to),
        })
    }
}

/// Adds the bounds of one clause to a set. `span` is the clause's byte range in the whole range.
struct ClauseBuilder<'a> {
    comparators: &'a mut ComparatorSet,
    span: Range<usize>,
}

impl ClauseBuilder<'_> {
    /// An end with all three numbers is parsed strictly, so its only prefix may be `v`. The
    /// exception is an upper end with a pre-release. So `1 - =2.0.0` is refused, while `1 - =2.0`
    /// and `1 - =2.0.0-a` are valid.
    fn add_hyphen_range(&mut self, range: &HyphenRange) -> Result<(), SyntaxError> {
        for (relation, (end, written)) in [(AtLeast, &range.from), (AtMost, &range.to)] {
            if !end.leading.is_complete() {
                self.add_partial(relation, end)?;
            } else if relation == AtMost && !end.pre_release.is_empty() {
                self.add(relation, end.zero_padded()?);
            } else {
                let mut written = *written;
                written.eat(" ");
                self.add_as_written(relation, written)?;
            }
        }
        Ok(())
    }

    fn add_word(&mut self, word: &str) -> Result<(), SyntaxError> {
        let mut reader = SemverReader::new(word, 0);
        if reader.eat("^") {
            return self
                .add_range_from(&PartialVersion::read(reader)?, LeadingNumbers::fixed_by_caret);
        }
        if reader.eat("~") {
            reader.eat(">");
            return self
                .add_range_from(&PartialVersion::read(reader)?, LeadingNumbers::fixed_by_tilde);
        }
        let relation = Relation::read(&mut reader).unwrap_or(Exactly);
        match PartialVersion::read(reader) {
            Ok(partial) if partial.leading.is_complete() => self.add_as_written(relation, reader),
            Ok(PartialVersion { number_after_wildcard: Some(error), .. }) => Err(error),
            Ok(partial) => self.add_partial(relation, &partial),
            Err(error) => self.add_without_star(word).ok_or(error),
        }
    }

    /// Accepts the versions from `partial` upwards that keep the numbers which `fixed` selects. For
    /// `~1.2.3` those are `1.2`, which gives `>=1.2.3 <1.3.0-0`.
    fn add_range_from(
        &mut self,
        partial: &PartialVersion,
        fixed: fn(LeadingNumbers) -> LeadingNumbers,
    ) -> Result<(), SyntaxError> {
        if !partial.leading.is_empty() {
            self.add(AtLeast, partial.zero_padded()?);
            self.add(Below, partial.bound_after(fixed(partial.leading), "-0")?);
        }
        Ok(())
    }

    /// Adds the bounds for a version with fewer than three numbers, which stands for all the
    /// versions that begin with them: `>1.2` is `>=1.3.0`.
    fn add_partial(
        &mut self,
        relation: Relation,
        partial: &PartialVersion,
    ) -> Result<(), SyntaxError> {
        let leading = partial.leading;
        match relation {
            Below | Above if leading.is_empty() => self.add(Below, leading.lowest()),
            _ if leading.is_empty() => {}
            Below => self.add(Below, partial.bound(leading, "-0")?),
            AtMost => self.add(Below, partial.bound_after(leading, "-0")?),
            Exactly => self.add_range_from(partial, |whole| whole)?,
            AtLeast => self.add(AtLeast, partial.zero_padded()?),
            Above => self.add(AtLeast, partial.bound_after(leading, "")?),
        }
        Ok(())
    }

    /// The fallback for a word that does not parse: deletes its first `*`, and any operator just
    /// before that, and tries again as a plain comparator. `1.2.3*` and `1.2>=*.3` both mean
    /// `1.2.3`.
    fn add_without_star(&mut self, word: &str) -> Option<()> {
        let (before, after) = word.split_once('*')?;
        let before = before.strip_suffix('=').unwrap_or(before);
        let rest = [before.strip_suffix(['<', '>']).unwrap_or(before), after].concat();
        let mut reader = SemverReader::new(&rest, 0);
        let relation = Relation::read(&mut reader).unwrap_or(Exactly);
        self.add_as_written(relation, reader).ok()
    }

    /// Adds a bound whose version is parsed strictly: three numbers, with no prefix but one `v`.
    fn add_as_written(
        &mut self,
        relation: Relation,
        mut reader: SemverReader,
    ) -> Result<(), SyntaxError> {
        let (start, length) = (reader.offset(), reader.rest().len());
        let is_spelled_as_zero = reader.rest() == b"0.0.0";
        reader.eat("v");
        let bound = reader.version(LARGEST_NUMBER)?;
        check_length(length, start)?;
        if is_spelled_as_zero {
            self.add(relation, bound);
        } else {
            self.comparators.add_limit(relation, bound, &self.span);
        }
        Ok(())
    }

    /// Adds a bound, unless it is `>=0.0.0`, which node-semver drops (though it keeps `>=v0.0.0`).
    /// As a result `>=0.0.0 <0.0.0-b` accepts `0.0.0-a`, and `>=0.0.0` alone is the same as `*`.
    fn add(&mut self, relation: Relation, bound: Parts) {
        if relation != AtLeast || bound != Parts::release([0; 3]) {
            self.comparators.add_limit(relation, bound, &self.span);
        }
    }
}

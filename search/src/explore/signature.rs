//! The signature of a case: a cheap summary that decides which bucket it goes into.

use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use verdiff_core::Cell;
use verdiff_corpus::{Class, Op, Question, lexeme};

use super::input_flags::InputFlags;
use crate::context::Context;
use crate::mismatch::{Mismatch, MismatchKind};

/// A difference that starts after this many bytes is a late one.
const EARLY_BYTES: usize = 8;

/// What a signature needs to know of one text. It is computed once for a whole row or column.
pub(crate) struct TextSummary<'a> {
    pub text: &'a str,
    /// For a version, its lexemes and then an empty one for its end. Empty for a constraint.
    tokens: Vec<LexemeSummary>,
    flags: InputFlags,
    first_keyword: u8,
    class: Class,
}

#[derive(Clone, Copy)]
struct LexemeSummary {
    /// A hash of the lexeme, which is quicker to compare. A collision only puts a case in the wrong
    /// bucket.
    hash: u64,
    flags: InputFlags,
    kind: u8,
    is_late: bool,
}

impl<'a> TextSummary<'a> {
    pub fn of_version(text: &'a str, context: &Context) -> Self {
        let (mut tokens, mut first_keyword, mut start) = (Vec::with_capacity(12), None, 0);
        let mut all_flags =
            if text.is_empty() { InputFlags::of(text) } else { InputFlags::default() };
        for lexeme in lexeme::split(text).chain([""]) {
            let (keyword, flags) = (context.keyword_index(lexeme), InputFlags::of_lexeme(lexeme));
            let hash = FixedState::default().hash_one(lexeme);
            let kind = lexeme_kind(lexeme, keyword);
            tokens.push(LexemeSummary { hash, flags, kind, is_late: start > EARLY_BYTES });
            first_keyword = first_keyword.or(keyword);
            all_flags = all_flags | flags;
            start += lexeme.len();
        }
        Self {
            text,
            tokens,
            flags: all_flags,
            first_keyword: first_keyword.map_or(0, |index| (index + 1) as u8),
            class: context.inputs.classifier.of_version(text),
        }
    }

    pub fn of_constraint(text: &'a str, context: &Context) -> Self {
        let first_keyword = lexeme::split(text).find_map(|lexeme| context.keyword_index(lexeme));
        Self {
            text,
            tokens: Vec::new(),
            flags: InputFlags::of(text),
            first_keyword: first_keyword.map_or(0, |index| (index + 1) as u8),
            class: context.inputs.classifier.of_constraint(text),
        }
    }

    /// All that [`Signature::of_cell`] uses of a version in a match. Versions with the same key and
    /// the same answers get the same signature.
    pub fn column_key(&self) -> impl Ord + use<> {
        (self.flags.unusual(), self.first_keyword, self.class)
    }
}

/// A number for the kind of a lexeme. The end of the text, `0` and each keyword are kinds of their
/// own.
fn lexeme_kind(lexeme: &str, keyword: Option<usize>) -> u8 {
    match keyword {
        Some(index) => (index + 5) as u8,
        None if lexeme.is_empty() => 3,
        None if lexeme == "0" => 4,
        None => lexeme::LexemeKind::of(lexeme) as u8,
    }
}

/// What the cases of a bucket share: their operation, answers, input flags and input class.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Signature {
    pub op: Op,
    answers: AnswerSummary,
    flags: InputFlags,
    /// For an order, the kinds of the first lexemes that differ. For a match, the first keyword of
    /// each text. In [`Self::of_case`], the number of constraints and a hash of the mode.
    tokens: [u8; 2],
    is_late: bool,
    pub class: Class,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum AnswerSummary {
    Cells([Cell; 2]),
    Other(MismatchKind),
}

impl Signature {
    #[inline]
    pub fn of_cell(op: Op, [row, column]: [&TextSummary; 2], cells: [Cell; 2]) -> Self {
        let mut signature = Self {
            op,
            answers: AnswerSummary::Cells(cells),
            flags: row.flags | column.flags.unusual(),
            tokens: [row.first_keyword, column.first_keyword],
            is_late: false,
            class: row.class.max(column.class),
        };
        let mut pairs = row.tokens.iter().zip(&column.tokens);
        if let Some((left, right)) = pairs.find(|(left, right)| left.hash != right.hash) {
            signature.flags = signature.flags.unusual() | left.flags | right.flags;
            signature.tokens = [left.kind, right.kind];
            signature.is_late = left.is_late;
        }
        signature
    }

    pub fn of_case(case: &Question, mismatch: &Mismatch, context: &Context) -> Self {
        let of_all = |texts: &[String]| InputFlags::of_all(texts.iter().map(String::as_str));
        let mode = match case {
            Question::Resolve(request) => request.mode.as_deref().unwrap_or(""),
            _ => "",
        };
        let is_modelled = matches!(mismatch.kind, MismatchKind::Law { modelled: true, .. });
        let flags = of_all(case.constraints()) | of_all(case.versions()).unusual();
        Self {
            op: case.op(),
            answers: AnswerSummary::Other(mismatch.kind),
            flags: if is_modelled { InputFlags::default() } else { flags },
            tokens: [case.constraints().len() as u8, mode.bytes().fold(0, u8::wrapping_add)],
            is_late: false,
            class: context.class(case),
        }
    }

    /// The same signature with only its `flag_limit` most significant flags.
    #[inline]
    pub fn coarsened(self, flag_limit: u32) -> Self {
        Self { flags: self.flags.most_significant(flag_limit), ..self }
    }
}

//! Small edits of a case, from which the minimizing steps are built.

use std::ops::Range;

use verdiff_corpus::{Question, lexeme};

pub(crate) fn map_lexemes(case: &Question, change: impl Fn(&str) -> Option<String>) -> Question {
    let changed = |lexeme: &str| change(lexeme).unwrap_or_else(|| lexeme.to_owned());
    case.map_texts(|_, text| Some(lexeme::split(text).map(changed).collect()))
}

pub(super) fn drop_texts(case: &Question, span: Range<usize>) -> Question {
    case.map_texts(|at, text| (!span.contains(&at)).then(|| text.into()))
}

/// Replaces the text at `index`, unless `new` is empty.
pub(crate) fn replace_text(case: &Question, index: usize, new: String) -> Question {
    case.map_texts(|at, old| {
        Some(if at == index && !new.is_empty() { new.clone() } else { old.into() })
    })
}

/// Which occurrences of a run of lexemes to replace.
#[derive(Clone, Copy)]
pub(super) enum Runs {
    First,
    Last,
    All,
}

/// Replaces `span` in every text that has it, so that two versions that nearly tie stay that close.
pub(super) fn replace_everywhere(
    case: &Question,
    span: &[&str],
    replacement: &str,
    runs: Runs,
) -> Question {
    case.map_texts(|_, text| {
        let mut lexemes: Vec<_> = lexeme::split(text).collect();
        let mut from = 0;
        loop {
            let mut windows = lexemes[from..].windows(span.len());
            let found = match runs {
                Runs::Last => windows.rposition(|run| run == span),
                Runs::First | Runs::All => windows.position(|run| run == span),
            };
            let Some(start) = found.map(|offset| from + offset) else { break };
            lexemes.splice(start..start + span.len(), [replacement]);
            from = if matches!(runs, Runs::All) { start + 1 } else { break };
        }
        Some(
            Some(lexemes.concat())
                .filter(|changed| !changed.is_empty())
                .unwrap_or_else(|| text.to_owned()),
        )
    })
}

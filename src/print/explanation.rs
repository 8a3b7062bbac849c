//! Prints `compare --explain`: the tokens of both versions, lined up at the pair that decided.

use std::io::{self, Write};

use verdiff_core::{Explanation, Token, TokenKind};

use super::{FAINT, NOTABLE, TextTable, shortened};

const TOKENS_AROUND: usize = 8;

pub fn write(
    out: &mut dyn Write,
    versions: [&str; 2],
    explanation: &Explanation,
) -> io::Result<()> {
    let Explanation { left, right, decision, .. } = explanation;
    let sides = [(left, decision.left), (right, decision.right)];
    let is_by_token = decision.left.or(decision.right).is_some();
    let sides = sides.map(|(tokens, index)| match index {
        _ if !is_by_token => TokenCells::split(tokens, 0),
        Some(index) => TokenCells::split(tokens, index),
        None => TokenCells::split(tokens, tokens.len()),
    });
    let deciding_column = sides[0].before.len().max(sides[1].before.len());

    let mut table = TextTable::default();
    for (version, TokenCells { mut before, deciding, after }) in versions.into_iter().zip(sides) {
        before.resize(deciding_column, String::new());
        let deciding =
            if is_by_token { format!("{NOTABLE}{deciding}{NOTABLE:#}") } else { deciding };
        let label = [shortened(version), format!("{FAINT}|{FAINT:#}")];
        table.push(label.into_iter().chain(before).chain([deciding]).chain(after));
    }
    if is_by_token {
        let caret = format!("{NOTABLE}^{NOTABLE:#}");
        table.push(vec![String::new(); deciding_column + 2].into_iter().chain([caret]));
    }
    table.write(out, "  ")?;

    if is_by_token {
        let [left, right] = explanation.deciding_tokens().map(in_words);
        writeln!(out, "  {left} against {right}: {}", decision.rule)
    } else {
        writeln!(out, "  {}", decision.rule)
    }
}

pub fn kind_name(kind: TokenKind) -> &'static str {
    match kind {
        TokenKind::Number => "number",
        TokenKind::Keyword => "keyword",
        TokenKind::Word => "word",
        _ => "marker",
    }
}

fn in_words(token: Option<&Token>) -> String {
    token.map_or_else(
        || "the end".to_owned(),
        |token| format!("the {} `{}`", kind_name(token.kind), shortened(&token.meaning)),
    )
}

/// The cells of one version, near its deciding token.
struct TokenCells {
    before: Vec<String>,
    deciding: String,
    after: Vec<String>,
}

impl TokenCells {
    fn split(tokens: &[Token], index: usize) -> Self {
        let cell = |token: &Token| shortened(&token.meaning);
        let dots = |is_cut: bool| is_cut.then(|| "...".to_owned());
        let (start, end) = (index.saturating_sub(TOKENS_AROUND), index + 1 + TOKENS_AROUND);
        let before = tokens.iter().take(index).skip(start).map(cell);
        let after = tokens.iter().take(end).skip(index + 1).map(cell);
        Self {
            before: dots(start > 0).into_iter().chain(before).collect(),
            deciding: tokens.get(index).map_or_else(|| "(end)".to_owned(), cell),
            after: after.chain(dots(end < tokens.len())).collect(),
        }
    }
}

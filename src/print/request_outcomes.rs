//! Prints the [`Fate`] of each request of a resolution: it won, was overridden, conflicts, and so
//! on.

use std::io::{self, Write};

use anstyle::Style;
use serde_json::{Value, json};
use verdiff_core::{Fate, Request, Resolution};
use verdiff_reports::text::visible;

use super::{BAD, FAINT, GOOD, NOTABLE, TextTable, shortened};

pub fn write(out: &mut dyn Write, request: &Request, resolution: &Resolution) -> io::Result<()> {
    let mut table = TextTable::default();
    for (index, fate) in resolution.fates.iter().enumerate() {
        let depth = request.depths.as_ref().map(|_| format!("at depth {}", request.depth(index)));
        let (style, words) = in_words(request, fate);
        let cells =
            [format!("{FAINT}#{}{FAINT:#}", index + 1), shortened(&request.constraints[index])];
        table.push(cells.into_iter().chain(depth).chain([format!("{style}{words}{style:#}")]));
    }
    table.write(out, "  ")
}

/// Lines to follow a message, one for each request that has a part in the failure.
pub fn failure_lines(request: &Request, resolution: &Resolution) -> String {
    let fates = resolution.fates.iter().enumerate();
    fates
        .filter(|(_, fate)| matches!(fate, Fate::Conflict { .. } | Fate::Unavailable))
        .map(|(index, fate)| format!("\n  {}: {}", name(request, index), in_words(request, fate).1))
        .collect()
}

pub fn to_json(fate: &Fate) -> Value {
    let code = fate.rule_code();
    match fate {
        Fate::Won => json!({"fate": "won"}),
        Fate::Met => json!({"fate": "met"}),
        Fate::Ignored(rule) => json!({"fate": "ignored", "rule": rule, "rule_code": code}),
        Fate::Overridden { by, rule } => {
            json!({"fate": "overridden", "by": by, "rule": rule, "rule_code": code})
        }
        Fate::Conflict { with } => json!({"fate": "conflict", "with": with}),
        Fate::Unavailable => json!({"fate": "unavailable"}),
        Fate::Invalid(error) => json!({"fate": "invalid", "error": super::json::refusal(error)}),
        _ => json!({"fate": "undecided"}),
    }
}

fn name(request: &Request, index: usize) -> String {
    format!("#{} {}", index + 1, shortened(&request.constraints[index]))
}

fn in_words(request: &Request, fate: &Fate) -> (Style, String) {
    match fate {
        Fate::Won => (GOOD, "decides the result".to_owned()),
        Fate::Met => (Style::new(), "met by the result".to_owned()),
        Fate::Ignored(rule) => (NOTABLE, format!("ignored: {rule}")),
        Fate::Overridden { by, rule } => {
            (NOTABLE, format!("overridden by {}: {rule}", name(request, *by)))
        }
        Fate::Conflict { with: Some(other) } => {
            (BAD, format!("in conflict with {}", name(request, *other)))
        }
        Fate::Conflict { with: None } => (BAD, "in conflict with the others".to_owned()),
        Fate::Unavailable => (BAD, "no available version meets it".to_owned()),
        Fate::Invalid(error) => {
            (BAD, format!("invalid at character {}: {}", error.position(), visible(error.reason())))
        }
        _ => (FAINT, "has no part in the failure".to_owned()),
    }
}

//! Cases and numbers in words, the same in every rendering.

use verdiff_corpus::{Op, Question};
use verdiff_oracles::claims::PUBLISHED;

use crate::text::{shown, visible};
use crate::{Case, Cause, CloserRelease, Finding, FindingStatus, RECORDED, Run};

const LONGEST_LIST: usize = 16;

/// `1,234,567`
pub fn thousands(number: u64) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", thousands(number / 1000), number % 1000),
    }
}

/// `1 finding`, `2 findings`
pub fn counted(number: u64, noun: &str) -> String {
    format!("{} {noun}{}", thousands(number), if number == 1 { "" } else { "s" })
}

/// Versions or constraints side by side.
pub fn listed(texts: &[String]) -> String {
    texts.iter().map(|text| shown(text)).collect::<Vec<_>>().join("  ")
}

/// The same, but only the two ends of a long list.
fn abridged(texts: &[String]) -> String {
    match texts.len() {
        ..=LONGEST_LIST => listed(texts),
        count => {
            let (start, end) = (listed(&texts[..3]), listed(&texts[count - 3..]));
            format!("{start}  ...  {end}  ({} in all)", thousands(count as u64))
        }
    }
}

/// The inputs of a request: `[1,2)  on  1.5`.
pub fn inputs(request: &Question) -> String {
    match request {
        Question::Order { versions } => listed(versions),
        Question::Match { constraints, versions } => {
            format!("{}  on  {}", listed(constraints), listed(versions))
        }
        Question::Resolve(resolution) => {
            let among = |all: &Vec<String>| {
                format!("among  {}", if all.is_empty() { "nothing".into() } else { abridged(all) })
            };
            let parts =
                [Some(abridged(&resolution.constraints)), resolution.available.as_ref().map(among)];
            parts.into_iter().flatten().chain(conditions(request)).collect::<Vec<_>>().join("  ")
        }
    }
}

/// The depths and the mode of a resolution, where it names them.
pub(crate) fn conditions(request: &Question) -> Vec<String> {
    let Question::Resolve(request) = request else { return Vec::new() };
    let depths = request.depths.as_ref().map(|depths| format!("at depths {depths:?}"));
    let mode = request.mode.as_ref().map(|mode| format!("in mode {}", visible(mode)));
    depths.into_iter().chain(mode).collect()
}

/// An answer that needs no inputs beside it: `<`, `rejected`.
pub fn answer_in_a_word(op: Op, answer: &str) -> String {
    match (op, answer) {
        (Op::Match, "1") => "accepted".to_owned(),
        (Op::Match, "0") => "rejected".to_owned(),
        (Op::Order | Op::Match, "!") => "refused".to_owned(),
        (_, "E") => "failed".to_owned(),
        _ => visible(answer).into_owned(),
    }
}

/// The shortest names that tell `subjects` apart: `maven` and `yours`, or else those in full.
pub fn side_names(subjects: &[String]) -> Vec<String> {
    let short = |name: &String| match name.strip_prefix(RECORDED).or(name.strip_prefix("real:")) {
        _ if name.starts_with("cmd:") => "yours".to_owned(),
        tool => tool.unwrap_or(name).split([' ', '@']).next().unwrap_or(name).to_owned(),
    };
    let names: Vec<_> = match subjects {
        [source, subject] if source.starts_with(PUBLISHED) => {
            vec![format!("the {PUBLISHED}"), short(subject)]
        }
        _ => subjects.iter().map(short).collect(),
    };
    if (1..names.len()).any(|at| names[..at].contains(&names[at])) {
        subjects.to_vec()
    } else {
        names
    }
}

/// A cause in a line. One from an older file has no title, and calls each of `subjects` by its place.
pub(crate) fn summary(cause: &Cause, subjects: &[String]) -> String {
    match cause.explained {
        _ if cause.title.is_empty() => {}
        Some(false) => return format!("{} (unexplained)", cause.title),
        _ => return cause.title.clone(),
    }
    let names = side_names(subjects);
    let marks: Vec<_> = cause.marks.iter().map(|mark| with_side_name(mark, &names)).collect();
    let fault = with_side_name(&cause.fault, &names);
    if marks.is_empty() { fault } else { format!("{fault}, with {}", marks.join(" and ")) }
}

fn with_side_name(part: &str, names: &[String]) -> String {
    let named = ["the first", "the second"].iter().zip(names).find_map(|(place, name)| {
        let start = part.strip_suffix(place)?;
        [" for ", " by ", " of "]
            .iter()
            .any(|it| start.ends_with(it))
            .then(|| format!("{start}{name}"))
    });
    named.unwrap_or_else(|| part.to_owned())
}

impl Case {
    /// One of its answers, spelled out: `1.0 < 1.1`, `rejected`.
    pub fn in_words(&self, answer: &str) -> String {
        match (self.request.op(), answer, &self.versions[..]) {
            (Op::Order, "<" | "=" | ">", [left, right]) => {
                format!("{} {answer} {}", shown(left), shown(right))
            }
            (op, ..) => answer_in_a_word(op, answer),
        }
    }

    /// Its inputs and answers: `maven: 1.0 = 1; gradle: 1.0 > 1`, or `[1,2)  on  2; maven: rejected; ...`.
    pub fn in_one_line(&self) -> String {
        let names = side_names(&self.answers.keys().cloned().collect::<Vec<_>>());
        let answers = names.iter().zip(self.answers.values());
        let answers =
            answers.map(|(name, answer)| format!("{}: {}", visible(name), self.in_words(answer)));
        let is_comparison = |answer: &String| {
            self.request.op() == Op::Order && ["<", "=", ">"].contains(&&**answer)
        };
        let inputs = (!self.answers.values().all(is_comparison)).then(|| inputs(&self.request));
        inputs.into_iter().chain(answers).collect::<Vec<_>>().join("; ")
    }
}

impl Run {
    /// That its subject is closer to another release, in a sentence.
    pub fn closer_release(&self) -> Option<String> {
        let (CloserRelease { release, cases, agreeing }, own) =
            (self.closer_to.as_ref()?, self.schemes.first()?);
        let sentence = format!(
            "The subject is closer to {release} than to {own}: it answers as {release} does in \
             {agreeing} of {} on which the two differ.",
            counted(*cases, "case")
        );
        Some(visible(&sentence).into_owned())
    }
}

impl Finding {
    /// Where it stands, in a word: `new`, `known`, `unchanged`, `fixed` or `noted`.
    pub fn standing(&self) -> &'static str {
        match self.status {
            Some(FindingStatus::Fixed) => "fixed",
            _ if self.known => "known",
            Some(FindingStatus::Unchanged) => "unchanged",
            _ if self.fails() => "new",
            _ => "noted",
        }
    }

    /// The deciding tokens and the rule, as far as they are known.
    pub fn decision(&self) -> String {
        let parts = [Some(self.decided_by.as_str()), self.rule.as_deref()].into_iter().flatten();
        parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join(": ")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn calls_each_side_by_a_name() {
        for (subjects, part, expected) in [
            (["recorded:maven@3.9.16", "cmd:./a"], "a tie for the first", "a tie for maven"),
            (["real:maven@3.9.16", "cmd:./a"], "refused by the second", "refused by yours"),
            (["maven@3.9.16", "gradle@8.11.1"], "crash of the second", "crash of gradle"),
            (["maven@3.6.3", "maven@3.9.16"], "a tie for the first", "a tie for maven@3.6.3"),
            (["cmd:./a", "cmd:./b"], "a match for the second", "a match for cmd:./b"),
            (["maven@3.9.16", "cmd:./a"], "the rule \"of the first\"", "the rule \"of the first\""),
        ] {
            assert_eq!(with_side_name(part, &side_names(&subjects.map(String::from))), expected);
        }
    }

    #[test]
    fn shows_the_ends_of_a_long_list() {
        let request = verdiff_core::Request::new(["+"]).among((1..=1025).map(|it| it.to_string()));
        let expected = "+  among  1  2  3  ...  1023  1024  1025  (1,025 in all)";
        assert_eq!(inputs(&Question::Resolve(request)), expected);
    }

    #[test]
    fn groups_digits_in_threes() {
        for (number, expected) in
            [(0, "0 cases"), (1, "1 case"), (999, "999 cases"), (1_000_020, "1,000,020 cases")]
        {
            assert_eq!(counted(number, "case"), expected);
        }
    }
}

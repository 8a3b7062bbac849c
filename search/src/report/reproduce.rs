//! Shell commands that show a finding again.

use verdiff_core::Scheme;
use verdiff_corpus::Question;
use verdiff_oracles::claims;
use verdiff_oracles::protocol::request_line;
use verdiff_reports::{RECORDED, Run, text};

use crate::Witness;

pub(super) fn command(witness: &Witness, run: &Run) -> String {
    let (observation, schemes) = (&witness.smallest, &run.schemes);
    let names: Vec<_> = observation.answers.iter().map(|(name, _)| name.as_str()).collect();
    let request = text::ascii_json(&request_line(&observation.case));
    let scheme_flags = schemes.iter().flat_map(|scheme| ["-s", scheme]);
    let is_core = |name: &&str| name.parse::<Scheme>().is_ok();
    let is_plain = |text: &String| text.chars().all(|c| c.is_ascii_graphic());

    let before = run.before.iter().flat_map(|old| ["--before", old]);

    let mut words = vec!["verdiff"];
    match (&names[..], &observation.case) {
        ([source, subject], _) if source.starts_with(RECORDED) || *source == claims::PUBLISHED => {
            words.extend(["check", subject].into_iter().chain(scheme_flags).chain(before));
        }
        ([first, second], Question::Order { versions })
            if names.iter().all(is_core) && versions.iter().all(is_plain) =>
        {
            words.extend(["compare", "--explain", "-s", first, "-s", second]);
            words.extend(versions.iter().any(|version| version.starts_with('-')).then_some("--"));
            words.extend(versions.iter().map(String::as_str));
        }
        _ => {
            words.push(if names.len() == 1 { "laws" } else { "diff" });
            words.extend(&names);
            if names.iter().all(|name| name.starts_with("cmd:")) {
                words.extend(scheme_flags);
            }
            words.extend(before.chain(["--case", &request]));
            // Minimizing could end on a case that is accepted, or that is outside the run's limits.
            let is_new_case = run.changes.is_some() && !witness.is_accepted;
            let is_limited =
                run.selection.inputs.is_some() || run.selection.listed_versions.is_some();
            words.extend((is_new_case || is_limited).then_some("--no-shrink"));
        }
    }
    words.into_iter().map(text::shell_word).collect::<Vec<_>>().join(" ")
}

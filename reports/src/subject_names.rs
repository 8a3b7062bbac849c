//! Shortens the names of subjects, such as `real:maven@3.9.16`, for run keys and for display.

use verdiff_oracles::claims::PUBLISHED;

/// The prefix of a recording's name as a subject: `recorded:maven@3.9.16`.
pub const RECORDED: &str = "recorded:";

/// The [key](crate::Run::key) of a run with these subjects.
pub(crate) fn run_key(subjects: &[String]) -> String {
    fn plain(name: &str) -> &str {
        let tool = name.strip_prefix("real:").or(name.strip_prefix(RECORDED));
        if name.starts_with("cmd:") { "cmd" } else { tool.unwrap_or(name) }
    }
    subjects.iter().map(|name| plain(name)).collect::<Vec<_>>().join(" against ")
}

/// A short name for each subject: `maven`, or `yours` for a `cmd:` subject. If two short names
/// would be equal, all the names are given in full.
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

/// The name without prefix or release: `real:maven@3.9.16` gives `maven`.
pub(crate) fn tool_name(subject: &str) -> &str {
    let name = subject.strip_prefix("real:").unwrap_or(subject);
    name.split_once('@').map_or(name, |(name, _)| name)
}

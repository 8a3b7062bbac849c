//! Parsers for the values of flags.

use std::time::Duration;

use verdiff_corpus::Question;

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("expected a number of seconds above 0")
}

pub fn question(json: &str) -> Result<Question, String> {
    let question = serde_json::from_str(json).map_err(|error| error.to_string())?;
    verdiff_oracles::protocol::check_limits(&question).map(|()| question)
}

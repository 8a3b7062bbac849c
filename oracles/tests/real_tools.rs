//! Checks that each release with a real tool has an adapter, pins and a recording.
//!
//! A failure names the release and the missing piece, so these tests guide whoever adds a scheme.

use verdiff_core::Scheme;
use verdiff_oracles::install::Tool;
use verdiff_oracles::recording::{Recording, recorded_schemes};

/// Fails with every problem that `problem_of` finds, one release a line.
fn assert_no_problem(problem_of: impl Fn(&Scheme) -> Option<String>) {
    let problems: Vec<_> = recorded_schemes().iter().filter_map(problem_of).collect();
    assert!(problems.is_empty(), "\n{}", problems.join("\n"));
}

#[test]
fn each_real_tool_has_an_adapter() {
    assert_no_problem(|scheme| {
        let error = Tool::of(scheme).err()?;
        Some(format!(
            "{scheme} has no adapter ({error}). It needs a [[build]] in \
             oracles/adapters/*/tool.toml that serves this scheme and release, and whose \
             `ecosystem` is listed in oracles/src/install/tool.rs"
        ))
    });
}

#[test]
fn each_real_tool_has_pins() {
    assert_no_problem(|scheme| {
        // The test above reports a release without an adapter.
        let is_pinned = Tool::of(scheme).ok()?.is_pinned();
        (!is_pinned)
            .then(|| format!("{scheme} has no pins: run `verdiff record --pin -s {scheme}`"))
    });
}

#[test]
fn each_real_tool_has_a_recording() {
    assert_no_problem(|scheme| {
        let error = Recording::load(scheme, None).err()?;
        Some(format!("{scheme} has no usable recording in oracles/recordings ({error})"))
    });
}

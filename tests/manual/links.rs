//! Checks that every link within the repository leads to an existing file and heading.

use std::path::Path;

use pulldown_cmark::{Event, Options, Parser, Tag};

use crate::pages;

/// The fragments that GitHub gives to the headings of a page.
fn fragments(page: &Path) -> Vec<String> {
    let fragment = |heading: &str| {
        let words = heading.trim_start_matches(['#', ' ']).to_lowercase().replace(' ', "-");
        words.replace(|c: char| !c.is_alphanumeric() && c != '-', "")
    };
    let text = std::fs::read_to_string(page).unwrap();
    text.lines().filter(|line| line.starts_with('#')).map(fragment).collect()
}

#[test]
fn every_link_has_its_file_and_heading() {
    let mut followed = 0;
    for (page, text) in pages() {
        for event in Parser::new_ext(&text, Options::ENABLE_TABLES) {
            let Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) = event
            else {
                continue;
            };
            if dest_url.contains("://") {
                continue;
            }
            let (file, fragment) = dest_url.split_once('#').unwrap_or((&dest_url, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let has_heading = || fragments(&target).iter().any(|it| it == fragment);
            let is_sound = target.exists() && (fragment.is_empty() || has_heading());
            assert!(is_sound, "{}: {dest_url}", page.display());
            followed += 1;
        }
    }
    assert!(followed > 50);
}

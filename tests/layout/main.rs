//! The rules of docs/architecture.md, checked against the source.

mod modules;

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use modules::{ModulePath, Modules};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Each module with those that it uses directly.
type Graph = BTreeMap<String, BTreeSet<String>>;

/// A path that leads from `start` back to it, if there is one.
fn cycle_from<'a>(graph: &'a Graph, start: &'a str) -> Option<Vec<&'a str>> {
    let (mut seen, mut paths) = (BTreeSet::new(), vec![vec![start]]);
    while let Some(path) = paths.pop() {
        for next in graph.get(*path.last()?).into_iter().flatten() {
            let longer = [&path[..], &[next]].concat();
            if next == start {
                return Some(longer);
            }
            paths.extend(seen.insert(next).then_some(longer));
        }
    }
    None
}

/// The first import cycle of a crate, between files or between neighbouring folders.
fn first_cycle(root: &Path) -> Option<String> {
    let (mut files, mut neighbours) = (Graph::new(), Graph::new());
    let name = |path: &[String]| format!("/{}", path.join("/"));
    let fork = |a: &ModulePath, b: &ModulePath| a.iter().zip(b).position(|(a, b)| a != b);
    for (user, used) in Modules::read(root).dependencies() {
        files.entry(name(&user)).or_default().insert(name(&used));
        if let Some(depth) = fork(&user, &used) {
            neighbours.entry(name(&user[..=depth])).or_default().insert(name(&used[..=depth]));
        }
    }
    let cycle_in = |graph: &Graph| {
        graph.keys().find_map(|start| cycle_from(graph, start)).map(|path| path.join(" -> "))
    };
    cycle_in(&files).or_else(|| cycle_in(&neighbours))
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect()
}

/// Every file below `folder`, with its text.
fn sources(folder: &Path) -> Vec<(PathBuf, String)> {
    let read = |path: PathBuf| match fs::read_to_string(&path) {
        Ok(text) => vec![(path, text)],
        Err(_) => sources(&path),
    };
    entries(folder).into_iter().flat_map(read).collect()
}

#[test]
fn no_two_modules_import_each_other() {
    let libraries = ["core", "corpus", "oracles", "reports", "search"];
    let roots = libraries.map(|folder| format!("{folder}/src/lib.rs"));
    for root in roots.iter().map(String::as_str).chain(["src/main.rs"]) {
        assert_eq!(first_cycle(&Path::new(ROOT).join(root)), None, "in {root}");
    }
}

#[test]
fn a_cycle_is_found_through_a_re_export_and_between_folders() {
    let cycle_in = |files: &[(&str, &str)]| {
        let folder = tempfile::tempdir().unwrap();
        fs::create_dir(folder.path().join("b")).unwrap();
        let common = [
            ("lib.rs", "mod a; mod b; pub use a::A;"),
            ("a.rs", "pub struct A(crate::b::C);"),
            ("b/mod.rs", "mod c; mod d; pub use c::C;"),
            ("b/c.rs", "pub struct C;"),
            ("b/d.rs", ""),
        ];
        for (name, text) in common.iter().chain(files) {
            fs::write(folder.path().join(name), text).unwrap();
        }
        first_cycle(&folder.path().join("lib.rs"))
    };
    assert_eq!(cycle_in(&[]), None);
    assert_eq!(cycle_in(&[("b/c.rs", "use crate::A;")]).unwrap(), "/a -> /b/c -> /a");
    assert_eq!(cycle_in(&[("b/d.rs", "use crate::{a::A};")]).unwrap(), "/a -> /b -> /a");
}

#[test]
fn reports_starts_no_process() {
    let process_modules = ["process::", "subject::", "install::", "verdiff_search"];
    let files = sources(&Path::new(ROOT).join("reports/src"));
    assert!(files.len() > 10);
    for (path, text) in files {
        let used = process_modules.iter().find(|module| text.contains(**module));
        assert_eq!(used, None, "in {}", path.display());
    }
}

#[test]
fn each_scheme_folder_is_registered_and_has_a_page() {
    let schemes = Path::new(ROOT).join("core/src/schemes");
    let list = fs::read_to_string(schemes.join("mod.rs")).unwrap();
    let mut checked = 0;
    for folder in entries(&schemes) {
        let source = fs::read_to_string(folder.join("mod.rs")).unwrap_or_default();
        let Some((_, family)) = source.split_once("static FAMILY") else { continue };
        let module = folder.file_name().unwrap().display();
        let is_listed = list.contains(&format!("&{module}::FAMILY,"));
        assert!(is_listed, "add `&{module}::FAMILY` to FAMILIES in core/src/schemes/mod.rs");

        let page = format!("schemes/{}.md", family.split('"').nth(1).unwrap());
        let has_page = Path::new(ROOT).join("docs").join(&page).exists();
        assert!(has_page, "the scheme {module} needs the page docs/{page}");
        let has_row = include_str!("../../docs/schemes.md").contains(&page);
        assert!(has_row, "the scheme {module} needs a row in docs/schemes.md");
        checked += 1;
    }
    assert!(checked >= 12);
}

//! Reads a crate's source, and works out which module uses which.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use syn::visit::{self, Visit};

/// A module's path from the root of its crate, such as `["subject", "child"]`.
pub type ModulePath = Vec<String>;

#[derive(Default)]
struct Module {
    /// Each name that a `use` brings in, and the path that it stands for.
    imports: BTreeMap<String, Vec<String>>,
    /// The paths that its own code depends on. A `pub use` only passes a name on, and is not one.
    paths: Vec<Vec<String>>,
    children: Vec<String>,
}

/// The modules of one crate, without its tests.
pub struct Modules(BTreeMap<ModulePath, Module>);

impl Modules {
    /// Reads the crate whose `lib.rs` or `main.rs` is `root`.
    pub fn read(root: &Path) -> Self {
        let mut modules = BTreeMap::new();
        let mut pending: Vec<(ModulePath, PathBuf)> = vec![(Vec::new(), root.to_owned())];
        while let Some((path, file)) = pending.pop() {
            let source = fs::read_to_string(&file).unwrap_or_else(|_| panic!("{file:?}"));
            let mut module = Module::default();
            module.visit_file(&syn::parse_file(&source).unwrap());
            for child in &module.children {
                let child_path = [path.as_slice(), std::slice::from_ref(child)].concat();
                let stem = root.with_file_name(child_path.join("/"));
                let flat = stem.with_extension("rs");
                pending.push((child_path, if flat.exists() { flat } else { stem.join("mod.rs") }));
            }
            modules.insert(path, module);
        }
        Self(modules)
    }

    /// Each module, with each other one that defines something that it uses.
    pub fn dependencies(&self) -> BTreeSet<(ModulePath, ModulePath)> {
        let mut pairs = BTreeSet::new();
        for (user, module) in &self.0 {
            let used = module.paths.iter().filter_map(|path| self.definer(user, path));
            pairs.extend(used.filter(|used| used != user).map(|used| (user.clone(), used)));
        }
        pairs
    }

    /// The module that defines what `path` names in `scope`. `None` for a module or another crate.
    fn definer(&self, scope: &[String], path: &[String]) -> Option<ModulePath> {
        let mut here = scope.to_vec();
        for (index, name) in path.iter().enumerate() {
            let module = &self.0[&here];
            let (rest, is_last) = (&path[index + 1..], index + 1 == path.len());
            let import = module.imports.get(name).filter(|import| import[0] != *name || is_last);
            let is_child = module.children.contains(name) && !(is_last && import.is_some());
            match (name.as_str(), import) {
                ("crate", _) => here.clear(),
                ("super", _) => drop(here.pop()),
                ("self", _) => {}
                _ if is_child => here.push(name.clone()),
                (_, Some(import)) if import.len() > 1 => {
                    return self.definer(&here, &[import, rest].concat());
                }
                _ if index == 0 => return None,
                _ => return self.through_glob(&here, &path[index..]).or(Some(here)),
            }
        }
        None
    }

    fn through_glob(&self, scope: &[String], path: &[String]) -> Option<ModulePath> {
        let glob = self.0[scope].imports.get("*")?;
        let inner = self.0.get(&[scope, glob].concat())?;
        inner.children.contains(&path[0]).then(|| self.definer(scope, &[glob, path].concat()))?
    }
}

impl Module {
    fn add_use(&mut self, mut path: Vec<String>, tree: &syn::UseTree, is_private: bool) {
        let name = match tree {
            syn::UseTree::Path(inner) => {
                path.push(inner.ident.to_string());
                return self.add_use(path, &inner.tree, is_private);
            }
            syn::UseTree::Group(group) => {
                return group
                    .items
                    .iter()
                    .for_each(|it| self.add_use(path.clone(), it, is_private));
            }
            syn::UseTree::Glob(_) => return drop(self.imports.insert("*".into(), path)),
            syn::UseTree::Name(leaf) if leaf.ident == "self" => path[path.len() - 1].clone(),
            syn::UseTree::Name(leaf) => {
                path.push(leaf.ident.to_string());
                leaf.ident.to_string()
            }
            syn::UseTree::Rename(leaf) => {
                path.push(leaf.ident.to_string());
                leaf.rename.to_string()
            }
        };
        if is_private {
            self.paths.push(path.clone());
        }
        self.imports.insert(name, path);
    }
}

impl Visit<'_> for Module {
    fn visit_item_mod(&mut self, item: &syn::ItemMod) {
        if item.content.is_none() && !item.attrs.iter().any(is_for_tests) {
            self.children.push(item.ident.to_string());
        }
    }

    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.add_use(Vec::new(), &item.tree, matches!(item.vis, syn::Visibility::Inherited));
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.paths.push(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        visit::visit_path(self, path);
    }

    // The path in `pub(super)` is no dependency.
    fn visit_visibility(&mut self, _: &syn::Visibility) {}
}

fn is_for_tests(attribute: &syn::Attribute) -> bool {
    let Ok(list) = attribute.meta.require_list() else { return false };
    list.path.is_ident("cfg") && list.tokens.to_string() == "test"
}

#!/usr/bin/env python3
"""Writes core/tests/released_api, which compiles only while verdiff-core keeps COMMIT's API.

The API is read from rustdoc's JSON. A construct that is not handled here stops the script, as
does output that fails to compile against COMMIT.
"""

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
import textwrap
from collections import Counter, defaultdict
from pathlib import Path

from rustdoc_json import Crate, File, Json, Scope, angled, kind_of, unsupported

ROOT = Path(__file__).resolve().parent.parent
OUTPUT = Path("core/tests/released_api")
UNSTABLE_TRAITS = {"Freeze", "StructuralPartialEq", "UnsafeUnpin"}

MAIN = """\
//! Uses every item of the released API. It has nothing to run: a breaking change fails to compile.

#![allow(dead_code, deprecated)]
#![allow(clippy::extra_unused_lifetimes, clippy::needless_match, clippy::type_complexity)]

/// Requires traits of types, one `[generic parameters] type: traits;` after another.
macro_rules! implements {
    ($([$($parameters:tt)*] $type:ty: $($bound:path),+;)*) => {$(
        const _: () = {
            trait Holds: $($bound +)+ {}
            impl<$($parameters)*> Holds for $type {}
        };
    )*};
}

mod functions;
mod generic_functions;
mod impls;
#[cfg(feature = "serde")]
mod serde_impls;
mod traits;
mod types;

/// Requires a value to be a `T`. A type annotation would also accept what coerces to one.
fn exactly<T>(value: impl Is<T>) -> T {
    value.itself()
}

trait Is<T> {
    fn itself(self) -> T;
}

impl<T> Is<T> for T {
    fn itself(self) -> T {
        self
    }
}
"""


def snake_case(path: str) -> str:
    words = re.findall("[A-Z]?[a-z0-9]+|[A-Z]+", path.removeprefix("api::"))
    return "_".join(words).lower()


class Generator:
    """Turns each item of a crate into Rust that uses it."""

    def __init__(self, crate: Crate) -> None:
        self.crate = crate
        self.counts: Counter[str] = Counter()
        self.files = {
            "functions": File("Functions and constants without generic parameters."),
            "generic_functions": File(
                "Generic functions and constants, under their released bounds."
            ),
            "impls": File("The traits that each type implements."),
            "serde_impls": File("The traits that the `serde` feature adds."),
            "traits": File("What a trait promises to the code that it bounds."),
            "types": File("Variants and public fields. An exhaustive type is rebuilt whole."),
        }
        self.implemented: dict[tuple[str, str, str], list[str]] = defaultdict(list)

    def generate(self) -> dict[str, str]:
        for path, key in self.crate.exports:
            self.item(path, self.crate.items[key])
        impls = [it["inner"]["impl"] for it in self.crate.items.values() if kind_of(it) == "impl"]
        for impl in impls:
            # A blanket impl is another crate's, and follows from the impls that are checked.
            if impl["trait"] and not impl["blanket_impl"] and not impl["is_negative"]:
                self.trait_impl(impl)
        for name in ("impls", "serde_impls"):
            self.impl_table(name)
        return {"main": MAIN} | {name: file.text() for name, file in self.files.items()}

    def item(self, path: str, item: Json) -> None:
        self.counts[kind_of(item)] += 1
        match item["inner"]:
            case {"constant": constant}:
                self.constant(self.function_scope(), path, snake_case(path), constant)
            case {"function": function}:
                self.function(self.function_scope(function), path, snake_case(path), function)
            case {"trait": trait}:
                self.trait(path, trait)
            case {"struct": definition} | {"enum": definition}:
                self.data_type(path, item, definition)
                for key in definition["impls"]:
                    impl = self.crate.items[key]["inner"]["impl"]
                    if not impl["trait"]:
                        self.inherent_impl(path, impl)
            case _:
                unsupported("item", {path: item["inner"]})

    def function_scope(self, *owners: Json) -> Scope:
        is_generic = any(owner["generics"]["params"] for owner in owners)
        return Scope(self.crate, self.files["generic_functions" if is_generic else "functions"])

    def inherent_impl(self, path: str, impl: Json) -> None:
        for member in (self.crate.items[key] for key in impl["items"]):
            self.counts[kind_of(member)] += 1
            function = member["inner"].get("function")
            scope = self.function_scope(impl, function or impl)
            scope.declare(impl["generics"])
            scope.self_type = scope.type(impl["for"])
            callee = f"{scope.self_type.replace('<', '::<', 1)}::{member['name']}"
            check = f"{snake_case(path)}_{member['name'].lower()}"
            if function:
                self.function(scope, callee, check, function)
            elif kind_of(member) == "assoc_const":
                self.constant(scope, callee, check, member["inner"]["assoc_const"])
            else:
                unsupported("member", {callee: member["inner"]})

    def constant(self, scope: Scope, path: str, check: str, constant: Json) -> None:
        use = f"_ = exactly::<{scope.type(constant['type'])}>(const {{ {path} }});"
        scope.file.blocks.append(f"\nfn {check}{angled(scope.declared())}() {{ {use} }}\n")

    def function(self, scope: Scope, callee: str, check: str, function: Json) -> None:
        header, signature = function["header"], function["sig"]
        if header["is_unsafe"] or header["is_async"] or header["abi"] != "Rust":
            unsupported("function", {callee: header})
        if "impl_trait" in json.dumps(signature["output"]):
            unsupported("return type", {callee: signature["output"]})
        explicit = [name for name in scope.declare(function["generics"]) if name[0] != "'"]
        callee += f"::{angled(explicit)}" if explicit else ""
        inputs = [scope.type(node) for _, node in signature["inputs"]]
        output = scope.returns(signature["output"])

        # A function pointer has no `&self` for the result to borrow from, so that needs a name.
        lifetimes = []
        match signature["inputs"]:
            case [["self", {"borrowed_ref": {"lifetime": None}} as receiver], *_]:
                scope.elided_lifetime = "'this"
                if (borrowing := scope.returns(signature["output"])) != output:
                    lifetimes, inputs[0], output = ["'this"], scope.type(receiver), borrowing
        binder = f"for{angled(lifetimes)} " if lifetimes else ""
        coercion = f"_: {binder}fn({', '.join(inputs)}){output} = {callee};"

        if scope.parameters:
            scope.file.blocks.append(
                f"\nfn {check}{angled(scope.declared())}() {{let {coercion}}}\n"
            )
        else:
            scope.file.blocks.append(f"const {coercion}")
        if header["is_const"]:
            names = ["this" if name == "self" else name for name, _ in signature["inputs"]]
            typed = ", ".join(f"{name}: {it}" for name, it in zip(names, inputs, strict=True))
            scope.file.blocks.append(
                f"\nconst fn {check}_is_const{angled(lifetimes + scope.declared())}({typed})"
                f"{output} {{ {callee}({', '.join(names)}) }}\n"
            )

    def trait(self, path: str, trait: Json) -> None:
        # An open trait would also need a check that it can still be implemented.
        seals = [it for it in trait["bounds"] if self.is_seal(it)]
        if not seals or trait["generics"]["params"] or trait["generics"]["where_predicates"]:
            unsupported("open or generic trait", path)
        file, prefix = self.files["traits"], snake_case(path)

        def scope() -> Scope:
            return Scope(self.crate, file, "This", parameters={"This": [path, "?Sized"]})

        def promise(name: str, subject: str, bounds: list[str]) -> None:
            file.blocks.append(
                f"\nfn {prefix}_{name}<This: {path} + ?Sized>() {{"
                f"fn holds<T: {' + '.join(bounds)}>() {{}} holds::<{subject}>(); }}\n"
            )

        supertraits = scope().bounds(it for it in trait["bounds"] if it not in seals)
        promise("supertraits", "This", [*supertraits, "?Sized"])
        types = []
        for member in (self.crate.items[key] for key in trait["items"]):
            name = member["name"]
            self.counts[kind_of(member)] += 1
            match member["inner"]:
                case {"function": function}:
                    self.function(
                        scope(), f"<This as {path}>::{name}", f"{prefix}_{name}", function
                    )
                case {"assoc_type": {"generics": {"params": []}, "bounds": bounds}}:
                    promise(f"{snake_case(name)}_bounds", f"This::{name}", scope().bounds(bounds))
                    types.append(name)
                case _:
                    unsupported("member", {name: member["inner"]})
        if trait["is_dyn_compatible"]:
            bindings = angled([f"{name} = {name}" for name in types])
            file.blocks.append(
                f"\nfn {prefix}_as_dyn{angled(types)}(_: &dyn {path}{bindings}) {{}}"
            )

    def is_seal(self, bound: Json) -> bool:
        if "trait_bound" not in bound:
            return False
        key = bound["trait_bound"]["trait"]["id"]
        return self.crate.definitions[key][0] == "verdiff_core" and key not in self.crate.paths

    def data_type(self, path: str, item: Json, definition: Json) -> None:
        scope = Scope(self.crate, self.files["types"])
        scope.self_type = path + angled(scope.declare(definition["generics"]))
        name = path.rpartition("::")[2]
        is_exhaustive = "non_exhaustive" not in item["attrs"]
        if kind_of(item) == "enum":
            body = self.enum_body(scope, name, definition, is_exhaustive)
            body = f"use {path};\n{body}"
        else:
            fields, is_complete = self.fields(scope, definition["kind"])
            checks = {key: f"exactly::<{it}>(value.{key})" for key, it in fields.items()}
            if is_exhaustive and is_complete:
                body = path + self.with_fields(definition["kind"], checks)
            else:
                body = "".join(f"{check};" for check in checks.values())
        if body:
            output = "" if body.endswith(";") else f" -> {scope.self_type}"
            scope.file.blocks.append(
                f"\nfn {snake_case(path)}{angled(scope.declared())}(value: {scope.self_type})"
                f"{output} {{ {body} }}\n"
            )
        elif [key for _, key in self.crate.exports].count(item["id"]) > 1:
            # The table of impls names an opaque type at only one of its paths.
            scope.file.blocks.append(f"#[allow(unused_imports)]\nuse {path} as _;")
        for attribute in item["attrs"]:
            match attribute:
                case {"repr": {"kind": "rust", "align": None, "packed": None, "int": str(integer)}}:
                    sizes = f"size_of::<{path}>() == size_of::<{integer}>()"
                    scope.file.blocks.append(f"const _: () = assert!({sizes});")
                case {"repr": _}:
                    unsupported("representation", {path: attribute})

    def enum_body(self, scope: Scope, name: str, enum: Json, is_exhaustive: bool) -> str:
        assertions, arms = [], []
        for variant in (self.crate.items[key] for key in enum["variants"]):
            self.counts["variant"] += 1
            inner, path = variant["inner"]["variant"], f"{name}::{variant['name']}"
            fields, is_complete = self.fields(scope, inner["kind"])
            if "non_exhaustive" in variant["attrs"] or not is_complete:
                unsupported("variant with hidden or future fields", path)
            names = {key: f"field{key}" if key.isdigit() else key for key in fields}
            checks = {key: f"exactly::<{it}>({names[key]})" for key, it in fields.items()}
            pattern = self.with_fields(inner["kind"], names)
            arms.append(f"{path}{pattern} => {path}{self.with_fields(inner['kind'], checks)},")
            if discriminant := inner["discriminant"]:
                assertions.append(
                    f"const _: () = assert!({path} as i128 == {discriminant['value']});"
                )
        if not is_exhaustive or enum["has_stripped_variants"]:
            arms.append("other => other,")
        return f"{''.join(assertions)} match value {{ {''.join(arms)} }}"

    def fields(self, scope: Scope, kind: Json) -> tuple[dict[str, str], bool]:
        """The type of each public field of a struct or variant, and whether it has no others."""
        match kind:
            case "unit" | "plain":
                keys, is_complete = [], True
            case {"tuple": keys}:
                is_complete = None not in keys
            case {"plain": named} | {"struct": named}:
                keys, is_complete = named["fields"], not named["has_stripped_fields"]
            case _:
                unsupported("kind of fields", kind)
        fields = [self.crate.items[key] for key in keys if key is not None]
        self.counts["field"] += len(fields)
        return {it["name"]: scope.type(it["inner"]["struct_field"]) for it in fields}, is_complete

    @staticmethod
    def with_fields(kind: Json, values: dict[str, str]) -> str:
        if isinstance(kind, str):
            return ""
        if "tuple" in kind:
            return f"({', '.join(values.values())})"
        pairs = (key if key == value else f"{key}: {value}" for key, value in values.items())
        return f" {{ {', '.join(pairs)} }}"

    def trait_impl(self, impl: Json) -> None:
        origin, *_, name = self.crate.definitions[impl["trait"]["id"]]
        if origin == "core" and name in UNSTABLE_TRAITS:
            return
        self.counts["impl"] += 1
        file = "serde_impls" if origin == "serde_core" else "impls"
        scope = Scope(self.crate, self.files[file])
        scope.self_type = scope.type(impl["for"])
        if name == "Deserialize" and [it["name"] for it in impl["generics"]["params"]] == ["'de"]:
            # That is `Deserialize<'de>` for every `'de`.
            scope.file.imports.add("serde::de::DeserializeOwned")
            bound = "DeserializeOwned"
        else:
            scope.declare(impl["generics"])
            bindings = tuple(
                f"{member['name']} = {scope.type(member['inner']['assoc_type']['type'])}"
                for member in (self.crate.items[key] for key in impl["items"])
                if kind_of(member) == "assoc_type"
            )
            bound = scope.path(impl["trait"], bindings)
        self.implemented[file, scope.self_type, ", ".join(scope.declared())].append(bound)

    def impl_table(self, name: str) -> None:
        # Rustfmt leaves the inside of a macro with braces alone.
        rows = [
            textwrap.fill(
                f"[{parameters}] {subject}: {', '.join(sorted(bounds))};",
                width=100,
                initial_indent=" " * 4,
                subsequent_indent=" " * 8,
            )
            for (file, subject, parameters), bounds in sorted(self.implemented.items())
            if file == name
        ]
        self.files[name].blocks += ["implements! {", *rows, "}"]


def run(folder: Path, *command: str | Path) -> str:
    environment = os.environ | {"RUSTC_BOOTSTRAP": "1", "CARGO_TARGET_DIR": str(folder / "target")}
    result = subprocess.run(command, cwd=folder, env=environment, stdout=subprocess.PIPE, text=True)
    if result.returncode:
        sys.exit(f"released_api.py: this failed: {' '.join(map(str, command))}")
    return result.stdout.strip()


def write(root: Path, sources: dict[str, str], commit: str) -> None:
    folder = root / OUTPUT
    folder.mkdir(parents=True, exist_ok=True)
    header = f"// Generated by `scripts/released_api.py {commit}`. Do not edit.\n\n"
    for name, text in sources.items():
        (folder / f"{name}.rs").write_text(header + text)
    run(root, "rustfmt", "--edition", "2024", folder / "main.rs")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commit", metavar="COMMIT", help="the release, as a commit or a tag")
    revision = parser.parse_args().commit
    commit = run(ROOT, "git", "rev-parse", "--verify", "--short=7", f"{revision}^{{commit}}")
    package = ("--quiet", "--locked", "--package", "verdiff-core")
    with tempfile.TemporaryDirectory() as temporary:
        export = Path(temporary)
        run(ROOT, "git", "archive", "--output", export / "release.tar", commit)
        run(export, "tar", "-xf", "release.tar")
        as_json = ("-Zunstable-options", "--output-format=json")
        run(export, "cargo", "rustdoc", *package, "--lib", "--all-features", "--", *as_json)
        document = json.loads((export / "target/doc/verdiff_core.json").read_text())
        generator = Generator(Crate(document))
        sources = generator.generate()
        write(export, sources, commit)
        # The first check finds any item that needs a feature, other than serde's impls.
        for features in ("--no-default-features", "--all-features"):
            run(export, "cargo", "check", *package, features, "--test", OUTPUT.name)
    write(ROOT, sources, commit)
    print(", ".join(f"{kind}: {count}" for kind, count in sorted(generator.counts.items())))


if __name__ == "__main__":
    main()

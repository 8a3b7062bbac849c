"""Reads rustdoc's JSON for released_api.py, and spells its types as a user of the crate would."""

import json
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NoReturn

Json = Any

FORMAT_VERSION = 57

# Rustdoc gives the path of a definition, which is often private.
PRELUDE = re.compile(
    "AsRef|Clone|Copy|Default|Eq|Fn|FnMut|FnOnce|From|Into|IntoIterator|Iterator|Option|Ord"
    "|PartialEq|PartialOrd|Result|Send|Sized|String|Sync|Unpin|Vec"
)
IMPORTS = {
    "alloc::borrow::Cow": "std::borrow::Cow",
    "core::cmp::Ordering": "std::cmp::Ordering",
    "core::convert::Infallible": "std::convert::Infallible",
    "core::error::Error": "std::error::Error",
    "core::fmt::Debug": "std::fmt::Debug",
    "core::fmt::Display": "std::fmt::Display",
    "core::hash::Hash": "std::hash::Hash",
    "core::ops::range::Bound": "std::ops::Bound",
    "core::ops::range::Range": "std::ops::Range",
    "core::panic::unwind_safe::RefUnwindSafe": "std::panic::RefUnwindSafe",
    "core::panic::unwind_safe::UnwindSafe": "std::panic::UnwindSafe",
    "core::str::traits::FromStr": "std::str::FromStr",
    "serde_core::de::Deserialize": "serde::Deserialize",
    "serde_core::ser::Serialize": "serde::Serialize",
}


def unsupported(what: str, value: Json) -> NoReturn:
    sys.exit(f"released_api.py cannot handle this {what} yet: {json.dumps(value)}")


def kind_of(item: Json) -> str:
    return str(next(iter(item["inner"])))


def angled(parts: list[str]) -> str:
    return f"<{', '.join(parts)}>" if parts else ""


class Crate:
    """Rustdoc's JSON, with the public paths of each item."""

    def __init__(self, document: Json) -> None:
        if document["format_version"] != FORMAT_VERSION:
            unsupported("version of rustdoc's JSON", document["format_version"])
        self.items: dict[int, Json] = {int(key): it for key, it in document["index"].items()}
        self.definitions = {int(key): it["path"] for key, it in document["paths"].items()}
        self.exports = sorted(self.walk(document["root"], "api"))
        self.paths = {key: path for path, key in self.exports}

    def walk(self, module: int, prefix: str) -> Iterator[tuple[str, int]]:
        for key in self.items[module]["inner"]["module"]["items"]:
            name = self.items[key]["name"]
            if use := self.items[key]["inner"].get("use"):
                key, name = use["id"], None if use["is_glob"] else use["name"]
                if key not in self.items or not (name or kind_of(self.items[key]) == "module"):
                    unsupported("re-export", use)
            path = f"{prefix}::{name}" if name else prefix
            if kind_of(self.items[key]) == "module":
                yield from self.walk(key, path)
            else:
                yield path, key


@dataclass
class File:
    about: str
    blocks: list[str] = field(default_factory=list)
    imports: set[str] = field(default_factory=set)

    def text(self) -> str:
        body = "\n".join(self.blocks)
        imports = "".join(f"use {path};\n" for path in sorted(self.imports))
        api = "use verdiff_core as api;\n" if "api::" in body else ""
        helper = "use crate::exactly;\n" if "exactly::" in body else ""
        return f"//! {self.about}\n\n{imports}\n{api}\n{helper}\n{body}\n"


@dataclass
class Scope:
    """Spells the types of one check, and collects the generic parameters that they need."""

    crate: Crate
    file: File
    self_type: str = ""
    elided_lifetime: str = ""
    parameters: dict[str, list[str]] = field(default_factory=dict)

    def declare(self, generics: Json) -> list[str]:
        """Adds generic parameters with their bounds; returns those that a caller can spell out."""
        names = []
        for parameter in generics["params"]:
            match parameter["kind"]:
                case {"lifetime": {"outlives": outlives}}:
                    self.parameters[parameter["name"]] = list(outlives)
                case {"type": {"is_synthetic": True}}:
                    continue  # An `impl Trait`, which is declared where its type is spelled.
                case {"type": {"bounds": bounds, "default": None}}:
                    self.parameters[parameter["name"]] = self.bounds(bounds)
                case _:
                    unsupported("generic parameter", parameter)
            names.append(parameter["name"])
        for predicate in generics["where_predicates"]:
            match predicate:
                case {"bound_predicate": {"type": {"generic": name}, "generic_params": []} as it}:
                    self.parameters[self.type({"generic": name})] += self.bounds(it["bounds"])
                case _:
                    unsupported("where clause", predicate)
        return names

    def declared(self) -> list[str]:
        ordered = sorted(self.parameters.items(), key=lambda it: not it[0].startswith("'"))
        return [f"{name}: {' + '.join(bounds)}" if bounds else name for name, bounds in ordered]

    def bounds(self, bounds: Json) -> list[str]:
        return [self.bound(bound) for bound in bounds]

    def bound(self, bound: Json) -> str:
        match bound:
            case {"outlives": lifetime}:
                return str(lifetime)
            case {"trait_bound": {"trait": trait, "generic_params": [], "modifier": "none"}}:
                return self.path(trait)
            case {"trait_bound": {"trait": trait, "generic_params": [], "modifier": "maybe"}}:
                return "?" + self.path(trait)
        unsupported("bound", bound)

    def name(self, key: int) -> str:
        if key in self.crate.paths:
            return self.crate.paths[key]
        definition: list[str] = self.crate.definitions[key]
        if public := IMPORTS.get("::".join(definition)):
            self.file.imports.add(public)
        elif definition[0] not in ("core", "alloc") or not PRELUDE.fullmatch(definition[-1]):
            unsupported("path, which is neither exported nor in IMPORTS,", definition)
        return definition[-1]

    def path(self, path: Json, bindings: tuple[str, ...] = ()) -> str:
        name = self.name(path["id"])
        match path["args"]:
            case None:
                return name + angled([*bindings])
            case {"angle_bracketed": {"args": arguments, "constraints": constraints}}:
                return name + angled([*map(self.argument, arguments + constraints), *bindings])
            case {"parenthesized": {"inputs": inputs, "output": output}}:
                return f"{name}({', '.join(map(self.type, inputs))}){self.returns(output)}"
        unsupported("path", path)

    def argument(self, argument: Json) -> str:
        match argument:
            case {"lifetime": lifetime}:
                return self.lifetime(lifetime) or "'_"
            case {"type": inner}:
                return self.type(inner)
            case {"name": name, "args": None, "binding": {"equality": {"type": inner}}}:
                return f"{name} = {self.type(inner)}"
        unsupported("generic argument", argument)

    def lifetime(self, lifetime: str | None) -> str:
        return lifetime if lifetime and lifetime != "'_" else self.elided_lifetime

    def returns(self, output: Json) -> str:
        return f" -> {self.type(output)}" if output else ""

    def type(self, node: Json) -> str:
        match node:
            case {"generic": "Self"}:
                return self.self_type
            case {"generic": name} | {"primitive": name}:
                return str(name)
            case {"resolved_path": path}:
                return self.path(path)
            case {"borrowed_ref": {"lifetime": lifetime, "is_mutable": mutable, "type": inner}}:
                return f"&{self.lifetime(lifetime)} {'mut ' if mutable else ''}{self.type(inner)}"
            case {"slice": inner}:
                return f"[{self.type(inner)}]"
            case {"array": {"type": inner, "len": length}}:
                return f"[{self.type(inner)}; {length}]"
            case {"tuple": members}:
                return f"({''.join(self.type(member) + ',' for member in members)})"
            case {
                "qualified_path": {"name": name, "args": None, "self_type": {"generic": _} as of}
            }:
                return f"{self.type(of)}::{name}"
            case {"impl_trait": bounds}:
                spelled = self.bounds(bounds)
                name = f"T{len(self.parameters)}"
                self.parameters[name] = spelled
                return name
        unsupported("type", node)

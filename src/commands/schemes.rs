//! `verdiff schemes`: lists or describes the schemes.

use std::io::{self, Write};

use anyhow::Result;
use clap::Args;
use serde_json::{Value, json};
use verdiff_core::{Family, Scheme, Truth};
use verdiff_corpus::Op;

use crate::print::{self, FAINT, NOTABLE, STRONG, TextTable};
use crate::status::Status;

/// List the tools and releases whose version rules verdiff knows
///
/// One tool's version rules are called a scheme. Other commands take a scheme as NAME or
/// NAME@RELEASE.
#[derive(Args)]
#[command(after_help = "\
Examples:
  verdiff schemes
  verdiff schemes coursier maven@3.6.3")]
pub struct Arguments {
    /// Describe these in detail instead, such as maven or maven@3.6.3
    #[arg(value_name = "SCHEME")]
    schemes: Vec<Scheme>,
    #[arg(from_global)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let named = &arguments.schemes;
    let schemes = if named.is_empty() { every_release() } else { named.clone() };
    if arguments.json {
        print::json::document(&json!({"schemes": Value::from_iter(schemes.iter().map(to_json))}))?;
    } else if named.is_empty() {
        print::text(|out| overview(out, &schemes))?;
    } else {
        print::text(|out| schemes.iter().try_for_each(|scheme| describe(out, scheme)))?;
    }
    Ok(Status::Fine)
}

/// Every release once, even if the core lists it with several formats, as it does CalVer.
fn every_release() -> Vec<Scheme> {
    let mut schemes = Scheme::all();
    schemes.dedup_by_key(|scheme| (scheme.name(), scheme.release()));
    schemes
}

fn name_with_argument(family: &Family) -> String {
    format!("{}{}", family.name(), if family.takes_argument() { ":FORMAT" } else { "" })
}

fn ops(scheme: &Scheme) -> Vec<&'static str> {
    Op::ALL.into_iter().filter(|op| op.is_supported_by(scheme)).map(Op::name).collect()
}

fn checked_against(scheme: &Scheme) -> &'static str {
    match scheme.truth() {
        Truth::RealTool => "the real tool",
        Truth::PublishedRules => "published rules only",
    }
}

fn overview(out: &mut dyn Write, schemes: &[Scheme]) -> io::Result<()> {
    let mut table = TextTable::default();
    table.push(print::headings([
        "scheme",
        "release",
        "operations",
        "checked against",
        "what it is",
    ]));
    for scheme in schemes {
        let family = scheme.family();
        let (name, summary) = if scheme.is_default() {
            (name_with_argument(family), family.summary())
        } else {
            (String::new(), "")
        };
        let has_no_releases = scheme.is_default() && scheme.truth() == Truth::PublishedRules;
        let style = if scheme.truth() == Truth::RealTool { FAINT } else { NOTABLE };
        table.push([
            name.as_str(),
            if has_no_releases { "-" } else { scheme.release() },
            &ops(scheme).join(" "),
            &format!("{style}{}{style:#}", checked_against(scheme)),
            summary,
        ]);
    }
    table.write(out, "")?;
    writeln!(
        out,
        "\nNAME alone means the first release listed; NAME@RELEASE picks another.\n\
         For details: verdiff schemes NAME"
    )
}

fn describe(out: &mut dyn Write, scheme: &Scheme) -> io::Result<()> {
    let family = scheme.family();
    writeln!(out, "{STRONG}{scheme}{STRONG:#}  {}", family.summary())?;
    let mut table = TextTable::default();
    let mut row = |label: &str, text: &str| {
        if !text.is_empty() {
            table.push([label, text]);
        }
    };
    let others = family.releases().into_iter().map(|other| other.release());
    row("also named", &family.aliases().join(", "));
    row(
        "other releases",
        &others.filter(|it| *it != scheme.release()).collect::<Vec<_>>().join(", "),
    );
    row("checked against", checked_against(scheme));
    row("operations", &ops(scheme).join(", "));
    let condition = scheme.total_order_condition();
    row("order", &condition.map_or("total".to_owned(), |it| format!("total if {it}")));
    for mode in scheme.abilities().modes {
        let broken = broken_laws(scheme, mode);
        let laws = if broken.is_empty() {
            "keeps every law".to_owned()
        } else {
            format!("breaks {}", broken.join(", "))
        };
        row("mode", &format!("{mode}: {laws}"));
    }
    table.write(out, "  ")
}

fn broken_laws(scheme: &Scheme, mode: &str) -> Vec<&'static str> {
    scheme.broken_laws(mode).iter().map(|law| law.name()).collect()
}

fn to_json(scheme: &Scheme) -> Value {
    let family = scheme.family();
    let mode = |mode: &&str| json!({"name": mode, "broken_laws": broken_laws(scheme, mode)});
    json!({
        "scheme": scheme.to_string(),
        "name": family.name(),
        "release": scheme.release(),
        "default": scheme.is_default(),
        "aliases": family.aliases(),
        "takes_format": family.takes_argument(),
        "summary": family.summary(),
        "held_to": checked_against(scheme),
        "ops": ops(scheme),
        "total_order_condition": scheme.total_order_condition(),
        "modes": Value::from_iter(scheme.abilities().modes.iter().map(mode)),
    })
}

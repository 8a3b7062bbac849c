//! Hostile inputs must never become markup, formulas or terminal commands in any rendering.

use pulldown_cmark::{Event, Options, Parser, Tag};
use serde_json::{Value, json};
use verdiff_reports::text::visible;

use crate::{PREVIEW, TestDir};

const HOSTILE: &[&str] = &[
    "<script>alert(1)</script>",
    "\"><img/src=x>&amp;]]>",
    "1||2\\|`3`",
    "[a](b)*c*_d_~~e~~![f](g)",
    "=1+1",
    "+1",
    "-1",
    "@SUM(A1),\"x\";=2",
    "\u{1b}[2J\0\r\n#\u{202e}\u{ffff}",
];

/// Renders one copy of a real finding for each of `texts`, with that text in every field. Returns
/// what is printed.
fn render(dir: &TestDir, texts: &[&str]) -> String {
    let (_, mut report) = dir.report(&format!("diff maven gradle {PREVIEW}"), "real");
    let finding = |(number, text): (usize, &&str)| {
        let mut finding = report["findings"][0].clone();
        for field in ["note", "reproduce", "decided_by", "rule", "mishap", "upstream"] {
            finding[field] = json!(text);
        }
        finding["id"] = json!(format!("{number}{text}"));
        (finding["versions"], finding["request"]["versions"]) = (json!([text]), json!([text]));
        (finding["subjects"], finding["cause"]["marks"]) = (json!([text]), json!([text]));
        finding["answers"] = json!({*text: text});
        finding
    };
    report["findings"] = texts.iter().enumerate().map(finding).collect::<Value>();
    report["runs"][0]["subjects"] = json!(HOSTILE);
    report["shard"] = json!("1/1");
    dir.write("shard.json", &report);
    let output = dir.run("report merge shard.json --out out");
    assert_eq!(output.status.code(), Some(1));
    String::from_utf8(output.stdout).unwrap()
}

fn rendering(file: &str) -> String {
    let dir = TestDir::new();
    render(&dir, HOSTILE);
    dir.read(&format!("out/{file}"))
}

fn assert_shows_all(text: &str) {
    for hostile in HOSTILE {
        assert!(text.contains(&*visible(hostile)), "{hostile:?} is not in {text}");
    }
    assert!(!text.contains(['\u{1b}', '\0', '\r', '\u{202e}']));
}

#[test]
fn inputs_are_escaped_on_the_terminal() {
    assert_shows_all(&render(&TestDir::new(), HOSTILE));
}

#[test]
fn inputs_are_escaped_in_csv() {
    let csv = rendering("report.csv");
    let rows: Vec<_> = csv::Reader::from_reader(csv.as_bytes()).into_records().collect();
    assert_eq!(rows.len(), HOSTILE.len());
    let cells: Vec<_> = rows.iter().flat_map(|row| row.as_ref().unwrap()).collect();
    assert!(!cells.iter().any(|cell| cell.starts_with(['=', '+', '-', '@'])));
    assert_shows_all(&cells.join(" "));
}

#[test]
fn inputs_are_escaped_in_junit() {
    let xml = rendering("junit.xml");
    let document = roxmltree::Document::parse(&xml).unwrap();
    let failures: Vec<_> = document.descendants().filter(|it| it.has_tag_name("failure")).collect();
    assert_eq!(failures.len(), HOSTILE.len());
    assert_eq!(document.root_element().attribute("failures"), Some(&*failures.len().to_string()));
    assert_shows_all(&failures.iter().filter_map(|it| it.text()).collect::<String>());
}

#[test]
fn inputs_are_escaped_in_markdown() {
    let (markdown, mut text) = (rendering("report.md"), String::new());
    for event in Parser::new_ext(&markdown, Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH)
    {
        match event {
            Event::Text(words) | Event::Code(words) => text += &words,
            Event::Html(tag) | Event::InlineHtml(tag) => {
                assert!(["<code>", "</code>"].contains(&&*tag), "{tag}");
            }
            Event::Start(
                Tag::Link { .. } | Tag::Image { .. } | Tag::Emphasis | Tag::Strikethrough,
            ) => {
                panic!("an input became {event:?}")
            }
            _ => text.push('\n'),
        }
    }
    assert_shows_all(&text);
}

#[test]
fn inputs_are_escaped_in_html() {
    let html = rendering("report.html");
    assert_eq!((html.matches("<script").count(), html.matches("<img").count()), (1, 0));
    assert!(
        html.contains("&#60;script&#62;alert(1)") && !html.contains(['\u{1b}', '\0', '\u{202e}'])
    );
}

#[test]
fn markdown_fits_a_job_summary_however_much_is_found() {
    let (dir, long) = (TestDir::new(), "|".repeat(2000));
    render(&dir, &[long.as_str(); 100]);
    let markdown = dir.read("out/report.md");
    assert!(markdown.len() < 1 << 20 && markdown.contains("And 40 more."));
}

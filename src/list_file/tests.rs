use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use super::*;

const CLEAN: [&str; 3] = ["1.0", "1.10", "2.0-é"];

/// The same versions in each form, with the line of the first.
const FORMS: &[(&str, usize)] = &[
    ("1.0\n1.10\n2.0-é\n", 1),
    ("\n  1.0\t\n\n\u{a0}1.10 \n\u{feff}2.0-é\n\u{1a}", 2),
    ("\"1.0\"\n\"1.10\"\n\"2.0-é\"", 1),
    ("[\n  \"1.0\",\n  \"1.10\",\n  \"2.0-\\u00e9\"\n]\n", 2),
    ("\n[1.0, 1.10, \" 2.0-é\"]", 2),
    ("{\"version\": \"9\",\n\"versions\": [\"1.0\", \"1.10\", \"2.0-é\"]}", 2),
    ("{\"versions\": {\n\"1.0\": {},\n\"1.10\": {},\n\"2.0-é\": {}}}", 2),
    ("[{\"a\": 1,\n\"Version\": \"1.0\"}, {\"version\": \"1.10\"}, {\"version\": \"2.0-é\"}]", 2),
    (
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<metadata><version>9</version><versioning>\n\
         <latest>9</latest><versions><!-- <version>9</version> -->\n<version>\n1.0\n</version>\n\
         <version><![CDATA[1.10]]></version><version>2&#46;0-é</version>\n\
         </versions></versioning></metadata>",
        4,
    ),
    ("name,version\na,1.0\n\"b, c\",1.10\n\"d\ne\",2.0-é\n", 2),
    ("Version;Size\n1.0;1,5\n1.10;2,5\n2.0-é;3\n", 2),
    ("name\t VERSION \na\t1.0\nb\t1.10\nc\t2.0-é", 2),
    ("version\n1.0\n1.10\nversion\n2.0-é\n", 2),
    ("Versions\n\n1.0\n1.10\n2.0-é\n", 3),
    ("Version history,,\n,,\n\nname,version,\n\na,1.0,\n,,\nb,1.10,\nc,2.0-é,\n", 6),
    ("Versions, all of them\nname;version\na;1.0\nb;1.10\nc;2.0-é\n", 3),
    ("Version\nname,version\na,1.0\nb,1.10\nc,2.0-é\n", 3),
    ("sep=;\nname;Version Number\na;=\"1.0\"\nb; \"1.10\"\nc;2.0-é\n", 3),
    ("# Ours\n1.0\n1.10\n# The next\n2.0-é\n", 2),
    ("// Ours\n[\"1.0\",\n\"1.10\",\n\"2.0-é\"]\n", 2),
    ("```csv\nname,version\na,1.0\nb,1.10\nc,2.0-é\n```\n", 3),
    ("java version,version\n8,1.0\n8,1.10\n9,2.0-é\n", 2),
];

fn read_text(text: &str, column: Option<&str>) -> Result<ListFile, ListError> {
    read(text.as_bytes(), &ReadOptions { format: None, column: column.map(str::to_owned) })
}

fn versions(list: &ListFile) -> Vec<&str> {
    list.versions().collect()
}

fn encodings(text: &str) -> [(&str, Vec<u8>); 7] {
    let marked = format!("\u{feff}{text}");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    [
        ("UTF-8", text.into()),
        ("UTF-8 with a mark", marked.clone().into()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("bare UTF-16LE", utf16(text, u16::to_le_bytes)),
        ("bare UTF-16BE", utf16(text, u16::to_be_bytes)),
        ("Windows-1252", encoding_rs::WINDOWS_1252.encode(&text.replace('\u{feff}', "")).0.into()),
    ]
}

#[test]
fn every_form_in_every_encoding_gives_the_clean_list() {
    for (form, first_line) in FORMS {
        for line_end in ["\n", "\r\n", "\r"] {
            for (encoding, bytes) in encodings(&form.replace('\n', line_end)) {
                let case = format!("{form:?} with {line_end:?} in {encoding}");
                let list = read(&bytes, &ReadOptions::default()).expect(&case);
                assert_eq!(
                    (versions(&list), list.bad_entries()),
                    (CLEAN.to_vec(), &[][..]),
                    "{case}"
                );
                assert_eq!(list.line(0), *first_line, "{case}");
                assert!(!list.is_encoding_guessed() || encoding == "Windows-1252", "{case}");
            }
        }
    }
}

#[test]
fn a_column_is_chosen_by_name_or_number() {
    for (text, column) in [
        ("version,Tag\n9,1.0\n9,1.10\n9,2.0-é\n", "tag"),
        ("Releases\nname;tag\na;1.0\nb;1.10\nc;2.0-é\n", "2"),
        ("a\t1.0\nb\t1.10\nc\t2.0-é\n", "2"),
        (r#"[{"number": "1.0"}, {"number": "1.10"}, {"number": "2.0-é"}]"#, "number"),
        (r#"{"tags": ["1.0", "1.10", "2.0-é"]}"#, "tags"),
    ] {
        assert_eq!(versions(&read_text(text, Some(column)).unwrap()), CLEAN, "{text:?}");
    }
}

#[test]
fn odd_lists_lose_nothing() {
    for (text, expected) in [
        ("", &[][..]),
        ("[]", &[]),
        ("<metadata><versions/></metadata>", &[]),
        ("\"1.0.0\"\n", &["1.0.0"]),
        ("1.0\n2.0\nversion\n3.0", &["1.0", "2.0", "version", "3.0"]),
        ("latest\n1,5\n2\n\"3\n4", &["latest", "1,5", "2", "\"3", "4"]),
        (r#"{"releases": {"2": [], "10": [], "1": []}}"#, &["2", "10", "1"]),
    ] {
        assert_eq!(versions(&read_text(text, None).unwrap()), expected, "{text:?}");
    }
}

#[test]
fn an_entry_without_a_version_is_reported_with_its_line() {
    for (text, expected) in [
        ("name,version\na,1\nb,\n", "line 3: the version is missing"),
        ("name,version\n\nTotal\n", "line 3: the version is missing"),
        (
            "name;version\na;1,10\n",
            "line 2: a spreadsheet has made this version a number with a decimal comma",
        ),
        ("name,version\na,b,1\n", "line 2: this row has more cells than the header"),
        ("[\"1\",\nnull]", "line 2: the version is not a string"),
        ("[\"1\\n2\"]", "line 1: the version spans several lines"),
        (
            "[\n{\"tag\": \"1\"}]",
            "line 2: this object has no `version` (--column names another field)",
        ),
        ("<versions>\n<version/></versions>", "line 2: the version is missing"),
    ] {
        let bad_entries: Vec<_> =
            read_text(text, None).unwrap().bad_entries().iter().map(ListError::to_string).collect();
        assert_eq!(bad_entries, [expected], "{text:?}");
    }
}

#[test]
fn an_unclear_file_is_refused_with_its_cause() {
    for (bytes, column, expected) in [
        (&b"name,tag\na,1\n"[..], None, "line 1: no column is headed `version`; choose one with"),
        (
            b"name,tag\na,1\n",
            Some("3"),
            "line 1: there is no column `3`; this row has 1 `name`, 2 `tag`",
        ),
        (
            b"old version,new version\n1,2\n",
            None,
            "line 1: the versions could be in 1 `old version`, 2 `new",
        ),
        (b"version,note\n1,\"a\n2,b\n", None, "line 2: a quote in this row is never closed"),
        (b"\n[\"1\",\n\"2\"", None, "line 3: not JSON: EOF while parsing a list"),
        (b"[ '1.0.0' ]", None, "line 1: not JSON: expected value; give `npm view` the flag --json"),
        (b"{\"error\": {}}", None, "line 1: this JSON has no `versions`"),
        (b"<a><versions>\n<version>1</version>", None, "line 2: not XML: the file ends too early"),
        (b"<project><version>1</version></project>", None, "line 1: this XML has no <versions>"),
        (b"\xEF\xBB\xBF1\n2\xE9", None, "line 2: this is not UTF-8"),
        (b"1.0\n1.1\n1.2\n1.3\n2\0.\x000\0", None, "line 5: a zero byte"),
        (b"PK\x03\x04", None, "line 1: this is a workbook or an archive; save the sheet as CSV"),
    ] {
        let options = ReadOptions { format: None, column: column.map(str::to_owned) };
        let message = read(bytes, &options).unwrap_err().to_string();
        assert!(message.starts_with(expected), "{message}");
    }
}

#[test]
fn a_given_format_overrides_detection() {
    let options = ReadOptions { format: Some(ListFormat::Lines), column: None };
    assert_eq!(versions(&read(b"[1,2]\nversion\n", &options).unwrap()), ["[1,2]", "version"]);
}

#[test]
fn xml_is_read_in_the_encoding_that_it_declares() {
    let bytes =
        b"<?xml version='1.0' encoding='ISO-8859-2'?><versions><version>\xB1</version></versions>";
    assert_eq!(versions(&read(bytes, &ReadOptions::default()).unwrap()), ["ą"]);
}

#[test]
fn deep_nesting_does_not_overflow_the_stack() {
    let json = read_text(&["[", "]"].map(|bracket| bracket.repeat(100_000)).concat(), None);
    assert_eq!(json.unwrap().bad_entries().len(), 1);
    assert!(read_text(&"<a>".repeat(100_000), None).is_err());
}

#[test]
fn a_title_above_the_header_still_counts_as_a_line() {
    let file = b"Releases\r\nDate;VERSION\r\n2024-01-15; 1.10\r\n";
    let list = read(file, &ReadOptions::default()).unwrap();
    assert_eq!((list.versions().collect::<Vec<_>>(), list.line(0)), (vec!["1.10"], 3));
}

#[test]
fn any_list_is_read_or_refused() {
    let texts = r#"(version[,;\t]x\n)?([ "]?[0-9.é]{1,4}[ ",;]?\r?\n){1,4}|\[("[0-9. ]{1,4}",){0,3}"1"\]|\PC{0,12}"#;
    let mut runner = TestRunner::deterministic();
    let files = (0..1000).map(|_| texts.new_tree(&mut runner).unwrap().current());
    let read = files.filter(|text| property::check(text.as_bytes()) > 0).count();
    assert!(read > 500, "only {read} of 1000 files had a version");
}

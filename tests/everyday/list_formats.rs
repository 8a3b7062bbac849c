//! Every command that reads a list gives the same result, whatever the list's format and encoding.

use crate::{Captured, verdiff};

const CLEAN: &str = "1.10\n1.9\n2.0-béta\n";

fn utf16(text: &str) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}

fn reads_as_clean(bytes: impl AsRef<[u8]>) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, &bytes).unwrap();
    let from_file = Captured::of(verdiff("sort -s maven").arg(file.path()));
    assert_eq!((from_file.status, from_file.stdout.as_str()), (0, "1.9\n1.10\n2.0-béta\n"));

    for command in
        ["sort -s maven", "match -s maven [1.10,)", "resolve -s gradle + --available -", "audit"]
    {
        let [clean, run] =
            [CLEAN.as_bytes(), bytes.as_ref()].map(|it| Captured::on(it, &mut verdiff(command)));
        assert!(clean.stdout.contains("2.0-béta"), "{command}: {clean:?}");
        assert_eq!((run.status, run.stdout), (clean.status, clean.stdout), "{command}");
    }
}

#[test]
fn lines_with_blanks_stray_spaces_and_crlf() {
    reads_as_clean("\r\n 1.10\t\r\n\r\n1.9  \r\n2.0-béta");
}

#[test]
fn utf8_with_a_byte_order_mark() {
    reads_as_clean(format!("\u{feff}{CLEAN}"));
}

#[test]
fn utf16_as_powershell_writes_it() {
    reads_as_clean(utf16(&CLEAN.replace('\n', "\r\n")));
}

#[test]
fn windows_1252() {
    let bytes = b"1.10\r\n1.9\r\n2.0-b\xE9ta\r\n";
    reads_as_clean(bytes);
    assert!(Captured::on(bytes, &mut verdiff("sort -s maven")).stderr.contains("Windows-1252"));
}

#[test]
fn a_json_array() {
    reads_as_clean("[\n  \"1.10\",\n  \"1.9\",\n  \"2.0-béta\"\n]\n");
}

#[test]
fn maven_metadata() {
    reads_as_clean(
        "<?xml version=\"1.0\"?>\n<metadata><versioning><latest>9</latest><versions>\n\
         <version>1.10</version><version>1.9</version><version>2.0-béta</version>\n\
         </versions></versioning></metadata>\n",
    );
}

#[test]
fn csv_with_commas() {
    reads_as_clean("note,version\n\"a, b\",1.10\n,1.9\nc,2.0-béta\n");
}

#[test]
fn csv_with_semicolons_under_a_title() {
    reads_as_clean("Our releases;\r\nVERSION;Size\r\n1.10;1,5\r\n1.9;2,5\r\n2.0-béta;3\r\n");
}

#[test]
fn tsv_in_utf16() {
    reads_as_clean(utf16("Name\tVersion\r\na\t1.10\r\nb\t1.9\r\nc\t2.0-béta\r\n"));
}

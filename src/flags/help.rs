//! Help texts that several commands share.

pub const SCHEME: &str = "\
The version rules to use, such as maven, npm or maven@3.6.3; `verdiff schemes` lists them";

pub const LIST_FILE: &str = "\
A file of versions: one per line, JSON, maven-metadata.xml, CSV or TSV [default: standard input]";

/// Follows a line that says what the subject is for. The indent keeps the lines apart in a man
/// page.
pub const SUBJECT_FORMS: &str = "
  SCHEME       verdiff's own implementation, such as maven or maven@3.6.3
  real:SCHEME  the real tool, which is installed on first use
  cmd:COMMAND  your own program, which must speak verdiff's JSON protocol";

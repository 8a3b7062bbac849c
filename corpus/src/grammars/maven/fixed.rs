//! Fixed questions for Maven, on rules that random ones seldom reach: trimming of trailing zeros,
//! Unicode inside words and numbers, odd brackets, and unusual dependency graphs.

use verdiff_core::Request;

use crate::Question;

pub(super) fn questions() -> Vec<Question> {
    let mut questions: Vec<_> = ["1", "0", "x"].map(tails).into();
    let order = |list: &&str| Question::Order { versions: words(list) };
    questions.extend(ODD_VERSIONS.iter().map(order));
    questions.push(notation());
    questions.extend(GRAPHS.iter().map(|(requests, depths, available)| {
        Question::Resolve(Request::new(words(requests)).at_depths(*depths).among(words(available)))
    }));
    questions
}

fn words(list: &str) -> Vec<String> {
    list.split_whitespace().map(str::to_owned).collect()
}

/// `stem` followed by each pair of parts. Whether Maven trims the first part depends on the second.
fn tails(stem: &str) -> Question {
    let firsts = ["", ".0", "-0", ".ga", "-ga", ".", "-", "-rc", ".x"];
    let seconds = ["", ".1", "-1", ".rc", "-rc", ".x.1", "-ga", ".min", "-max."];
    let pairs =
        firsts.iter().flat_map(|first| seconds.map(|second| [stem, first, second].concat()));
    Question::Order { versions: pairs.collect() }
}

const ODD_VERSIONS: &[&str] = &[
    // Letter case: a final sigma, and letters that fold to ASCII.
    "1-aΣ 1-aσ 1-aς 1-Σ 1-σ 1-ς 1-a1Σ 1-a1σ 1-a1ς 1-a-Σ 1-a-σ 1-a-ς 1-aΣ.a 1-aσ.a 1-aς.a 1-a:Σ \
     1-a:σ 1-a:ς 1-a𐐀Σ 1-a𐐨σ 1-a𐐨ς 1-ſp 1-sp 1-fınal 1-fİnal 1-final 1.mın 1.MİN 1.min 1-µ 1-μ \
     1-Ⱟ 1-ⱟ 1-x𐐀 1-x𐐨 1-x～ 1-x😀",
    // Digits of other scripts: alone, as leading zeros, and after a qualifier.
    "1.3 1.٣ 1.３ 1.13 1.1٣ 1.٣1 1.31 1.٠ 1 1.٠٠٠٠٠٠٠٠3 1.٠٠٠٠٠٠٠٠٠3 1.0٠٠٠٠٠٠٠٠3 1.999999999 \
     1.٠٠٠٠٠٠٠٠٠٠٠٠٠٠٠٠٠٠3 1.1000000000 1-rc3 1-rc٣ 1-rc-٣ 1.0.rc-٣.1 1.rc-٣.1 1-rc٣1 1-rc31 \
     1-rc-٣-1 1-rc-٣x 1-rc٣x1 1-a٣ 1-a-٣ 1-ga31 1.𝟤 1𝟤 𝟤 x𝟤 1-x-𝟤",
    // Long runs of zeros, which Maven stores in a wider integer type.
    "1 1.1 1.0.1 1.000000000.1 1.0000000000.1 1.000000000000000000.1 1.0000000000000000000.1 \
     1.999999999 1.1000000000 1.999999999999999999 1.1000000000000000000 1.0000000000 \
     1.0000000000-rc 1-rc 1-rc0 1-rc0000000000 1-rc1 1-ga0 1-ga1 1-ga1-rc",
];

fn notation() -> Question {
    let insides = [
        "1,2",
        "1,",
        ",2",
        ",",
        "1,1",
        "1,1.0",
        "2,1",
        "1",
        "",
        " 1 , 2 ",
        "1,2,3",
        "1.*",
        " 1.* ",
        "1.*,2",
        "1*",
        "1.min,1.max",
    ];
    let brackets = [("[", "]"), ("[", ")"), ("(", "]"), ("(", ")")];
    let bracketed = |inside| brackets.map(|(open, close)| format!("{open}{inside}{close}"));
    let others = [
        "",
        " ",
        "1",
        "1.0 ",
        " [1]",
        "1.*",
        "1+",
        "]1,2[",
        "[1,2[",
        "[1,2",
        "[[1,2]",
        "[1,2]]",
        "[1][3]",
        "[1] [3]",
        "[1] , [3] ,",
        "[1],,[3]",
        "[1],3",
        "1,[3]",
        "[3],[1]",
        "[1],[1]",
        "[1,2],[2,3]",
        "[1,2),(2,3]",
        "[1,3],[2,4]",
        "[3,),[1,2]",
        "[3,),(,1]",
        "[1],(,3]",
        "[\u{1}1,2\u{1f}]\u{0}",
        "[\u{a0}1,2]",
        "[1]\u{2003}",
    ];
    let mut constraints: Vec<_> = insides.into_iter().flat_map(bracketed).collect();
    constraints.extend(others.map(str::to_owned));
    let versions = words("0 0.9 1.min 1-rc 1 1.0 1.* 1-sp 1.5 1.max 2.min 2-rc 2 2-sp 2.5 3 4 5");
    Question::Match { constraints, versions }
}

/// Requests, their depths, and the available versions.
const GRAPHS: &[(&str, &[u32], &str)] = &[
    ("1 3 2", &[1, 1, 1], "1 2 3"),
    ("1.0 1", &[1, 1], "1 1.0"),
    ("3 [1]", &[1, 5], "1 3"),
    ("1 [4,)", &[1, 5], "1"),
    ("[4,) [1,", &[2, 2], "1"),
    ("[1, [4,)", &[2, 2], "1"),
    ("(1,1)", &[2], "1"),
    ("[1,1)", &[2], "1"),
    ("[1]", &[2], "1.0"),
    ("[1.0],[1]", &[2], "1 1.0"),
    ("[1],[1.0]", &[2], "1 1.0"),
    ("[1],[2]", &[2], "1.0"),
    ("[1],[1.0,1)", &[2], "1 1.0"),
    ("[1.0,1),[1]", &[2], "1 1.0"),
    ("[2-rc],[2.0-rc,2-rc)", &[2], "2-rc 2.0-rc"),
    ("[0],[x]", &[2], "0 x"),
    ("[1,2] [2,3] 2", &[2, 2, 2], "1 3"),
    ("2 [1,2] [2,3]", &[2, 2, 2], "1 3"),
    ("[0,2)", &[2], "1.0.0 1.0 1"),
    ("[1.1,2)", &[2], "1-1"),
    ("LATEST", &[2], "2 1 3-SNAPSHOT"),
    ("RELEASE", &[2], "2 1 3-SNAPSHOT"),
    ("RELEASE [1,2]", &[2, 2], "2 1"),
    ("RELEASE 1", &[1, 1], "1 2"),
    ("1-SNAPSHOT RELEASE", &[2, 2], "1-SNAPSHOT"),
    ("x [0]", &[2, 2], "x 0"),
    ("[0,x]", &[2], "x 0"),
];

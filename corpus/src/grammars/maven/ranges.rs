//! Random ranges in Maven's notation, such as `[1.0,2.0)` and `(,1.0],[1.2,)`.

use crate::Draw;

pub(super) fn range(draw: &mut Draw, bounds: &[String]) -> String {
    let first = draw.below(bounds.len());
    let (lower, upper) = (&bounds[first], &bounds[draw.between(first, bounds.len() - 1)]);
    let (open, close) = (draw.text(&["[", "[", "("]), draw.text(&[")", "]"]));
    match draw.below(20) {
        0..=9 => format!("{open}{lower},{upper}{close}"),
        10..=12 => format!("{open}{lower},{close}"),
        13..=15 => format!("{open},{upper}{close}"),
        16 | 17 => format!("[{lower}]"),
        18 => format!("[{}.*]", lower.rsplit_once(['.', '-']).map_or(&**lower, |(line, _)| line)),
        _ => format!("{open} {lower} , {upper} {close}"),
    }
}

/// Several ranges over consecutive parts of `bounds`, which may touch at their ends. Now and then
/// they are out of order.
pub(super) fn union(draw: &mut Draw, bounds: &[String]) -> String {
    let mut ranges = Vec::new();
    let mut start = 0;
    for _ in 0..draw.between(2, 3) {
        let end = draw.between(start, bounds.len() - 1);
        ranges.push(range(draw, &bounds[start..=end]));
        start = end;
    }
    match draw.below(10) {
        0 | 1 => format!("(,{0}),({0},)", bounds[start]),
        2 => ranges.into_iter().rev().collect::<Vec<_>>().join(","),
        _ => ranges.join(draw.text(&[",", ",", ",", ", ", ""])),
    }
}

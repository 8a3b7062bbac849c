//! What a pair of versions tests.

use verdiff_core::{Cell, Matrix, Scheme};
use verdiff_corpus::lexeme::{self, Kind};
use verdiff_corpus::{Class, Question};

use super::topics::{Place, Tier, Topics};
use super::version_profile::{Look, Looks, outline};

/// Offers each version by itself, against its release, and against the next one up. If a version is
/// misread, it usually passes one of those.
pub(super) fn offer<'a>(
    exchange: usize,
    question: &'a Question,
    matrix: &Matrix,
    looks: &mut Looks<'a>,
    topics: &mut Topics,
) {
    let all = looks.of_each(question.versions());
    let usable = all.iter().enumerate().filter_map(|(at, look)| Some((at, &**look.as_ref()?)));
    let (refused, mut valid): (Vec<_>, Vec<_>) =
        usable.partition(|(at, _)| matrix.at(*at, *at) == Cell::Refused);
    for (at, look) in refused {
        of_refusal(look, looks.scheme, topics);
        topics.offer(Place { exchange, row: at, column: at }, look.weight());
    }

    let below = |at: usize| matrix.row(at).iter().filter(|cell| **cell == Cell::Greater).count();
    valid.sort_by_cached_key(|(at, look)| (below(*at), look.text.len()));
    let neighbours = valid.windows(2).map(|pair| [pair[0], pair[1]]);
    let releases = valid.iter().filter_map(|decorated| {
        Some([*decorated, *valid.iter().find(|(_, it)| it.text == decorated.1.release)?])
    });
    for [(one, left), (other, right)] in neighbours.chain(releases) {
        if left.text != right.text {
            of_pair([left, right], matrix.at(one, other), looks, topics);
            let place = Place { exchange, row: one.min(other), column: one.max(other) };
            topics.offer(place, left.weight().and(right.weight()));
        }
    }
}

fn of_refusal(version: &Look, scheme: &Scheme, topics: &mut Topics) {
    let error = scheme.check_version(version.text).err();
    let reason = error.as_ref().map(|error| error.reason());
    let culprit = error.as_ref().and_then(|it| version.text.get(it.offset()..)?.chars().next());
    topics.add(Tier::Rule, reason);
    topics.add(Tier::Shape, culprit.map(kind_of));
    topics.add(Tier::Detail, (reason, culprit));
    if version.class < Class::Odd {
        topics.add(Tier::Shape, ("refused", version.frame, version.arity));
        topics.add(Tier::Detail, ("refused", version.decoration));
    }
}

fn of_pair([left, right]: [&Look; 2], answer: Cell, looks: &Looks, topics: &mut Topics) {
    let rule = looks.scheme.explain(left.text, right.text).ok().map(|it| it.decision.rule);
    let (shared, fork) = lexeme::fork(left.text, right.text);
    let (is_everyday, is_tie) = (left.class.max(right.class) < Class::Odd, answer == Cell::Equal);
    let is_stray = |c: &char| !c.is_ascii_alphanumeric() && !"-._+".contains(*c);
    match fork.iter().filter_map(|it| it.chars().next()).find(is_stray) {
        Some(stray) => {
            topics.add(Tier::Shape, (kind_of(stray), is_tie));
            topics.add(Tier::Detail, (stray, rule));
        }
        None => topics.add(Tier::Rule, (rule, fork.map(|it| outline(it, false)), is_tie)),
    }
    topics.add(Tier::Rule, rule);

    if right.text == left.release {
        of_decoration(left, answer, looks, topics);
    } else if fork.iter().all(|it| Kind::of(it) == Kind::Number) {
        let (lengths, in_release) = (fork.map(str::len), shared.len() < left.release.len());
        topics.add(Tier::Shape, ("depth", in_release, shared.matches('.').count(), is_tie));
        topics.add(Tier::Shape, ("width", in_release, lengths, is_tie));
        // The limit of a type shows between two numbers in a row.
        if lengths[0] > 2 && !is_everyday && fork[0][..lengths[0] - 1] == fork[1][..lengths[1] - 1]
        {
            topics.add(Tier::Shape, ("limit", fork));
        }
        if left.frame == right.frame && is_everyday && !in_release {
            let place = shared.get(left.release.len()..).map(|it| outline(it, false));
            topics.add(Tier::Variant, ("counter", place, lengths[0] < lengths[1]));
            topics.add(Tier::Detail, ("counter", left.decoration, lengths[0] < lengths[1]));
        }
    } else if fork.iter().all(|it| looks.is_keyword(it)) {
        topics.add(Tier::Shape, (fork.map(str::to_lowercase), is_tie));
    } else if is_everyday {
        let is_family = shared.len() > left.release.len() + 1;
        topics.add(
            if is_family { Tier::Variant } else { Tier::Detail },
            ("frames", left.frame, right.frame),
        );
    }
}

/// An ASCII character stands for itself, and any other for those that languages treat alike.
fn kind_of(character: char) -> (Option<char>, [bool; 4], usize) {
    let tests = [char::is_numeric, char::is_uppercase, char::is_alphabetic, char::is_whitespace];
    let ascii = Some(character).filter(|it| it.is_ascii() && !it.is_ascii_alphanumeric());
    (ascii, tests.map(|test| test(character)), character.len_utf16())
}

/// The topics of a version against its own release.
fn of_decoration(version: &Look, answer: Cell, looks: &Looks, topics: &mut Topics) {
    let words: Vec<_> =
        lexeme::split(version.text).filter(|it| Kind::of(it) == Kind::Word).collect();
    let is_everyday = version.class < Class::Odd;
    if let [word] = words[..]
        && (is_everyday || looks.is_keyword(word))
    {
        topics.add(Tier::Shape, (word.to_lowercase(), answer));
        if looks.is_keyword(word) {
            topics.add(Tier::Variant, (word, answer));
        }
    }
    if is_everyday {
        topics.add(Tier::Shape, ("release", version.frame, answer));
        topics.add(Tier::Variant, ("release", version.decoration));
        topics.add(Tier::Detail, ("release", version.frame, version.arity));
    }
}

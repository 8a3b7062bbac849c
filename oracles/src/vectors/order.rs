//! Lists the topics that a pair of versions tests.

use verdiff_core::{Cell, Matrix, Scheme};
use verdiff_corpus::lexeme::{self, LexemeKind};
use verdiff_corpus::{Class, Question};

use super::topics::{CasePosition, Tier, Topics};
use super::version_profile::{VersionProfile, VersionProfiles, outline};

/// Adds the candidates of one recorded `order`: each refused version by itself, and each valid one
/// against its base version and against the next version up. A subject that misreads a version
/// usually puts it on the wrong side of one of those two.
pub(super) fn add_candidates<'a>(
    exchange: usize,
    question: &'a Question,
    matrix: &Matrix,
    profiles: &mut VersionProfiles<'a>,
    topics: &mut Topics,
) {
    let all = profiles.of_each(question.versions());
    let usable =
        all.iter().enumerate().filter_map(|(at, profile)| Some((at, &**profile.as_ref()?)));
    let (refused, mut valid): (Vec<_>, Vec<_>) =
        usable.partition(|(at, _)| matrix.at(*at, *at) == Cell::Refused);
    for (at, profile) in refused {
        add_refusal_topics(profile, profiles.scheme, topics);
        topics.add_candidate(CasePosition { exchange, row: at, column: at }, profile.complexity());
    }

    let below = |at: usize| matrix.row(at).iter().filter(|cell| **cell == Cell::Greater).count();
    valid.sort_by_cached_key(|(at, profile)| (below(*at), profile.text.len()));
    let neighbours = valid.windows(2).map(|pair| [pair[0], pair[1]]);
    let bases = valid.iter().filter_map(|decorated| {
        Some([*decorated, *valid.iter().find(|(_, it)| it.text == decorated.1.base)?])
    });
    for [(one, left), (other, right)] in neighbours.chain(bases) {
        if left.text != right.text {
            add_pair_topics([left, right], matrix.at(one, other), profiles, topics);
            let place = CasePosition { exchange, row: one.min(other), column: one.max(other) };
            topics.add_candidate(place, left.complexity().and(right.complexity()));
        }
    }
}

fn add_refusal_topics(version: &VersionProfile, scheme: &Scheme, topics: &mut Topics) {
    let error = scheme.check_version(version.text).err();
    let reason = error.as_ref().map(|error| error.reason());
    let bad_character =
        error.as_ref().and_then(|it| version.text.get(it.offset()..)?.chars().next());
    topics.add(Tier::Rule, reason);
    topics.add(Tier::Shape, bad_character.map(character_class));
    topics.add(Tier::Detail, (reason, bad_character));
    if version.class < Class::Odd {
        topics.add(Tier::Shape, ("refused", version.structure, version.number_count));
        topics.add(Tier::Detail, ("refused", version.decoration));
    }
}

fn add_pair_topics(
    [left, right]: [&VersionProfile; 2],
    answer: Cell,
    profiles: &VersionProfiles,
    topics: &mut Topics,
) {
    let rule = profiles.scheme.explain(left.text, right.text).ok().map(|it| it.decision.rule);
    let (shared, differing) = lexeme::fork(left.text, right.text);
    let (is_everyday, is_tie) = (left.class.max(right.class) < Class::Odd, answer == Cell::Equal);
    let is_unusual = |c: &char| !c.is_ascii_alphanumeric() && !"-._+".contains(*c);
    match differing.iter().filter_map(|it| it.chars().next()).find(is_unusual) {
        Some(unusual) => {
            topics.add(Tier::Shape, (character_class(unusual), is_tie));
            topics.add(Tier::Detail, (unusual, rule));
        }
        None => topics.add(Tier::Rule, (rule, differing.map(|it| outline(it, false)), is_tie)),
    }
    topics.add(Tier::Rule, rule);

    if right.text == left.base {
        add_decoration_topics(left, answer, profiles, topics);
    } else if differing.iter().all(|it| LexemeKind::of(it) == LexemeKind::Number) {
        let (lengths, in_base) = (differing.map(str::len), shared.len() < left.base.len());
        topics.add(Tier::Shape, ("depth", in_base, shared.matches('.').count(), is_tie));
        topics.add(Tier::Shape, ("width", in_base, lengths, is_tie));
        // Two long numbers that differ only in their last digit can show the limit of an integer
        // type.
        if lengths[0] > 2
            && !is_everyday
            && differing[0][..lengths[0] - 1] == differing[1][..lengths[1] - 1]
        {
            topics.add(Tier::Shape, ("limit", differing));
        }
        if left.structure == right.structure && is_everyday && !in_base {
            let place = shared.get(left.base.len()..).map(|it| outline(it, false));
            topics.add(Tier::Variant, ("counter", place, lengths[0] < lengths[1]));
            topics.add(Tier::Detail, ("counter", left.decoration, lengths[0] < lengths[1]));
        }
    } else if differing.iter().all(|it| profiles.is_keyword(it)) {
        topics.add(Tier::Shape, (differing.map(str::to_lowercase), is_tie));
    } else if is_everyday {
        let share_decoration = shared.len() > left.base.len() + 1;
        topics.add(
            if share_decoration { Tier::Variant } else { Tier::Detail },
            ("frames", left.structure, right.structure),
        );
    }
}

/// Groups the characters that programming languages tend to treat alike. Each ASCII character that
/// is not a letter or digit is a group of its own.
fn character_class(character: char) -> (Option<char>, [bool; 4], usize) {
    let tests = [char::is_numeric, char::is_uppercase, char::is_alphabetic, char::is_whitespace];
    let ascii = Some(character).filter(|it| it.is_ascii() && !it.is_ascii_alphanumeric());
    (ascii, tests.map(|test| test(character)), character.len_utf16())
}

/// Adds the topics of a version against its own base version, such as `1.2-rc1` against `1.2`.
fn add_decoration_topics(
    version: &VersionProfile,
    answer: Cell,
    profiles: &VersionProfiles,
    topics: &mut Topics,
) {
    let words: Vec<_> =
        lexeme::split(version.text).filter(|it| LexemeKind::of(it) == LexemeKind::Word).collect();
    let is_everyday = version.class < Class::Odd;
    if let [word] = words[..]
        && (is_everyday || profiles.is_keyword(word))
    {
        topics.add(Tier::Shape, (word.to_lowercase(), answer));
        if profiles.is_keyword(word) {
            topics.add(Tier::Variant, (word, answer));
        }
    }
    if is_everyday {
        topics.add(Tier::Shape, ("release", version.structure, answer));
        topics.add(Tier::Variant, ("release", version.decoration));
        topics.add(Tier::Detail, ("release", version.structure, version.number_count));
    }
}

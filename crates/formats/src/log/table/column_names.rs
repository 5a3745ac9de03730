//! What the name of a column says about its role.

use std::sync::LazyLock;

use hashbrown::HashMap;
use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

use super::known_names::{ID_WORDS, names};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Role {
    Case,
    Activity,
    Time,
    Lifecycle,
    /// A number that orders events of equal time.
    Sorting,
    /// Who did it. Such a column is never guessed to be the activity.
    Resource,
    /// The day, or a part of its date.
    Day,
    Zone,
    /// How long it took, which is no time of day.
    Duration,
    /// When it should happen, which orders events only if nothing else does.
    Deadline,
}

impl Role {
    const ALL: [Self; 10] = [
        Self::Case,
        Self::Activity,
        Self::Time,
        Self::Lifecycle,
        Self::Sorting,
        Self::Resource,
        Self::Day,
        Self::Zone,
        Self::Duration,
        Self::Deadline,
    ];
}

/// From this score up, a name leaves no real doubt.
pub(super) const SURE: usize = 500;
const EXACT: usize = 1000;
const HINT: usize = 300;
/// Any id may be that of the case, and even a person's if no other fits.
const ANY_ID: usize = 100;
const ID_OF_A_PERSON: usize = 50;

type RankOfWord = HashMap<&'static str, usize>;

/// The rank of each known word in its list, and whether that is the list of exact names.
static RANKS: LazyLock<HashMap<(Role, bool), RankOfWord>> = LazyLock::new(|| {
    let ranks = |list: &'static str| list.split_whitespace().zip(0..).collect();
    Role::ALL
        .into_iter()
        .flat_map(|role| {
            [((role, true), ranks(names(role).exact)), ((role, false), ranks(names(role).hints))]
        })
        .collect()
});

/// The rank of a word, or of its singular, which counts for a little less.
fn rank(role: Role, is_exact: bool, word: &str) -> Option<usize> {
    let ranks = &RANKS[&(role, is_exact)];
    let singular = |(plural, singular): (&str, &str)| {
        let stem = word.strip_suffix(plural).filter(|stem| stem.len() > 2)?;
        Some(ranks.get(format!("{stem}{singular}").as_str())? + 40)
    };
    let endings = [("s", ""), ("es", ""), ("ies", "y"), ("en", ""), ("se", "")];
    ranks.get(word).copied().or_else(|| endings.into_iter().find_map(singular))
}

/// How strongly a name speaks for a role: 0 for not at all.
pub(super) fn score(role: Role, name: &str) -> usize {
    let words = words(name);
    let Some(last) = words.last() else { return 0 };
    let joined = words.concat();
    if let Some(rank) = rank(role, true, &joined) {
        return EXACT - rank;
    }
    // PM4Py puts "case:" before what holds for a whole case, which is neither an activity nor its time.
    if role != Role::Case && name.starts_with("case:") {
        return 0;
    }
    let is_id_word = |word: &String| ID_WORDS.contains(&word.as_str());
    let is_id = is_id_word(last) || is_id_word(&words[0]);
    if names(role).parts.split(' ').any(|part| !part.is_empty() && joined.contains(part)) {
        let is_instance = role == Role::Activity && (is_id || joined.contains("instance"));
        return if is_instance { 1 } else { SURE };
    }
    let hint = words.iter().filter_map(|word| rank(role, false, word)).min();
    let is_of_events =
        || words.iter().any(|word| ["event", "activity", "row"].contains(&word.as_str()));
    match (role, hint) {
        (Role::Case, _) if is_id && score(Role::Resource, name) > 0 => ID_OF_A_PERSON,
        (Role::Case, Some(rank)) if is_id || words.len() == 1 => HINT - rank,
        (Role::Case, None) if is_id && !is_of_events() => ANY_ID,
        (Role::Case, _) | (_, None) => 0,
        (Role::Activity, _) if is_id => 0,
        (_, Some(rank)) => HINT - rank,
    }
}

/// Whether the name is that of the start or the end of an activity.
pub(super) fn is_start_or_end(name: &str) -> bool {
    const STEMS: [&str; 12] = [
        "start", "begin", "end", "complet", "finish", "stop", "inicio", "início", "début", "fin",
        "fim", "anfang",
    ];
    words(name).iter().any(|word| STEMS.iter().any(|stem| word.starts_with(stem)))
}

/// The lower-case words of `Case ID`, `case_id` or `CaseId`.
fn words(name: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut previous = ' ';
    let is_in_word = |letter: char| letter.is_alphanumeric() || is_combining_mark(letter);
    // The Turkish İ would keep its dot as a letter of its own.
    for letter in name.nfc().take(100).map(|letter| if letter == 'İ' { 'I' } else { letter }) {
        if is_in_word(letter) {
            let goes_on =
                is_in_word(previous) && !(previous.is_lowercase() && letter.is_uppercase());
            match words.last_mut() {
                Some(word) if goes_on => word.extend(letter.to_lowercase()),
                _ => words.push(letter.to_lowercase().collect()),
            }
        }
        previous = letter;
    }
    words
}

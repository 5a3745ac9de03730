//! The ways in which tools say the same thing in PNML.

use crate::model::xml::Element as Tag;
use crate::text::TextError;

/// The elements of a net and of all its pages.
pub(in crate::model) fn contents(net: Tag<'_>) -> Vec<Tag<'_>> {
    let mut tags = vec![];
    let mut open: Vec<Tag> = net.children().rev().collect();
    while let Some(tag) = open.pop() {
        match tag.name() {
            "page" => open.extend(tag.children().rev()),
            _ => tags.push(tag),
        }
    }
    tags
}

/// The text of a label such as `<name><text>a</text></name>`.
pub(in crate::model) fn annotation<'a>(tag: Tag<'a>, name: &str) -> Option<&'a str> {
    tag.child(name).map(value)
}

pub(super) fn value(label: Tag<'_>) -> &str {
    let text = label.child("text").or_else(|| label.child("value")).unwrap_or(label).text();
    if text.is_empty() { label.attribute("value").unwrap_or_default() } else { text }
}

/// A number of tokens. PIPE writes a colour before it.
pub(super) fn tokens(tag: Tag, text: &str) -> Result<u64, TextError> {
    match text.rsplit(',').next().unwrap_or_default().trim() {
        "" => Ok(0),
        number => number.parse().map_err(|_| tag.error("a number of tokens here is no number")),
    }
}

/// How many tokens an arc moves, if it says so. A high-level net writes the number before a backtick.
pub(super) fn weight(arc: Tag<'_>) -> Option<&str> {
    let keys = ["inscription", "weight", "multiplicity"].into_iter();
    let plain = keys.flat_map(|key| [annotation(arc, key), arc.attribute(key)]);
    let high_level =
        annotation(arc, "hlinscription").and_then(|term| Some(term.split_once('`')?.0));
    plain.chain([high_level]).flatten().find(|weight| !weight.is_empty())
}

/// Such as "inhibitor" or "reset", for an arc that is no ordinary one.
pub(super) fn special_kind(arc: Tag<'_>) -> Option<&str> {
    let kinds = ["arctype", "arcType", "type"]
        .into_iter()
        .flat_map(|key| [annotation(arc, key), arc.attribute(key)]);
    let is_ordinary = |kind: &str| {
        ["", "normal", "regular", "timed"].iter().any(|word| kind.eq_ignore_ascii_case(word))
    };
    kinds.flatten().find(|kind| !is_ordinary(kind))
}

/// Whether a transition leaves no event, by a flag or by its name.
pub(in crate::model) fn is_silent(transition: Tag) -> bool {
    is_flagged_silent(transition) || has_only_a_silent_name(transition)
}

pub(super) fn is_flagged_silent(transition: Tag) -> bool {
    let is_true = |text: &str| text.eq_ignore_ascii_case("true");
    let marked_by = |tool: Tag| {
        let mut properties = tool.children_named("property");
        tool.attribute("activity").is_some_and(|activity| activity.contains(INVISIBLE))
            || properties.any(|p| p.attribute("key") == Some("invisible") && is_true(p.text()))
    };
    transition.flag("invisible") == Some(true)
        || transition.children_named("toolspecific").any(marked_by)
        || (!is_vouched_for(transition)
            && annotation(transition, "name").is_some_and(|name| name.contains(INVISIBLE)))
}

/// Whether a transition has one of ProM's names for a silent step, and has lost the flag that says so.
pub(super) fn has_only_a_silent_name(transition: Tag) -> bool {
    !is_flagged_silent(transition)
        && !is_vouched_for(transition)
        && annotation(transition, "name").is_some_and(is_name_of_a_silent_step)
}

/// Whether a visible transition has a name that tools give to silent ones, such as `tau_1` or `skip_3`.
pub(super) fn suggests_silence(transition: Tag) -> bool {
    let name = annotation(transition, "name").unwrap_or_default().to_lowercase();
    let stem = name.trim_end_matches(|letter: char| letter.is_ascii_digit() || letter == '_');
    let is_numbered = stem.len() < name.len() && ["skip", "loop", "init_loop"].contains(&stem);
    let is_tau = matches!(stem, "tau" | "τ") || stem.starts_with("tau ");
    (is_numbered || is_tau) && !is_silent(transition) && !is_vouched_for(transition)
}

const INVISIBLE: &str = "$invisible$";

/// What we write into a transition whose label would otherwise make it silent.
pub(super) const VISIBLE: &str = r#"<toolspecific tool="Skipalign" version="1" visible="true"/>"#;

fn is_vouched_for(transition: Tag) -> bool {
    transition.children_named("toolspecific").any(|tool| {
        tool.attribute("tool") == Some("Skipalign") && tool.flag("visible") == Some(true)
    })
}

pub(super) fn looks_silent(label: &str) -> bool {
    label.contains(INVISIBLE) || is_name_of_a_silent_step(label)
}

/// `tau from tree`, `tau split`, `tauJoin_3` and their kin. A bare `tau` may be an activity.
fn is_name_of_a_silent_step(name: &str) -> bool {
    const KINDS: [&str; 11] = [
        "fromtree",
        "split",
        "join",
        "start",
        "end",
        "loop",
        "redo",
        "exit",
        "skip",
        "loopstart",
        "loopend",
    ];
    let is_filler =
        |letter: &char| letter.is_ascii_digit() || matches!(letter, ' ' | '_' | '-' | '+');
    let letters: String = name.chars().filter(|letter| !is_filler(letter)).collect();
    letters.to_ascii_lowercase().strip_prefix("tau").is_some_and(|kind| KINDS.contains(&kind))
}

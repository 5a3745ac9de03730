//! What the name of a column says about its role.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Case,
    Activity,
    Time,
    Lifecycle,
    /// Who did it. Such a column is never guessed to be anything else.
    Resource,
}

/// From this score up, a name leaves no real doubt.
pub(super) const SURE: usize = 500;

/// Names without spaces or signs, the likeliest first, with spaces between.
struct Names {
    /// Whole names that are sure.
    exact: &'static str,
    /// Parts that make a name sure.
    parts: &'static str,
    /// Words that make a name a fair guess.
    hints: &'static str,
}

const fn names(role: Role) -> Names {
    match role {
        Role::Case => Names {
            exact: "caseconceptname caseid case casekey casename casenumber casenr caseno caseidentifier \
                    idcase traceid trace processinstanceid processinstance procinstid fallid fall \
                    fallnummer zaak zaaknummer caso idcaso cas",
            parts: "caseid traceid processinstance",
            hints: "case instance order ticket incident patient application request claim invoice \
                    session service document vorgang auftrag customer",
        },
        Role::Activity => Names {
            exact: "conceptname activity activityname eventconceptname activitylabel activities \
                    eventname task taskname event aktivität aktivitaet activiteit activité activite \
                    actividad atividade attività aktywność",
            parts: "activity",
            hints: "operation action step task event status state stage ereignis schritt",
        },
        Role::Time => Names {
            exact: "timetimestamp timestamp eventtime eventtimestamp datetime starttimestamp starttime \
                    startdate start completetimestamp completetime completiontime endtimestamp endtime \
                    enddate date time zeitstempel datum zeit tijd fecha ts epoch",
            parts: "timestamp datetime",
            hints: "start complete completion end time date",
        },
        Role::Lifecycle => Names {
            exact: "lifecycletransition lifecycle lifecycleid",
            parts: "lifecycle",
            hints: "",
        },
        Role::Resource => Names {
            exact: "",
            parts: "resource",
            hints: "employee user agent originator performer role group worker staff",
        },
    }
}

/// How strongly a name speaks for a role: 0 for not at all.
pub(super) fn score(role: Role, name: &str) -> usize {
    let words = words(name);
    let joined = words.concat();
    let Names { exact, parts, hints } = names(role);
    if let Some(rank) = exact.split_whitespace().position(|known| known == joined) {
        return 1000 - rank;
    }
    let is_id = words.last().is_some_and(|word| {
        ["id", "nr", "no", "number", "num", "key", "nummer", "ref"].contains(&word.as_str())
    });
    // PM4Py puts "case:" before what holds for a whole case, which is neither an activity nor its time.
    if role != Role::Case && name.starts_with("case:") {
        return 0;
    }
    if parts.split_whitespace().any(|part| joined.contains(part)) {
        let is_instance = role == Role::Activity && (is_id || joined.contains("instance"));
        return if is_instance { 1 } else { SURE };
    }
    let hint = hints.split_whitespace().position(|hint| words.iter().any(|word| word == hint));
    match (role, hint) {
        (Role::Case, Some(rank)) if is_id || words.len() == 1 => 200 - rank,
        (Role::Case, None) if is_id && !["event", "activity", "row"].contains(&&*words[0]) => 100,
        (Role::Case, _) | (_, None) => 0,
        (Role::Activity, _) if is_id => 0,
        (_, Some(rank)) => 200 - rank,
    }
}

/// The lower-case words of `Case ID`, `case_id` or `CaseId`.
fn words(name: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut previous = ' ';
    for letter in name.chars().take(100) {
        if letter.is_alphanumeric() {
            let goes_on =
                previous.is_alphanumeric() && !(previous.is_lowercase() && letter.is_uppercase());
            match words.last_mut() {
                Some(word) if goes_on => word.extend(letter.to_lowercase()),
                _ => words.push(letter.to_lowercase().collect()),
            }
        }
        previous = letter;
    }
    words
}

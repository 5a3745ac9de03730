//! Short forms of labels, so that a trace fits into one row.

use std::collections::BTreeMap;

/// A label up to this length stays as it is.
const SHORT_ENOUGH: usize = 4;
const MOST_INITIALS: usize = 5;

/// A short form of each label. No two are the same.
pub fn initials(labels: &[String]) -> Vec<String> {
    let mut forms: Vec<String> = labels.iter().map(|label| shortened(label, None)).collect();
    // Labels that clash get a second letter of one word, the last word first.
    for from_end in 0..MOST_INITIALS {
        for index in clashing(&forms) {
            forms[index] = shortened(&labels[index], Some(from_end));
        }
    }
    for index in clashing(&forms) {
        forms[index] = format!("{}·{}", shortened(&labels[index], None), index + 1);
    }
    forms
}

/// The first letter of each word, and two of the `widened` one, which is counted from the end.
fn shortened(label: &str, widened: Option<usize>) -> String {
    let mut words: Vec<_> =
        label.split(|sign: char| !sign.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    if words.len() > 3 {
        // Such as "by" and "for".
        words.retain(|word| {
            word.len() > 3 || !word.bytes().all(|letter| letter.is_ascii_lowercase())
        });
    }
    if words.len() > MOST_INITIALS {
        words.drain(MOST_INITIALS - 1..words.len() - 1);
    }
    let start = |text: &str| text.chars().take(3 + widened.map_or(0, |more| more + 1)).collect();
    match words[..] {
        _ if label.chars().count() <= SHORT_ENOUGH => label.into(),
        [] => start(label),
        [word] => start(word),
        _ => {
            let initial = |(place, word): (usize, &&str)| {
                let mut letters = word.chars();
                let first = letters.next().into_iter().flat_map(char::to_uppercase);
                let second = letters.next().filter(|_| widened == Some(words.len() - 1 - place));
                first.chain(second.into_iter().flat_map(char::to_lowercase))
            };
            words.iter().enumerate().flat_map(initial).collect()
        }
    }
}

fn clashing(forms: &[String]) -> Vec<usize> {
    let mut uses = BTreeMap::<&str, usize>::new();
    for form in forms {
        *uses.entry(form).or_default() += 1;
    }
    (0..forms.len()).filter(|&index| uses[&*forms[index]] > 1).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of(labels: &[&str]) -> Vec<String> {
        initials(&labels.iter().map(|&label| label.into()).collect::<Vec<_>>())
    }

    #[test]
    fn takes_the_first_letters() {
        assert_eq!(of(&["a", "Create fine", "Payment", "+++++"]), ["a", "CF", "Pay", "+++"]);
    }

    #[test]
    fn tells_like_labels_apart() {
        assert_eq!(of(&["Send fine", "Send fax"]), ["SFi", "SFa"]);
        assert_eq!(of(&["Form sent by clerk", "Form signed by clerk"]), ["FSeC", "FSiC"]);
        assert_eq!(of(&["Send form", "Seal form"]), ["SF·1", "SF·2"]);
    }
}

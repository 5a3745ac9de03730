//! Short forms of labels, so that a trace fits into one row.

use std::collections::BTreeMap;

/// A label up to this length stays as it is.
const SHORT_ENOUGH: usize = 4;
const MOST_INITIALS: usize = 3;

/// A short form of each label. No two are the same.
pub fn initials(labels: &[String]) -> Vec<String> {
    let mut forms: Vec<String> = labels.iter().map(|label| shortened(label, 1)).collect();
    for letters in 2..=3 {
        for index in clashing(&forms) {
            forms[index] = shortened(&labels[index], letters);
        }
    }
    for index in clashing(&forms) {
        forms[index] = format!("{}·{}", shortened(&labels[index], 1), index + 1);
    }
    forms
}

/// The first letter of each word, and `letters` of the last.
fn shortened(label: &str, letters: usize) -> String {
    let words: Vec<_> =
        label.split(|sign: char| !sign.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    match &words[..] {
        _ if label.chars().count() <= SHORT_ENOUGH => label.into(),
        [] => label.chars().take(letters + 1).collect(),
        [word] => word.chars().take(letters + 2).collect(),
        [first @ .., last] => {
            let heads = first.iter().take(MOST_INITIALS - 1).chain([last]);
            let heads = heads.flat_map(|word| word.chars().take(1)).flat_map(char::to_uppercase);
            heads.chain(last.chars().take(letters).skip(1).flat_map(char::to_lowercase)).collect()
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
        assert_eq!(of(&["a", "Create fine", "Payment", "+++++"]), ["a", "CF", "Pay", "++"]);
    }

    #[test]
    fn tells_like_labels_apart() {
        assert_eq!(of(&["Send fine", "Send fax"]), ["SFi", "SFa"]);
        assert_eq!(of(&["Send form", "Sign form"]), ["SF·1", "SF·2"]);
    }
}

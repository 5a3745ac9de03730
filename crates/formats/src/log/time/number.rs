//! Numbers with a decimal point or comma, and with their thousands set apart.

use super::{ONE, Sign, Stamp, fraction};

/// A number taken apart.
struct Parts {
    /// With its minus sign, if it has one.
    whole: String,
    decimals: String,
    /// The decimal sign that the spelling proves.
    shown: Option<Sign>,
    /// The one sign of a number such as 1,000, which may be either kind.
    open: Option<Sign>,
}

pub(super) fn parse(text: &str) -> Option<Stamp> {
    let Parts { whole, decimals, open: open_sign, .. } = parts(text)?;
    let (is_negative, whole, fraction) =
        (whole.starts_with('-'), whole.parse::<i64>().ok()?, fraction(&decimals));
    Some(if is_negative && fraction > 0 {
        Stamp::Number { whole: whole.checked_sub(1)?, fraction: ONE - fraction, open_sign }
    } else {
        Stamp::Number { whole, fraction, open_sign }
    })
}

/// The decimal sign of the column, if this number proves it: 2,5 and 1.000.000 both prove the comma.
pub(in crate::log) fn decimal_sign_shown_by(text: &str) -> Option<Sign> {
    text.contains(['.', ',']).then(|| parts(text)?.shown)?
}

fn parts(text: &str) -> Option<Parts> {
    let mut text = text.replace([' ', '\u{A0}', '\u{202F}', '\'', '’'], "");
    let is_scientific = text.contains(['e', 'E']);
    if is_scientific {
        text = text.replace(',', ".").parse::<f64>().ok()?.to_string();
    }
    let Some(last) = text.rfind(['.', ',']) else {
        return Some(Parts { whole: text, decimals: String::new(), shown: None, open: None });
    };
    let (before, after) = (&text[..last], &text[last + 1..]);
    after.bytes().all(|digit| digit.is_ascii_digit()).then_some(())?;
    let (sign, letter, other_sign, other_letter) = match text.as_bytes()[last] {
        b'.' => (Sign::Point, '.', Sign::Comma, ','),
        _ => (Sign::Comma, ',', Sign::Point, '.'),
    };
    if before.contains(letter) {
        // A number has one decimal sign at most.
        let whole = without_groups(&text, letter)?;
        return Some(Parts { whole, decimals: String::new(), shown: Some(other_sign), open: None });
    }
    let could_lead_groups =
        before.len() <= 3 && !before.starts_with('0') && !before.starts_with("-0");
    let is_open = !is_scientific && could_lead_groups && after.len() == 3;
    Some(Parts {
        whole: without_groups(before, other_letter)?,
        decimals: after.into(),
        shown: (!is_open && !is_scientific).then_some(sign),
        open: is_open.then_some(sign),
    })
}

/// The last group has three digits. The others may have two, as in India.
fn without_groups(text: &str, sign: char) -> Option<String> {
    let is_grouped = text.rsplit_once(sign).is_none_or(|(_, last)| last.len() == 3);
    is_grouped.then(|| text.replace(sign, ""))
}

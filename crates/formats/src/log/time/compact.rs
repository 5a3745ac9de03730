//! Dates that are written as one run of digits. Only a whole column can tell them from numbers.

use super::{Reading, Stamp};
use crate::log::DateOrder;

/// The date in digits such as 31122020, 311220 or 202012312359, with signs between its parts.
pub(in crate::log) fn spelt_out(digits: &str) -> Option<String> {
    digits.bytes().all(|byte| byte.is_ascii_digit()).then_some(())?;
    // A spreadsheet takes 01012021 for a number, and drops its zero.
    let digits = format!("{}{digits}", if digits.len() % 2 == 1 { "0" } else { "" });
    let text = match digits.len() {
        6 => format!("{}/{}/{}", &digits[..2], &digits[2..4], &digits[4..]),
        8 | 12 | 14 => format!("{} {}", date_parts(&digits[..8])?.join("/"), &digits[8..]),
        _ => return None,
    };
    let stamp = Stamp::parse_text(&text)?;
    let exists = |order| stamp.instant(Reading { order, ..Reading::ISO }).is_some();
    DateOrder::ALL.into_iter().any(exists).then(|| text.trim_end().into())
}

/// The three numbers in eight digits. No month is 19 or 20, so the century shows where the year is.
pub(super) fn date_parts(digits: &str) -> Option<[&str; 3]> {
    let is_century = |from: usize| matches!(&digits[from..from + 2], "19" | "20");
    if is_century(4) {
        Some([&digits[..2], &digits[2..4], &digits[4..]])
    } else {
        (is_century(0) || digits.starts_with("21"))
            .then(|| [&digits[..4], &digits[4..6], &digits[6..]])
    }
}

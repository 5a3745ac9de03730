//! Shares as text that never rounds "some" to none or to all.

use skipalign_core::BigUint;

/// A part of a whole in percent: `50%`, `<1%`, `>99%`. Only none is `0%` and only all is `100%`.
///
/// ```
/// use skipalign_diagram::share_text;
///
/// assert_eq!(share_text(&2u8.into(), &3u8.into()), "67%");
/// assert_eq!(share_text(&999u32.into(), &1000u32.into()), ">99%");
/// ```
pub fn share_text(part: &BigUint, whole: &BigUint) -> String {
    if *part == BigUint::ZERO {
        return "0%".into();
    }
    if part >= whole {
        return "100%".into();
    }
    match u32::try_from((part * 200u8 + whole) / (whole * 2u8)) {
        Ok(0) => "<1%".into(),
        Ok(percent @ 1..100) => format!("{percent}%"),
        _ => ">99%".into(),
    }
}

/// A number with commas between its thousands.
pub(crate) fn grouped(number: u64) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

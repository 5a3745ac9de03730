//! Numbers for people to read.

use std::fmt::Display;

use skipalign_core::BigUint;

/// A whole number with commas between its thousands.
pub fn grouped(number: impl Display) -> String {
    let digits = number.to_string();
    let mut text = String::new();
    for (index, digit) in digits.char_indices() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// A whole number with its noun: "1 case", "1,050 cases".
pub fn plural(number: impl Display, noun: &str) -> String {
    let number = grouped(number);
    format!("{number} {noun}{}", if number == "1" { "" } else { "s" })
}

/// A fitness to three places. Rounding never makes a deviating trace look perfect.
pub fn fitness_text(fitness: f64) -> String {
    format!("{:.3}", if fitness < 1.0 { fitness.min(0.999) } else { fitness })
}

/// A count in full up to nine digits, and beyond that rounded, as in 4.3×10⁷⁷.
pub fn short_count(count: &BigUint) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let digits = count.to_string();
    if digits.len() <= 9 {
        return grouped(digits);
    }
    let tenths = (digits[..3].parse::<u32>().unwrap_or(0) + 5) / 10;
    let (tenths, exponent) =
        if tenths == 100 { (10, digits.len()) } else { (tenths, digits.len() - 1) };
    let exponent: String =
        exponent.to_string().bytes().map(|digit| RAISED[usize::from(digit - b'0')]).collect();
    format!("{}.{}×10{exponent}", tenths / 10, tenths % 10)
}

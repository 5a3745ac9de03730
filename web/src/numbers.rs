//! Numbers as the page writes them.

use std::fmt::Display;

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

/// A number with its noun: "1 case", "1,050 cases".
pub fn plural(number: impl Display, noun: &str) -> String {
    let number = grouped(number);
    let ending = if number == "1" { "" } else { "s" };
    format!("{number} {noun}{ending}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn groups_thousands() {
        assert_eq!([0, 999, 1000, 150_370].map(grouped), ["0", "999", "1,000", "150,370"]);
    }

    #[test]
    fn only_one_is_singular() {
        assert_eq!([0, 1, 1001].map(|n| plural(n, "case")), ["0 cases", "1 case", "1,001 cases"]);
    }
}

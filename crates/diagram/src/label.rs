//! Measures and wraps text without a font at hand.

/// The size of a label's letters.
pub(crate) const FONT_SIZE: f64 = 14.0;
pub(crate) const LINE_HEIGHT: f64 = 16.0;
/// The size of the smallest letters, which are those of notes.
pub(crate) const BADGE_FONT: f64 = 12.0;
pub(crate) const BADGE_HEIGHT: f64 = 15.0;
/// Bolder letters would be wider than [`letter_width`] says.
pub(crate) const BADGE_WEIGHT: &str = "500";
/// A longer label ends in an ellipsis.
const MOST_LINES: usize = 8;

/// A letter's width in em, as in the widest of the usual system fonts, so that text fits anywhere.
fn letter_width(letter: char) -> f64 {
    match letter {
        '\u{300}'..='\u{36f}' | '\u{200b}'..='\u{200f}' | '\u{fe00}'..='\u{fe0f}' => 0.0,
        'i' | 'j' | 'l' | 'I' | '.' | ',' | ':' | ';' | '\'' | '|' | ' ' => 0.32,
        'f' | 't' | 'r' | '(' | ')' | '[' | ']' | '-' | '/' | '\\' | '!' => 0.41,
        'c' | 's' | 'z' | 'J' | '_' | '"' | '?' | '*' | '–' => 0.54,
        'm' | 'M' | 'W' | '@' | '%' | '…' | 'Æ' | 'æ' | 'Œ' | 'œ' => 0.98,
        'Ж' | 'Ш' | 'Щ' | 'Ю' | 'ж' | 'ш' | 'щ' | 'ю' | 'ф' => 1.08,
        'w' | '#' | '&' | '+' | '<' | '=' | '>' | '^' | '~' | '×' => 0.84,
        'D' | 'G' | 'H' | 'N' | 'O' | 'Q' | 'U' => 0.78,
        'E' | 'F' | 'L' | 'P' | 'S' | 'T' | 'Y' => 0.64,
        'A'..='Z' => 0.7,
        _ if letter.is_ascii() => 0.63,
        '\u{1f000}'..='\u{1faff}' | '\u{2600}'..='\u{27bf}' => 1.3,
        '\u{900}'.. => 1.02,
        _ if letter.is_uppercase() => 0.82,
        _ => 0.68,
    }
}

pub(crate) fn text_width(text: &str, font_size: f64) -> f64 {
    text.chars().map(letter_width).sum::<f64>() * font_size
}

/// The text on one line, with an ellipsis in place of what does not fit `width`.
pub(crate) fn clipped(text: &str, width: f64, font_size: f64) -> String {
    if text_width(text, font_size) <= width {
        return text.into();
    }
    let mut used = letter_width('…');
    let fits = |&letter: &char| {
        used += letter_width(letter);
        used * font_size <= width
    };
    text.chars().take_while(fits).collect::<String>().trim_end().to_owned() + "…"
}

/// Breaks a label into as few lines as fit `width`, and those about equally long.
pub(crate) fn wrap(label: &str, width: f64) -> Vec<String> {
    let mut lines = fill(label, width);
    if lines.len() > MOST_LINES {
        lines.truncate(MOST_LINES);
        lines[MOST_LINES - 1].push('…');
    } else if lines.len() > 1 {
        let longest_word = words(label).map(|word| text_width(word, FONT_SIZE)).fold(0.0, f64::max);
        let narrower = [0.6, 0.7, 0.8, 0.9].into_iter().map(|part| part * width);
        let mut tries = narrower.filter(|&width| width >= longest_word).map(|to| fill(label, to));
        return tries.find(|balanced| balanced.len() == lines.len()).unwrap_or(lines);
    }
    lines
}

fn words(label: &str) -> impl Iterator<Item = &str> {
    label.split_inclusive(|letter: char| letter.is_whitespace() || "_-+/".contains(letter))
}

/// Fills each line in turn. Only a word that is too long for any line is cut.
fn fill(label: &str, width: f64) -> Vec<String> {
    let mut lines = vec![];
    let (mut line, mut used) = (String::new(), 0.0);
    for word in words(label) {
        let word_width = text_width(word.trim_end(), FONT_SIZE);
        for (position, letter) in word.chars().enumerate() {
            let letter = if letter.is_whitespace() { ' ' } else { letter };
            let own_width = letter_width(letter) * FONT_SIZE;
            let needed = if position == 0 { word_width } else { own_width };
            let may_break = letter != ' ' && (position == 0 || word_width > width * 1.25);
            // A letter or two are not left on a line of their own.
            if may_break && used + needed > width && line.trim_end().chars().count() > 2 {
                lines.push(line.trim_end().to_owned());
                (line, used) = (String::new(), 0.0);
                if lines.len() > MOST_LINES {
                    return lines;
                }
            }
            if letter != ' ' || !(line.is_empty() || line.ends_with(' ')) {
                line.push(letter);
                used += own_width;
            }
        }
    }
    lines.push(line.trim_end().to_owned());
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn breaks_between_words_and_evens_out_the_lines() {
        assert_eq!(wrap("ER Triage", 120.0), ["ER Triage"]);
        assert_eq!(wrap("Send for credit collection", 170.0), ["Send for credit", "collection"]);
        assert_eq!(wrap("A_PREACCEPTED+COMPLETE", 130.0), ["A_PREACCEPTED+", "COMPLETE"]);
    }

    #[test]
    fn cuts_only_a_word_that_fits_no_line() {
        let lines = wrap(&"x".repeat(40), 120.0);
        assert_eq!(lines.concat(), "x".repeat(40));
        assert!(lines.iter().all(|line| text_width(line, FONT_SIZE) <= 120.0));
    }

    #[test]
    fn ends_an_endless_label_with_an_ellipsis() {
        let lines = wrap(&"word ".repeat(10_000), 120.0);
        assert_eq!(lines.len(), MOST_LINES);
        assert!(lines[MOST_LINES - 1].ends_with('…'));
    }
}

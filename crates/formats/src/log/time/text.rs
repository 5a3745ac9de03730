//! Reads a date and a time of day in any common spelling, with no pattern given.

use super::{
    ONE, Shape, Stamp,
    compact::date_parts,
    fraction, full_year, is_cut_short,
    words::{FILLERS, MONTHS, ZONES, is_weekday},
};

/// The time, and its time of day in seconds if it has one.
pub(super) fn parse(text: &str) -> Option<(Stamp, Option<i32>)> {
    if let Some((stamp, clock)) = parse_iso(text.as_bytes()) {
        return Some((stamp, Some(clock)));
    } else if text.len() > 100 || is_cut_short(text) {
        return None;
    }
    // Exports write ="…" to keep a spreadsheet from converting the text.
    let text = text.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')).unwrap_or(text);
    let narrowed: String;
    let mut text = text;
    if !text.is_ascii() {
        narrowed = text.chars().filter_map(narrow).collect();
        text = &narrowed;
    }
    let read = |rest| {
        let mut parser = Parser { rest, ..Parser::default() };
        parser.read()?;
        Some((parser.stamp()?, parser.clock_seconds()))
    };
    match text
        .split_once(' ')
        .filter(|(first, _)| !first.starts_with(is_digit) && is_weekday(first))
    {
        // In "mar 17/03/2021" the first word is Tuesday, and in "Mar 17 2021" it is March.
        Some((_, rest)) if rest.trim_start_matches(is_digit).starts_with(['/', '.', '-']) => {
            read(rest).or_else(|| read(text))
        }
        Some((_, rest)) => read(text).or_else(|| read(rest)),
        None => read(text),
    }
}

fn is_digit(letter: char) -> bool {
    letter.is_ascii_digit()
}

/// A shortcut for 2021-03-17T21:45:00.000+01:00, in which nearly every XES file has its times.
fn parse_iso(text: &[u8]) -> Option<(Stamp, i32)> {
    let number = |digits: &[u8]| {
        let add = |sum: i16, digit: &u8| {
            digit.is_ascii_digit().then(|| sum * 10 + i16::from(digit - b'0'))
        };
        digits.iter().try_fold(0, add)
    };
    let seconds_in = |digits: &[u8], unit: i32, most: i16| {
        Some(i32::from(number(digits).filter(|&number| number <= most)?) * unit)
    };
    let (start, rest) = text.split_first_chunk::<19>()?;
    let [_, _, _, _, b'-', _, _, b'-', _, _, b'T' | b' ', _, _, b':', _, _, b':', _, _] = start
    else {
        return None;
    };
    let (millis, zone) = match rest {
        [b'.', rest @ ..] => (number(rest.get(..3)?)?, &rest[3..]),
        _ => (0, rest),
    };
    let offset = match zone {
        [] | [b'Z'] => 0,
        [sign @ (b'+' | b'-'), _, _, b':', _, _] => {
            let size = seconds_in(&zone[1..3], 3600, 23)? + seconds_in(&zone[4..], 60, 59)?;
            if *sign == b'-' { -size } else { size }
        }
        _ => return None,
    };
    let clock = seconds_in(&start[11..13], 3600, 23)?
        + seconds_in(&start[14..16], 60, 59)?
        + seconds_in(&start[17..], 1, 60)?;
    let stamp = Stamp::Calendar {
        date: [number(&start[..4])?, number(&start[5..7])?, number(&start[8..10])?],
        shape: Shape::YearFirst,
        has_offset: !zone.is_empty(),
        seconds: clock - offset,
        fraction: u64::from(millis.unsigned_abs()) * (ONE / 1000),
    };
    Some((stamp, clock))
}

fn narrow(letter: char) -> Option<char> {
    Some(match letter {
        '\u{FF01}'..='\u{FF5E}' => char::from((u32::from(letter) - 0xFEE0) as u8),
        '時' | '时' | '分' => ':',
        '−' | '–' | '‑' => '-',
        // Windows puts marks of the writing direction into dates.
        '\u{200E}' | '\u{200F}' | '\u{202A}'..='\u{202E}' => return None,
        _ if letter.is_whitespace() => ' ',
        _ => letter,
    })
}

#[derive(Default)]
struct Parser<'a> {
    rest: &'a str,
    /// The numbers of the date, each with whether it has four digits.
    numbers: [(i16, bool); 3],
    number_count: usize,
    month: Option<i16>,
    clock: Option<[i32; 3]>,
    fraction: u64,
    is_afternoon: Option<bool>,
    offset: Option<i32>,
}

impl<'a> Parser<'a> {
    fn read(&mut self) -> Option<()> {
        let mut previous = ' ';
        while let Some(next) = self.rest.chars().next() {
            let starts_offset = self.clock.is_some()
                && (self.has_date() || previous == ' ' || self.number_count == 0);
            match next {
                '0'..='9' => self.read_number(previous)?,
                '+' => self.read_offset(1)?,
                '-' if starts_offset && !self.rest.starts_with("- ") => self.read_offset(-1)?,
                '(' | '[' => self.open_bracket()?,
                ' ' | '-' | '/' | '.' | ',' | ':' | '_' | '@' | '\'' | ')' | ']' => {
                    self.rest = &self.rest[1..];
                }
                _ => self.read_word()?,
            }
            previous = if matches!(next, '(' | '[') { ' ' } else { next };
        }
        Some(())
    }

    /// Passes over a weekday, or over the zone's name after its offset. All else in brackets is read.
    fn open_bracket(&mut self) -> Option<()> {
        self.rest = &self.rest[1..];
        let (inside, after) = self.rest.split_once([')', ']'])?;
        let names_zone = self.offset.is_some() && after.is_empty() && inside.len() > "p.m.".len();
        if names_zone || is_weekday(inside) {
            self.rest = after;
        }
        Some(())
    }

    fn has_date(&self) -> bool {
        self.number_count + usize::from(self.month.is_some()) == 3
    }

    fn take(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let length = self.rest.find(|letter| !belongs(letter)).unwrap_or(self.rest.len());
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    fn digits(&mut self) -> &'a str {
        self.take(is_digit)
    }

    /// The digits after one of `signs`, if they come next.
    fn digits_after(&mut self, signs: &[char]) -> Option<&'a str> {
        let rest = self.rest.strip_prefix(signs)?;
        rest.starts_with(is_digit).then(|| {
            self.rest = rest;
            self.digits()
        })
    }

    fn read_number(&mut self, previous: char) -> Option<()> {
        let digits = self.digits();
        let looks_like_hour = previous == ' ' && digits.len() <= 2 && self.rest.starts_with(':');
        if self.has_date() || looks_like_hour {
            return self.read_clock(digits);
        }
        // Eight digits alone may be a number, which only their whole column can tell.
        if digits.len() == 8 && self.number_count == 0 && self.rest.starts_with(['T', ' ', '_']) {
            return date_parts(digits)?.into_iter().try_for_each(|part| self.push(part));
        }
        self.push(digits)
    }

    fn push(&mut self, digits: &str) -> Option<()> {
        matches!(digits.len(), 1 | 2 | 4).then_some(())?;
        *self.numbers.get_mut(self.number_count)? = (digits.parse().ok()?, digits.len() == 4);
        self.number_count += 1;
        Some(())
    }

    fn read_clock(&mut self, digits: &'a str) -> Option<()> {
        let parts = match digits.len() {
            1 | 2 => {
                // After 10:48 a point starts a fraction of the minute; after 10.48 it starts the seconds.
                // A hyphen right after the hour starts no offset: file names have times such as 10-48-05.
                let signs: &[char] = match self.rest.chars().next() {
                    Some(':') => &[':'],
                    Some('-') => &['-'],
                    Some('_') => &['_'],
                    _ => &[':', '.'],
                };
                let minutes = self.digits_after(&[':', '.', 'h', '-', '_']).unwrap_or("0");
                [digits, minutes, self.digits_after(signs).unwrap_or_default()]
            }
            3 | 4 => [&digits[..digits.len() - 2], &digits[digits.len() - 2..], ""],
            6 => [&digits[..2], &digits[2..4], &digits[4..]],
            _ => return None,
        };
        self.fraction = self.digits_after(&['.', ',', ':']).map_or(0, fraction);
        let [hour, minute, mut second] = parts.map(|part| part.parse::<i32>().ok());
        if parts[2].is_empty() {
            let (seconds, one) = (u128::from(self.fraction) * 60, u128::from(ONE));
            (second, self.fraction) = (Some((seconds / one) as i32), (seconds % one) as u64);
        }
        let clock = [hour?, minute?, second?];
        let is_valid = (clock[0] < 24 && clock[1] < 60 && clock[2] <= 60) || clock == [24, 0, 0];
        (is_valid && self.clock.replace(clock).is_none()).then_some(())
    }

    fn read_offset(&mut self, sign: i32) -> Option<()> {
        self.rest = &self.rest[1..];
        let digits = self.digits();
        let (hours, minutes) = match digits.len() {
            1 | 2 => (digits, self.digits_after(&[':']).unwrap_or("0")),
            4 => digits.split_at(2),
            _ => return None,
        };
        let (hours, minutes) = (hours.parse::<i32>().ok()?, minutes.parse::<i32>().ok()?);
        // No zone lies at -10:30 or -17:00, so these end a span such as 10:00-10:30.
        let lies_west = matches!((hours, minutes), (0..=12, 0) | (2..=4 | 9, 30));
        (hours < 24 && minutes < 60 && (sign > 0 || lies_west))
            .then(|| self.offset = Some(sign * (hours * 3600 + minutes * 60)))
    }

    fn read_word(&mut self) -> Option<()> {
        let word = self.take(char::is_alphabetic);
        if word == "T" {
            return Some(());
        }
        let word = word.to_lowercase();
        let is_among = |words: &str| words.split_whitespace().any(|known| known == word);
        if is_among("am a 上午 午前 오전") || is_among("pm p 下午 午後 오후") {
            self.is_afternoon = Some(is_among("pm p 下午 午後 오후"));
        } else if let Some((_, hours)) = ZONES.iter().find(|(names, _)| is_among(names)) {
            self.offset.get_or_insert(hours * 3600);
        } else if !is_among(FILLERS) {
            let starts = |starts: &&str| starts.split(' ').any(|start| word.starts_with(start));
            let month = MONTHS.iter().position(starts).filter(|_| word.len() <= 10)?;
            let month = i16::try_from(month).ok()? + 1;
            return (!self.has_date() && self.month.replace(month).is_none()).then_some(());
        }
        Some(())
    }

    fn clock_seconds(&self) -> Option<i32> {
        let [mut hour, minute, second] = self.clock?;
        if let Some(is_afternoon) = self.is_afternoon.filter(|_| hour <= 12) {
            hour = hour % 12 + if is_afternoon { 12 } else { 0 };
        }
        Some(hour * 3600 + minute * 60 + second)
    }

    fn stamp(&self) -> Option<Stamp> {
        let (date, shape) = match (self.month, &self.numbers[..self.number_count]) {
            (None, []) if self.clock.is_some() => ([0; 3], Shape::NoDate),
            (Some(month), &([(year, true), (day, false)] | [(day, false), (year, true)])) => {
                ([year, month, day], Shape::Named)
            }
            (Some(month), &[(day, false), (year, false)]) => {
                ([full_year(year), month, day], Shape::Named)
            }
            (None, &[(first, is_year_first), (second, false), (third, is_year_last)]) => {
                let shape = match (is_year_first, is_year_last) {
                    (true, false) => Shape::YearFirst,
                    (false, true) => Shape::YearLast,
                    (false, false) => Shape::Short,
                    (true, true) => return None,
                };
                ([first, second, third], shape)
            }
            _ => return None,
        };
        let seconds = self.clock_seconds().unwrap_or(0) - self.offset.unwrap_or(0);
        let has_offset = self.offset.is_some();
        Some(Stamp::Calendar { date, shape, has_offset, seconds, fraction: self.fraction })
    }
}

#[cfg(test)]
mod tests {
    use super::{super::Reading, *};
    use crate::log::DateOrder;

    fn instant(text: &str) -> Option<(i64, u64)> {
        Stamp::parse_text(text)?.instant(Reading { order: DateOrder::DayFirst, ..Reading::ISO })
    }

    #[test]
    fn spellings_of_one_instant_agree() {
        let expected = instant("2021-03-17T21:45:00Z").unwrap();
        for text in [
            "2021-03-17 21:45",
            "2021/03/17 21:45:00.000",
            "17-03-2021:21.45",
            "17.3.21 21:45",
            "17/03/2021, 9:45 PM",
            "17/03/2021 09:45:00 p.m.",
            "17/03/2021 - 21h45",
            "21:45 17-03-2021",
            "17-MAR-21 09.45.00.000000 PM",
            "March 17th, 2021 at 9:45pm",
            "17. März 2021 21:45 Uhr",
            "Wed Mar 17 22:45:00 CET 2021",
            "Wed Mar 17 16:45:00 -0500 2021",
            "Wed, 17 Mar 2021 21:45:00 GMT",
            "Wed Mar 17 2021 22:45:00 GMT+0100 (Central European Standard Time)",
            "17/Mar/2021:23:45:00 +0200",
            "2021-03-18T03:15:00+05:30",
            "2021-03-17T18:45:00-03",
            "2021-03-17T22:45+01:00[Europe/Berlin]",
            "2021-03-17-21.45.00.000000",
            "20210317T214500Z",
            "17032021 21:45",
            "2021-03-17T22:45:00.000+01:00",
            "2021-03-17 (Wed) 21:45",
            "17.03.2021 (Mi.) 21:45",
            "2021/03/17（水）21:45",
            "2021-03-17 [21:45]",
            "2021-03-17 9:45 (PM)",
            "2021-03-17 23:45 (UTC+02:00)",
            "2021-03-17 16:45 (-05:00)",
            "2021-03-17 22:45 (CET)",
            "2021-03-17 21:45.0",
            "2021-03-17 21-45-00",
            "2021-03-17_21_45",
            "Mi, 17.03.2021 21:45",
            "mar 17/03/2021 21:45",
            "Mar 17 2021 21:45",
            "Mittwoch, 17. März 2021 um 21:45 Uhr",
            "martes, 17 de marzo de 2021 21:45",
            "17 mars 2021 à 21:45",
            "Mar 17, 2021 @ 21:45:00.000",
            "\u{200E}17/\u{200E}03/\u{200E}2021 \u{200F}\u{200E}9:45 PM",
            "=\"2021-03-17 21:45\"",
            "2021年3月17日 21時45分",
            "2021/3/17 下午 9:45",
            "２０２１-０３-１７ ２１:４５",
        ] {
            assert_eq!(instant(text), Some(expected), "{text}");
        }
    }

    #[test]
    fn twelve_am_is_midnight() {
        assert_eq!(instant("1/1/2020 12:05 AM").unwrap(), instant("1/1/2020 0:05").unwrap());
        assert_eq!(instant("1/1/2020 12:05 PM").unwrap(), instant("1/1/2020 12:05").unwrap());
    }

    #[test]
    fn other_text_is_no_time() {
        for text in [
            "",
            "a",
            "12",
            "1.5",
            "Case 1",
            "2021-02-30",
            "2021-03-17 25:00",
            "10.0.0.1",
            "1-2",
            "22:48.1",
            "2021-03-17 10:00 (late)",
            "2021-03-17 10:00-10:30",
            "2021-03-17T10:00[Asia/Tokyo]",
        ] {
            assert_eq!(instant(text), None, "{text}");
        }
    }
}

//! Fitting labels into the columns of a strip.

/// Up to this many letters in all, a strip has room for larger type; beyond twice as many, its
/// labels take two lines.
const ROOMY_LETTERS: usize = 40;
/// What a column adds to its label, in letters.
const MARGIN: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Room {
    Ample,
    Enough,
    Short,
}

impl Room {
    /// The room for columns with labels of these lengths.
    pub fn for_labels(lengths: impl Iterator<Item = usize>) -> Self {
        match lengths.take(2 * ROOMY_LETTERS).map(|length| length + MARGIN).sum::<usize>() {
            letters if letters <= ROOMY_LETTERS => Self::Ample,
            letters if letters <= 2 * ROOMY_LETTERS => Self::Enough,
            _ => Self::Short,
        }
    }

    /// Where room is short, the label breaks at the space nearest to its middle.
    pub fn fit(self, label: &str) -> String {
        let spaces = label.match_indices(' ').map(|(place, _)| place);
        match spaces.min_by_key(|place| place.abs_diff(label.len() / 2)) {
            Some(place) if self == Self::Short => {
                format!("{}\n{}", &label[..place], &label[place + 1..])
            }
            _ => label.into(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_crowded_strip_breaks_its_labels() {
        let fit = |columns| Room::for_labels((0..columns).map(|_| 16)).fit("ER Sepsis Triage");
        assert_eq!([fit(3), fit(8)], ["ER Sepsis Triage", "ER Sepsis\nTriage"]);
    }
}

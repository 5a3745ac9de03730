//! Finding the events of a trace that was typed without commas.

/// The labels of the model, which decide where one event ends and the next begins.
pub(super) struct Vocabulary<'a> {
    sorted: Vec<&'a str>,
    single_letters: bool,
    longest: usize,
}

impl<'a> Vocabulary<'a> {
    pub fn new(labels: &'a [String]) -> Self {
        let mut sorted: Vec<&str> = labels.iter().map(String::as_str).collect();
        sorted.sort_unstable();
        let single_letters =
            !labels.is_empty() && labels.iter().all(|label| label.chars().count() == 1);
        let longest = labels.iter().map(String::len).max().unwrap_or(0);
        Self { sorted, single_letters, longest }
    }

    pub fn has(&self, label: &str) -> bool {
        self.sorted.binary_search(&label).is_ok()
    }

    /// The length in bytes of the longest label.
    pub fn longest(&self) -> usize {
        self.longest
    }

    /// Whether a word that stands alone is a trace with one event a letter.
    pub fn is_spelt_out(&self, word: &str) -> bool {
        self.single_letters && word.chars().all(char::is_alphanumeric)
    }

    fn has_prefix(&self, prefix: &str) -> bool {
        let first = self.sorted.partition_point(|&label| label < prefix);
        self.sorted.get(first).is_some_and(|label| label.starts_with(prefix))
    }

    /// Joins words into labels of the model so that the fewest words are left over. Each of those
    /// is an event of its own. Among equal readings the longer label comes first.
    pub fn join(&self, words: &[String]) -> Vec<String> {
        // For each start: the words left over from there on, and where its first event ends.
        let mut best = vec![(0, 0); words.len() + 1];
        for start in (0..words.len()).rev() {
            best[start] = (best[start + 1].0 + 1, start + 1);
            let mut phrase = String::new();
            for (last, word) in words.iter().enumerate().skip(start) {
                phrase.push_str(word);
                if self.has(&phrase) && best[last + 1].0 <= best[start].0 {
                    best[start] = (best[last + 1].0, last + 1);
                }
                phrase.push(' ');
                if !self.has_prefix(&phrase) {
                    break;
                }
            }
        }
        let mut events = vec![];
        let mut start = 0;
        while start < words.len() {
            let end = best[start].1;
            events.push(words[start..end].join(" "));
            start = end;
        }
        events
    }
}

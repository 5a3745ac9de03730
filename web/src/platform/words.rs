//! Wording that several features share.

/// A cause from a reader, as a sentence.
pub fn sentence(cause: &str) -> String {
    let mut letters = cause.chars();
    let start = letters.next().into_iter().flat_map(char::to_uppercase);
    start.chain(letters).chain((!cause.ends_with(['.', '…', '?'])).then_some('.')).collect()
}

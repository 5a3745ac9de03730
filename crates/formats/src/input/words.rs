//! Searches and comparisons for the few bytes of an attribute, most of them eight bytes at a step.
//!
//! `memchr` has no vector instructions in WebAssembly, and takes longer to start than these take to
//! pass the few bytes of an XML attribute.

/// A 1 in each byte.
const ONES: u64 = u64::MAX / 0xFF;
/// The top bit of each byte.
const TOPS: u64 = ONES << 7;

/// Sets the top bit of the first byte that is below `bound`, which is at most 128, and of none before it.
fn first_below(word: u64, bound: u8) -> u64 {
    word.wrapping_sub(ONES * u64::from(bound)) & !word & TOPS
}

/// The place of the first byte for which `byte ^ mask` is below `bound`.
#[expect(clippy::inline_always, reason = "the page is built for size, which would leave a call")]
#[inline(always)]
fn find(text: &[u8], mask: u8, bound: u8) -> Option<usize> {
    let (mask_word, mut at) = (ONES * u64::from(mask), 0);
    while let Some(word) = text[at..].first_chunk::<8>() {
        match first_below(u64::from_le_bytes(*word) ^ mask_word, bound) {
            0 => at += 8,
            found => return Some(at + found.trailing_zeros() as usize / 8),
        }
    }
    text[at..].iter().position(|&byte| byte ^ mask < bound).map(|found| at + found)
}

#[inline]
pub(super) fn find_byte(needle: u8, text: &[u8]) -> Option<usize> {
    find(text, needle, 1)
}

#[inline]
pub(super) fn find_below(bound: u8, text: &[u8]) -> Option<usize> {
    find(text, 0, bound)
}

/// The number of line feeds, if the text is ASCII and has no carriage return.
pub(super) fn lines_if_plain(text: &[u8]) -> Option<u64> {
    // Adding 127 carries into the top bit of each ASCII byte but zero.
    let differs = |word: u64, byte: u8| (word ^ (ONES * u64::from(byte))).wrapping_add(!TOPS);
    let (words, rest) = text.as_chunks::<8>();
    let mut last = [0; 8];
    last[..rest.len()].copy_from_slice(rest);
    let (mut trouble, mut lines) = (0, 0);
    // Each byte of `counts` counts for its own place in the words, so it must be emptied in time.
    for run in words.chunks(u8::MAX.into()).chain([&[last][..]]) {
        let mut counts = 0;
        for word in run {
            let word = u64::from_le_bytes(*word);
            trouble |= word | !differs(word, b'\r');
            counts += (!differs(word, b'\n') & TOPS) >> 7;
        }
        lines += counts.to_le_bytes().into_iter().map(u64::from).sum::<u64>();
    }
    (trouble & TOPS == 0).then_some(lines)
}

/// As `str::trim`, but it decodes no character where the ends are plain.
pub(crate) fn trimmed(text: &str) -> &str {
    match text.as_bytes() {
        [b'!'..=b'~', .., b'!'..=b'~'] => text,
        _ => text.trim(),
    }
}

/// As `==`, which WebAssembly does byte by byte.
#[inline]
pub(crate) fn are_same(one: &[u8], other: &[u8]) -> bool {
    if one.len() != other.len() || one.len() < 8 {
        return one == other;
    }
    let mut words = one.as_chunks::<8>().0.iter().zip(other.as_chunks::<8>().0);
    words.all(|(one, other)| one == other) && one.last_chunk::<8>() == other.last_chunk()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_difference_in_any_byte_or_in_length_is_seen() {
        for length in 1..30 {
            let text = vec![b'a'; length];
            assert!(are_same(&text, &text) && !are_same(&text, &text[1..]));
            for at in 0..length {
                let mut other = text.clone();
                other[at] = b'b';
                assert!(!are_same(&text, &other), "{at} of {length}");
            }
        }
    }
}

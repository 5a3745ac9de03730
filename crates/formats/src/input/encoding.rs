//! Which encoding a text is in.

use chardetng::EncodingDetector;
use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The encoding that the first bytes prove, and the length of its byte-order mark.
pub(super) fn marked(head: &[u8]) -> Option<(&'static Encoding, usize)> {
    Encoding::for_bom(head).or_else(|| {
        // Without a mark, UTF-16 shows in the zero half of its ASCII characters.
        let head = &head[..head.len().min(512)];
        let zeros = |from| head.iter().skip(from).step_by(2).filter(|&&byte| byte == 0).count();
        match (zeros(0), zeros(1)) {
            (even, odd) if odd > head.len() / 4 && even <= odd / 16 => Some((UTF_16LE, 0)),
            (even, odd) if even > head.len() / 4 && odd <= even / 16 => Some((UTF_16BE, 0)),
            _ => None,
        }
    })
}

/// The encoding that a user names, also as Python and Windows spell it.
pub(super) fn named(name: &str) -> Option<&'static Encoding> {
    let plain = name.to_lowercase().replace(['-', '_', ' '], "");
    let other = match plain.as_str() {
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        "utf8sig" | "cp65001" => "utf-8",
        "utf16le" => "utf-16le",
        "utf16be" => "utf-16be",
        "latin9" => "iso-8859-15",
        "macroman" => "macintosh",
        plain => plain,
    };
    let find = |label: &str| Encoding::for_label_no_replacement(label.as_bytes());
    find(name).or_else(|| find(other))
}

/// The code page that an XML declaration names.
pub(super) fn declared(head: &[u8]) -> Option<&'static Encoding> {
    let declaration =
        head.trim_ascii_start().strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let after = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    let label = after.split(|&byte| byte == b'"' || byte == b'\'').nth(1)?;
    let is_code_page = |found: &&Encoding| ![UTF_8, UTF_16LE, UTF_16BE].contains(found);
    Encoding::for_label_no_replacement(label).filter(is_code_page)
}

/// Whether the bytes are text in this encoding. They may end inside a character unless they are whole.
pub(super) fn is_valid(encoding: &'static Encoding, bytes: &[u8], is_whole: bool) -> bool {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = vec![0; room.unwrap_or_default()];
    let (result, ..) = decoder.decode_to_utf8_without_replacement(bytes, &mut text, is_whole);
    result == DecoderResult::InputEmpty
}

/// Whether the bytes are UTF-8, perhaps with damage. Text in a code page seldom forms valid sequences.
pub(super) fn is_mostly_utf8(bytes: &[u8], is_whole: bool) -> bool {
    let (mut valid, mut invalid) = (0, 0);
    let mut chunks = bytes.utf8_chunks().peekable();
    while let Some(chunk) = chunks.next() {
        valid += chunk.valid().bytes().filter(|&byte| byte >= 0xC0).count();
        let is_cut = !is_whole && chunks.peek().is_none();
        invalid += usize::from(!chunk.invalid().is_empty() && !is_cut);
    }
    valid >= invalid
}

/// The likeliest legacy code page.
pub(super) fn guess(bytes: &[u8], is_whole: bool) -> &'static Encoding {
    let mut detector = EncodingDetector::new();
    detector.feed(bytes, is_whole);
    let guessed = detector.guess(None, false);
    // A few lone accents say too little to prefer a rarer Latin code page over the commonest one.
    let mut letters: Vec<u8> = bytes.iter().copied().filter(|byte| !byte.is_ascii()).collect();
    letters.sort_unstable();
    letters.dedup();
    if letters.len() <= 1 && guessed.is_single_byte() { WINDOWS_1252 } else { guessed }
}

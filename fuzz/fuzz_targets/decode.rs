//! Gzip, encodings and line ends.

#![no_main]

use skipalign_formats::input::read_text;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Ok(text) = read_text(input) else { return };
    assert!(!text.contains('\r'));
    if let Ok(plain) = std::str::from_utf8(input)
        && !plain.contains(['\0', '\u{FEFF}'])
    {
        assert_eq!(text, plain.replace("\r\n", "\n").replace('\r', "\n"));
    }
});

//! Character references in XML text.

use std::borrow::Cow;

use super::as_text;
use crate::OpenError;

/// The value of an attribute. A line break or a tab that is written as such is a space (XML 1.0 §3.3.3).
pub(crate) fn attribute_text(raw: &[u8]) -> Result<Cow<'_, str>, OpenError> {
    if !raw.iter().any(|byte| matches!(byte, b'\n' | b'\t' | b'&')) {
        return Ok(as_text(raw));
    }
    Ok(unescape(as_text(raw).replace(['\n', '\t'], " ").as_bytes())?.into_owned().into())
}

/// Resolves the five predefined entities and numeric references. Entities of a DTD are never expanded.
pub(crate) fn unescape(raw: &[u8]) -> Result<Cow<'_, str>, OpenError> {
    let text = as_text(raw);
    if !text.contains('&') {
        return Ok(text);
    }
    let mut pieces = text.split('&');
    let mut plain = String::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        match piece.split_once(';') {
            Some((name, rest)) if !name.is_empty() && !name.contains(' ') => {
                plain.push(character(name).ok_or_else(|| {
                    OpenError::new(format!(
                        "\"&{name:.40};\" is not a character, and entities from a DTD are never expanded"
                    ))
                })?);
                plain.push_str(rest);
            }
            // Scripts that write XML by hand leave a bare "R&D", which can mean only itself.
            _ => plain.extend(["&", piece]),
        }
    }
    Ok(plain.into())
}

fn character(name: &str) -> Option<char> {
    match name {
        "amp" => Some('&'),
        "lt" => Some('<'),
        "gt" => Some('>'),
        "quot" => Some('"'),
        "apos" => Some('\''),
        _ => {
            let number = name.strip_prefix('#')?;
            let (digits, radix) = number.strip_prefix('x').map_or((number, 10), |hex| (hex, 16));
            char::from_u32(u32::from_str_radix(digits, radix).ok()?)
        }
    }
}

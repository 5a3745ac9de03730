//! Text that is safe to print: a label in a file must not steer the terminal.

use std::io::{self, IsTerminal, Write};

/// Whether a character moves the cursor, starts a command or turns the direction of what follows.
fn steers(letter: char) -> bool {
    letter.is_control() || matches!(letter, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

fn spelt_out(text: &str, is_kept: impl Fn(char) -> bool) -> String {
    let mut out = String::with_capacity(text.len());
    for letter in text.chars() {
        if steers(letter) && !is_kept(letter) {
            out.extend(letter.escape_default());
        } else {
            out.push(letter);
        }
    }
    out
}

/// The text with such characters spelled out.
pub fn printable(text: &str) -> String {
    spelt_out(text, |_| false)
}

/// Writes an error or a warning to standard error.
pub fn say(kind: &str, message: &str) {
    let lines: Vec<String> = message.lines().map(printable).collect();
    // With standard error closed there is nobody left to tell.
    let _ = writeln!(io::stderr(), "{kind}: {}", lines.join("\n"));
}

/// Standard output. A file or a pipe gets every label as it is; a terminal gets them printable.
pub fn standard_output() -> Box<dyn Write> {
    let out = io::stdout().lock();
    if out.is_terminal() { Box::new(Harmless { out, line: Vec::new() }) } else { Box::new(out) }
}

/// Passes on whole lines, so that no character is cut in two.
struct Harmless<W> {
    out: W,
    line: Vec<u8>,
}

impl<W: Write> Harmless<W> {
    fn pass_on(&mut self, length: usize) -> io::Result<()> {
        let lines = String::from_utf8_lossy(&self.line[..length]).replace("\r\n", "\n");
        self.line.drain(..length);
        self.out.write_all(spelt_out(&lines, |letter| matches!(letter, '\n' | '\t')).as_bytes())
    }
}

impl<W: Write> Write for Harmless<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.line.extend_from_slice(bytes);
        if let Some(rest) = bytes.iter().rev().position(|&byte| byte == b'\n') {
            self.pass_on(self.line.len() - rest)?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.pass_on(self.line.len())?;
        self.out.flush()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_terminal_gets_no_command_and_no_turn_of_direction() {
        let mut terminal = Harmless { out: Vec::new(), line: Vec::new() };
        for byte in "\"a\u{1b}[2J\u{202e}é\r\"\r\nb".bytes() {
            terminal.write_all(&[byte]).unwrap();
        }
        terminal.flush().unwrap();
        assert_eq!(str::from_utf8(&terminal.out), Ok("\"a\\u{1b}[2J\\u{202e}é\\r\"\nb"));
        assert_eq!(printable("a\u{202e}\n"), "a\\u{202e}\\n");
    }
}

//! Any text as LaTeX that prints it.

use std::fmt::Write;

/// Latin letters that the T1 encoding lacks.
const NOT_IN_T1: &str = "ĦħĸĿŀŉŦŧſ";
const GREEK: [(&str, &str); 2] = [
    (
        "αβγδεζηθικλμνξπρςστυφχψω",
        "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho \
        varsigma sigma tau upsilon varphi chi psi omega",
    ),
    ("ΓΔΘΛΞΠΣΥΦΨΩ", "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"),
];

/// Text that LaTeX prints as it is and never runs, after [`Tikz::PREAMBLE`](crate::Tikz::PREAMBLE).
///
/// pdflatex has no font for most scripts. It prints the code point of such a letter, where
/// lualatex and xelatex print the letter.
///
/// ```
/// use skipalign_diagram::latex_text;
///
/// assert_eq!(latex_text(r"Prüfung & \input{x}"), r"Prüfung \& \textbackslash{}input\{x\}");
/// ```
pub fn latex_text(text: &str) -> String {
    let mut out = String::new();
    for letter in text.chars() {
        // Writing to a string cannot fail.
        let _ = match letter {
            '&' | '%' | '$' | '#' | '_' | '{' | '}' => write!(out, "\\{letter}"),
            // These would join with the sign before them, or be read as an optional argument.
            '-' | '\'' | ',' if out.ends_with(letter) => write!(out, "{{}}{letter}"),
            '[' | ']' | '*' => write!(out, "{{{letter}}}"),
            _ if letter.is_control() || letter.is_whitespace() => out.write_char(' '),
            _ => match (text_command(letter), math_command(letter)) {
                (Some(command), _) => write!(out, "\\{command}{{}}"),
                (_, Some(command)) => write!(out, "\\ensuremath{{\\{command}}}"),
                _ if is_in_t1(letter) => out.write_char(letter),
                _ => write!(
                    out,
                    "\\ifx\\Umathchar\\undefined{{\\tiny[U+{:04X}]}}\\else{{{letter}}}\\fi{{}}",
                    u32::from(letter)
                ),
            },
        };
    }
    out
}

fn is_in_t1(letter: char) -> bool {
    (letter <= 'ž' && !NOT_IN_T1.contains(letter)) || "–—‘’‚“”„€•‹›".contains(letter)
}

fn text_command(letter: char) -> Option<&'static str> {
    Some(match letter {
        '\\' => "textbackslash",
        '~' => "textasciitilde",
        '^' => "textasciicircum",
        '<' => "textless",
        '>' => "textgreater",
        '|' => "textbar",
        '"' => "textquotedbl",
        '`' => "textasciigrave",
        '…' => "dots",
        _ => return None,
    })
}

fn math_command(letter: char) -> Option<&'static str> {
    Some(match letter {
        '→' => "rightarrow",
        '←' => "leftarrow",
        '↔' => "leftrightarrow",
        '↺' => "circlearrowleft",
        '×' => "times",
        '∧' => "wedge",
        '∨' => "vee",
        '≫' => "gg",
        '≤' => "leq",
        '≥' => "geq",
        '∞' => "infty",
        '⟨' => "langle",
        '⟩' => "rangle",
        _ => {
            let mut letters =
                GREEK.iter().flat_map(|(letters, names)| letters.chars().zip(names.split(' ')));
            return letters.find(|&(greek, _)| greek == letter).map(|(_, name)| name);
        }
    })
}

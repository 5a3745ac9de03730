//! A text area that underlines its error. In a tree it also marks the brackets around the caret.

use std::ops::Range;

use gloo::timers::callback::Timeout;
use skipalign_core::NodeId;
use skipalign_formats::{
    TextError,
    text::{Hint, Outline},
};
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::caret::use_caret;

/// A pause in typing that ends one step of undo.
const REST_MS: u32 = 1000;

#[derive(PartialEq, Properties)]
pub struct TextEditorProps {
    pub name: &'static str,
    pub label: AttrValue,
    pub placeholder: AttrValue,
    pub text: AttrValue,
    pub error: Option<TextError>,
    pub hint: Option<Hint>,
    /// The user has taken the hint, which gives this text.
    pub on_fix: Callback<String>,
    pub on_input: Callback<String>,
    /// Typing has paused, or the focus has left.
    pub on_rest: Callback<()>,
    /// Given if the text is a tree: the caret has come to a block, or has left.
    #[prop_or_default]
    pub on_block: Option<Callback<Option<NodeId>>>,
}

#[component]
pub fn TextEditor(props: &TextEditorProps) -> Html {
    let area = use_node_ref();
    let rest = use_mut_ref(|| None::<Timeout>);
    let oninput = {
        let (on_input, on_rest, rest) =
            (props.on_input.clone(), props.on_rest.clone(), rest.clone());
        move |event: InputEvent| {
            on_input.emit(event.target_unchecked_into::<HtmlTextAreaElement>().value());
            let on_rest = on_rest.clone();
            rest.replace(Some(Timeout::new(REST_MS, move || on_rest.emit(()))));
        }
    };
    let on_rest = props.on_rest.clone();
    let onblur = move |_| {
        if rest.take().is_some() {
            on_rest.emit(());
        }
    };
    // Setting the value here, and not as a property, lets undo leave the caret at the change.
    use_effect_with((area.clone(), props.text.clone()), |(area, text)| {
        if let Some(area) = area.cast::<HtmlTextAreaElement>().filter(|area| area.value() != **text)
        {
            let caret = end_of_change(&area.value(), text);
            area.set_value(text);
            if area.matches(":focus") == Ok(true) {
                let _ = area.set_selection_range(caret, caret);
            }
        }
    });

    let brackets = use_block_at_caret(&area, props);
    let span = props.error.as_ref().map(|error| error.span.clone());
    let [before, wrong, after] = split(&props.text, span.clone().unwrap_or_default());
    let after_start = before.len() + wrong.len();
    let selection = (utf16_length(before), utf16_length(before) + utf16_length(wrong));
    let show_error = {
        let area = area.clone();
        move |_| {
            if let Some(area) = area.cast::<HtmlTextAreaElement>() {
                let _ = area.set_selection_range(selection.0, selection.1);
                let _ = area.focus();
            }
        }
    };
    let error_id = format!("{}-error", props.name);

    html! {
        <>
            <div class={classes!("text-editor", span.is_some().then_some("invalid"))}>
                <div class="text-editor-layers">
                    // An invisible copy of the text gives the area its height, and carries the underline.
                    <div class="text-editor-copy" aria-hidden="true">
                        {with_brackets(before, 0, brackets)}
                        if span.is_some() { <mark class={wrong.trim().is_empty().then_some("gap")}>{wrong}</mark> }
                        {with_brackets(after, after_start, brackets)}{" "}
                    </div>
                    <textarea
                        ref={area} data-testid={format!("{}-input", props.name)} rows="1"
                        aria-label={&props.label} placeholder={&props.placeholder}
                        aria-invalid={span.is_some().to_string()} aria-describedby={error_id.clone()}
                        spellcheck="false" autocapitalize="off" autocomplete="off" autocorrect="off"
                        {oninput} {onblur}
                    />
                </div>
            </div>
            <div id={error_id.clone()} data-testid={error_id} class="text-error" aria-live="polite">
                if let Some(error) = &props.error {
                    <button class="link" onclick={show_error}>
                        {format!("Line {}, column {}", error.line, error.column)}
                    </button>
                    {": "}{error.message.clone()}
                }
            </div>
            if let Some(Hint { message, fixed, .. }) = props.hint.clone() {
                <div class="message warning offer small" data-testid={format!("{}-hint", props.name)}>
                    <p role="status">{message}</p>
                    <button onclick={props.on_fix.reform(move |_| fixed.clone())}>{"Fix it"}</button>
                </div>
            }
        </>
    }
}

/// Reports the block at the caret, and returns the positions of its brackets.
#[hook]
fn use_block_at_caret(area: &NodeRef, props: &TextEditorProps) -> Option<[usize; 2]> {
    let caret = use_caret(area, &props.text).filter(|_| props.on_block.is_some());
    let outline =
        use_memo(caret.map(|_| props.text.clone()), |text| text.as_deref().map(Outline::of));
    let at_caret = outline.as_ref().as_ref().zip(caret);
    // Behind the last bracket the caret is in no block, and the whole tree need not light up.
    let inside = at_caret.filter(|&(_, caret)| caret < props.text.trim_end().len());
    let on_block = props.on_block.clone();
    use_effect_with(inside.and_then(|(outline, caret)| outline.node_at(caret)), move |&block| {
        if let Some(on_block) = on_block {
            on_block.emit(block);
        }
    });
    at_caret.and_then(|(outline, caret)| outline.brackets_at(caret))
}

/// A part of the text that begins at `start`, with those of the brackets marked that lie in it.
fn with_brackets(part: &str, start: usize, brackets: Option<[usize; 2]>) -> Html {
    let (mut pieces, mut done) = (vec![], 0);
    let in_part = brackets.into_iter().flatten().filter_map(|at| at.checked_sub(start));
    for at in in_part.filter(|&at| at < part.len()) {
        pieces.push(html! { <>{&part[done..at]}<span class="bracket">{&part[at..=at]}</span></> });
        done = at + 1;
    }
    html! { <>{pieces.into_iter().collect::<Html>()}{&part[done..]}</> }
}

/// The text before, in and after a span of bytes.
fn split(text: &str, span: Range<usize>) -> [&str; 3] {
    let start = text.floor_char_boundary(span.start);
    let end = text.floor_char_boundary(span.end).max(start);
    [&text[..start], &text[start..end], &text[end..]]
}

fn utf16_length(text: &str) -> u32 {
    text.encode_utf16().count() as u32
}

/// The place in `new`, in UTF-16 units, behind what it does not share with `old`.
fn end_of_change(old: &str, new: &str) -> u32 {
    let shared = |(old, new): &(char, char)| old == new;
    let length = |(letter, _): (char, char)| letter.len_utf8();
    let head: usize = old.chars().zip(new.chars()).take_while(shared).map(length).sum();
    let backwards = old[head..].chars().rev().zip(new[head..].chars().rev());
    let tail: usize = backwards.take_while(shared).map(length).sum();
    utf16_length(&new[..new.len() - tail])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_span_may_lie_past_the_end() {
        assert_eq!(split("a→b", 1..4), ["a", "→", "b"]);
        assert_eq!(split("ab", 2..3), ["ab", "", ""]);
    }

    #[test]
    fn the_caret_stands_behind_the_change() {
        assert_eq!(end_of_change("→(a, c)", "→(a, b, c)"), 8);
        assert_eq!(end_of_change("→(a, b, c)", "→(a, c)"), 5);
    }
}

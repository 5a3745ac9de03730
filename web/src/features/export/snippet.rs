//! An alignment or a drawing as text, to copy or to save.

use skipalign_formats::report::{classic_latex, classic_markdown, latex, markdown};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use crate::{platform::browser, views::widgets::Dialog, work::on_show::ShownAlignment};

#[derive(Clone, PartialEq)]
pub struct Snippet {
    /// What it is of.
    subject: &'static str,
    format: &'static str,
    file_name: &'static str,
    text: AttrValue,
}

impl Snippet {
    pub fn latex(shown: &ShownAlignment) -> Self {
        let write = if shown.is_classic { classic_latex } else { latex };
        let text = write(shown.model.tree(), &shown.trace, &shown.moves).into();
        Self { subject: "alignment", format: "LaTeX", file_name: "alignment.tex", text }
    }

    pub fn markdown(shown: &ShownAlignment) -> Self {
        let write = if shown.is_classic { classic_markdown } else { markdown };
        let text = write(shown.model.tree(), &shown.trace, &shown.moves).into();
        Self { subject: "alignment", format: "Markdown", file_name: "alignment.md", text }
    }

    pub fn tikz(document: String) -> Self {
        Self {
            subject: "drawing",
            format: "TikZ",
            file_name: "skipalign-model.tex",
            text: document.into(),
        }
    }
}

#[derive(PartialEq, Properties)]
pub struct SnippetDialogProps {
    pub snippet: Snippet,
    pub on_close: Callback<()>,
}

#[component]
pub fn SnippetDialog(props: &SnippetDialogProps) -> Html {
    let Snippet { subject, format, file_name, text } = props.snippet.clone();
    let news = use_state(|| "");
    let copy = {
        let (text, news) = (text.clone(), news.setter());
        move |_| {
            let (text, news) = (text.clone(), news.clone());
            spawn_local(async move {
                let is_copied = browser::copy_text(&text).await;
                news.set(if is_copied {
                    "Copied."
                } else {
                    "The browser refused. Select the text to copy it."
                });
            });
        }
    };
    let save = {
        let text = text.clone();
        move |_| browser::download(file_name, "text/plain", text.as_bytes())
    };
    html! {
        <Dialog title={format!("The {subject} as {format}")} wide=true on_close={&props.on_close}>
            <textarea class="snippet" readonly=true rows="8" aria-label={format} value={text} />
            <div class="row">
                <button class="primary" onclick={copy}>{"Copy"}</button>
                <button onclick={save}>{"Download"}</button>
                <span class="muted" role="status">{*news}</span>
            </div>
        </Dialog>
    }
}

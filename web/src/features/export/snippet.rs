//! An alignment as text, to copy or to save.

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use crate::{platform::browser, views::widgets::Dialog};

#[derive(Clone, PartialEq)]
pub struct Snippet {
    pub format: &'static str,
    pub file_name: &'static str,
    pub text: AttrValue,
}

#[derive(PartialEq, Properties)]
pub struct SnippetDialogProps {
    pub snippet: Snippet,
    pub on_close: Callback<()>,
}

#[component]
pub fn SnippetDialog(props: &SnippetDialogProps) -> Html {
    let Snippet { format, file_name, text } = props.snippet.clone();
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
        <Dialog title={format!("The alignment as {format}")} wide=true on_close={&props.on_close}>
            <textarea class="snippet" readonly=true rows="8" aria-label={format} value={text} />
            <div class="row">
                <button class="primary" onclick={copy}>{"Copy"}</button>
                <button onclick={save}>{"Download"}</button>
                <span class="muted" role="status">{*news}</span>
            </div>
        </Dialog>
    }
}

//! The work as one file.

use yew::prelude::*;

use super::form::StoredForm;
use crate::{
    platform::browser,
    views::widgets::MenuItem,
    work::state::{Document, use_store},
};

/// Reads a saved file. The error is a cause, in lower case.
pub fn read_saved(text: &str) -> Result<Document, String> {
    StoredForm::from_json(text.as_bytes())?.document()
}

pub(super) fn save(document: &Document) {
    let log_name = document.log.as_ref().and_then(|log| log.name.split('.').next());
    let stem = log_name.filter(|stem| !stem.is_empty()).unwrap_or("work");
    let json = StoredForm::of(document).to_json();
    browser::download(&format!("{stem}.skipalign.json"), "application/json", json.as_bytes());
}

#[component]
pub fn SaveItem() -> Html {
    let store = use_store();
    html! {
        <MenuItem onclick={move |()| save(&store.document)} hint="to open again later">
            {"Save work"}
        </MenuItem>
    }
}

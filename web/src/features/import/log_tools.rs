//! Under the traces: how the log was read, and offers to make its activities meet the model's.

use std::rc::Rc;

use skipalign_formats::{
    Details, LogFormat, Setting,
    log::{LogOptions, NearMiss, TIME_KEY, better_classifier, near_misses, rename_activities},
    text::traces_text,
};
use yew::prelude::*;

use super::{
    importer::{Importer, Origin},
    use_importer,
};
use crate::{
    views::widgets::Icon,
    work::state::{Action, Edit, LoadedLog, Store, use_store},
};

#[component]
pub fn LogTools() -> Html {
    let (store, importer) = (use_store(), use_importer());
    let declined = use_state(Vec::<String>::new);
    let (log, labels) = (&store.inputs.log, store.inputs.model.tree().activities());
    let misses = use_memo((log.clone(), labels.to_vec()), |(log, labels)| {
        near_misses(&log.activities, labels)
    });
    let origin = store.document.active_log().and_then(|loaded| importer.origin_of(&loaded.events));

    let offer = (origin.as_ref().and_then(|origin| classifier_offer(origin, labels, &importer)))
        .filter(|offer| !declined.contains(&offer.text))
        .or_else(|| {
            reading_offers(origin.as_ref()?, &importer)
                .find(|offer| !declined.contains(&offer.text))
        })
        .or_else(|| spelling_offer(&misses, &store, &importer))
        .filter(|offer| !declined.contains(&offer.text) && !store.inputs.is_stale());
    let offered = offer.as_ref().map(|offer| offer.text.clone());
    let offer = offer.map(|Offer { text, button, accept }| {
        let (declined, key) = (declined.clone(), text.clone());
        let decline = move |_| declined.set([&declined[..], std::slice::from_ref(&key)].concat());
        html! {
            <div class="message warning offer small" data-testid="label-offer">
                <p role="status">{text}</p>
                <button onclick={accept}>{button}</button>
                <button class="quiet icon" aria-label="Keep as it is" title="Keep as it is" onclick={decline}>
                    {Icon::Close.html()}
                </button>
            </div>
        }
    });
    let reading = origin.map(|origin| {
        let (log, details) = (log.clone(), origin.details.clone());
        let review =
            importer.callback(move |importer, _| importer.review(log.clone(), (*origin).clone()));
        html! {
            <p class="log-reading small muted" data-testid="log-reading">
                {summary(&details, offered.as_ref())}{" "}
                <button class="link" onclick={review}>{"Reading options…"}</button>
            </p>
        }
    });

    html! { <>{reading}{offer}</> }
}

/// The columns and the classifier in use, and the reader's notes but for one that is `offered`.
fn summary(details: &Details, offered: Option<&String>) -> String {
    let mut sentences = Vec::new();
    if let Some(table) = &details.table {
        let used =
            [table.case_column, table.activity_column, table.time_column, table.clock_column];
        let names: Vec<&str> =
            used.iter().flatten().map(|&column| table.columns[column].as_str()).collect();
        sentences.push(format!("Columns: {}.", names.join(", ")));
    }
    let classifier = details.classifiers.iter().skip(1).find(|one| one.is_used);
    sentences.extend(classifier.map(|one| format!("Classifier: {}.", one.name)));
    let notes = details.notes_beyond_columns().map(|note| note.message.clone());
    sentences.extend(notes.filter(|note| Some(note) != offered));
    sentences.join(" ")
}

struct Offer {
    text: String,
    button: &'static str,
    accept: Callback<MouseEvent>,
}

fn classifier_offer(origin: &Rc<Origin>, labels: &[String], importer: &Importer) -> Option<Offer> {
    let classifier = better_classifier(&origin.details.classifiers, labels)?;
    let example = labels.iter().find(|label| classifier.labels.contains(label))?;
    let options =
        LogOptions { classifier: Some(classifier.name.clone()), ..origin.options.clone() };
    Some(Offer {
        text: format!(
            "The model's labels, such as “{example}”, match the log's classifier “{}”.",
            classifier.name
        ),
        button: "Use it",
        accept: read_again(origin, options, importer),
    })
}

/// The reader's doubts that one click settles.
fn reading_offers(origin: &Origin, importer: &Importer) -> impl Iterator<Item = Offer> {
    let Origin { options, details, .. } = origin;
    details.notes.iter().filter_map(move |note| {
        let same = options.clone();
        let (button, options) = match note.setting? {
            Setting::Lifecycle if options.lifecycle.is_empty() && details.lifecycles.len() > 1 => {
                ("Keep only complete", LogOptions { lifecycle: vec!["complete".into()], ..same })
            }
            Setting::TimeColumn
                if details.format == Some(LogFormat::Xes) && options.time_column.is_none() =>
            {
                ("Sort by time", LogOptions { time_column: Some(TIME_KEY.into()), ..same })
            }
            _ => return None,
        };
        Some(Offer {
            text: note.message.clone(),
            button,
            accept: read_again(origin, options, importer),
        })
    })
}

fn read_again(origin: &Origin, options: LogOptions, importer: &Importer) -> Callback<MouseEvent> {
    let file = origin.file.clone();
    importer.callback(move |importer, _| {
        importer.cancel();
        importer.read(file.clone(), options.clone());
    })
}

fn spelling_offer(misses: &Rc<Vec<NearMiss>>, store: &Store, importer: &Importer) -> Option<Offer> {
    let NearMiss { in_log, in_model, difference } = misses.first()?;
    let more = match misses.len() - 1 {
        0 => String::new(),
        1 => " One more activity is as close.".into(),
        more => format!(" {more} more activities are as close."),
    };
    let text = format!("“{in_log}” misses the model's “{in_model}” only by {difference}.{more}");
    let (misses, store) = (misses.clone(), store.clone());
    let accept = importer.callback(move |importer, _| {
        let events = Rc::new(rename_activities(&store.inputs.log, &misses));
        let edit = match store.document.active_log() {
            None => Edit::Traces(traces_text(&events)),
            Some(loaded) => {
                if let Some(origin) = importer.origin_of(&loaded.events) {
                    importer.remember(&events, origin);
                }
                Edit::Log(Some(LoadedLog { events, ..loaded.clone() }))
            }
        };
        store.dispatch(Action::Edit(edit));
    });
    Some(Offer { text, button: "Use the model's spelling", accept })
}

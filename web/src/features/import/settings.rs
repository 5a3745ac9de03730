//! The guesses about a file, each as a control that changes it.

use skipalign_formats::{
    Setting,
    log::{DateOrder, LogOptions, NO_COLUMN, TablePreview},
};
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::importer::Origin;
use crate::platform::numbers::grouped;

const SEPARATORS: [(&str, &str); 5] =
    [(",", "Comma"), (";", "Semicolon"), ("\t", "Tab"), ("|", "Vertical bar"), (" ", "Space")];

const DATE_ORDERS: [(&str, &str); 3] = [
    ("day-first", "Day first: 31/12/99"),
    ("month-first", "Month first: 12/31/99"),
    ("year-first", "Year first: 99/12/31"),
];

const ENCODINGS: [(&str, &str); 14] = [
    ("UTF-8", "UTF-8"),
    ("windows-1252", "Western European"),
    ("windows-1250", "Central European"),
    ("windows-1257", "Baltic"),
    ("windows-1251", "Cyrillic"),
    ("windows-1253", "Greek"),
    ("windows-1254", "Turkish"),
    ("windows-1255", "Hebrew"),
    ("windows-1256", "Arabic"),
    ("GBK", "Chinese, simplified"),
    ("Big5", "Chinese, traditional"),
    ("Shift_JIS", "Japanese"),
    ("EUC-KR", "Korean"),
    ("macintosh", "Old Macintosh"),
];

const LAST_HEADER_ROW: u64 = 30;

/// One drop-down list. Its choices are values with their captions.
struct Field {
    label: &'static str,
    setting: Setting,
    value: Option<String>,
    choices: Vec<(String, String)>,
}

fn field<V: Into<String>, C: Into<String>>(
    label: &'static str,
    setting: Setting,
    value: Option<String>,
    choices: impl IntoIterator<Item = (V, C)>,
) -> Field {
    let mut choices: Vec<(String, String)> =
        choices.into_iter().map(|(value, caption)| (value.into(), caption.into())).collect();
    if choices.iter().all(|(known, _)| Some(known) != value.as_ref()) {
        let caption = value.clone().unwrap_or_else(|| "Choose…".into());
        choices.insert(0, (value.clone().unwrap_or_default(), caption));
    }
    Field { label, setting, value, choices }
}

/// The option that names a column: its name, or its number if the name would be taken for another.
fn column_key(names: &[String], column: usize) -> String {
    let name = &names[column];
    let is_clear = name != NO_COLUMN && !names[..column].contains(name);
    if is_clear { name.clone() } else { (column + 1).to_string() }
}

fn table_fields(table: &TablePreview, options: &LogOptions, asked: Option<Setting>) -> Vec<Field> {
    let names = &table.columns[..table.columns.len().min(500)];
    let column = |label, setting, found: Option<usize>, if_none: Option<&str>| {
        let none = if_none.map(|caption| (NO_COLUMN.to_owned(), caption.to_owned()));
        let value = found.map(|found| column_key(&table.columns, found));
        let choices =
            (0..names.len()).map(|column| (column_key(names, column), names[column].clone()));
        field(label, setting, value.or(if_none.map(|_| NO_COLUMN.into())), choices.chain(none))
    };
    let mut fields = Vec::new();
    if !names.is_empty() {
        fields.extend([
            column("Case", Setting::CaseColumn, table.case_column, None),
            column("Activity", Setting::ActivityColumn, table.activity_column, None),
            column("Time", Setting::TimeColumn, table.time_column, Some("None: order of the file")),
            column("Lifecycle", Setting::LifecycleColumn, table.lifecycle_column, Some("None")),
        ]);
    }
    let order = options.date_order.or(table.date_order).map(|order| order.to_string());
    if order.is_some() || asked == Some(Setting::DateOrder) {
        fields.push(field("Dates", Setting::DateOrder, order, DATE_ORDERS));
    }
    if table.sheets.is_empty() {
        let separator = table.separator.map(String::from);
        fields.push(field("Separator", Setting::Separator, separator, SEPARATORS));
    } else if table.sheets.len() > 1 {
        let sheets = table.sheets.iter().map(|name| (name, name));
        // Only the files of an archive are asked for before any sheet is open.
        let is_archive = table.sheet.is_none() && names.is_empty();
        fields.push(field(
            if is_archive { "File" } else { "Sheet" },
            Setting::Sheet,
            table.sheet.clone(),
            sheets,
        ));
        if is_archive {
            return fields;
        }
    }
    let caption = |row| if row == 0 { "None".into() } else { format!("Row {row}") };
    let rows = (0..=LAST_HEADER_ROW).map(|row| (row.to_string(), caption(row)));
    let header_row = options.header_row.unwrap_or(table.header_row).to_string();
    fields.push(field("Header", Setting::HeaderRow, Some(header_row), rows));
    fields
}

fn fields(Origin { options, details, .. }: &Origin, asked: Option<Setting>) -> Vec<Field> {
    let mut fields =
        details.table.as_ref().map_or_else(Vec::new, |table| table_fields(table, options, asked));
    if details.classifiers.len() > 1 || asked == Some(Setting::Classifier) {
        let used = details.classifiers.iter().find(|one| one.is_used).map(|one| one.name.clone());
        let choices = details.classifiers.iter().map(|one| {
            let example = one.labels.first().map(|label| format!(", as in “{label:.40}”"));
            (&one.name, format!("{}{}", one.name, example.unwrap_or_default()))
        });
        fields.push(field("Classifier", Setting::Classifier, used, choices));
    }
    let encoding = options.encoding.clone().or(details.encoding.clone());
    if encoding.is_some() || asked == Some(Setting::Encoding) {
        fields.push(field("Encoding", Setting::Encoding, encoding, ENCODINGS));
    }
    fields
}

/// The options after one choice. Choices that depended on the old value are guessed anew.
fn chosen(options: &LogOptions, setting: Setting, value: String) -> LogOptions {
    let same = options.clone();
    let layout = LogOptions {
        encoding: same.encoding.clone(),
        separator: same.separator,
        sheet: same.sheet.clone(),
        ..LogOptions::default()
    };
    match setting {
        Setting::CaseColumn => LogOptions { case_column: Some(value), ..same },
        Setting::ActivityColumn => LogOptions { activity_column: Some(value), ..same },
        Setting::TimeColumn => LogOptions { time_column: Some(value), date_order: None, ..same },
        Setting::LifecycleColumn => LogOptions {
            lifecycle_column: Some(value),
            lifecycle: vec![],
            classifier: None,
            ..same
        },
        Setting::DateOrder => LogOptions { date_order: value.parse::<DateOrder>().ok(), ..same },
        Setting::Classifier => LogOptions { classifier: Some(value), ..same },
        Setting::Separator => LogOptions { separator: value.chars().next(), ..layout },
        Setting::HeaderRow => LogOptions { header_row: value.parse().ok(), ..layout },
        Setting::Sheet => LogOptions { sheet: Some(value), ..layout },
        Setting::Encoding => LogOptions { encoding: Some(value), ..layout },
        Setting::Lifecycle | Setting::SkipIncomplete => same,
    }
}

#[derive(PartialEq, Properties)]
pub struct SettingsProps {
    pub origin: Origin,
    /// The setting that an open question is about.
    pub asked: Option<Setting>,
    pub on_change: Callback<LogOptions>,
}

#[component]
pub fn Settings(SettingsProps { origin, asked, on_change }: &SettingsProps) -> Html {
    let select = |Field { label, setting, value, choices }: Field| {
        let options = origin.options.clone();
        let onchange = on_change.reform(move |event: Event| {
            chosen(&options, setting, event.target_unchecked_into::<HtmlSelectElement>().value())
        });
        let (id, value) = (AttrValue::from(format!("import-{label}")), value.unwrap_or_default());
        html! {
            <div key={label} class={classes!("setting", (*asked == Some(setting)).then_some("asked"))}>
                <label for={&id}>{label}</label>
                <select {id} {onchange} autofocus={*asked == Some(setting)}>
                    // An option that the user has touched ignores its attribute, so a new choice makes new ones.
                    for (choice, caption) in choices {
                        <option
                            key={format!("{}{choice}", choice == value)} selected={choice == value}
                            disabled={choice.is_empty()} value={choice.clone()}
                        >{caption}</option>
                    }
                </select>
            </div>
        }
    };

    html! {
        <>
            <div class="settings">{for fields(origin, *asked).into_iter().map(select)}</div>
            if origin.details.lifecycles.len() > 1 {
                {lifecycle_filter(origin, on_change)}
            }
        </>
    }
}

fn lifecycle_filter(
    Origin { options, details, .. }: &Origin,
    on_change: &Callback<LogOptions>,
) -> Html {
    let is_kept =
        |value: &String| options.lifecycle.is_empty() || options.lifecycle.contains(value);
    let checkbox = |(value, count): &(String, u64)| {
        let all = details.lifecycles.iter().map(|(other, _)| other);
        let lifecycle: Vec<String> =
            all.filter(|other| is_kept(other) != (*other == value)).cloned().collect();
        let is_last = lifecycle.is_empty();
        let toggled = LogOptions { lifecycle, ..options.clone() };
        html! {
            <label>
                <input
                    type="checkbox" checked={is_kept(value)} disabled={is_last}
                    onchange={on_change.reform(move |_| toggled.clone())}
                />
                {value}<span class="muted small">{grouped(*count)}</span>
            </label>
        }
    };
    html! {
        <fieldset class="lifecycles">
            <legend>{"Events to keep, by lifecycle"}</legend>
            {for details.lifecycles.iter().take(30).map(checkbox)}
        </fieldset>
    }
}

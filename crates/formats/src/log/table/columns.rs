//! Which columns hold the case, the activity, the time and the lifecycle.

use super::{
    TablePreview, column_names::Role, guesser::Guesser, header::Layout, time_columns::TimeParts,
};
use crate::{
    Details, OpenError, Setting,
    log::{LogOptions, NO_COLUMN, listed, quoted},
    text::normalize_label,
};

#[derive(Clone, Copy)]
pub(super) struct Columns {
    pub case: usize,
    pub activity: usize,
    pub time: Option<usize>,
    pub time_parts: TimeParts,
    pub sorting: Option<usize>,
    pub lifecycle: Option<usize>,
    /// Whether the case column is a guess that its name does not prove.
    pub is_case_doubtful: bool,
}

/// Takes the user's columns and guesses the others. `preview` gets them even if one stays open.
pub(super) fn choose(
    layout: &Layout,
    options: &LogOptions,
    preview: &mut TablePreview,
    details: &mut Details,
) -> Result<Columns, OpenError> {
    let given = |name: &Option<String>, setting| match name.as_deref() {
        None => Ok(None),
        Some(NO_COLUMN) if matches!(setting, Setting::TimeColumn | Setting::LifecycleColumn) => {
            Ok(None)
        }
        Some(name) => {
            find(&layout.names, name).map(Some).map_err(|error| error.answered_by(setting))
        }
    };
    let case = given(&options.case_column, Setting::CaseColumn)?;
    let activity = given(&options.activity_column, Setting::ActivityColumn)?;
    let time = given(&options.time_column, Setting::TimeColumn)?;
    let lifecycle = given(&options.lifecycle_column, Setting::LifecycleColumn)?;
    let taken = [case, activity, time, lifecycle].into_iter().flatten().collect();
    let mut guesser = Guesser { layout, taken, doubts: Vec::new() };

    let case = case.or_else(|| guesser.sure_case());
    let is_case_doubtful = case.is_none();
    let likely_case = case.or_else(|| guesser.likely_case());
    let time = if options.time_column.is_some() { time } else { guesser.time(likely_case) };
    let time_parts = time.map(|time| guesser.time_parts(time, likely_case)).unwrap_or_default();
    let lifecycle =
        if options.lifecycle_column.is_some() { lifecycle } else { guesser.lifecycle() };
    let activity = activity.or_else(|| guesser.activity(likely_case));
    let case = case.or_else(|| guesser.hinted_case());
    let case =
        case.or_else(|| guesser.first_of(if activity.is_some() { 1 } else { 2 }, Role::Case));
    let activity = activity.or_else(|| case.and_then(|_| guesser.first_of(1, Role::Activity)));
    (preview.case_column, preview.activity_column) = (case, activity);
    (preview.time_column, preview.clock_column) = (time, time_parts.clock);
    preview.lifecycle_column = lifecycle;

    let unclear = |what: &str, setting| {
        let names = listed(layout.names.iter().map(String::as_str));
        OpenError::new(format!("it is not clear which column holds the {what}; there are {names}"))
            .answered_by(setting)
    };
    let case = case.ok_or_else(|| unclear("case id", Setting::CaseColumn))?;
    let activity = activity.ok_or_else(|| unclear("activity", Setting::ActivityColumn))?;
    let keeps_file_order = options.time_column.as_deref() == Some(NO_COLUMN);
    let sorting = guesser.sorting(case).filter(|_| !keeps_file_order);
    let cut_time = time
        .map_or_else(|| guesser.cut_time(), |time| layout.holds_cut_times(time).then_some(time));
    guesser.doubts.sort_by_key(|&(role, _)| role as u8);
    for (role, column) in guesser.doubts {
        let (what, setting) = match role {
            Role::Case => ("case id", Setting::CaseColumn),
            Role::Activity => ("activity", Setting::ActivityColumn),
            _ if time_parts.clock == Some(column) => ("time of day", Setting::TimeColumn),
            _ => ("time", Setting::TimeColumn),
        };
        details.note(format!("Took {} as the {what}.", quoted(&layout.names[column])), setting);
    }
    let cut = cut_time.map(|column| {
        let (name, example) = (quoted(&layout.names[column]), layout.values(column).next().unwrap_or_default());
        format!(
            "times in {name} such as {} hold only minutes and seconds: a spreadsheet has cut the date and \
             the hour away",
            quoted(example)
        )
    });
    let rest = if sorting.is_some() { "" } else { ", so events keep the order of the file" };
    match (cut, time) {
        (Some(cut), Some(_)) => {
            let message =
                format!("the {cut}; export the log again, or take none as the time column");
            return Err(OpenError::new(message).answered_by(Setting::TimeColumn));
        }
        _ if time.is_some() || keeps_file_order => {}
        (Some(cut), _) => {
            details.note(format!("The {cut}. They were not used{rest}."), Setting::TimeColumn);
        }
        (None, _) => details.note(format!("Found no time column{rest}."), Setting::TimeColumn),
    }
    let columns =
        Columns { case, activity, time, time_parts, sorting, lifecycle, is_case_doubtful };
    check_time_parts(layout, columns, options, details).map(|()| columns)
}

/// Tells of the parts of a time that stand in columns of their own, above all of those that stay unread.
fn check_time_parts(
    layout: &Layout,
    Columns { time, time_parts: parts, .. }: Columns,
    options: &LogOptions,
    details: &mut Details,
) -> Result<(), OpenError> {
    let name = |column: usize| quoted(&layout.names[column]);
    let example = |column| quoted(layout.values(column).next().unwrap_or_default());
    if let (Some(time), Some(day), None) = (time, parts.unread_day, &options.time_column) {
        return Err(OpenError::new(format!(
            "{} holds only times of day, and values of {} such as {} are no whole dates; write whole \
             dates, or take none as the time column to keep the order of the file",
            name(time),
            name(day),
            example(day)
        ))
        .answered_by(Setting::TimeColumn));
    }
    if let Some(zone) = parts.zone {
        details.note(format!("Read each time in the zone that {} gives.", name(zone)), None);
    }
    if let Some(zone) = parts.unread_zone {
        let cause = format!("Zones in {} such as {} are not known", name(zone), example(zone));
        details.note(format!("{cause}, so times were compared as written."), None);
    }
    Ok(())
}

/// A column by its name, in any case, or by its number from 1.
pub(super) fn find(names: &[String], wanted: &str) -> Result<usize, OpenError> {
    let wanted = normalize_label(wanted);
    (names.iter().position(|name| *name == wanted))
        .or_else(|| names.iter().position(|name| name.to_lowercase() == wanted.to_lowercase()))
        .or_else(|| wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&at| at < names.len()))
        .ok_or_else(|| {
            let names = listed(names.iter().map(String::as_str));
            OpenError::new(format!("there is no column {}; there are {names}", quoted(&wanted)))
        })
}

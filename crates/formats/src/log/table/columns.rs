//! Which columns hold the case, the activity, the time and the lifecycle.

use super::{
    TablePreview,
    column_names::{Role, SURE},
    guesser::Guesser,
    header::Layout,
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
    pub clock: Option<usize>,
    pub lifecycle: Option<usize>,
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

    let case = case.or_else(|| guesser.by_name(Role::Case, SURE));
    let time = if options.time_column.is_some() { time } else { guesser.time() };
    let clock = time.and_then(|time| guesser.clock(time));
    let lifecycle =
        if options.lifecycle_column.is_some() { lifecycle } else { guesser.lifecycle() };
    let activity = activity.or_else(|| guesser.by_name(Role::Activity, 1));
    let case = case.or_else(|| guesser.by_name(Role::Case, 1));
    let case =
        case.or_else(|| guesser.first_of(if activity.is_some() { 1 } else { 2 }, Role::Case));
    let activity = activity.or_else(|| case.and_then(|_| guesser.first_of(1, Role::Activity)));
    (preview.case_column, preview.activity_column) = (case, activity);
    (preview.time_column, preview.clock_column) = (time, clock);
    preview.lifecycle_column = lifecycle;

    let unclear = |what: &str, setting| {
        let names = listed(layout.names.iter().map(String::as_str));
        OpenError::new(format!("it is not clear which column holds the {what}; there are {names}"))
            .answered_by(setting)
    };
    let case = case.ok_or_else(|| unclear("case id", Setting::CaseColumn))?;
    let activity = activity.ok_or_else(|| unclear("activity", Setting::ActivityColumn))?;
    guesser.doubts.sort_by_key(|&(role, _)| role as u8);
    for (role, column) in guesser.doubts {
        let (what, setting) = match role {
            Role::Case => ("case id", Setting::CaseColumn),
            Role::Activity => ("activity", Setting::ActivityColumn),
            _ => ("time", Setting::TimeColumn),
        };
        details.note(format!("Took {} as the {what}.", quoted(&layout.names[column])), setting);
    }
    if time.is_none() && options.time_column.is_none() {
        let message = "Found no time column, so events keep the order of the file.";
        details.note(message.into(), Setting::TimeColumn);
    }
    Ok(Columns { case, activity, time, clock, lifecycle })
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

//! Gathers the rows of a table into cases, each sorted by time.

use std::borrow::Cow;

use hashbrown::HashMap;
use skipalign_core::EventLog;

use super::{
    TablePreview,
    columns::{self, Columns},
    header::Layout,
    row::Row,
    stamp::{Reading, Shape, Stamp},
    timeline::{Timeline, is_possible},
};
use crate::{
    Details, OpenError, Setting,
    input::limits::{self, MAX_CASES, MAX_LABEL_BYTES},
    log::{
        LogOptions,
        labeller::{LIFECYCLE, Labelled, Labeller, NAME},
        omissions::Omissions,
        quoted,
    },
    text::normalize_label,
};

/// What a spreadsheet shows in a cell whose formula failed.
const ERROR_CELLS: [&str; 7] = ["#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NULL!", "#NUM!"];

struct Event {
    stamp: Stamp,
    case: u32,
    activity: u32,
}

/// Only times on one scale can be compared.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Scale {
    Date,
    TimeOfDay,
    Number,
}

impl Scale {
    fn of(stamp: Stamp) -> Self {
        match stamp.shape() {
            None => Self::Number,
            Some(Shape::NoDate) => Self::TimeOfDay,
            Some(_) => Self::Date,
        }
    }
}

pub(super) struct Cases<'a> {
    layout: &'a Layout<'a>,
    columns: Columns,
    options: &'a LogOptions,
    /// In text, a cell too many means that a separator slipped in, and the others may have moved.
    max_width: usize,
    scale: Scale,
    labeller: Labeller<'a>,
    /// The column for each of the labeller's keys.
    key_columns: Vec<Option<usize>>,
    values: Vec<String>,
    case_numbers: HashMap<String, u32>,
    events: Vec<Event>,
    timeline: Timeline,
    omissions: Omissions,
}

impl<'a> Cases<'a> {
    pub fn new(
        layout: &'a Layout,
        columns: Columns,
        is_text: bool,
        options: &'a LogOptions,
    ) -> Result<Self, OpenError> {
        let labeller = Labeller::new(Vec::new(), options)?;
        let key_column = |(slot, key): (usize, &String)| match slot {
            NAME => Ok(Some(columns.activity)),
            LIFECYCLE => Ok(columns.lifecycle),
            _ => (columns::find(&layout.names, key).map(Some))
                .map_err(|error| error.answered_by(Setting::Classifier)),
        };
        let key_columns: Vec<_> =
            labeller.keys().iter().enumerate().map(key_column).collect::<Result<_, _>>()?;
        let times = columns.time.into_iter().flat_map(|time| layout.values(time));
        let scales: Vec<Scale> = times.filter_map(Stamp::parse).map(Scale::of).collect();
        let count = |scale: &Scale| scales.iter().filter(|&other| other == scale).count();
        let scale = [Scale::Number, Scale::TimeOfDay, Scale::Date].into_iter().max_by_key(count);
        Ok(Self {
            layout,
            columns,
            options,
            max_width: if is_text {
                layout.header.map_or(layout.names.len(), Row::width)
            } else {
                usize::MAX
            },
            scale: scale.unwrap_or(Scale::Date),
            labeller,
            values: vec![String::new(); key_columns.len()],
            key_columns,
            case_numbers: HashMap::new(),
            events: Vec::new(),
            timeline: Timeline::default(),
            omissions: Omissions::default(),
        })
    }

    pub fn add(&mut self, row: &Row) -> Result<(), OpenError> {
        // Files that were joined end to end repeat their header.
        if self.layout.header.is_some_and(|header| header.cells().eq(row.cells())) {
            return Ok(());
        }
        let time = self.time_text(row);
        match self.check(row, &time) {
            Ok(stamp) => self.add_event(row, stamp, &time).map_err(|error| OpenError {
                message: format!("row {}: {}", row.number, error.message),
                ..error
            }),
            Err(cause) => {
                self.omissions.add(|| format!("row {} {cause}", row.number));
                Ok(())
            }
        }
    }

    fn time_text<'r>(&self, row: &'r Row) -> Cow<'r, str> {
        let time = self.columns.time.map_or("", |time| row.cell(time));
        match self.columns.clock {
            Some(clock) => format!("{time} {}", row.cell(clock)).into(),
            None => time.into(),
        }
    }

    fn name(&self, column: usize) -> String {
        quoted(&self.layout.names[column])
    }

    /// The row's time, or why the row cannot be used.
    fn check(&self, row: &Row, time_text: &str) -> Result<Stamp, String> {
        if row.filled_width() > self.max_width {
            return Err(format!(
                "has {} cells, but the table has {} columns",
                row.width(),
                self.max_width
            ));
        }
        let Columns { case, activity, time, clock, .. } = self.columns;
        for column in [Some(case), Some(activity), time, clock].into_iter().flatten() {
            match row.cell(column) {
                "" => return Err(format!("has nothing in column {}", self.name(column))),
                cell if ERROR_CELLS.contains(&cell) => {
                    return Err(format!("has the error {cell} in column {}", self.name(column)));
                }
                _ => {}
            }
        }
        let Some(time) = time else { return Ok(Stamp::Number { whole: 0, fraction: 0 }) };
        let is_usable = |&stamp: &Stamp| Scale::of(stamp) == self.scale && is_possible(stamp);
        Stamp::parse(time_text).filter(is_usable).ok_or_else(|| {
            let expected = match self.scale {
                Scale::Date => "no date",
                Scale::TimeOfDay => "not a time of day, as the others are",
                Scale::Number => "not a number, as the others are",
            };
            format!("has {} in column {}, which is {expected}", quoted(time_text), self.name(time))
        })
    }

    fn add_event(&mut self, row: &Row, stamp: Stamp, time_text: &str) -> Result<(), OpenError> {
        let id = row.cell(self.columns.case);
        limits::check(id.len(), MAX_LABEL_BYTES, "bytes in a case id")?;
        let id = if id.is_ascii() { Cow::from(id) } else { normalize_label(id).into() };
        let next = self.case_numbers.len() as u32;
        let case = *self.case_numbers.entry_ref(id.as_ref()).or_insert(next);
        limits::check(self.case_numbers.len(), MAX_CASES, "cases")?;
        for (value, column) in self.values.iter_mut().zip(&self.key_columns) {
            column.map_or("", |column| row.cell(column)).clone_into(value);
        }
        self.timeline.add(stamp, row.number, time_text);
        match self.labeller.label(&self.values)? {
            Labelled::Activity(activity) => self.events.push(Event { stamp, case, activity }),
            Labelled::Filtered => {}
            Labelled::Nameless => self.omissions.add(|| {
                format!(
                    "row {} has no {}",
                    row.number,
                    quoted(&self.labeller.used_keys().join("+"))
                )
            }),
        }
        Ok(())
    }

    /// The setting that is likeliest to be wrong when no row can be used.
    fn suspect(&self) -> Setting {
        let is_empty = |column| self.layout.values(column).next().is_none();
        if self.layout.body.iter().all(|row| row.filled_width() > self.max_width) {
            Setting::HeaderRow
        } else if is_empty(self.columns.case) {
            Setting::CaseColumn
        } else if is_empty(self.columns.activity) {
            Setting::ActivityColumn
        } else {
            Setting::TimeColumn
        }
    }

    pub fn finish(
        mut self,
        preview: &mut TablePreview,
        details: &mut Details,
    ) -> Result<EventLog, OpenError> {
        self.labeller.describe(details)?;
        let column = self.columns.time.map(|time| self.name(time)).unwrap_or_default();
        let readings = self.timeline.readings(
            self.options.date_order,
            &column,
            &mut self.omissions,
            details,
        )?;
        let Some((&reading, rivals)) = readings.split_first() else {
            return Err(
                OpenError::new("the dates follow no one order").answered_by(Setting::DateOrder)
            );
        };
        if self.case_numbers.is_empty() && self.omissions.count() > 0 {
            return Err(self.omissions.of_all_rows().answered_by(self.suspect()));
        }
        self.omissions.settle("row", self.options, details)?;
        if self.case_numbers.is_empty() {
            details.note("The table has a header but no rows.".into(), None);
        }

        let mut ids = vec![String::new(); self.case_numbers.len()];
        for (id, case) in self.case_numbers {
            ids[case as usize] = id;
        }
        if let Some(id) = ids.iter().find(|id| is_rounded(id)) {
            let cause = "looks like a long number that a spreadsheet has rounded";
            let effect = "different cases may have become one";
            details.note(format!("The case id {} {cause}, so {effect}.", quoted(id)), None);
        }
        self.events.sort_by_key(|event| event.case);
        let mut rest = &self.events[..];
        for (case, id) in (0..).zip(ids) {
            let events;
            (events, rest) =
                rest.split_at(rest.iter().take_while(|event| event.case == case).count());
            let trace = sorted(events, reading);
            if rivals.iter().any(|&rival| sorted(events, rival) != trace) {
                return Err(self.timeline.question(&readings, &id));
            }
            // A case goes with its last unreadable row, but outlives the lifecycle filter, as in XES.
            if events.is_empty() || !trace.is_empty() {
                self.labeller.add_case(&trace, id)?;
            }
        }
        preview.date_order = self.timeline.has_open_dates().then_some(reading.order);
        Ok(self.labeller.finish())
    }
}

/// The activities by time; equal times keep the order of the file.
fn sorted(events: &[Event], reading: Reading) -> Vec<u32> {
    let timed = |event: &Event| Some((event.stamp.instant(reading)?, event.activity));
    let mut timed: Vec<_> = events.iter().filter_map(timed).collect();
    timed.sort_by_key(|&(instant, _)| instant);
    timed.into_iter().map(|(_, activity)| activity).collect()
}

/// Whether the text is like 1.23457E+15.
fn is_rounded(id: &str) -> bool {
    id.contains("E+") && id.replace(',', ".").parse::<f64>().is_ok()
}

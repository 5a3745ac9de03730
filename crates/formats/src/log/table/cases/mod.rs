//! Gathers the rows of a table into cases, each sorted by time.

mod doubts;

use std::borrow::Cow;

use hashbrown::HashMap;
use skipalign_core::EventLog;

use super::{
    TablePreview,
    columns::{self, Columns},
    header::Layout,
    order::{Event, Steps, sorted},
    row::Row,
    row_times::RowTimes,
    timeline::Timeline,
};
use crate::{
    Details, OpenError, Setting,
    input::limits::{self, MAX_ALL_IDS_BYTES, MAX_CASES, MAX_LABEL_BYTES, MAX_TRACE_EVENTS},
    log::{
        LogOptions,
        labeller::{LIFECYCLE, Labelled, Labeller, NAME},
        omissions::Omissions,
        quoted,
        time::Stamp,
    },
    text::normalize_label,
};

/// What a spreadsheet shows in a cell whose formula failed.
const ERROR_CELLS: &str = "#N/A #REF! #VALUE! #NAME? #DIV/0! #NULL! #NUM! #SPILL! #CALC! #BLOCKED! #UNKNOWN! \
                           #FIELD! #CONNECT! #BUSY! #PYTHON! #GETTING_DATA #DATA! #ERROR! #NV #BEZUG! #WERT! \
                           #N/D #VALEUR! #¡VALOR! #¡REF! #VALOR! #Н/Д #ЗНАЧ!";

fn is_error(cell: &str) -> bool {
    cell.starts_with('#') && ERROR_CELLS.split_whitespace().any(|error| error == cell)
}

pub(super) struct Cases<'a> {
    layout: &'a Layout<'a>,
    columns: Columns,
    options: &'a LogOptions,
    /// In text, a cell too many means that a separator slipped in, and the others may have moved.
    max_width: usize,
    times: RowTimes,
    labeller: Labeller<'a>,
    /// The column for each of the labeller's keys.
    key_columns: Vec<Option<usize>>,
    values: Vec<String>,
    case_numbers: HashMap<String, u32>,
    events: Vec<Event>,
    timeline: Timeline,
    omissions: Omissions,
    id_bytes: usize,
    rows: u64,
    rows_without_time: u64,
    rows_with_spare_time: u64,
    /// Of a text table.
    separator: Option<char>,
    first_with_inner_rows: Option<u64>,
}

impl<'a> Cases<'a> {
    pub fn new(
        layout: &'a Layout,
        columns: Columns,
        separator: Option<char>,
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
        Ok(Self {
            layout,
            columns,
            options,
            max_width: if separator.is_some() {
                layout.header.map_or(0, Row::width).max(layout.names.len())
            } else {
                usize::MAX
            },
            times: RowTimes::new(layout, columns),
            labeller,
            values: vec![String::new(); key_columns.len()],
            key_columns,
            case_numbers: HashMap::new(),
            events: Vec::new(),
            timeline: Timeline::default(),
            omissions: Omissions::default(),
            id_bytes: 0,
            rows: 0,
            rows_without_time: 0,
            rows_with_spare_time: 0,
            separator,
            first_with_inner_rows: None,
        })
    }

    pub fn add(&mut self, row: &Row) -> Result<(), OpenError> {
        // Files that were joined end to end repeat their header.
        if self.layout.header.is_some_and(|header| header.cells().eq(row.cells())) {
            return Ok(());
        }
        self.rows += 1;
        if self.first_with_inner_rows.is_none()
            && self.separator.is_some_and(|sign| row.holds_rows(sign))
        {
            self.first_with_inner_rows = Some(row.number);
        }
        let time = self.times.text(row);
        let stamp = self.check_cells(row).and_then(|()| self.check_time(row));
        match stamp {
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

    fn name(&self, column: usize) -> String {
        quoted(&self.layout.names[column])
    }

    /// Why the row cannot be used, whatever its time.
    fn check_cells(&self, row: &Row) -> Result<(), String> {
        if row.filled_width() > self.max_width {
            return Err(format!(
                "has {} cells, but the table has {} columns",
                row.width(),
                self.max_width
            ));
        }
        self.check_filled(row, self.columns.case)?;
        self.check_filled(row, self.columns.activity)
    }

    fn check_filled(&self, row: &Row, column: usize) -> Result<(), String> {
        match row.cell(column) {
            "" => Err(format!("has nothing in column {}", self.name(column))),
            cell if is_error(cell) => {
                Err(format!("has the error {cell} in column {}", self.name(column)))
            }
            _ => Ok(()),
        }
    }

    /// The row's time, or why it has none.
    fn check_time(&mut self, row: &Row) -> Result<Stamp, String> {
        let Some(column) = self.times.column(row) else { return Ok(Stamp::NONE) };
        let stamp = (self.check_filled(row, column))
            .and_then(|()| {
                self.columns.time_parts.clock.map_or(Ok(()), |clock| self.check_filled(row, clock))
            })
            .and_then(|()| self.times.stamp(row, &self.layout.names[column]));
        self.rows_without_time += u64::from(stamp.is_err());
        self.rows_with_spare_time += u64::from(stamp.is_ok() && Some(column) != self.columns.time);
        stamp
    }

    fn add_event(&mut self, row: &Row, stamp: Stamp, time_text: &str) -> Result<(), OpenError> {
        let id = row.cell(self.columns.case);
        limits::check(id.len(), MAX_LABEL_BYTES, "bytes in a case id")?;
        let id = if id.is_ascii() { Cow::from(id) } else { normalize_label(id).into() };
        let next = self.case_numbers.len() as u32;
        let case = *self.case_numbers.entry_ref(id.as_ref()).or_insert(next);
        if case == next {
            self.id_bytes += id.len();
            limits::check(self.case_numbers.len(), MAX_CASES, "cases")?;
            limits::check_size(self.id_bytes, MAX_ALL_IDS_BYTES, "all case ids together")?;
        }
        for (value, column) in self.values.iter_mut().zip(&self.key_columns) {
            column.map_or("", |column| row.cell(column)).clone_into(value);
        }
        self.timeline.add(stamp, row.number, time_text);
        match self.labeller.label(&self.values)? {
            Labelled::Activity(activity) => {
                // Doubling would waste up to 600 MB near the limit of events.
                if self.events.len() == self.events.capacity() {
                    self.events.reserve_exact(self.events.len() / 4 + 1000);
                }
                self.events.push(Event {
                    stamp,
                    tie_rank: self.times.tie_rank(row),
                    case,
                    activity,
                });
            }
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
        // To leave out this many rows would ruin the log, where another time column may save it.
        if !self.options.skip_incomplete && self.rows_without_time > (self.rows / 4).max(1) {
            let advice = "order by another column, or by none to keep the order of the file";
            let message = format!("{}; {advice}", self.omissions.describe("row"));
            return Err(OpenError::new(message).answered_by(Setting::TimeColumn));
        }
        let settled = self.omissions.settle("row", self.options, details);
        settled.map_err(|error| OpenError {
            message: error.message + self.other_way_out(),
            ..error
        })?;
        self.check_case_column(details)?;
        if let Some(row) = self.first_with_inner_rows {
            let cause = format!("A quoted cell in row {row} holds lines that look like rows");
            details
                .note(format!("{cause}. If they are events, a quote there is one too many."), None);
        }
        if self.case_numbers.is_empty() {
            details.note("The table has a header but no rows.".into(), None);
        }

        self.events.sort_by_key(|event| event.case);
        let steps = Steps::of(&self.events, reading);
        self.note_order(steps, details);
        let mut ids = vec![String::new(); self.case_numbers.len()];
        for (id, case) in self.case_numbers {
            ids[case as usize] = id;
        }
        if let Some(id) = ids.iter().find(|id| is_rounded(id)) {
            let cause = "looks like a long number that a spreadsheet has rounded";
            let effect = "different cases may have become one";
            details.note(format!("The case id {} {cause}, so {effect}.", quoted(id)), None);
        }
        let mut rest = &self.events[..];
        for (case, id) in (0..).zip(ids) {
            let events;
            (events, rest) =
                rest.split_at(rest.iter().take_while(|event| event.case == case).count());
            limits::check(events.len(), MAX_TRACE_EVENTS, "events in one case")?;
            let trace = sorted(events, reading, steps);
            if rivals.iter().any(|&rival| sorted(events, rival, steps) != trace) {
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

/// Whether the text is like 1.23457E+15.
fn is_rounded(id: &str) -> bool {
    id.contains("E+") && id.replace(',', ".").parse::<f64>().is_ok()
}

//! Logs with a row for each event.

use serde::{Deserialize, Serialize};
use skipalign_core::EventLog;

use super::LogOptions;
use crate::{Details, OpenError, input::{Bytes, TextReader}};

/// The first rows of a table.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct TablePreview {}

pub(crate) fn is_table(_: &str, _: &LogOptions) -> bool { false }
pub(crate) fn read_csv(_: TextReader, _: &LogOptions, _: &mut Details) -> Result<EventLog, OpenError> { Err(OpenError::new("CSV is not read yet")) }
pub(crate) fn read_xlsx(_: Bytes, _: &LogOptions, _: &mut Details) -> Result<EventLog, OpenError> { Err(OpenError::new("xlsx is not read yet")) }

//! Reading one file in the worker, and putting its log together again in the page.

use std::io::{self, Read};

use js_sys::{Date, Uint8Array};
use serde::{Deserialize, Serialize};
use skipalign_core::{EventLog, Variant};
use skipalign_formats::{
    Decoded, Details, ModelText, OpenError, OpenedLog, decode_file, log::LogOptions,
    model::ModelFormat,
};
use wasm_bindgen::JsCast;
use web_sys::{Blob, FileReaderSync};

use crate::{
    features::model_file,
    platform::worker::{Job, Reply, bulk},
    work::state::{ModelFile, Reading},
};

/// Longer typed traces would make the text area slow, and are loaded as a log.
const MAX_TYPED_BYTES: usize = 50_000;
/// Events or case ids in one message, so that the page takes each in a few milliseconds.
const ITEMS_PER_MESSAGE: usize = 20_000;
const SLICE_BYTES: f64 = 1_048_576.0;
/// Each report redraws the page, which slows the reading on a machine with few cores.
const MS_BETWEEN_REPORTS: f64 = 250.0;

/// Reads the file that is attached.
#[derive(Serialize, Deserialize)]
pub struct ReadFile {
    pub name: String,
    pub options: LogOptions,
    pub model_labels: Vec<String>,
}

#[derive(Serialize, Deserialize)]
pub enum Update {
    /// From 0 to 1.
    Progress(f64),
    /// The next variants of the log, without their case ids.
    Variants(#[serde(with = "bulk")] Vec<Variant>),
    /// The next case ids, in the order of the variants.
    CaseIds(#[serde(with = "bulk")] Vec<String>),
    Finished(Box<Result<Contents, OpenError>>),
}

#[derive(Serialize, Deserialize)]
pub enum Contents {
    Model { file: ModelFile, details: Details },
    Log { activities: Vec<String>, typed: Option<String>, details: Details },
    Json(String),
}

impl Job for ReadFile {
    const NAME: &str = "read-file";
    type Update = Update;

    async fn run(self, reply: Reply<Update>) {
        let source = BlobReader {
            blob: reply.attachment().unchecked_ref(),
            slice: Uint8Array::new_with_length(0),
            position: 0.0,
            reported_at: 0.0,
            reply: &reply,
        };
        let found =
            decode_file(source, &self.options, &self.model_labels).map(|opened| match opened {
                Decoded::Model(model) => found_model(self.name, model),
                Decoded::Log(OpenedLog { log, text, details }) => {
                    send_variants(log.variants, |update| reply.send(&update));
                    let typed = text.filter(|text| text.len() <= MAX_TYPED_BYTES);
                    Contents::Log { activities: log.activities, typed, details }
                }
                Decoded::Json(text) => Contents::Json(text),
            });
        reply.send(&Update::Finished(Box::new(found)));
    }
}

fn found_model(name: String, ModelText { text, details, .. }: ModelText) -> Contents {
    let mut file = model_file::read(name, &text);
    // Text that someone laid out keeps its lines and comments.
    if let [Reading::Tree { text: printed, .. }] = &mut file.readings[..]
        && ModelFormat::of(&text) == Some(ModelFormat::TreeText)
        && text.trim().contains('\n')
    {
        *printed = text.into();
    }
    Contents::Model { file, details }
}

fn send_variants(variants: Vec<Variant>, mut send: impl FnMut(Update)) {
    let (mut ids, mut batch, mut items) = (Vec::new(), Vec::new(), 0);
    for mut variant in variants {
        ids.append(&mut variant.case_ids);
        items += variant.events.len() + 1;
        batch.push(variant);
        if items >= ITEMS_PER_MESSAGE {
            send(Update::Variants(std::mem::take(&mut batch)));
            items = 0;
        }
    }
    send(Update::Variants(batch));
    for chunk in ids.chunks(ITEMS_PER_MESSAGE) {
        send(Update::CaseIds(chunk.to_vec()));
    }
}

/// A log as it arrives. In a log from a file either every case has an id, or none has.
#[derive(Default)]
pub struct ArrivingLog {
    variants: Vec<Variant>,
    /// The first variant that still lacks ids.
    next: usize,
}

impl ArrivingLog {
    pub fn add_variants(&mut self, variants: Vec<Variant>) {
        self.variants.extend(variants);
    }

    pub fn add_case_ids(&mut self, ids: Vec<String>) {
        for id in ids {
            let Some(variant) = self.variants.get_mut(self.next) else { return };
            variant.case_ids.push(id);
            self.next += usize::from(variant.case_ids.len() as u64 == variant.cases);
        }
    }

    pub fn finish(self, activities: Vec<String>) -> EventLog {
        EventLog { activities, variants: self.variants }
    }
}

/// Reads a file a slice at a time, so that it is never in memory as a whole.
struct BlobReader<'a> {
    blob: &'a Blob,
    /// What is left of the last slice.
    slice: Uint8Array,
    position: f64,
    reported_at: f64,
    reply: &'a Reply<Update>,
}

impl Read for BlobReader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.slice.length() == 0 {
            let bytes =
                (self.blob.slice_with_f64_and_f64(self.position, self.position + SLICE_BYTES))
                    .and_then(|slice| FileReaderSync::new()?.read_as_array_buffer(&slice))
                    .map_err(|_| {
                        io::Error::other("it is a folder, or it has changed since it was chosen")
                    })?;
            self.slice = Uint8Array::new(&bytes);
        }
        let count = self.slice.length().min(u32::try_from(buffer.len()).unwrap_or(u32::MAX));
        self.slice.subarray(0, count).copy_to(&mut buffer[..count as usize]);
        self.slice = self.slice.subarray(count, self.slice.length());
        self.position += f64::from(count);
        let now = Date::now();
        if now - self.reported_at >= MS_BETWEEN_REPORTS {
            self.reported_at = now;
            self.reply.send(&Update::Progress(self.position / self.blob.size().max(1.0)));
        }
        Ok(count as usize)
    }
}

#[cfg(test)]
mod tests {
    use skipalign_core::LogBuilder;

    use super::*;

    #[test]
    fn a_log_survives_its_trip_in_pieces() {
        let mut builder = LogBuilder::default();
        let activity = builder.activity("a");
        for case in 0..2 * ITEMS_PER_MESSAGE + 7 {
            builder.add_case(&vec![activity; case % 300], case.to_string());
        }
        let log = builder.finish();
        let (mut arriving, mut messages) = (ArrivingLog::default(), 0);
        send_variants(log.variants.clone(), |update| {
            messages += 1;
            match update {
                Update::Variants(variants) => arriving.add_variants(variants),
                Update::CaseIds(ids) => arriving.add_case_ids(ids),
                _ => unreachable!(),
            }
        });
        assert_eq!(messages, 6);
        assert_eq!(arriving.finish(log.activities.clone()), log);
    }
}

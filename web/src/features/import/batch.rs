//! Files that were opened together, and the one edit that they make.

use std::rc::Rc;

use skipalign_core::EventLog;

use crate::work::state::{ChosenReading, Document, Edit, LoadedLog, ModelFile, Source};

/// What a file brings.
#[derive(Clone, Debug, PartialEq)]
pub enum Part {
    Work(Document),
    Model(Rc<ModelFile>),
    /// `typed` is the text, if it goes into the text area.
    Traces {
        log: Rc<EventLog>,
        typed: Option<Rc<str>>,
    },
}

impl Part {
    /// Saved work is applied first, so that a model or a log beside it takes its place.
    fn rank_and_noun(&self) -> (u8, &'static str) {
        match self {
            Self::Work(_) => (0, "saved work"),
            Self::Model(_) => (1, "models"),
            Self::Traces { .. } => (2, "logs"),
        }
    }
}

#[derive(Default)]
pub struct Batch {
    parts: Vec<(String, Part)>,
    /// What to tell the user once the files are open.
    pub warnings: Vec<String>,
}

impl Batch {
    /// Adds a file, unless an earlier one would go to the same place.
    pub fn add(&mut self, name: String, part: Part) -> Result<(), String> {
        let place @ (_, noun) = part.rank_and_noun();
        if let Some((other, _)) = self.parts.iter().find(|(_, part)| part.rank_and_noun() == place)
        {
            return Err(format!(
                "{other} and {name} are both {noun}. Open one model and one log at a time."
            ));
        }
        self.parts.push((name, part));
        self.parts.sort_by_key(|(_, part)| part.rank_and_noun());
        Ok(())
    }

    pub fn model_file(&self) -> Option<&Rc<ModelFile>> {
        self.parts.iter().find_map(|(_, part)| match part {
            Part::Model(file) => Some(file),
            _ => None,
        })
    }

    /// The traces that come with the files.
    pub fn log(&self) -> Option<&Rc<EventLog>> {
        self.parts.iter().rev().find_map(|(_, part)| match part {
            Part::Traces { log, .. } => Some(log),
            Part::Work(work) => Some(&work.active_log()?.events),
            Part::Model(_) => None,
        })
    }

    /// The log, if it is all that was opened, and is no typed text.
    pub fn lone_log(&self) -> Option<&Rc<EventLog>> {
        match &self.parts[..] {
            [(_, Part::Traces { log, typed: None })] => Some(log),
            _ => None,
        }
    }

    pub fn names(&self) -> Vec<&str> {
        self.parts.iter().map(|(name, _)| name.as_str()).collect()
    }

    /// `reading` is the chosen one of the model's file.
    pub fn applied_to(self, document: Document, mut reading: Option<ChosenReading>) -> Document {
        self.parts.into_iter().fold(document, |document, (name, part)| match part {
            Part::Work(saved) => saved,
            Part::Model(_) => document.edited(Edit::ModelFile(reading.take())),
            Part::Traces { typed: Some(traces_text), .. } => {
                Document { traces_text, source: Source::Typed, ..document }
            }
            Part::Traces { log, typed: None } => {
                document.with_log(LoadedLog { name: name.into(), events: log })
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn file() -> Rc<ModelFile> {
        Rc::new(crate::features::model_file::read("z.pt".into(), "'z'"))
    }

    fn model() -> Part {
        Part::Model(file())
    }

    fn log() -> Part {
        Part::Traces { log: Rc::new(EventLog::from_traces([["z"]])), typed: None }
    }

    #[test]
    fn the_order_of_the_files_does_not_matter() {
        let work = || Part::Work(Document::typed("'w'", "w"));
        for parts in [[model(), log(), work()], [work(), log(), model()]] {
            let mut batch = Batch::default();
            for part in parts {
                batch.add("file".into(), part).unwrap();
            }
            let document = batch.applied_to(Document::default(), ChosenReading::new(&file(), 0));
            assert_eq!((&*document.model_text, &*document.traces_text), ("'z'", "w"));
            assert_eq!(document.active_log().unwrap().events.activities, ["z"]);
        }
    }

    #[test]
    fn two_files_for_one_place_are_refused() {
        let mut batch = Batch::default();
        batch.add("a.xes".into(), log()).unwrap();
        assert!(
            batch
                .add("b.csv".into(), log())
                .unwrap_err()
                .starts_with("a.xes and b.csv are both logs")
        );
    }
}

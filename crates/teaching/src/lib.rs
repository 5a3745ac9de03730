//! Exercises on skip alignments that check themselves, and worksheets of them.
//!
//! An [`Exercise`] asks one [`Kind`] of question about a model and a trace, and holds no answer. A
//! [`Checker`] aligns the trace, and can then judge any [`Answer`], give hints and show a solution.
//! [`practice`] makes exercises from a seed, and a [`Worksheet`] prints a set of them.
//!
//! ```
//! use skipalign_core::{Budget, Model};
//! use skipalign_formats::text::parse_tree;
//! use skipalign_teaching::{Answer, Cause, Checker, Exercise, Kind};
//!
//! let model = Model::with_unit_costs(parse_tree("->( 'a', 'b' )")?);
//! let checker = Checker::new(Exercise::new(Kind::Count, model, &["b", "a"]), Budget::DEFAULT)?;
//!
//! let mistake = checker.check(&Answer::Count("1".into()))?;
//! assert_eq!(mistake.map(|mistake| mistake.cause), Some(Cause::TooFew));
//! assert_eq!(checker.check(&Answer::Count("2".into()))?, None);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod certain;
mod checker;
mod count;
mod exercise;
mod feedback;
mod moves;
mod normal_form;
mod practice;
mod worksheet;

pub use checker::Checker;
pub use exercise::{Answer, Exercise, ExerciseSet, Kind};
pub use feedback::{Cause, Hint, Mistake, Solution};
pub use practice::{Level, practice};
pub use worksheet::{Side, Worksheet};

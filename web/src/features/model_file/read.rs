//! From the text of a diagram or net to a reading of each pool, and the choice among them.

use std::rc::Rc;

use skipalign_formats::model::{
    ModelOptions, ModelReading, ModelRefusal, NoSketch, Pool, pool_for_log, read_model_with,
    read_sketch,
};

use crate::{
    platform::words::sentence,
    work::state::{ChosenReading, ModelFile, Reading, model_text},
};

/// Each pool takes a pass over the whole file, so a file may have only so many read.
const MOST_POOLS: usize = 40;

/// Takes as long as reducing all pools does, so it is for a worker.
pub fn read(name: String, text: &str) -> ModelFile {
    let sketch = read_sketch(text);
    let reading = |result: Result<ModelReading, ModelRefusal>| match result {
        Ok(ModelReading { tree, origins, mut notes, .. }) => {
            if sketch == Err(NoSketch::TooLarge) {
                notes.push(sentence(&format!("{}, and is not shown", NoSketch::TooLarge)));
            }
            Reading::Tree { text: model_text(&tree).into(), origins, notes }
        }
        Err(ModelRefusal { error, trouble, .. }) => {
            Reading::Refused { cause: sentence(&error.to_string()), trouble: trouble.into() }
        }
    };
    let first = read_model_with(text, &ModelOptions::default());
    let pools = match &first {
        Ok(ModelReading { pools, .. }) | Err(ModelRefusal { pools, .. }) if pools.len() > 1 => {
            pools.clone()
        }
        _ => vec![],
    };
    let of_pool = |(index, pool): (usize, &Pool)| {
        if index >= MOST_POOLS {
            let cause = format!(
                "The page reads only the first {MOST_POOLS} pools of a file. The command line reads any, with --pool."
            );
            return Reading::Refused { cause, trouble: vec![] };
        }
        reading(read_model_with(text, &ModelOptions::default().with_pool(Some(pool.id.clone()))))
    };
    let readings = if pools.is_empty() {
        vec![reading(first)]
    } else {
        pools.iter().enumerate().map(of_pool).collect()
    };
    ModelFile { name, sketch: sketch.ok(), pools, readings }
}

/// The reading to open beside a log with these activities. Otherwise the user must be asked, or be
/// shown a refusal, and the error says which reading that is of.
pub fn choose(
    file: &Rc<ModelFile>,
    log_activities: &[String],
) -> Result<ChosenReading, Option<usize>> {
    if file.pools.is_empty() {
        return ChosenReading::new(file, 0).ok_or(Some(0));
    }
    let (index, reason) = pool_for_log(&file.pools, log_activities).ok_or(None)?;
    let chosen = ChosenReading::new(file, index).ok_or(Some(index))?;
    Ok(ChosenReading { reason: Some(reason.into()), ..chosen })
}

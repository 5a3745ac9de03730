//! Which file of a ZIP archive to open.

use crate::{
    Details, OpenError, Setting,
    input::Archive,
    log::{TablePreview, listed, quoted},
};

const LOGS: [&str; 8] = [".xes", ".mxml", ".csv", ".tsv", ".xlsx", ".xlsb", ".xls", ".ods"];
const MODELS: [&str; 6] = [".bpmn", ".pnml", ".ptml", ".ptree", ".tree", ".pt"];

/// The number of the one log or model in an archive, or of the file that `wanted` names.
///
/// Archives come with notes and licences, so here, and only here, a file's name counts.
pub(crate) fn choose_file(
    archive: &Archive,
    wants_model: bool,
    wanted: Option<&str>,
    details: &mut Details,
) -> Result<usize, OpenError> {
    let paths = archive.paths();
    let name = |file: usize| paths[file].rsplit('/').next().unwrap_or_default().to_lowercase();
    let is_content = |&file: &usize| {
        !name(file).is_empty()
            && !name(file).starts_with('.')
            && !paths[file].starts_with("__MACOSX/")
    };
    let files: Vec<usize> = (0..paths.len()).filter(is_content).collect();
    let ending_in = |endings: &[&str]| -> Vec<usize> {
        let is_wanted = |&file: &usize| {
            endings.iter().any(|end| name(file).trim_end_matches(".gz").ends_with(end))
        };
        files.iter().copied().filter(is_wanted).collect()
    };
    let logs = if wants_model { Vec::new() } else { ending_in(&LOGS) };
    let likely =
        [logs, ending_in(&MODELS), files.clone()].into_iter().find(|files| !files.is_empty());
    let likely = likely.ok_or_else(|| OpenError::new("the ZIP archive holds no file"))?;
    let is_named = |&file: &usize| {
        wanted.is_some_and(|wanted| paths[file] == wanted || name(file) == wanted.to_lowercase())
    };
    let only = (likely.len() == 1).then(|| likely[0]);
    let Some(file) = files.iter().copied().find(is_named).or(only) else {
        let sheets: Vec<String> = likely.iter().map(|&file| paths[file].clone()).collect();
        let names = listed(sheets.iter().map(String::as_str));
        if wants_model {
            return Err(OpenError::new(format!(
                "the ZIP archive holds {names}; unpack the one to read"
            )));
        }
        details.table = Some(TablePreview { sheets, ..TablePreview::default() });
        let message = format!("which file of the ZIP archive is the log? It holds {names}");
        return Err(OpenError::new(message).answered_by(Setting::Sheet));
    };
    if files.len() > 1 && wanted.is_none() {
        let message = format!(
            "Read only {}, one of {} files in the archive.",
            quoted(&paths[file]),
            files.len()
        );
        details.note(message, None);
    }
    Ok(file)
}

/// Whether `wanted` names this file, and so no sheet in it.
pub(crate) fn names_file(archive: &Archive, file: usize, wanted: &str) -> bool {
    archive.paths()[file].to_lowercase().ends_with(&wanted.to_lowercase())
}

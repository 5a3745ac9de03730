//! Finds the parts of an xlsx file by their relationships.
//!
//! calamine looks for shared text and styles under their usual names, and follows no `../`. So it is
//! given a copy of the archive in which each part has its usual path. Parts are copied still packed.

use std::{
    fmt::Write as _,
    io::{Cursor, Write},
};

use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

use super::bounds::{self, Part};
use crate::{
    OpenError,
    input::{
        Archive, damaged,
        limits::{self, MAX_ARCHIVE_PARTS, MAX_SHEETS},
    },
    log::quoted,
};

const RELATIONSHIPS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

struct Link {
    /// As it is written, still escaped.
    id: String,
    /// The last word of its type, such as `worksheet`.
    kind: String,
    path: String,
}

pub(super) fn with_usual_paths(mut archive: Archive) -> Result<Cursor<Vec<u8>>, OpenError> {
    let main = links_of(&mut archive, "")?.into_iter().find(|link| link.kind == "officeDocument");
    let workbook = main.map_or_else(|| "xl/workbook.xml".into(), |link| link.path);
    let links = links_of(&mut archive, &workbook)?;
    let sheets = links.iter().filter(|link| link.kind == "worksheet").count();
    if sheets == 0 {
        return Err(OpenError::new("this is an Office document, but no workbook"));
    }
    limits::check(sheets, MAX_SHEETS, "sheets")?;

    let mut copy = ZipWriter::new(Cursor::new(Vec::new()));
    let mut unpacked = 0;
    let mut add = |from: &str, to: &str, part: Part| {
        let file =
            archive.find(from).ok_or_else(|| damaged(format!("{} is missing", quoted(from))))?;
        bounds::check_xlsx_part(&mut archive, file, part, &mut unpacked)?;
        copy.raw_copy_file_rename(archive.packed(file)?, format!("xl/{to}")).map_err(damaged)
    };
    add(&workbook, "workbook.xml", Part::Small)?;
    let mut list = String::new();
    for (index, Link { id, kind, path }) in links.iter().enumerate() {
        let target = format!("sheet{index}.xml");
        match kind.as_str() {
            "worksheet" => add(path, &target, Part::Sheet)?,
            "sharedStrings" => add(path, "sharedStrings.xml", Part::SharedText)?,
            "styles" => add(path, "styles.xml", Part::Small)?,
            _ => {}
        }
        let _ = write!(list, "{}", link_tag(id, kind, &target));
    }
    let main = link_tag("main", "officeDocument", "xl/workbook.xml");
    for (path, links) in [("_rels/.rels", main), ("xl/_rels/workbook.xml.rels", list)] {
        let stored = SimpleFileOptions::DEFAULT.compression_method(CompressionMethod::Stored);
        copy.start_file(path, stored).map_err(damaged)?;
        write!(copy, "<Relationships>{links}</Relationships>").map_err(damaged)?;
    }
    copy.finish().map_err(damaged)
}

fn link_tag(id: &str, kind: &str, target: &str) -> String {
    let (id, kind) =
        (id.replace('"', ""), kind.replace(|letter: char| !letter.is_alphanumeric(), ""));
    format!(r#"<Relationship Id="{id}" Type="{RELATIONSHIPS}/{kind}" Target="{target}"/>"#)
}

/// The relationships of a part, or of the whole package for the empty path.
fn links_of(archive: &mut Archive, part: &str) -> Result<Vec<Link>, OpenError> {
    let (folder, name) = part.split_at(part.rfind('/').map_or(0, |slash| slash + 1));
    let mut links = Vec::new();
    let Some(file) = archive.find(&format!("{folder}_rels/{name}.rels")) else { return Ok(links) };
    bounds::for_each_tag(archive, file, &mut |tag| {
        if let Some(id) = tag.attribute(b"Id") {
            limits::check(tag.length(), limits::MAX_LABEL_BYTES, "bytes in the name of a part")?;
            links.push(Link {
                id: String::from_utf8_lossy(id).into_owned(),
                kind: tag.text(b"Type")?.rsplit('/').next().unwrap_or_default().into(),
                path: resolved(folder, &tag.text(b"Target")?),
            });
        }
        limits::check(links.len(), MAX_ARCHIVE_PARTS, "parts of a workbook")
    })?;
    Ok(links)
}

fn resolved(folder: &str, target: &str) -> String {
    let target = target.replace('\\', "/").replace("%20", " ");
    let start = if target.starts_with('/') { "" } else { folder };
    let mut steps = Vec::new();
    for step in start.split('/').chain(target.split('/')) {
        match step {
            "" | "." => {}
            ".." => drop(steps.pop()),
            _ => steps.push(step),
        }
    }
    steps.join("/")
}

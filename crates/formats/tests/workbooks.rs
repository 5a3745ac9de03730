//! Reading workbooks and ZIP archives.

#[path = "support/logs.rs"]
mod support;

use std::io::{Cursor, Write};

use skipalign_formats::{Setting, log::LogOptions};
use support::{cases, notes, read, read_with, refusal};
use zip::{ZipWriter, write::SimpleFileOptions};

fn zip(parts: &[(String, String)]) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (path, content) in parts {
        writer.start_file(path.as_str(), SimpleFileOptions::default()).unwrap();
        writer.write_all(content.as_bytes()).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// A workbook with these sheets. Styles 1 and 2 are dates; shared texts 0 to 2 make a header.
fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    let link = |kind: &str, id: &str| {
        format!("<Relationship Id='{id}' Type='x/{kind}' Target='{id}.xml'/>")
    };
    let links: String = sheets.iter().map(|(name, _)| link("worksheet", name)).collect();
    let entries = sheets.iter().map(|(name, _)| format!("<sheet name='{name}' r:id='{name}'/>"));
    let mut parts = vec![
        ("_rels/workbook.xml.rels".to_owned(), format!("<R>{links}{}{}</R>", link("styles", "styles"), link("sharedStrings", "texts"))),
        ("workbook.xml".into(), format!("<workbook>{}</workbook>", entries.collect::<Vec<_>>().concat())),
        ("texts.xml".into(), "<sst><si><t>Case</t></si><si><r><t>Acti</t></r><r><t>vity</t></r><rPh><t>x</t></rPh></si><si><t>Time</t></si></sst>".into()),
        ("styles.xml".into(), "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='[$-409]yyyy\\-mm'/></numFmts><cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>\
          <cellXfs><xf numFmtId='0'/><xf numFmtId='22'/><xf numFmtId='164'></xf></cellXfs></styleSheet>".into()),
    ];
    parts.extend(sheets.iter().map(|(name, rows)| {
        (format!("{name}.xml"), format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"))
    }));
    zip(&parts
        .into_iter()
        .map(|(path, content)| (format!("xl/{path}"), content))
        .collect::<Vec<_>>())
}

const HEADER: &str = "<row r='3'><c r='B3' t='s'><v>0</v></c><c t='s'><v>1</v></c><c r='E3' t='s'><v>2</v></c></row>";

fn row(activity: &str, time: &str) -> String {
    format!(
        "<row><c/><c><f>3+4</f><v>7</v></c><c t='inlineStr'><is><t>{activity}</t></is></c><c/>{time}</row>"
    )
}

fn events() -> String {
    let rows = [
        row("c", "<c s='1'><v>44197.500002315</v></c>"),
        row("a &amp; b", "<c s='2'><v>44197.500001157</v></c>"),
        row("d", "<c t='str'><v>2021-01-02 08:00</v></c>"),
    ];
    HEADER.to_owned() + &rows.concat()
}

#[test]
fn cells_of_every_kind_are_read() {
    let opened = read(workbook(&[("Log", &events())]));
    assert_eq!(cases(&opened.log), "7: a & b c d");
    let preview = opened.details.table.unwrap();
    assert_eq!(preview.header_row, 3);
    assert_eq!(preview.rows[0], ["", "7", "c", "", "2021-01-01 12:00:00.200"]);
}

#[test]
fn the_sheet_with_the_log_is_found_and_can_be_changed() {
    let other = HEADER.to_owned() + &row("z", "<c s='1'><v>44197</v></c>");
    let file = workbook(&[("Cover", &row("About", "")), ("Log", &events()), ("More", &other)]);
    let opened = read(&file);
    assert_eq!(cases(&opened.log), "7: a & b c d");
    assert_eq!(notes(&opened), ["Read only the sheet \"Log\", one of 3."]);
    let sheet = |name: &str| {
        read_with(&file, &LogOptions { sheet: Some(name.into()), ..LogOptions::default() })
    };
    assert_eq!(cases(&sheet("more").unwrap().log), "7: z");
    assert_eq!(sheet("none").unwrap_err().setting, Some(Setting::Sheet));
}

#[test]
fn an_empty_cell_is_named_by_the_row_of_the_sheet() {
    let error = refusal(workbook(&[("Log", &(events() + &row("e", "")))]));
    assert_eq!(
        error.message,
        "1 row cannot be used: row 7 has nothing in column \"Time\". To keep every event, mend the times \
         or take none as the time column; or leave the rows out"
    );
}

#[test]
fn other_and_damaged_archives_are_named() {
    assert_eq!(refusal(zip(&[("log.xes".into(), String::new())])).message, "the file is empty");
    let file = workbook(&[("Log", &events())]);
    assert!(refusal(&file[..file.len() / 2]).message.contains("damaged or cut short"));

    let bzip2 = 12;
    let mut file = zip(&[("log.csv".into(), "case,activity".into())]);
    let entry = file.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    (file[8], file[entry + 10]) = (bzip2, bzip2);
    assert!(refusal(file).message.contains("packed in a rare way"));
}

#[test]
fn what_a_small_workbook_unpacks_to_is_bounded() {
    let file = workbook(&[("Log", &(events() + &row(&"x".repeat(17 << 20), "")))]);
    assert!(file.len() < 200_000);
    assert_eq!(refusal(file).message, "the file is past the limit of 16 MB for one XML tag");
    let error = refusal(workbook(&[("Log", "<row><c r='ZZZZ1'><v>1</v></c></row>")]));
    assert!(error.message.ends_with("column number overflow"), "{error}");
}

#[test]
fn an_archive_of_several_logs_asks_which() {
    let log = |activity| format!("case,activity\n1,{activity}\n");
    let readme = ("README.txt".to_owned(), "About these logs".to_owned());
    let one = [readme, ("logs/first.csv".into(), log("a"))];
    assert_eq!(cases(&read(zip(&one)).log), "1: a");
    let two = zip(&[&one[..], &[("logs/second.csv".into(), log("b"))]].concat());
    let question = refusal(&two);
    assert_eq!(question.setting, Some(Setting::Sheet));
    assert_eq!(question.details.table.unwrap().sheets, ["logs/first.csv", "logs/second.csv"]);
    let opened =
        read_with(&two, &LogOptions { sheet: Some("second.csv".into()), ..LogOptions::default() })
            .unwrap();
    assert_eq!(cases(&opened.log), "1: b");
    assert!(!notes(&opened).concat().contains("does not apply"));
}

/// LibreOffice wrote both from one table, whose rows are not in the order of their times.
#[test]
fn xls_and_ods_read_as_xlsx_does() {
    for file in [&include_bytes!("support/orders.xls")[..], include_bytes!("support/orders.ods")] {
        assert_eq!(cases(&read(file).log), "7: Prüfen Ship | 8: Prüfen");
    }
}

//! Telling files by their content, in every encoding, and the limits.

#[path = "support/logs.rs"]
mod support;

use std::io::{self, Read};

use encoding_rs::{Encoding, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};
use skipalign_formats::{LogFormat, Opened, log::LogOptions, open, open_log, open_model};
use support::{cases, gzip, notes, read, read_with, refusal};

const CSV: &str = "case,activity,time\n1,Prüfung,2020-01-02\n1,Café öffnen,2020-01-01\n";
const XES: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<log>\n<trace><string key=\"concept:name\" value=\"1\"/>\n\
    <event><string key=\"concept:name\" value=\"Café öffnen\"/></event>\n\
    <event><string key=\"concept:name\" value=\"Prüfung\"/></event>\n</trace></log>\n";
const TREE: &str = "->(\n 'Café öffnen',\n 'Prüfung' )\n";
const PTML: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<ptml><processTree id=\"t\" root=\"0\">\n<sequence id=\"0\"/>\n\
    <manualTask id=\"1\" name=\"Café öffnen\"/><manualTask id=\"2\" name=\"Prüfung\"/>\n\
    <parentsNode sourceId=\"0\" targetId=\"1\"/><parentsNode sourceId=\"0\" targetId=\"2\"/></processTree></ptml>\n";

/// The text in every encoding, with every line end, gzipped and not.
fn saved_forms(text: &str) -> Vec<Vec<u8>> {
    let mut forms = Vec::new();
    for line_end in ["\n", "\r\n", "\r"] {
        let text = text.replace('\n', line_end);
        forms.push(WINDOWS_1252.encode(&text).0.into());
        forms.push(text.replace('é', "e\u{301}").into());
        for text in [format!("\u{FEFF}{text}"), text] {
            forms.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
            forms.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
            forms.push(text.into());
        }
    }
    forms.into_iter().flat_map(|form: Vec<u8>| [gzip(&form), form]).collect()
}

#[test]
fn logs_read_alike_however_they_were_saved() {
    for form in [CSV, XES].into_iter().flat_map(saved_forms) {
        assert_eq!(cases(&read(&form).log), "1: Café öffnen Prüfung", "{form:?}");
    }
}

#[test]
fn models_read_alike_however_they_were_saved() {
    let expected = skipalign_formats::text::parse_tree(TREE).unwrap();
    for form in [TREE, PTML].into_iter().flat_map(saved_forms) {
        assert_eq!(open_model(&form[..]).unwrap().tree, expected, "{form:?}");
    }
}

#[test]
fn a_code_page_is_guessed_aloud_and_can_be_given() {
    let samples: [(&'static Encoding, &str); 3] = [
        (WINDOWS_1251, "Проверка заявки"),
        (WINDOWS_1250, "Złożenie zamówienia"),
        (SHIFT_JIS, "注文を確認する"),
    ];
    for (encoding, label) in samples {
        let file =
            encoding.encode(&format!("case,activity,time\n1,{label},2020-01-01")).0.into_owned();
        let opened = read(&file);
        assert_eq!(opened.log.activities, [label]);
        assert!(notes(&opened)[0].contains("guessed"));
        let options =
            LogOptions { encoding: Some(encoding.name().into()), ..LogOptions::default() };
        assert!(notes(&read_with(&file, &options).unwrap()).is_empty());
    }
}

#[test]
fn a_declared_code_page_is_honoured() {
    let file =
        XES.replace("UTF-8", "windows-1250").replace("Café öffnen", "ř").replace("Prüfung", "b");
    assert_eq!(cases(&read(WINDOWS_1250.encode(&file).0).log), "1: ř b");
}

#[test]
fn content_tells_models_tables_and_traces_apart() {
    let kind = |text: &str| match open(text.as_bytes(), &LogOptions::default(), &[]).unwrap() {
        Opened::Model(_) => "model".to_owned(),
        Opened::Json(_) => "json".to_owned(),
        Opened::Log(opened) => format!("{:?}", opened.details.format.unwrap()),
    };
    for (text, expected) in [
        ("X( 'a', tau )", "model"),
        ("process tree\nactivity a", "model"),
        ("<a, b>^3\n<>", "Traces"),
        ("<log>", "Traces"),
        ("[<a,b>^3, <c>]", "Traces"),
        ("a, b, c\na, c, b\n", "Traces"),
        ("4, 5\n5, 4\n4, 4\n", "Traces"),
        ("start, task, end\nstart, end", "Traces"),
        ("id,what\n1,a\n1,b", "Csv"),
        ("<log/>", "Xes"),
        ("{\"version\": 1}", "json"),
    ] {
        assert_eq!(kind(text), expected, "{text}");
    }
}

#[test]
fn wrong_files_are_named() {
    for (file, expected) in [
        (
            &b"<!DOCTYPE html>\n<html><body>404<br></body></html>"[..],
            "this is an HTML page, not a log",
        ),
        (b"\n<HTML lang=en><p>Sign in</p>", "this is an HTML page, not a log"),
        (b"<?xml version='1.0'?><html/>", "this is an HTML page, not a log"),
        (b"%PDF-1.7", "this is a PDF document"),
        (b"\xD0\xCF\x11\xE0\xA1", "this Office file has a password, is damaged"),
        (b"\x7FELF\x02\x01\x01\0\0\0\0\0\0\0\0\0", "this is a binary file"),
        (b"version https://git-lfs.github.com/spec/v1\n", "this is a Git LFS pointer"),
        (TREE.as_bytes(), "this is a model, not a log"),
        (b" \n", "the file is empty"),
    ] {
        let error = refusal(file);
        assert!(error.message.starts_with(expected), "{error}");
    }
    for file in [CSV, XES] {
        assert_eq!(open_model(file.as_bytes()).unwrap_err().message, "this is a log, not a model");
    }
}

#[test]
fn damaged_gzip_never_gives_part_of_a_log() {
    let mut file = gzip(CSV);
    assert_eq!(
        refusal(&file[..file.len() - 9]).message,
        "the gzip data ends too early; the file was cut short"
    );
    let checksum = file.len() - 6;
    file[checksum] ^= 1;
    assert_eq!(refusal(&file).message, "the gzip data is damaged");
}

#[test]
fn gzip_may_come_in_members_or_twice() {
    let (start, end) = CSV.split_at(10);
    for file in [[gzip(start), gzip(end)].concat(), gzip(gzip(CSV))] {
        assert_eq!(read(file).details.format, Some(LogFormat::Csv));
    }
}

/// `start`, and then `piece` for ever.
fn endless(start: &str, piece: &str) -> impl Read {
    struct Cycle(io::Cursor<String>);
    impl Read for Cycle {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.0.set_position(self.0.position() % self.0.get_ref().len() as u64);
            self.0.read(buffer)
        }
    }
    io::Cursor::new(start.to_owned()).chain(Cycle(io::Cursor::new(piece.repeat(1000))))
}

#[test]
fn endless_input_stops_at_a_limit_that_is_named() {
    let named = "<log><global><string key='concept:name' value='a'/></global><trace>";
    for (start, piece, limit) in [
        ("<log><trace/>", "<list>", "1,000 levels of XML elements"),
        ("<log><trace/><string key='", "x", "16 MB for one XML tag"),
        (named, "<event/>", "1,000,000 events in one case"),
        ("case,activity\n1,a\n1,\"", "x", "16 MB for one row"),
        ("case,activity\n1,a\n", ",", "16,384 columns"),
    ] {
        let error = open_log(endless(start, piece), &LogOptions::default(), &[]).unwrap_err();
        assert!(error.message.contains(&format!("past the limit of {limit}")), "{error}");
    }
}

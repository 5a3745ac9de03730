//! Holds our scanner against quick-xml.

use proptest::{prelude::*, test_runner::RngSeed};
use quick_xml::{Reader, XmlVersion, events::Event};

use super::{TagKind, TextReader, XmlScanner, attribute_text, unescape};

/// The kind, local name and attributes of each tag, and the text before it.
type Tags = Vec<(TagKind, String, Vec<(String, String)>, String)>;

fn ours(document: &str) -> Tags {
    let text = |bytes: &[u8]| String::from_utf8(bytes.into()).unwrap();
    let mut scanner =
        XmlScanner::new(TextReader::new(Box::new(document.as_bytes()), None).unwrap());
    let (mut tags, mut before) = (Tags::new(), String::new());
    while let Some(tag) = scanner.next_tag().unwrap() {
        before += &unescape(tag.text_before()).unwrap();
        before.extend(tag.cdata().map(text));
        if tag.kind != TagKind::Other {
            let decoded = |(name, value)| (text(name), attribute_text(value).unwrap().into_owned());
            tags.push((
                tag.kind,
                text(tag.name()),
                tag.attributes().map(decoded).collect(),
                std::mem::take(&mut before),
            ));
        }
    }
    tags
}

fn theirs(document: &str) -> Tags {
    let mut reader = Reader::from_str(document);
    let (mut tags, mut before) = (Tags::new(), String::new());
    loop {
        let event = reader.read_event().unwrap();
        match &event {
            Event::Start(tag) | Event::Empty(tag) => {
                let kind =
                    if matches!(event, Event::Start(_)) { TagKind::Start } else { TagKind::Empty };
                let attributes = tag.attributes().map(Result::unwrap).map(|attribute| {
                    let value = attribute.normalized_value(XmlVersion::Implicit1_0).unwrap();
                    (attribute.key.into_inner().into(), value.into_owned())
                });
                let name = tag.local_name().into_inner().into();
                tags.push((kind, name, attributes.collect(), std::mem::take(&mut before)));
            }
            Event::End(tag) => {
                let name = tag.local_name().into_inner().into();
                tags.push((TagKind::End, name, Vec::new(), std::mem::take(&mut before)));
            }
            Event::Text(text) => before += &text.xml10_content(),
            Event::CData(text) => before += &text.xml10_content(),
            Event::GeneralRef(name) => {
                before += &quick_xml::escape::unescape(&format!("&{};", &**name)).unwrap();
            }
            Event::Eof => return tags,
            _ => {}
        }
    }
}

const TEXT: &str = "([a-c é€>/=:\\n\\t]|\\r\\n|&amp;|&lt;|&quot;|&apos;|&#10;|&#x3A;){0,8}";

/// Attributes in the plain spelling of XES, and in others.
fn attributes() -> impl Strategy<Value = String> {
    let names = prop::sample::subsequence(vec!["key", "value", "o:value", "id"], 0..=4);
    let spelling =
        ("( | | |\\n|\\t )", "(=|=|=| = )", prop::sample::select(vec!['"', '"', '\'']), TEXT);
    (names, prop::collection::vec(spelling, 4), " ?").prop_map(|(names, spellings, end)| {
        let written = |(name, (space, equals, quote, value))| {
            format!("{space}{name}{equals}{quote}{value}{quote}")
        };
        names.into_iter().zip(spellings).map(written).chain([end]).collect()
    })
}

fn element() -> impl Strategy<Value = String> {
    let name = || prop::sample::select(vec!["string", "x:event", "é"]);
    let leaf = prop_oneof![
        4 => (name(), attributes()).prop_map(|(name, attributes)| format!("<{name}{attributes}/>")),
        1 => TEXT,
        1 => "<!--[a<>&\"']{0,5}-->|<!\\[CDATA\\[[a<>&\"']{0,5}\\]\\]>|<\\?p [a<>]{0,5}\\?>",
    ];
    leaf.prop_recursive(4, 30, 5, move |inner| {
        (name(), attributes(), prop::collection::vec(inner, 0..5), " ?").prop_map(
            |(name, attributes, children, space)| {
                format!("<{name}{attributes}>{}</{name}{space}>", children.concat())
            },
        )
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 500,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_scanner_reads_what_quick_xml_reads(content in element()) {
        let document = format!("<?xml version='1.0'?><log>{content}</log>");
        prop_assert_eq!(ours(&document), theirs(&document));
    }

    #[test]
    fn the_shortcut_passes_only_whole_tags_and_reads_them_alike(
        tags in prop::collection::vec(("[ \n]?<(string|date|int|float|strings)", "(k|k|k |&lt;){0,2}", TEXT, "( id='1')? ?/>|></>"), 0..6),
    ) {
        let written = |(start, key, value, end): &(String, String, String, String)| {
            let end = end.replace("</>", &format!("</{}>", &start.trim()[1..]));
            format!("{start} key=\"{key}\" value=\"{value}\"{end}")
        };
        let document = format!("<event>{}</event>", tags.iter().map(written).collect::<String>());
        let mut scanner = XmlScanner::new(TextReader::new(Box::new(document.as_bytes()), None).unwrap());
        scanner.next_tag().unwrap();
        let mut read = vec![];
        scanner.pass_plain_attributes(|key, value| {
            read.push([key, value].map(|text| attribute_text(text).unwrap().into_owned()));
            true
        });
        while let Some(tag) = scanner.next_tag().unwrap() {
            if tag.kind != TagKind::End {
                read.push([&b"key"[..], b"value"].map(|name| tag.text(name).unwrap()));
            }
        }
        let expected = theirs(&document).into_iter().filter(|tag| !tag.2.is_empty());
        prop_assert_eq!(read, expected.map(|tag| [0, 1].map(|at| tag.2[at].1.clone())).collect::<Vec<_>>());
    }
}

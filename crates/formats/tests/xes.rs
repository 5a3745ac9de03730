//! Reading XES.

#[path = "support/logs.rs"]
mod support;

use skipalign_formats::{
    Setting,
    log::{Difference, LogOptions, better_classifier, near_misses, rename_activities},
};
use support::{cases, notes, read, read_with, refusal, skipping};

fn string(key: &str, value: &str) -> String {
    format!("<string key=\"{key}\" value=\"{value}\"/>")
}

fn event(name: &str, more: &str) -> String {
    format!("<event>{}{more}</event>\n", string("concept:name", name))
}

fn log(header: &str, events: &str) -> String {
    format!("<log>{header}\n<trace>{}\n{events}</trace></log>", string("concept:name", "1"))
}

fn labels(labels: &[&str]) -> Vec<String> {
    labels.iter().map(|&label| label.into()).collect()
}

fn lifecycle_log() -> String {
    let step = |name, transition| event(name, &string("lifecycle:transition", transition));
    log(
        "<classifier name='MXML' keys='concept:name lifecycle:transition'/>",
        &[step("a", "START"), step("a", "COMPLETE"), step("b", "COMPLETE"), event("c", "")]
            .concat(),
    )
}

#[test]
fn events_keep_document_order_whatever_their_times() {
    let at = |year| format!("<date key='time:timestamp' value='{year}-01-01T00:00:00Z'/>");
    let file = log("", &(event("b", &at(2190)) + &event("a", &at(2000))));
    assert_eq!(cases(&read(file).log), "1: b a");
}

#[test]
fn nested_attributes_and_lists_are_ignored_at_every_level() {
    let name = string("concept:name", "nested");
    let lists = format!("<list key='l'><values><list key='m'>{name}</list></values></list>");
    let parent = format!("<string key='p' value='v'>{name}</string>");
    let file =
        log(&format!("{lists}{name}"), &format!("{parent}{}", event("a", &(lists + &parent))));
    assert_eq!(cases(&read(file).log), "1: a");
}

#[test]
fn any_well_formed_spelling_is_read() {
    let file = "<?xml version='1.0'?>\n<!DOCTYPE log [ <!ENTITY e 'x>'> <!-- it's --> ]>\n\
        <x:log xmlns:x='urn:x'><!-- <trace> --><![CDATA[<trace>]]><x:trace/>\n\
        <x:trace ><x:event\n><x:string value = ' R&amp;D &#62; &#xE9;\"e&#x301; > ' key='concept:name'></x:string></x:event >\
        </x:trace></x:log>\n";
    assert_eq!(cases(&read(file).log), "#1:  | #2: R&D > é\"é >");
}

#[test]
fn entities_of_a_dtd_are_never_expanded() {
    let error =
        refusal(format!("<!DOCTYPE log [<!ENTITY big 'aaaa'>]>{}", log("", &event("&big;", ""))));
    assert_eq!(
        error.to_string(),
        "line 3: \"&big;\" is not a character, and entities from a DTD are never expanded"
    );
}

#[test]
fn global_defaults_are_honoured_and_noted() {
    let globals = format!(
        "<global scope='event'>{}</global><global scope='trace'>{}</global>",
        string("concept:name", "unknown"),
        string("concept:name", "no case")
    );
    let opened = read(log(&globals, &(event("a", "") + "<event/>")));
    assert_eq!(cases(&opened.log), "1: a unknown");
    assert_eq!(notes(&opened), ["The log's global default gave the activity of 1 event."]);
}

#[test]
fn nameless_events_are_reported_and_may_be_left_out() {
    let file = log("", &[event("a", ""), "<event/>\n".into(), event(" ", "")].concat());
    let error = refusal(&file);
    assert_eq!(error.setting, Some(Setting::SkipIncomplete));
    assert!(
        error.message.starts_with("2 events cannot be used: the event that ends on line 4"),
        "{error}"
    );
    let opened = read_with(&file, &skipping()).unwrap();
    assert_eq!(cases(&opened.log), "1: a");
    assert!(notes(&opened)[0].starts_with("Left out 2 events"));
}

#[test]
fn a_classifier_is_chosen_by_name_or_by_keys() {
    for classifier in
        ["MXML", "mxml", "concept:name+lifecycle:transition", "concept:name lifecycle:transition"]
    {
        let options = LogOptions { classifier: Some(classifier.into()), ..LogOptions::default() };
        let opened = read_with(lifecycle_log(), &options).unwrap();
        assert_eq!(cases(&opened.log), "1: a+START a+COMPLETE b+COMPLETE c+");
    }
    let options = LogOptions { classifier: Some("other".into()), ..LogOptions::default() };
    let error = read_with(lifecycle_log(), &options).unwrap_err();
    assert_eq!(
        error.message,
        "no event has \"other\"; the log's classifiers are \"concept:name\", \"MXML\""
    );
}

#[test]
fn keys_of_a_classifier_may_hold_spaces() {
    let header = format!(
        "<global scope='event'>{}</global><classifier name='c' keys=\"Task type 'by whom'\"/>",
        string("Task type", "?")
    );
    let file = log(
        &header,
        &format!("<event>{}{}</event>", string("by whom", "me"), string("Task type", "t")),
    );
    assert_eq!(refusal(&file).setting, Some(Setting::Classifier));
    let options = LogOptions { classifier: Some("c".into()), ..LogOptions::default() };
    assert_eq!(cases(&read_with(file, &options).unwrap().log), "1: t+me");
}

#[test]
fn the_classifier_that_matches_the_model_is_offered() {
    let classifiers = read(lifecycle_log()).details.classifiers;
    let offer = |model: &[&str]| {
        better_classifier(&classifiers, &labels(model)).map(|one| one.name.clone())
    };
    assert_eq!(offer(&["a+START", "a+COMPLETE"]).as_deref(), Some("MXML"));
    assert_eq!(offer(&["a", "b"]), None);
    assert_eq!(offer(&["z"]), None);
}

#[test]
fn the_lifecycle_filter_keeps_the_wanted_events() {
    assert_eq!(cases(&read(lifecycle_log()).log), "1: a a b c");
    let only = |value| {
        read_with(
            lifecycle_log(),
            &LogOptions { lifecycle: labels(&[value]), ..LogOptions::default() },
        )
    };
    let opened = only("Complete").unwrap();
    assert_eq!(cases(&opened.log), "1: a b c");
    assert_eq!(opened.details.lifecycles, [("complete".into(), 3), ("start".into(), 1)]);
    assert_eq!(notes(&opened), ["The lifecycle filter left out 1 event."]);
    assert_eq!(
        only("done").unwrap_err().message,
        "no event has the lifecycle value \"done\"; the log has \"complete\", \"start\""
    );
}

#[test]
fn broken_xml_is_refused_with_cause_and_line() {
    for (file, expected) in [
        (
            "<log>\n<trace>\n<event></event>",
            "line 3: the file ends inside <trace>; it was cut short",
        ),
        (
            "<log>\n<trace>\n<event></trace></log>",
            "line 3: the XML is broken: </trace> stands where </event> is expected",
        ),
        ("<log>\n<string key=\"a value=\"b\"/></log>", "line 2: the XML is broken: a quote"),
        (
            "<log>\n<trace><event>\n<event/></event></trace></log>",
            "line 3: this <event> is nested too deep",
        ),
        ("<log></log>\n<log></log>", "line 2: <log> stands after the end of <log>"),
    ] {
        let error = refusal(file).to_string();
        assert!(error.starts_with(expected), "{error}");
    }
}

#[test]
fn near_misses_are_found_and_mended() {
    let model = labels(&["Send Fine", "pay+complete", "x", "X", "check"]);
    let log =
        read("send fine, pay\nSend  Fine, pay+complete\nx+complete, check+start, Check+COMPLETE")
            .log;
    let misses = near_misses(&log.activities, &model);
    let found: Vec<_> = misses.iter().map(|miss| (miss.in_log.as_str(), miss.difference)).collect();
    assert_eq!(
        found,
        [
            ("send fine", Difference::Case),
            ("pay", Difference::CompleteSuffix),
            ("Send  Fine", Difference::Spacing),
            ("Check+COMPLETE", Difference::CompleteSuffix)
        ]
    );
    let mended = rename_activities(&log, &misses);
    assert_eq!(mended.trace(&mended.variants[0]), ["Send Fine", "pay+complete"]);
    assert_eq!((mended.variants[0].cases, mended.variants.len()), (2, 2));
}

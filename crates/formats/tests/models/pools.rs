//! The choice among the pools of a diagram.

use skipalign_formats::{
    model::{ModelOptions, ModelReading, ModelRefusal, read_model_with},
    text::tree_text,
};

const FILE: &str = "<definitions><collaboration>\
    <participant id='left' name='Shop' processRef='p'/><participant id='right' name='Bank' processRef='x:q'/>\
    <messageFlow sourceRef='a' targetRef='c'/></collaboration>\
    <process id='p'><task id='a' name='a'/><callActivity id='b' name='b' calledElement='x:r'/>\
    <sequenceFlow sourceRef='a' targetRef='b'/></process>\
    <process id='q' name='Paying'><task id='c' name='c'/></process>\
    <process id='r'><task id='d' name='d'/></process></definitions>";

fn read(pool: Option<&str>, log: &[&str]) -> Result<ModelReading, ModelRefusal> {
    let activities = log.iter().map(|&label| label.into()).collect();
    read_model_with(
        FILE,
        &ModelOptions::default().with_pool(pool.map(String::from)).with_log_activities(activities),
    )
}

#[test]
fn a_pool_is_picked_by_any_of_its_names_and_ids() {
    for name in ["Bank", "bank", "right", "q", "Paying"] {
        assert_eq!(tree_text(&read(Some(name), &["a"]).unwrap().tree), "'c'", "{name}");
    }
    assert_eq!(tree_text(&read(Some("r"), &[]).unwrap().tree), "'d'");
    assert_eq!(
        read(Some("Post"), &[]).unwrap_err().to_string(),
        "there is no pool “Post”; choose among “Shop” and “Bank”"
    );
}

#[test]
fn the_log_picks_the_pool_that_has_most_of_its_activities() {
    let reading = read(None, &["a", "b", "c"]).unwrap();
    assert_eq!((tree_text(&reading.tree), reading.pool), ("->( 'a', 'b' )".into(), Some(0)));
    assert_eq!(reading.origins, [vec![], vec!["a"], vec!["b"]]);
    assert_eq!(
        reading.notes,
        [
            "Read the pool “Shop”, one of 2, since it has 2 of the log's 3 activities.",
            "Message flows between pools are left out."
        ]
    );
}

#[test]
fn with_no_clear_winner_the_user_is_asked() {
    for log in [&[][..], &["z"], &["a", "c"]] {
        let refusal = read(None, log).unwrap_err();
        assert!(refusal.asks_for_pool && refusal.pools.len() == 2, "{refusal}");
    }
}

#[test]
fn near_misses_count_for_a_pool() {
    assert_eq!(read(None, &["C+complete"]).unwrap().pool, Some(1));
}

#[test]
fn a_process_that_is_called_in_an_extension_is_no_pool() {
    let extension =
        "><extensionElements><calledElement processId='r'/></extensionElements></callActivity>";
    let file = FILE.replace("calledElement='x:r'/>", extension);
    assert_eq!(read_model_with(&file, &ModelOptions::default()).unwrap_err().pools.len(), 2);
}

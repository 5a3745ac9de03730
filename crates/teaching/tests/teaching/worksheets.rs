use std::{env, fs, path::Path};

use roxmltree::{Document, ParsingOptions};
use skipalign_core::{Block, Budget, Model, Operator, Tree};
use skipalign_diagram::Notation;
use skipalign_teaching::{Exercise, ExerciseSet, Kind, Level, Side, Worksheet, practice};

const TEXT: &str =
    "</p><script>alert(1)</script> & 100% \\input{/etc/x}\n\n[$x^2$] #1 ~ 日本語 → ≫";
const LABELS: [&str; 4] = ["a & b_%", "\\input{x}", "Prüfung", "<i>[x]"];

fn awkward_set() -> ExerciseSet {
    let [a, b, c, d] = LABELS.map(Block::activity);
    let parallel = Block::Operator(Operator::Parallel, vec![c, d]);
    let tree = Tree::new(&Block::Operator(Operator::Sequence, vec![a, b, parallel])).unwrap();
    let trace = [LABELS[1], LABELS[0], "}\\end{document}"];
    let exercise = |&kind| Exercise::new(kind, Model::with_unit_costs(tree.clone()), &trace);
    let mut exercises: Vec<_> = Kind::ALL.iter().map(exercise).collect();
    exercises[0] = exercises[0].clone().with_text(TEXT);
    exercises.extend(Kind::ALL.iter().map(|&kind| practice(kind, Level::Hard, 1)));
    ExerciseSet::new("Week 3 <&> \\LaTeX", exercises)
}

fn worksheet(notation: Notation) -> Worksheet {
    Worksheet::new(&awkward_set(), notation, Budget::DEFAULT).unwrap()
}

#[test]
fn html_keeps_text_as_text_and_the_sheet_holds_no_answer() {
    for side in [Side::Sheet, Side::Solutions] {
        let html = worksheet(Notation::Tree).html(side);
        let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
        let page = Document::parse_with_options(&html, options).unwrap();
        let count = |tag| page.descendants().filter(|node| node.has_tag_name(tag)).count();
        assert_eq!(
            [count("script"), count("i"), count("section"), count("figure")],
            [0, 0, 10, 10]
        );
        let texts: Vec<_> = page.descendants().filter_map(|node| node.text()).collect();
        assert!(TEXT.lines().filter(|line| !line.is_empty()).all(|line| texts.contains(&line)));
        for answer in ["The least cost is", "☒", "s(+("] {
            assert_eq!(html.contains(answer), side == Side::Solutions, "{answer}");
        }
    }
}

#[test]
fn latex_runs_no_command_of_a_label_or_a_text() {
    for (notation, side) in [(Notation::Net, Side::Sheet), (Notation::Tree, Side::Solutions)] {
        let latex = worksheet(notation).latex(side);
        assert!(!latex.contains("\\input") && !latex.contains("\\LaTeX"));
        assert_eq!(latex.matches("\\end{document}").count(), 1);
        assert_eq!(latex.matches("\\begin{exercise}").count(), 10);
        assert!(latex.contains(r"a \& b\_\%") && latex.contains(r"100\%"));
        assert_eq!(latex.contains("The least cost is"), side == Side::Solutions);
    }
}

/// Leaves the documents in `SKIPALIGN_WORKSHEETS`, to be compiled and looked at.
#[test]
#[ignore = "writes files for a person to look at"]
fn write_samples() {
    let folder = env::var("SKIPALIGN_WORKSHEETS").unwrap();
    for (notation, side) in [(Notation::Net, Side::Sheet), (Notation::Tree, Side::Solutions)] {
        let (worksheet, path) = (worksheet(notation), Path::new(&folder).join(format!("{side:?}")));
        fs::write(path.with_extension("tex"), worksheet.latex(side)).unwrap();
        fs::write(path.with_extension("html"), worksheet.html(side)).unwrap();
    }
}

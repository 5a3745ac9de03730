//! The `skipalign` command.

mod align;
mod arguments;
mod input;
mod log_flags;
mod output;
mod progress;
mod summary;
mod table;
mod terminal;
mod threads;

use std::{
    io::{self, BufWriter, Write},
    process::ExitCode,
};

use anyhow::{Result, ensure};
use clap::Parser;
use skipalign_core::{Model, Tree};
use skipalign_diagram::{Arrangement, Layout, Marks, Notation, SLIDE, svg_of, tikz};
use skipalign_formats::{
    model::{write_bpmn, write_pnml, write_ptml},
    report::write_log_json,
    text::tree_text,
};

use crate::arguments::{Arguments, Command, InspectFormat, ModelFormat};

const BAD_INPUT: u8 = 2;
const OUT_OF_BUDGET: u8 = 3;

fn main() -> ExitCode {
    let command = Arguments::parse().command;
    let mut out = BufWriter::with_capacity(1 << 16, terminal::standard_output());
    let outcome = run(command, &mut out).and_then(|status| Ok(out.flush().map(|()| status)?));
    outcome.unwrap_or_else(|error| {
        // A reader such as `head` has all that it wanted.
        if error.downcast_ref::<io::Error>().is_some_and(|e| e.kind() == io::ErrorKind::BrokenPipe)
        {
            return ExitCode::SUCCESS;
        }
        terminal::say("error", &format!("{error:#}"));
        BAD_INPUT.into()
    })
}

fn run(command: Command, out: &mut dyn Write) -> Result<ExitCode> {
    match command {
        Command::Align(arguments) => {
            let is_whole = align::run(&arguments, out)?;
            return Ok(if is_whole { ExitCode::SUCCESS } else { OUT_OF_BUDGET.into() });
        }
        Command::Inspect { log, format, flags } => {
            let log = flags.read(&log, &[])?;
            match format {
                InspectFormat::Text => table::write_log(&log, out)?,
                InspectFormat::Json => write_log_json(&log, out)?,
            }
        }
        Command::Discover { log, noise, flags } => {
            let tree = skipalign_discovery::discover(&flags.read(&log, &[])?, noise)?;
            writeln!(out, "{}", tree_text(&tree))?;
        }
        Command::Convert { model, pool, to, net } => {
            let is_drawn = matches!(to, ModelFormat::Svg | ModelFormat::Tikz);
            ensure!(is_drawn || !net, "--net goes only with --to svg or --to tikz");
            let tree = input::read_tree(&model, pool.as_deref(), |_| Ok(vec![]))?;
            let text = match to {
                ModelFormat::Text => tree_text(&tree),
                ModelFormat::Ptml => write_ptml(&tree),
                ModelFormat::Pnml => write_pnml(&tree),
                ModelFormat::Bpmn => write_bpmn(&tree)?,
                ModelFormat::Svg => draw(tree, net, svg_of).text,
                ModelFormat::Tikz => draw(tree, net, tikz).document(),
            };
            writeln!(out, "{}", text.trim_end())?;
        }
    }
    Ok(ExitCode::SUCCESS)
}

/// Writes the whole model, with no marks.
fn draw<File>(tree: Tree, as_net: bool, write: fn(&Model, &Marks, &Layout) -> File) -> File {
    let whole = Arrangement::of(if as_net { Notation::Net } else { Notation::Tree });
    let layout = Layout::arranged(&tree, &whole, &Marks::default(), SLIDE);
    write(&Model::with_unit_costs(tree), &Marks::default(), &layout)
}

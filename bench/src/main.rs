//! Times Skipalign beside its peers, and prints Markdown tables. Run it with `scripts/bench`.

mod browser;
mod child;
mod pair;
mod peers;
mod resources;
mod timing;
mod whole;

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::{Parser, ValueEnum};

use crate::pair::Pair;

#[derive(Parser)]
#[command(bin_name = "scripts/bench")]
struct Arguments {
    /// What to measure [default: everything]
    #[arg(value_enum)]
    parts: Vec<Part>,
    /// The folder with logs/ and models/
    #[arg(long, default_value = "../shared/data")]
    data: PathBuf,
    /// Only the pairs whose name holds this text
    #[arg(long, default_value = "")]
    only: String,
    /// About how many seconds a peer gets for one run on one pair
    #[arg(long, default_value_t = 4.0)]
    cap: f64,
    #[arg(long, hide = true)]
    child: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Part {
    /// Skipalign alone
    Own,
    /// Against one alignment a variant by rust4pm
    Rust4pm,
    /// Against all alignments by the Python package
    Skipalignments,
    /// Against the latest release
    Released,
    /// What diagnoses and findings add to the whole answer
    Findings,
    /// The page in Chromium
    Browser,
    /// Stress cases, reading and scaling, with their memory
    Resources,
}

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    if arguments.child {
        return child::serve();
    }
    ensure!(arguments.data.is_dir(), "{} is no folder; see --data", arguments.data.display());
    let parts =
        if arguments.parts.is_empty() { &Part::value_variants()[1..] } else { &arguments.parts };
    let pairs = Pair::load_all(&arguments.data, &arguments.only)?;
    for part in parts {
        match part {
            Part::Own => peers::alone(&pairs),
            Part::Rust4pm => {
                peers::compare("rust4pm", &pairs, |pair| peers::rust4pm(pair, arguments.cap))
            }
            Part::Skipalignments => {
                let paper_pairs = pairs.iter().filter(|pair| pair.is_from_paper());
                peers::compare("skipalignments", paper_pairs, |pair| {
                    peers::python(pair, arguments.cap)
                })
            }
            Part::Released => whole::against_the_release(&pairs, &arguments.data),
            Part::Findings => whole::share_of_findings(&pairs),
            Part::Browser => browser::compare(&pairs, &arguments.data),
            Part::Resources => resources::measure(&arguments.data),
        }?;
    }
    Ok(())
}

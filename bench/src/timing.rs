//! Medians, and tables of them.

use std::time::Instant;

/// Quick work is repeated for this long, so that its median is steady.
const LEAST_SECONDS: f64 = 0.3;
pub const LEAST_RUNS: usize = 3;

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// The median time of several runs, and what the last one gave.
pub fn timed<T>(mut run: impl FnMut() -> T) -> (f64, T) {
    let mut times = vec![];
    loop {
        let started = Instant::now();
        let result = run();
        times.push(started.elapsed().as_secs_f64());
        if times.len() >= LEAST_RUNS && times.iter().sum::<f64>() > LEAST_SECONDS {
            return (median(times), result);
        }
    }
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

pub fn duration(seconds: f64) -> String {
    match seconds {
        ..0.000_1 => format!("{:.3} ms", seconds * 1e3),
        0.000_1..0.01 => format!("{:.2} ms", seconds * 1e3),
        0.01..1.0 => format!("{:.0} ms", seconds * 1e3),
        _ => format!("{seconds:.2} s"),
    }
}

pub fn ratio(ratio: f64) -> String {
    if ratio < 20.0 {
        format!("{ratio:.1}×")
    } else {
        format!("{}×", skipalign_formats::report::grouped(ratio.round()))
    }
}

pub fn heading(title: &str, columns: &[&str]) {
    println!(
        "\n### {title}\n\n| {} |\n|---|{}",
        columns.join(" | "),
        "--:|".repeat(columns.len() - 1)
    );
}

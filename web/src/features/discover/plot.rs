//! Fitness and precision against noise. A click picks the model of that noise.

use std::rc::Rc;

use skipalign_formats::report::{coverage_text, precision_text};
use yew::prelude::*;

use super::{
    job::{PLOTTED_NOISES, Quality, SweepNoise},
    noise_text,
};
use crate::{
    platform::{
        numbers::fitness_text,
        worker::{LogSpec, use_job},
    },
    work::state::use_store,
};

/// The room for one noise, and the height from 0 to 1, in the units of the view box.
const COLUMN: f64 = 28.0;
const HEIGHT: f64 = 48.0;
/// For the labels of the axes.
const LEFT: f64 = 20.0;
const TOP: f64 = 6.0;
const BOTTOM: f64 = 16.0;

#[derive(PartialEq, Properties)]
pub struct PlotProps {
    pub noise: u8,
    pub on_pick: Callback<u8>,
}

#[component]
pub fn Plot(props: &PlotProps) -> Html {
    let store = use_store();
    let question = (store.inputs.log.clone(), store.document.costs.clone(), store.budget);
    let answer = use_job(question, |(log, costs, budget)| {
        Some(SweepNoise {
            log: LogSpec::without_ids(log),
            costs: (**costs).clone(),
            budget: *budget,
        })
    });
    let points = answer.current().map(Rc::as_ref).map_or(&[][..], Vec::as_slice);
    let x = |noise: u8| LEFT + COLUMN * (0.5 + f64::from(noise) / 10.0);
    let y = |value: f64| TOP + HEIGHT * (1.0 - value);
    let width = LEFT + COLUMN * PLOTTED_NOISES.len() as f64;
    let line = |class: &'static str, value: fn(&Quality) -> Option<f64>| {
        let known = PLOTTED_NOISES
            .iter()
            .zip(points)
            .filter_map(|(&noise, point)| Some((x(noise), y(value(point)?))));
        let path: Vec<_> = known.clone().map(|(x, y)| format!("{x},{y:.1}")).collect();
        html! {
            <g {class}>
                <polyline points={path.join(" ")} />
                for (x, y) in known { <circle cx={x.to_string()} cy={format!("{y:.1}")} r="2.5" /> }
            </g>
        }
    };
    let column = |(&noise, point): (&u8, &Quality)| {
        html! {
            <rect
                class="noise-pick" data-noise={noise.to_string()} x={(x(noise) - COLUMN / 2.0).to_string()}
                width={COLUMN.to_string()} height={(TOP + HEIGHT + BOTTOM).to_string()}
                onclick={props.on_pick.reform(move |_| noise)}
            ><title>{describe(noise, point)}</title></rect>
        }
    };
    let told: Vec<_> =
        PLOTTED_NOISES.iter().zip(points).map(|(&noise, point)| describe(noise, point)).collect();
    let is_measuring = points.len() < PLOTTED_NOISES.len() && answer.failure().is_none();
    html! {
        <figure class="noise-plot" data-testid="noise-plot">
            <svg
                viewBox={format!("0 0 {width} {}", TOP + HEIGHT + BOTTOM)} role="img"
                aria-label={format!("Fitness and precision against noise. {}", told.join(" "))}
            >
                for level in [0.0, 0.5, 1.0] {
                    <g>
                        <path class="noise-grid" d={format!("M{LEFT} {}H{width}", y(level))} />
                        <text x="9" y={(y(level) + 4.0).to_string()}>{level}</text>
                    </g>
                }
                for noise in [0, 50, 100] {
                    <text x={x(noise).to_string()} y={(TOP + HEIGHT + BOTTOM - 2.0).to_string()}>{noise_text(noise)}</text>
                }
                <path class="noise-now" d={format!("M{} {TOP}v{HEIGHT}", x(props.noise))} />
                {line("fitness", |point| point.fitness)}
                {line("precision", |point| point.precision?.value())}
                <g>{for PLOTTED_NOISES.iter().zip(points).map(column)}</g>
            </svg>
            <figcaption>
                <span class="fitness">{"━ fitness"}</span>{" "}<span class="precision">{"┅ precision"}</span>{" · "}
                <span class="muted">{answer.failure().map_or(if is_measuring { "measuring…" } else { "click to pick a model" }, AttrValue::as_str)}</span>
            </figcaption>
        </figure>
    }
}

fn describe(noise: u8, Quality { fitness, precision }: &Quality) -> String {
    let unknown = || "unknown".into();
    let precision = precision.map_or_else(unknown, |exact| {
        format!("{} {}", precision_text(exact), coverage_text(exact))
    });
    format!(
        "Noise {}: fitness {}, precision {precision}.",
        noise_text(noise),
        fitness.map_or_else(unknown, fitness_text)
    )
}

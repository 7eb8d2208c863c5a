//! Scales `tests/cases/ac/many-unifiers.p`, prints the times of both AC theories, and plots them.
//!
//! ```sh
//! cargo run --release --example ac_scaling [FILE.svg]
//! ```
//!
//! Each run is one search with the default strategy. A series ends at its first failure.

use std::error::Error;
use std::ops::RangeInclusive;
use std::time::{Duration, Instant};

use delsup::{Problem, Prover, Stop};
use plotters::prelude::*;

#[global_allocator]
static ALLOCATOR: delsup::Allocator = delsup::Allocator;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const SIZES: RangeInclusive<u32> = 2..=12;
const LIMIT: Duration = Duration::from_secs(1);
/// A run is repeated, for its best time, until this much is spent.
const SAMPLE: Duration = Duration::from_millis(30);

struct Family {
    title: &'static str,
    /// The last is the goal.
    clauses: fn(u32) -> Vec<String>,
}

const FAMILIES: [Family; 3] = [
    // One unifier is enough, and it is a matcher, so simplification finds it for either theory.
    Family {
        title: "p(X+…+X), ¬p(Y1+…+Yn)",
        clauses: |n| vec![format!("p({})", copies(n)), format!("~p({})", numbered("Y", n))],
    },
    // No conclusion of the hard inference is empty, so an eager prover lists them all first.
    Family {
        title: "p(X+…+X), ¬p(Y1+…+Yn) ∨ q(Y1), ¬q(U+V)",
        clauses: |n| {
            let middle = format!("~p({}) | q(Y1)", numbered("Y", n));
            vec![format!("p({})", copies(n)), middle, "~q(plus(U,V))".to_owned()]
        },
    },
    // One side is ground, so with simplification on this is only a matching problem.
    Family {
        title: "p(X1+…+Xn), ¬p(c1+…+c2n)",
        clauses: |n| {
            vec![format!("p({})", numbered("X", n)), format!("~p({})", numbered("c", 2 * n))]
        },
    },
];

/// The theory, and whether simplification is on.
const PROVERS: [(&str, bool); 4] =
    [("ac-eager", true), ("ac-eager", false), ("ac-delayed", true), ("ac-delayed", false)];

fn label((theory, simplify): (&str, bool)) -> String {
    format!("{theory}{}", if simplify { "" } else { ", simplify off" })
}

fn sum(summands: impl Iterator<Item = String>) -> String {
    summands.reduce(|sum, next| format!("plus({sum},{next})")).unwrap_or_default()
}

fn copies(n: u32) -> String {
    sum((0..n).map(|_| "X".to_owned()))
}

fn numbered(name: &str, n: u32) -> String {
    sum((1..=n).map(|number| format!("{name}{number}")))
}

fn problem(family: &Family, n: u32) -> Result<Problem> {
    let laws = ["plus(X,Y) = plus(Y,X)", "plus(plus(X,Y),Z) = plus(X,plus(Y,Z))"].map(String::from);
    let mut clauses = (family.clauses)(n);
    let goal = clauses.pop().map(|it| format!("cnf(goal, negated_conjecture, {it})."));
    let axioms = laws.into_iter().chain(clauses).map(|it| format!("cnf(c, axiom, {it})."));
    Ok(Problem::parse(&axioms.chain(goal).collect::<String>())?)
}

/// The milliseconds to a refutation, if there is one within the limit.
fn measure(prover: &Prover, problem: &Problem) -> Result<Option<f64>> {
    let (first, mut best) = (Instant::now(), Duration::MAX);
    while first.elapsed() < SAMPLE {
        let began = Instant::now();
        let mut search = prover.start(problem)?;
        match search.run() {
            Stop::Refuted => best = best.min(began.elapsed()),
            Stop::OutOfTime => return Ok(None),
            stop => return Err(format!("an unsatisfiable problem ended in {stop:?}").into()),
        }
    }
    Ok(Some(best.as_secs_f64() * 1e3))
}

/// The times for each size, up to the first that fails.
fn series(family: &Family, (theory, simplify): (&str, bool)) -> Result<Vec<f64>> {
    let prover = Prover::new().theory(theory).simplify(simplify).time_limit(LIMIT);
    SIZES
        .map_while(|n| problem(family, n).and_then(|it| measure(&prover, &it)).transpose())
        .collect()
}

fn print(family: &Family, times: &[Vec<f64>]) {
    println!("`{}`, in ms\n", family.title);
    println!("| n | {} |\n|--:|--:|--:|--:|--:|", PROVERS.map(label).join(" | "));
    for (row, n) in SIZES.enumerate() {
        let cell = |series: &Vec<f64>| match series.get(row) {
            Some(time) => format!("{time:.2}"),
            None if row == series.len() => format!("> {}", LIMIT.as_millis()),
            None => "not run".to_owned(),
        };
        println!("| {n} | {} |", times.iter().map(cell).collect::<Vec<_>>().join(" | "));
    }
    println!();
}

fn plot(file: &str, results: &[Vec<Vec<f64>>]) -> Result<()> {
    let (limit, font) = (LIMIT.as_secs_f64() * 1e3, ("sans-serif", 17));
    let picture = SVGBackend::new(file, (1260, 440)).into_drawing_area();
    picture.fill(&WHITE)?;
    let (panels, footer) = picture.split_vertically(400);
    for ((panel, family), times) in panels.split_evenly((1, 3)).iter().zip(&FAMILIES).zip(results) {
        let mut chart = ChartBuilder::on(panel)
            .caption(family.title, ("sans-serif", 19))
            .margin(14)
            .x_label_area_size(42)
            .y_label_area_size(62)
            .build_cartesian_2d(*SIZES.start()..*SIZES.end(), (0.005..limit * 1.5).log_scale())?;
        (chart.configure_mesh().light_line_style(TRANSPARENT).bold_line_style(BLACK.mix(0.1)))
            .label_style(font)
            .y_label_formatter(&|time| format!("{}", *time as f32))
            .x_desc("n")
            .y_desc("ms to refute")
            .draw()?;
        for (prover, series) in PROVERS.into_iter().zip(times) {
            let style = style(prover);
            let points = || SIZES.zip(series.iter().copied().chain([limit]));
            chart.draw_series(LineSeries::new(points(), style))?;
            chart.draw_series(
                points().take(series.len()).map(|at| Circle::new(at, 3, style.filled())),
            )?;
            chart.draw_series(points().skip(series.len()).map(|at| Cross::new(at, 6, style)))?;
        }
    }
    for (prover, x) in PROVERS.into_iter().zip([80, 240, 490, 670]) {
        footer.draw(&PathElement::new([(x, 16), (x + 30, 16)], style(prover)))?;
        footer.draw(&Text::new(label(prover), (x + 38, 10), font))?;
    }
    footer.draw(&Text::new(format!("×  not refuted in {limit} ms"), (950, 10), font))?;
    Ok(picture.present()?)
}

fn style((theory, simplify): (&str, bool)) -> ShapeStyle {
    let colour = if theory == "ac-eager" { RGBColor(213, 94, 0) } else { RGBColor(0, 114, 178) };
    colour.mix(if simplify { 1.0 } else { 0.4 }).stroke_width(2)
}

fn main() -> Result<()> {
    let default = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/ac-scaling.svg");
    let file = std::env::args().nth(1).unwrap_or_else(|| default.to_owned());
    let mut results = Vec::new();
    for family in &FAMILIES {
        let times: Vec<_> = PROVERS.iter().map(|&it| series(family, it)).collect::<Result<_>>()?;
        print(family, &times);
        results.push(times);
    }
    plot(&file, &results)
}

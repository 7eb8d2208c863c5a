//! Plots for a paper, as SVG.

use std::error::Error;
use std::io;

use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::curves::{Axis, Pen};
use super::{Report, visible};

const FONT: (&str, u32) = ("sans-serif", 16);
/// An axis starts here, or rounding could cost it its first label.
const JUST_BELOW: f64 = 0.999;
const LINE: u32 = 18;
const MARKERS: usize = 6;

type Pixel = (i32, i32);
type Drawn = Result<(), Box<dyn Error>>;

/// The caveats stand above the plot.
fn svg(
    report: &Report<'_>,
    width: u32,
    draw: impl FnOnce(&mut ChartBuilder<'_, '_, SVGBackend<'_>>) -> Drawn,
) -> io::Result<String> {
    let (mut text, above) = (String::new(), LINE * report.caveats().count() as u32);
    let paint = |area: DrawingArea<SVGBackend<'_>, Shift>| -> Drawn {
        area.fill(&WHITE)?;
        for (caveat, line) in report.caveats().zip(0..) {
            area.draw(&Text::new(caveat, (80, 8 + line * LINE as i32), FONT))?;
        }
        let mut builder = ChartBuilder::on(&area);
        draw(
            builder.margin(16).margin_top(16 + above).x_label_area_size(48).y_label_area_size(64),
        )?;
        Ok(area.present()?)
    };
    paint(SVGBackend::with_string(&mut text, (width, 480 + above)).into_drawing_area())
        .map_err(|error| io::Error::other(error.to_string()))?;
    Ok(text)
}

fn label(number: &f64) -> String {
    ((number * 1e3).round() / 1e3).to_string()
}

fn colour(pen: &Pen) -> RGBColor {
    let [_, red, green, blue] = pen.colour.to_be_bytes();
    RGBColor(red, green, blue)
}

/// The inside of a marker, and its outline.
fn marker(pen: &Pen) -> (Polygon<Pixel>, PathElement<Pixel>) {
    let outline: Vec<_> = pen.corners.iter().chain(&pen.corners[..2]).copied().collect();
    let inside = if pen.is_filled { colour(pen) } else { WHITE };
    (Polygon::new(pen.corners, inside), PathElement::new(outline, colour(pen).stroke_width(2)))
}

/// How many problems each prover solves within each time.
pub(super) fn cactus(report: &Report<'_>) -> io::Result<String> {
    let Axis { start, limit, .. } = report.axis();
    let most = report.scores.iter().map(|score| score.mean_solved).fold(0.0, f64::max);
    svg(report, 640, |builder| {
        let mut chart = builder
            .build_cartesian_2d((start * JUST_BELOW..limit).log_scale(), 0.0..most * 1.05 + 1.0)?;
        let whole = |count: &f64| if count.fract() == 0.0 { label(count) } else { String::new() };
        let mut mesh = chart.configure_mesh();
        mesh.x_desc("seconds")
            .y_desc("problems solved")
            .x_label_formatter(&label)
            .y_label_formatter(&whole);
        mesh.label_style(FONT).max_light_lines(1).light_line_style(TRANSPARENT);
        mesh.bold_line_style(BLACK.mix(0.1)).draw()?;
        let count = report.grid.provers.len();
        for (prover, identity) in report.grid.provers.iter().enumerate() {
            let (pen, points, mut steps) =
                (Pen::of(prover), report.cactus(prover), vec![(start, 0.0)]);
            for &(time, solved) in &points {
                steps.extend([(time, steps[steps.len() - 1].1), (time, solved)]);
            }
            let (style, (dash, gap)) =
                (colour(&pen).stroke_width(2), pen.dash.unwrap_or((10_000, 1)));
            // Each prover has its markers at other times, so that none hides another.
            let marks = (0..MARKERS).map(|mark| {
                let share = (mark as f64 + (prover as f64 + 0.5) / count as f64) / MARKERS as f64;
                let time = start * (limit / start).powf(share);
                (time, points.iter().rfind(|it| it.0 <= time).map_or(0.0, |it| it.1))
            });
            chart.draw_series(DashedLineSeries::new(steps, dash, gap, style))?;
            let marks = marks.filter(|it| it.1 > 0.0).map(|point| {
                let (inside, outline) = marker(&pen);
                EmptyElement::at(point) + inside + outline
            });
            chart.draw_series(marks)?.label(visible(&identity.name)).legend(move |(x, y)| {
                let (inside, outline) = marker(&pen);
                let line = DashedPathElement::new([(-20, 0), (20, 0)], dash, gap, style);
                EmptyElement::at((x + 20, y)) + line + inside + outline
            });
        }
        let mut legend = chart.configure_series_labels();
        legend.position(SeriesLabelPosition::UpperLeft).label_font(FONT).legend_area_size(48);
        Ok(legend.background_style(WHITE.mix(0.8)).draw()?)
    })
}

/// The times of the first prover and of another. An unsolved problem lies in a band beyond the limit.
pub(super) fn scatter(report: &Report<'_>, other: usize) -> io::Result<String> {
    let Axis { start, limit, unsolved, edge } = report.axis();
    svg(report, 496, |builder| {
        let mut chart = builder.build_cartesian_2d(
            (start * JUST_BELOW..edge).log_scale(),
            (start * JUST_BELOW..edge).log_scale(),
        )?;
        let title =
            |prover: usize| format!("{} (seconds)", visible(&report.grid.provers[prover].name));
        let within = |time: &f64| if *time > limit * 1.001 { String::new() } else { label(time) };
        let mut mesh = chart.configure_mesh();
        mesh.x_desc(title(0))
            .y_desc(title(other))
            .x_label_formatter(&within)
            .y_label_formatter(&within);
        mesh.label_style(FONT).max_light_lines(1).light_line_style(TRANSPARENT);
        mesh.bold_line_style(BLACK.mix(0.1)).draw()?;
        let band = vec![
            (start, limit),
            (limit, limit),
            (limit, start),
            (edge, start),
            (edge, edge),
            (start, edge),
        ];
        chart.draw_series([Polygon::new(band, RGBColor(238, 238, 238))])?;
        let guides = [
            vec![(start, start), (limit, limit)],
            vec![(start, limit), (limit, limit), (limit, start)],
        ];
        chart.draw_series(guides.map(|points| PathElement::new(points, BLACK.mix(0.5))))?;
        let style = TextStyle::from(("sans-serif", 14)).pos(Pos::new(HPos::Left, VPos::Top));
        let (inset, outset) =
            (start * (unsolved / limit).powf(0.3), edge / (unsolved / limit).powf(0.1));
        chart.draw_series([
            Text::new("unsolved", (inset, outset), style.clone()),
            Text::new(
                "unsolved",
                (outset, inset),
                style.pos(Pos::new(HPos::Left, VPos::Bottom)).transform(FontTransform::Rotate270),
            ),
        ])?;
        let dot = |point| Circle::new(point, 3, colour(&Pen::of(0)).mix(0.6).filled());
        chart.draw_series(report.scatter(other).into_iter().map(dot))?;
        Ok(())
    })
}

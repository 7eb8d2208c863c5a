//! Plots for a paper, as SVG.

use std::error::Error;
use std::io;

use plotters::coord::Shift;
use plotters::prelude::*;

use super::Report;

/// Colours that stay apart under the common kinds of colour blindness. The page uses them too.
pub(super) const COLOURS: [u32; 8] =
    [0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x6b4c9a, 0x555555];
/// Faster runs are drawn at this time, since the axes are logarithmic.
const FLOOR: f64 = 0.001;
const FONT: (&str, u32) = ("sans-serif", 16);

type Drawn = Result<(), Box<dyn Error>>;

fn colour(prover: usize) -> RGBColor {
    let [_, red, green, blue] = COLOURS[prover % COLOURS.len()].to_be_bytes();
    RGBColor(red, green, blue)
}

fn svg(
    width: u32,
    draw: impl FnOnce(&mut ChartBuilder<'_, '_, SVGBackend<'_>>) -> Drawn,
) -> io::Result<String> {
    let mut text = String::new();
    let paint = |area: DrawingArea<SVGBackend<'_>, Shift>| -> Drawn {
        area.fill(&WHITE)?;
        draw(ChartBuilder::on(&area).margin(16).x_label_area_size(48).y_label_area_size(64))?;
        Ok(area.present()?)
    };
    paint(SVGBackend::with_string(&mut text, (width, 480)).into_drawing_area())
        .map_err(|error| io::Error::other(error.to_string()))?;
    Ok(text)
}

fn label(seconds: &f64) -> String {
    ((seconds * 1e3).round() / 1e3).to_string()
}

/// Where a time axis begins: the power of ten below the fastest solution.
fn start(report: &Report<'_>) -> f64 {
    let solved = report.rows.iter().flat_map(|row| row.present()).filter(|run| run.is_solved());
    let fastest = solved.map(|run| run.seconds).fold(report.limits.seconds / 10.0, f64::min);
    10_f64.powf(fastest.log10().floor()).max(FLOOR)
}

/// How many problems each prover solves within each time.
pub(super) fn cactus(report: &Report<'_>) -> io::Result<String> {
    let limit = report.limits.seconds.max(FLOOR * 2.0);
    let most = report.scores.iter().map(|score| score.solved).max().unwrap_or(0);
    let start = start(report);
    svg(640, |builder| {
        let mut chart =
            builder.build_cartesian_2d((start..limit).log_scale(), 0..most + most / 20 + 1)?;
        let mut mesh = chart.configure_mesh();
        mesh.x_desc("seconds").y_desc("problems solved").x_label_formatter(&label);
        mesh.label_style(FONT)
            .max_light_lines(1)
            .light_line_style(TRANSPARENT)
            .bold_line_style(BLACK.mix(0.1))
            .draw()?;
        for (prover, identity) in report.provers.iter().enumerate() {
            let solved = report.rows.iter().filter_map(|row| row.solved_by(prover));
            let mut times: Vec<_> = solved.map(|run| run.seconds.clamp(FLOOR, limit)).collect();
            times.sort_by(f64::total_cmp);
            let steps = times.iter().zip(0..).flat_map(|(&time, n)| [(time, n), (time, n + 1)]);
            let style = colour(prover).stroke_width(2);
            chart
                .draw_series(LineSeries::new(steps.chain([(limit, times.len())]), style))?
                .label(&identity.name)
                .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
        }
        let mut legend = chart.configure_series_labels();
        legend.position(SeriesLabelPosition::UpperLeft).label_font(FONT);
        Ok(legend.background_style(WHITE.mix(0.8)).draw()?)
    })
}

/// The times of two provers. An unsolved problem lies beyond the line that marks the limit.
pub(super) fn scatter(report: &Report<'_>, across: usize, up: usize) -> io::Result<String> {
    let limit = report.limits.seconds;
    let (unsolved, edge) = (limit * 1.5, limit * 2.2);
    let start = start(report);
    svg(496, |builder| {
        let mut chart =
            builder.build_cartesian_2d((start..edge).log_scale(), (start..edge).log_scale())?;
        let title = |prover: usize| format!("{} (seconds)", report.provers[prover].name);
        let mut mesh = chart.configure_mesh();
        mesh.x_desc(title(across))
            .y_desc(title(up))
            .x_label_formatter(&label)
            .y_label_formatter(&label);
        mesh.label_style(FONT)
            .max_light_lines(1)
            .light_line_style(TRANSPARENT)
            .bold_line_style(BLACK.mix(0.1))
            .draw()?;
        let guides = [
            vec![(start, start), (limit, limit)],
            vec![(start, limit), (limit, limit), (limit, start)],
        ];
        chart.draw_series(guides.map(|points| PathElement::new(points, BLACK.mix(0.5))))?;
        let both = report.rows.iter().filter(|row| row.runs[across].and(row.runs[up]).is_some());
        chart.draw_series(both.map(|row| {
            let time =
                |prover| row.solved_by(prover).map_or(unsolved, |run| run.seconds.max(FLOOR));
            Circle::new((time(across), time(up)), 3, colour(0).mix(0.6).filled())
        }))?;
        Ok(())
    })
}

//! The plots as data for pgfplots, and as pictures that need only that package.

use std::collections::HashSet;

use super::Report;
use super::curves::{Axis, Pen};
use super::latex::{comments, escape};

/// A picture has one point for each cell of a grid this fine, to stay within TeX's memory.
const CELLS: f64 = 100.0;
const MARKERS: usize = 6;

pub(super) fn cactus_data(report: &Report<'_>, prover: usize) -> String {
    let name = super::visible(&report.grid.provers[prover].name);
    format!(
        "# {name}\n{}seconds solved\n{}",
        comments(&report.notes, '#'),
        lines(&report.cactus(prover))
    )
}

pub(super) fn scatter_data(report: &Report<'_>, other: usize) -> String {
    let [first, second] = [0, other].map(|it| super::visible(&report.grid.provers[it].name));
    let (unsolved, notes) = (report.axis().unsolved, comments(&report.notes, '#'));
    let about =
        format!("# Seconds of {first} and of {second}. An unsolved problem has {unsolved:.6}.");
    format!("{about}\n{notes}first second\n{}", lines(&report.scatter(other)))
}

fn lines(points: &[(f64, f64)]) -> String {
    points.iter().map(|(x, y)| format!("{x:.6} {y:.6}\n")).collect()
}

pub(super) fn cactus(report: &Report<'_>) -> String {
    let axis @ Axis { start, limit, .. } = report.axis();
    let mut plots = String::new();
    for (at, prover) in report.grid.provers.iter().enumerate() {
        let Pen { colour, dash, marker, is_filled, .. } = Pen::of(at);
        let mut points = vec![(start, 0.0)];
        let steps = report.cactus(at);
        points.extend(
            steps.chunk_by(|a, b| cell(axis, a.0) == cell(axis, b.0)).filter_map(<[_]>::last),
        );
        let [_, red, green, blue] = colour.to_be_bytes();
        let dash = dash.map_or("solid".to_owned(), |(on, off)| {
            format!("dash pattern=on {}pt off {}pt", on / 2, off / 2 + 1)
        });
        plots += &format!(
            "\\addplot[const plot, thick, {dash}, color={{rgb,255:red,{red};green,{green};blue,{blue}}},\n  \
            mark={marker}{}, mark options={{solid}}, mark phase=2, mark repeat={}] table {{\nseconds solved\n{}}};\n\
            \\addlegendentry{{{{{}}}}}\n",
            if is_filled { "*" } else { "" },
            points.len().div_ceil(MARKERS),
            lines(&points),
            escape(&prover.name),
        );
    }
    let options = format!(
        "xmode=log, xmin={start}, xmax={limit}, ymin=0, xlabel={{seconds}}, ylabel={{problems solved}},\n  \
        legend pos=outer north east, legend cell align=left"
    );
    picture(report, &options, &plots)
}

pub(super) fn scatter(report: &Report<'_>, other: usize) -> String {
    let axis @ Axis { start, limit, unsolved, edge } = report.axis();
    let (mut points, mut taken) = (report.scatter(other), HashSet::new());
    points.retain(|&(x, y)| taken.insert([x, y].map(|it| cell(axis, it))));
    let mut options = "xmode=log, ymode=log, axis equal image".to_owned();
    for (side, prover) in [('x', 0), ('y', other)] {
        options += &format!(
            ",\n  {side}min={start}, {side}max={edge:.6}, {side}label={{{} (seconds)}},\n  \
            extra {side} ticks={{{unsolved:.6}}}, extra {side} tick labels={{unsolved}},\n  \
            extra {side} tick style={{{side}ticklabel pos=upper}}",
            escape(&report.grid.provers[prover].name),
        );
    }
    let guides = format!(
        "({start},{start}) ({limit},{limit}) ({start},{limit}) ({limit},{limit}) ({limit},{start})"
    );
    let plots = format!(
        "\\addplot[gray] coordinates {{{guides}}};\n\
        \\addplot[only marks, mark=o, mark size=1.5pt] table {{\nfirst second\n{}}};\n",
        lines(&points),
    );
    picture(report, &options, &plots)
}

fn cell(axis: Axis, seconds: f64) -> i64 {
    (CELLS * (seconds / axis.start).log(axis.edge / axis.start)) as i64
}

fn picture(report: &Report<'_>, options: &str, plots: &str) -> String {
    let caveats: Vec<_> = report.caveats().map(|it| format!("{{{}}}", escape(it))).collect();
    let style = "title style={align=center, font=\\footnotesize, yshift=2ex}";
    let title = if caveats.is_empty() {
        String::new()
    } else {
        format!(",\n  {style}, title={{{}}}", caveats.join("\\\\"))
    };
    let notes = comments(&report.notes, '%');
    format!(
        "% It needs \\usepackage{{pgfplots}}.\n{notes}\\begin{{tikzpicture}}\n\
        \\begin{{axis}}[{options}{title}]\n{plots}\\end{{axis}}\n\\end{{tikzpicture}}\n"
    )
}

//! Lists of problems, as people write them and as spreadsheets save them.
//!
//! A CSV reader will not do: a list may have any of three separators, or none and commas in its paths.

use std::path::PathBuf;

const SEPARATORS: [char; 3] = ['\t', ',', ';'];
/// How many of them a path without quotes may hold.
const MAX_SEPARATORS: usize = 64;
const HEADINGS: [&str; 3] = ["problem", "name", "file"];
/// Words that mark a row below the problems.
const TOTALS: [&str; 9] =
    ["total", "totals", "subtotal", "sum", "count", "average", "mean", "median", "solved"];

pub(super) enum Row {
    Problem(PathBuf),
    /// A title or a total: which of them, and its text.
    Remark(&'static str, String),
    /// It names something that is not there.
    Unknown(String),
}

/// The rows of a list with their line numbers, apart from headings, comments and blank ones.
pub(super) fn rows(text: &str, resolve: impl Fn(&str) -> Option<PathBuf>) -> Vec<(usize, Row)> {
    let (mut rows, mut column, mut above_heading) = (Vec::new(), 0, None);
    for (line, record, cuts) in records(text) {
        let span = |first: usize, last: usize| {
            let start = first.checked_sub(1).map_or(0, |before| cuts[before] + 1);
            unquote(&record[start..cuts.get(last).copied().unwrap_or(record.len())])
        };
        let cells: Vec<_> = (0..=cuts.len()).map(|at| span(at, at)).collect();
        // A path may hold any of the separators, so the longest reading that exists wins.
        let place = column.min(cuts.len());
        let lasts = place..=cuts.len().min(place + MAX_SEPARATORS);
        let path = lasts.rev().find_map(|last| resolve(&span(place, last)));
        let is_heading = |cell: &String| HEADINGS.iter().any(|it| cell.eq_ignore_ascii_case(it));
        match (path, cells.iter().position(is_heading)) {
            _ if cells.iter().all(String::is_empty) => {}
            (Some(path), _) => rows.push((line, Row::Problem(path), cells)),
            (None, Some(heading)) => {
                column = heading;
                above_heading.get_or_insert(rows.len());
            }
            (None, None) => rows.push((line, Row::Unknown(cells[place].clone()), cells)),
        }
    }
    let is_problem = |(_, row, _): &(_, Row, _)| matches!(row, Row::Problem(_));
    let (first, last) = (rows.iter().position(is_problem), rows.iter().rposition(is_problem));
    let judged = rows.into_iter().enumerate().map(|(at, (line, row, cells))| {
        let Row::Unknown(entry) = &row else { return (line, row) };
        let words: Vec<_> = cells.iter().flat_map(|cell| cell.split_whitespace()).collect();
        let is_prose =
            entry.is_empty() || above_heading.is_none() && entry.contains(char::is_whitespace);
        let is_title = first.is_none_or(|first| at < first)
            && !is_like_a_path(entry)
            && (above_heading.is_some_and(|rows| at < rows) || first.is_some() && is_prose);
        let is_label = |word: &str| {
            TOTALS.iter().any(|it| word.trim_end_matches(':').eq_ignore_ascii_case(it))
        };
        let is_total = last.is_some_and(|last| at > last)
            && !is_like_a_path(entry)
            && (entry.is_empty()
                || cells[..1]
                    .iter()
                    .chain([entry])
                    .flat_map(|it| it.split_whitespace())
                    .any(is_label));
        match (is_title, is_total) {
            (true, _) => (line, Row::Remark("title", words.join(" "))),
            (_, true) => (line, Row::Remark("total", words.join(" "))),
            _ => (line, row),
        }
    });
    judged.collect()
}

/// Whether it has a folder, a problem's ending, or the start of a TPTP name.
fn is_like_a_path(entry: &str) -> bool {
    entry.split_whitespace().next().is_some_and(|word| word.contains('/'))
        || [".p", ".tptp"].iter().any(|ending| entry.ends_with(ending))
        || super::header::domain(entry).is_some()
}

/// Each record with its first line's number, and the places of its separators. A quoted cell may
/// hold separators and line breaks.
fn records(mut text: &str) -> Vec<(usize, &str, Vec<usize>)> {
    let (mut records, mut line) = (Vec::new(), 1);
    while !text.is_empty() {
        let start = text.trim_start_matches(' ');
        let is_comment = start.starts_with(['#', '%']) || start.starts_with("sep=");
        let (mut cuts, mut end) = (Vec::new(), 0);
        loop {
            end += if is_comment { 0 } else { quoted_length(&text[end..]) };
            let ends = |it| it == '\n' || !is_comment && SEPARATORS.contains(&it);
            end += text[end..].find(ends).unwrap_or(text.len() - end);
            if !text[end..].starts_with(SEPARATORS) {
                break;
            }
            cuts.push(end);
            end += 1;
        }
        records.extend((!is_comment).then(|| (line, &text[..end], cuts)));
        line += 1 + text[..end].matches('\n').count();
        text = text.get(end + 1..).unwrap_or_default();
    }
    records
}

/// The length of the quoted cell at the start of `text`, or 0. A quote that no end of a cell
/// closes is an ordinary character, so that it cannot swallow the rows below it.
fn quoted_length(text: &str) -> usize {
    let Some(mut rest) = text.trim_start_matches(' ').strip_prefix('"') else { return 0 };
    while let Some((_, after)) = rest.split_once('"') {
        let Some(after_double) = after.strip_prefix('"') else {
            let next = after.trim_start_matches(' ').chars().next();
            let closes = next.is_none_or(|it| it == '\n' || SEPARATORS.contains(&it));
            return if closes { text.len() - after.len() } else { 0 };
        };
        rest = after_double;
    }
    0
}

fn unquote(cell: &str) -> String {
    match cell.trim().strip_prefix('"').and_then(|it| it.strip_suffix('"')) {
        Some(inside) => inside.trim().replace("\"\"", "\""),
        None => cell.trim().to_owned(),
    }
}

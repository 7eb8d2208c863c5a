//! The tables: for the terminal, for spreadsheets and for LaTeX.

use std::collections::BTreeSet;
use std::fmt;

use super::{Report, Score};

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = self.scores.iter().map(|it| it.prover.chars().count()).fold(6, usize::max);
        writeln!(f, "{:width$}  solved  unique  errors    runs    wall s     CPU s", "prover")?;
        for Score { prover, runs, solved, unique, errors, seconds, cpu_seconds } in &self.scores {
            write!(f, "{prover:width$}  {solved:6}  {unique:6}  {errors:6}  {runs:6}")?;
            writeln!(f, "  {seconds:8.2}  {cpu_seconds:8.2}")?;
        }
        let (count, limits) = (self.rows.len(), self.limits);
        let problems = if count == 1 { "problem" } else { "problems" };
        write!(
            f,
            "{count} {problems}, {} s and {} MiB for each run.",
            limits.seconds, limits.memory_mib
        )?;
        writeln!(f, " Times are sums over solved problems.")?;
        if self.scores.iter().any(|score| score.runs < count) {
            writeln!(f, "Some provers have not run on every problem, so the counts are partial.")?;
        }
        Ok(())
    }
}

/// A line for each run, with a column for each rule.
pub(super) fn csv(report: &Report<'_>) -> String {
    let runs = report.rows.iter().flat_map(|row| row.present());
    let rules: BTreeSet<_> = runs.flat_map(|run| run.rules.keys()).collect();
    let mut text =
        "problem,prover,status,expected,solved,seconds,cpu_seconds,peak_mib,reason".to_owned();
    text.extend(rules.iter().map(|rule| format!(",{}", cell(&format!("rule_{rule}")))));
    for row in &report.rows {
        for (prover, run) in row.runs.iter().enumerate().filter_map(|(at, run)| Some((at, (*run)?)))
        {
            let names =
                [&run.problem, &run.prover, &run.status, row.expected().unwrap_or_default()];
            text += &format!(
                "\n{},{},{},{},{},{}",
                names.map(cell).join(","),
                u8::from(row.solved_by(prover).is_some()),
                run.seconds,
                run.cpu_seconds,
                run.peak_mib,
                cell(run.reason.as_deref().unwrap_or_default()),
            );
            for &rule in &rules {
                text.push(',');
                text.extend(run.rules.get(rule).map(u64::to_string));
            }
        }
    }
    text + "\n"
}

/// An apostrophe keeps a spreadsheet from taking text for a formula.
fn cell(text: &str) -> String {
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    if text.contains([',', ';', '"', '\n', '\r', '\t']) {
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{guard}{text}")
    }
}

/// A `tabular` that needs no package.
pub(super) fn latex(report: &Report<'_>) -> String {
    let mut text =
        "\\begin{tabular}{lrr}\n\\hline\nProver & Solved & Unique \\\\\n\\hline\n".to_owned();
    for Score { prover, solved, unique, .. } in &report.scores {
        // The braces keep a leading `[` or `*` from the `\\` before it.
        text += &format!("{{{}}} & {solved} & {unique} \\\\\n", escape(prover));
    }
    text + "\\hline\n\\end{tabular}\n"
}

fn escape(name: &str) -> String {
    let escape = |character| match character {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{character}"),
        '\\' => r"\textbackslash{}".to_owned(),
        '^' => r"\textasciicircum{}".to_owned(),
        '~' => r"\textasciitilde{}".to_owned(),
        '<' => r"\textless{}".to_owned(),
        '>' => r"\textgreater{}".to_owned(),
        '|' => r"\textbar{}".to_owned(),
        _ => character.to_string(),
    };
    name.chars().map(escape).collect::<String>().replace("--", "-{}-{}")
}

#[test]
fn names_stay_text() {
    assert_eq!(["a-b", "=1+1", "a,\"b\""].map(cell), ["a-b", "'=1+1", "\"a,\"\"b\"\"\""]);
    assert_eq!(escape(r"\input{a}_50%"), r"\textbackslash{}input\{a\}\_50\%");
}

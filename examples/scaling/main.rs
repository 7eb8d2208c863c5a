//! Measures how the command copes with large input, and prints a Markdown table.
//!
//! ```sh
//! cargo build --release
//! cargo run --example scaling -- shapes
//! cargo run --example scaling -- clausify --e PATH/eprover-ho PROBLEM...
//! ```

mod measure;
mod shapes;

use std::ffi::OsStr;
use std::fs::File;
use std::io::{BufWriter, Result, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;
use shapes::{SHAPES, Shape};

#[derive(Parser)]
struct Options {
    /// The command to measure
    #[arg(long, global = true, default_value = "target/release/delsup")]
    delsup: PathBuf,
    #[command(subcommand)]
    task: Task,
}

#[derive(clap::Subcommand)]
enum Task {
    /// Prove each shape of large input at its full size and at a tenth, and print the proof
    Shapes {
        /// Only the shapes whose names contain this
        #[arg(default_value = "")]
        filter: String,
        /// Leave the problems in this folder
        #[arg(long, value_name = "DIR")]
        keep: Option<PathBuf>,
    },
    /// Time `delsup clausify` beside `eprover --cnf`
    Clausify {
        /// E's command
        #[arg(long)]
        e: PathBuf,
        #[arg(required = true)]
        problems: Vec<PathBuf>,
    },
}

fn main() -> Result<ExitCode> {
    let Options { delsup, task } = Options::parse();
    let scratch = tempfile::tempdir()?;
    let all_succeeded = match task {
        Task::Shapes { filter, keep } => {
            let folder = keep.as_deref().unwrap_or(scratch.path());
            std::fs::create_dir_all(folder)?;
            shapes(&delsup, SHAPES.iter().filter(|shape| shape.name.contains(&filter)), folder)?
        }
        Task::Clausify { e, problems } => clausify(&delsup, &e, &problems, scratch.path())?,
    };
    Ok(u8::from(!all_succeeded).into())
}

fn shapes<'a>(
    delsup: &Path,
    shapes: impl Iterator<Item = &'a Shape>,
    folder: &Path,
) -> Result<bool> {
    println!("| shape | size | CPU ms, a tenth | full | ratio | MiB, a tenth | full | ratio |");
    println!("|---|--:|--:|--:|--:|--:|--:|--:|");
    let mut all_proved = true;
    for shape in shapes {
        let run = |size| {
            let file = folder.join(format!("{}-{size}.p", shape.name.replace(' ', "-")));
            let mut out = BufWriter::new(File::create(&file)?);
            writeln!(out, "{}", shape.problem(size))?;
            out.flush()?;
            measure::best(&[delsup.as_ref(), file.as_ref()], folder, 1.5)
        };
        let (small, full) = (run(shape.size / 10)?, run(shape.size)?);
        print!("| {} | {} | ", shape.name, shape.size);
        let proved = |line: &str| line.contains(" Theorem ") || line.contains(" Unsatisfiable ");
        if let Some(failed) = [&small, &full].into_iter().find(|it| !proved(&it.first_line)) {
            println!("not proved: {} |", failed.first_line);
            all_proved = false;
            continue;
        }
        let growth =
            |small: f64, full: f64| format!("{small:.1} | {full:.1} | {:.1}", full / small);
        let time = growth(small.seconds * 1e3, full.seconds * 1e3);
        println!("{time} | {} |", growth(small.mib, full.mib));
    }
    Ok(all_proved)
}

fn clausify(delsup: &Path, e: &Path, problems: &[PathBuf], scratch: &Path) -> Result<bool> {
    println!("| problem | delsup, CPU ms | E, CPU ms | ratio |\n|---|--:|--:|--:|");
    let (mut totals, mut all_succeeded) = ([0.0; 2], true);
    let row = |name: &str, [ours, theirs]: [f64; 2]| {
        println!("| {name} | {:.0} | {:.0} | {:.2} |", ours * 1e3, theirs * 1e3, ours / theirs);
    };
    for problem in problems {
        let run = |program: &Path, options: &[&str]| {
            let options = options.iter().map(OsStr::new);
            let mut command: Vec<_> = [program.as_os_str()].into_iter().chain(options).collect();
            command.push(problem.as_ref());
            measure::best(&command, scratch, 0.3)
        };
        let ours = run(delsup, &["clausify", "-t20"])?;
        let theirs = run(e, &["--cnf", "--cpu-limit=20"])?;
        let name = problem.file_name().unwrap_or_default().to_string_lossy();
        if ours.succeeded && theirs.succeeded {
            row(&name, [ours.seconds, theirs.seconds]);
            totals = [totals[0] + ours.seconds, totals[1] + theirs.seconds];
        } else {
            println!("| {name} | {} failed |", if ours.succeeded { "E" } else { "delsup" });
            all_succeeded = false;
        }
    }
    row("total", totals);
    Ok(all_succeeded)
}

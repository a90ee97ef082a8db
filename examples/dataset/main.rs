//! Reports on each dataset in a DCAT-US 1.1 catalog, such as an agency's `data.json`.
//!
//! Run with `cargo run --example dataset -- [--federal] FILE`. Without a file it reads a small catalog
//! of its own. `--federal` also demands what only federal agencies have to give.
//! The exit status is 1 if the catalog has faults, and 2 if it cannot be read.

#[path = "../server/gallery/dcat.rs"]
mod dcat;
mod report;

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::{env, fs};

use jsonform::Form;
use report::Report;

fn main() -> ExitCode {
    match run() {
        Ok(report) if report.is_clean() => ExitCode::SUCCESS,
        Ok(_) => ExitCode::FAILURE,
        Err(message) => {
            eprintln!("{message}");
            ExitCode::from(2)
        }
    }
}

fn run() -> Result<Report, String> {
    let (flags, paths): (Vec<_>, Vec<_>) =
        env::args_os().skip(1).map(PathBuf::from).partition(|it| it == "--federal");
    let form = if flags.is_empty() { Ok(Form::new()) } else { report::federal_form() };
    let form = form.map_err(|error| error.to_string())?;
    let (name, file) = match &paths[..] {
        [] => ("the built-in catalog".to_owned(), Ok(dcat::SAMPLE.into())),
        [path] => (path.display().to_string(), fs::read(path)),
        _ => return Err("Usage: dataset [--federal] [FILE]".to_owned()),
    };
    let file = file.map_err(|error| format!("Cannot open {name}: {error}"))?;
    let report = Report::new(&file, &form)
        .map_err(|errors| format!("Cannot read {name} as a catalog:\n{errors}"))?;
    match write!(io::stdout(), "{report}") {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("Cannot print the report: {error}"))
        }
        _ => Ok(report),
    }
}

//! Reports on each dataset in a DCAT-US 1.1 catalog, such as an agency's `data.json`.
//!
//! Run with `cargo run --example dataset -- FILE`. Without a file it reads a small catalog of its
//! own. The exit status is 1 if the catalog has faults, and 2 if it cannot be read.

#[path = "../server/gallery/dcat.rs"]
mod dcat;
mod report;

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::{env, fs};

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
    let paths: Vec<PathBuf> = env::args_os().skip(1).map(PathBuf::from).collect();
    let (name, file) = match &paths[..] {
        [] => ("the built-in catalog".to_owned(), Ok(dcat::SAMPLE.into())),
        [path] => (path.display().to_string(), fs::read(path)),
        _ => return Err("Usage: dataset [FILE]".to_owned()),
    };
    let file = file.map_err(|error| format!("Cannot open {name}: {error}"))?;
    let report = Report::new(&file)
        .map_err(|errors| format!("Cannot read {name} as a catalog:\n{errors}"))?;
    match write!(io::stdout(), "{report}") {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("Cannot print the report: {error}"))
        }
        _ => Ok(report),
    }
}

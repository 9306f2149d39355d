//! Times whole runs of stepmap's binaries beside other readers, and prints Markdown tables.

mod cad;
mod exporters;
mod groups;
mod measure;
mod models;
mod peers;
mod reading;
mod release;
mod table;
mod views;

use std::env;
use std::path::PathBuf;
use std::process::ExitCode;

use groups::{Bench, GROUPS};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const USAGE: &str = "\
usage: benches/run [--only GROUP,...] [--huge] [--keep DIR] [FILE]

  FILE          a CAD file, whose DATA is repeated up to 50 MB; without it one is generated
  --only GROUP  some of: release, writing, deleting, cad, geometry, select, zones, scaling,
                bom, exporters, commands, rows, small, schema, huge
  --huge        also translate a 2 GB file
  --keep DIR    make the inputs in DIR, and leave them there

  STEPMAP_CORPUS    the folder of the corpus, for `exporters` and `schema`
  STEPMAP_BINARIES  a folder of built binaries to time, in place of a fresh release build
  STEPMAP_RELEASE   a folder with the binaries of version 0.1, in place of a build from git";

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let outcome = match &arguments[..] {
        [flag, peer, file] if flag == "--peer" => peers::run(peer, file),
        _ => run(arguments),
    };
    outcome.map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn run(arguments: Vec<String>) -> Result<()> {
    let (mut only, mut huge, mut keep, mut seed) = (None, false, None, None);
    let mut arguments = arguments.into_iter();
    while let Some(argument) = arguments.next() {
        match argument.as_str() {
            "-h" | "--help" => {
                println!("{USAGE}");
                return Ok(());
            }
            "--only" => only = Some(arguments.next().ok_or(USAGE)?),
            "--keep" => keep = Some(PathBuf::from(arguments.next().ok_or(USAGE)?)),
            "--huge" => huge = true,
            file if !file.starts_with('-') && seed.is_none() => seed = Some(file.into()),
            _ => return Err(USAGE.into()),
        }
    }
    let mut names: Vec<&str> = match &only {
        Some(names) => names.split(',').collect(),
        None => GROUPS
            .iter()
            .map(|group| group.0)
            .filter(|&name| name != "huge")
            .collect(),
    };
    names.extend(huge.then_some("huge"));
    if let Some(unknown) = names
        .iter()
        .find(|&&name| GROUPS.iter().all(|group| group.0 != name))
    {
        return Err(format!("there is no group `{unknown}`\n{USAGE}").into());
    }
    let temporary = tempfile::tempdir()?;
    let folder = keep.unwrap_or_else(|| temporary.path().to_owned());
    std::fs::create_dir_all(&folder)?;
    let binaries = env::var_os("STEPMAP_BINARIES").ok_or("start this with benches/run")?;
    let bench = Bench {
        binaries: std::path::absolute(binaries)?,
        release: env::var_os("STEPMAP_RELEASE")
            .map(std::path::absolute)
            .transpose()?,
        folder,
        seed,
    };
    println!(
        "Medians of {} whole runs ({} of the short ones), on {} cores. A megabyte is 10^6 bytes.",
        groups::ROUNDS,
        groups::SHORT_ROUNDS,
        std::thread::available_parallelism()?
    );
    let mut failed = Vec::new();
    for (name, group) in GROUPS.iter().filter(|group| names.contains(&group.0)) {
        if let Err(error) = group(&bench) {
            eprintln!("{name}: {error}");
            failed.push(*name);
        }
    }
    match failed[..] {
        [] => Ok(()),
        _ => Err(format!("these groups did not finish: {}", failed.join(", ")).into()),
    }
}

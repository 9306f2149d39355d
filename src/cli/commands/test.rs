//! `stepmap test`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use stepmap::Session;

use crate::cli::job::{Flow, Job, Status};

pub(in crate::cli) const HELP: &str = "\
Examples:
  stepmap test --only location
  stepmap test --only Zone_element,In_zone --to json";

#[derive(Args)]
pub(in crate::cli) struct Test {
    /// Cases to run: NAME.arm.yaml, or folders of them [default: those beside the given tables]
    #[arg(value_name = "CASE")]
    cases: Vec<PathBuf>,
    /// Try only these modules and entities, with commas [default: all that are loaded]
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    only: Vec<String>,
    /// The output format
    #[arg(
        long,
        value_name = "FORMAT",
        ignore_case = true,
        default_value = "text"
    )]
    to: ResultFormat,
}

#[derive(Clone, Copy, ValueEnum)]
enum ResultFormat {
    Text,
    Json,
}

pub(super) fn run(args: &Test, session: &Session, job: &mut Job) -> Flow {
    let results = session.test(&args.only, &args.cases, &mut job.report)?;
    job.settle()?;
    job.write(None, |out| match args.to {
        ResultFormat::Text => results.write_text(out),
        ResultFormat::Json => results.write_json(out),
    })?;
    results.pass().then_some(()).ok_or(Status::Fault)
}

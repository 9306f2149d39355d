//! `stepmap modules`.

use std::io::{self, Write};
use std::path::Path;

use clap::{Args, ValueEnum};
use stepmap::text::counted;
use stepmap::{Builder, Catalogue};

use crate::cli::job::{Flow, Job};

pub(in crate::cli) const HELP: &str = "\
Examples:
  stepmap modules
  stepmap modules --modules location
  stepmap modules --to json";

#[derive(Args)]
pub(in crate::cli) struct Modules {
    /// The output format
    #[arg(
        long,
        value_name = "FORMAT",
        default_value = "text",
        ignore_case = true
    )]
    to: Listing,
}

#[derive(Clone, Copy, ValueEnum)]
enum Listing {
    Text,
    Json,
}

const WIDTH: usize = 100;

pub(super) fn run(args: &Modules, options: &Builder, job: &mut Job) -> Flow {
    let catalogue = options.catalogue(&mut job.report)?;
    job.settle()?;
    job.write(Some(Path::new("-")), |out| match args.to {
        Listing::Text => text(&catalogue, out),
        Listing::Json => {
            serde_json::to_writer_pretty(&mut *out, &catalogue)?;
            writeln!(out)
        }
    })
}

fn text(catalogue: &Catalogue, out: &mut dyn Write) -> io::Result<()> {
    for set in &catalogue.sets {
        let size = counted(set.modules.len(), "module");
        writeln!(out, "set {:<4}  {size}: {}", set.name, set.about)?;
    }
    if !catalogue.sets.is_empty() {
        writeln!(out)?;
    }
    for module in &catalogue.modules {
        let set = (catalogue.sets.iter()).find(|set| set.modules.contains(&module.name));
        let home = match (&module.library, set) {
            (Some(library), _) => format!("in {}", library.display()),
            (None, Some(set)) => format!("in {}", set.name),
            (None, None) => "built in".to_owned(),
        };
        let part = module.part.map(|part| format!("part {part}, "));
        writeln!(out, "{} ({}{home})", module.name, part.unwrap_or_default())?;
        let mut line = String::new();
        for entity in &module.entities {
            if !line.is_empty() && line.len() + entity.len() + 4 > WIDTH {
                writeln!(out, "   {}", std::mem::take(&mut line))?;
            }
            line = line + " " + entity;
        }
        if !line.is_empty() {
            writeln!(out, "   {line}")?;
        }
    }
    Ok(())
}

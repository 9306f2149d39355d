//! `stepmap test`.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use crate::api::Files;
use crate::cli::job::{Flow, Job, Status};
use crate::diagnostic::did_you_mean;
use crate::mapping::Mapping;
use crate::trial::{self, cases};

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

pub(super) fn run(args: &Test, files: &Files, job: &mut Job) -> Flow {
    let translator = Box::leak(Box::new(files.translator(&mut job.report)?));
    let mapping = &translator.mapping;
    let modules = mapping.rows.iter().map(|row| &*row.module);
    let faulty = mapping.faulty.iter().map(|row| &*row.origin.module);
    let names = (modules.chain(faulty)).chain(mapping.arm.entities.iter().map(|own| &*own.name));
    let is_unknown = |name: &&String| !names.clone().any(|own| own.eq_ignore_ascii_case(name));
    if let Some(name) = args.only.iter().find(is_unknown) {
        let hint = did_you_mean(name, names);
        return Err(job.usage(format!(
            "no loaded module or entity is called `{name}`{hint}"
        )));
    }
    let is_wanted = |module: &str, entity: &str| {
        let is_named = |own: &String| {
            [module, entity]
                .iter()
                .any(|it| own.eq_ignore_ascii_case(it))
        };
        args.only.is_empty() || args.only.iter().any(is_named)
    };
    let mut found = Vec::new();
    for path in &args.cases {
        let own = job.or_fail(cases::find(path, true))?;
        if own.is_empty() {
            return Err(job.usage(format!("{} holds no NAME.arm.yaml", path.display())));
        }
        found.extend(own);
    }
    if args.cases.is_empty() {
        for (folder, is_deep) in beside_tables(mapping, &is_wanted) {
            // An example may lie there too, and only a case says what it expects.
            let own = job.or_fail(cases::find(&folder, is_deep))?.into_iter();
            found.extend(own.filter(|case| case.mim.is_some() || !case.findings.is_empty()));
        }
    }
    job.stage("testing");
    let mut results = trial::round_trips(translator, &is_wanted);
    let each = found
        .iter()
        .map(|case| cases::run(translator, case, &mut |_, _, _, _| {}));
    results.cases = each.collect();
    job.settle()?;
    job.write(None, |out| match args.to {
        ResultFormat::Text => results.write_text(out),
        ResultFormat::Json => results.write_json(out),
    })?;
    results.pass().then_some(()).ok_or(Status::Fault)
}

/// The folders in which the cases of the given tables stand, and whether at any depth.
fn beside_tables(
    mapping: &Mapping,
    is_wanted: &dyn Fn(&str, &str) -> bool,
) -> BTreeSet<(PathBuf, bool)> {
    let rows = (mapping.rows.iter()).chain(mapping.faulty.iter().map(|row| &row.origin));
    let given = rows.filter(|row| !row.is_builtin && is_wanted(&row.module, ""));
    let folders: BTreeSet<_> = given
        .filter_map(|row| Path::new(&row.place.source.name).parent())
        .map(|folder| match folder.as_os_str().is_empty() {
            true => Path::new("."),
            false => folder,
        })
        .collect();
    let each = folders.into_iter().flat_map(|folder| {
        let below = ["tests", "cases"].map(|name| (folder.join(name), true));
        below.into_iter().chain([(folder.to_owned(), false)])
    });
    each.filter(|(folder, _)| folder.is_dir()).collect()
}

//! One module for each command.

mod batch;
mod check;
mod diff;
mod explain;
mod graph;
mod manuals;
pub(super) mod modules;
pub(super) mod test;
mod translate;
mod validate;
pub(super) mod views;

use std::path::{Path, PathBuf};

use stepmap::{Builder, Level, Session};

use super::args::{self, Command, Common, Invocation};
use super::identity::keep_apart;
use super::job::{Flow, Job};

pub(super) fn run(invocation: &Invocation, job: &mut Job) -> Flow {
    let options = job.console.follow(builder(&invocation.common));
    job.stage("loading");
    let all_modules = || views::with_modules(options.clone(), &invocation.common);
    match &invocation.command {
        Command::Arm2mim(args) => translate::run(
            &args.translation,
            Level::Mim,
            args.base.as_deref().map(|path| translate::Base {
                path,
                merges: args.merge,
            }),
            options,
            job,
        ),
        Command::Mim2arm(args) => translate::run(args, Level::Arm, None, options, job),
        Command::Tree(args) => views::tree::tree(args, all_modules(), job),
        Command::Bom(args) => views::tree::bom(args, all_modules(), job),
        Command::Table(args) => views::table::run(args, all_modules(), job),
        Command::Apply(args) => views::apply::run(args, all_modules(), job),
        Command::Diff(
            args @ args::Diff {
                view: Some(view), ..
            },
        ) => diff::of_view(args, view, open(&all_modules().validate(false), job)?, job),
        Command::Diff(args) => diff::run(args, open(&options, job)?, job),
        Command::Validate(args) => {
            let options =
                (args.level.map(Level::from).into_iter()).fold(options, Builder::input_level);
            validate::run(args, open(&options, job)?, job)
        }
        Command::Check(args) => check::run(args, open(&options, job)?, job),
        Command::Explain(args) => explain::run(args, open(&options, job)?, job),
        Command::Graph(args) => graph::run(args, open(&options, job)?, job),
        Command::Test(args) => test::run(args, open(&options, job)?, job),
        Command::Modules(args) => modules::run(args, &options, job),
        Command::Schema(args) => schema(args, open(&options, job)?, job),
        Command::Completions(args) => {
            check_encoding(&invocation.common, job)?;
            manuals::completions(args, job)
        }
        Command::Man(args) => {
            check_encoding(&invocation.common, job)?;
            manuals::man(args, job)
        }
    }
}

/// For a command that reads no file, and so opens none of those that the options name.
fn check_encoding(common: &Common, job: &mut Job) -> Flow {
    let bare = Builder::default().builtin(false);
    open(&common.encoding.iter().fold(bare, Builder::encoding), job).map(drop)
}

fn builder(common: &Common) -> Builder {
    let mut builder =
        (Builder::default().builtin(!common.no_builtin)).validate(!common.no_validate);
    builder = builder.errata(!common.no_errata);
    builder = common.modules.iter().fold(builder, Builder::modules);
    builder = common.library.iter().fold(builder, Builder::library);
    builder = common.mapping.iter().fold(builder, Builder::mapping);
    builder = common.arm_schema.iter().fold(builder, Builder::arm_schema);
    builder = common.mim_schema.iter().fold(builder, Builder::mim_schema);
    builder = (common.input_level.map(Level::from).into_iter()).fold(builder, Builder::input_level);
    builder = common.encoding.iter().fold(builder, Builder::encoding);
    builder = common.max_size.into_iter().fold(builder, Builder::max_size);
    common
        .max_instances
        .into_iter()
        .fold(builder, Builder::max_instances)
}

fn open(options: &Builder, job: &mut Job) -> Flow<&'static Session> {
    Ok(keep(options.session(&mut job.report)?))
}

/// Keeps something until the process ends, since freeing it piece by piece only costs time.
fn keep<T: 'static>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

fn or_standard(path: Option<&PathBuf>) -> &Path {
    path.map_or(Path::new("-"), PathBuf::as_path)
}

fn paths(session: &Session) -> impl Iterator<Item = &Path> {
    session.files().iter().map(PathBuf::as_path)
}

fn schema(args: &args::Schema, session: &Session, job: &mut Job) -> Flow {
    let output = or_standard(args.output.as_ref());
    keep_apart(paths(session), [output], job)?;
    let schema = session.json_schema(args.level.into(), &mut job.report)?;
    job.settle()?;
    job.write(Some(output), |out| writeln!(out, "{schema}"))
}

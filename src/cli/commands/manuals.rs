//! `stepmap completions` and `stepmap man`.

use std::io::{self, Write};

use clap::Command;
use stepmap::text::did_you_mean;

use crate::cli::args::{Completions, Man};
use crate::cli::job::{Flow, Job};
use crate::cli::programs::{PROGRAMS, syntax};

pub(super) fn completions(args: &Completions, job: &mut Job) -> Flow {
    // The generator panics if its writer fails.
    let mut script = Vec::new();
    clap_complete::generate(
        args.shell,
        &mut syntax(&args.program),
        &args.program,
        &mut script,
    );
    job.write(None, |out| out.write_all(&script))
}

pub(super) fn man(args: &Man, job: &mut Job) -> Flow {
    let pages = pages();
    if let Some(folder) = &args.out_dir {
        job.create_folder(folder)?;
        return pages.iter().try_for_each(|page| {
            let path = folder.join(format!("{}.1", title(page)));
            job.write(Some(&path), |out| write_page(page, out))
        });
    }
    match pages
        .iter()
        .find(|it| it.get_name() == args.page || title(it) == args.page)
    {
        Some(page) => job.write(None, |out| write_page(page, out)),
        None => {
            let hint = did_you_mean(&args.page, pages.iter().map(Command::get_name));
            Err(job.usage(format!("there is no command `{}`{hint}", args.page)))
        }
    }
}

/// The programs, then the commands of `stepmap`.
fn pages() -> Vec<Command> {
    let mut pages = PROGRAMS
        .map(|it| syntax(it).disable_help_subcommand(true))
        .to_vec();
    pages.iter_mut().for_each(Command::build);
    let commands: Vec<Command> = pages[0].get_subcommands().cloned().collect();
    [pages, commands].concat()
}

fn title(page: &Command) -> &str {
    page.get_display_name().unwrap_or(page.get_name())
}

fn write_page(page: &Command, out: &mut dyn Write) -> io::Result<()> {
    let source = concat!("stepmap ", env!("CARGO_PKG_VERSION"));
    let bare = page.clone().after_help(None::<&str>);
    clap_mangen::Man::new(bare)
        .title(title(page).to_uppercase())
        .source(source)
        .render(out)?;
    // Each paragraph of the help's end becomes a section, and keeps its lines.
    let end = page
        .get_after_help()
        .map(ToString::to_string)
        .unwrap_or_default();
    for (heading, body) in end.split("\n\n").filter_map(|it| it.split_once(":\n")) {
        writeln!(out, ".SH \"{}\"\n.nf", heading.to_uppercase())?;
        for line in body.lines() {
            writeln!(out, "\\&{}", line.trim_start().replace('-', "\\-"))?;
        }
        writeln!(out, ".fi")?;
    }
    Ok(())
}

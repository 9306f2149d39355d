//! One piece of work, from its first diagnostic to its exit status.

use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::sync::Arc;

use super::console::Console;
use super::output::{self, CANNOT_WRITE, Output, is_standard};
use super::render::counted;
use crate::api::input::{CANNOT_OPEN, Decoding};
use crate::api::{Report, UNKNOWN_MODULE};
use crate::diagnostic::{Diagnostic, Severity};
use crate::source::Source;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Status {
    Done = 0,
    /// The data or a mapping is at fault, or two models differ.
    Fault = 1,
    /// Wrong usage, a file that cannot be opened, or a model that `diff` cannot read.
    Usage = 2,
}

/// By `?`, for an error that is already in the job's report.
impl From<Diagnostic> for Status {
    fn from(error: Diagnostic) -> Self {
        if [CANNOT_OPEN, CANNOT_WRITE, UNKNOWN_MODULE].contains(&error.code) {
            Self::Usage
        } else {
            Self::Fault
        }
    }
}

/// `Err` ends a job early.
pub(super) type Flow<T = ()> = Result<T, Status>;

pub(super) struct Job<'a> {
    pub console: &'a Console,
    pub report: Report,
    is_strict: bool,
    /// Of the diagnostics that have been shown.
    pub errors: usize,
    pub warnings: usize,
    /// The messages of a job that runs beside others, which wait for their turn.
    held: Option<String>,
}

impl<'a> Job<'a> {
    pub fn new(console: &'a Console, is_strict: bool) -> Self {
        Self {
            console,
            report: Report::default(),
            is_strict,
            errors: 0,
            warnings: 0,
            held: None,
        }
    }

    pub fn run(mut self, work: impl FnOnce(&mut Self) -> Flow) -> Status {
        let flow = work(&mut self);
        self.show();
        flow.err().unwrap_or(Status::Done)
    }

    /// Runs another job like this one, and gives its messages instead of printing them.
    pub fn beside<T>(&self, work: impl FnOnce(&mut Self) -> Flow<T>) -> (Flow<T>, String) {
        let mut job = Self::new(self.console, self.is_strict);
        job.held = Some(String::new());
        let flow = work(&mut job);
        job.show();
        (flow, job.held.unwrap_or_default())
    }

    pub fn fail(&mut self, status: Status, error: Diagnostic) -> Status {
        self.report.add(error);
        status
    }

    pub fn usage(&mut self, message: impl Into<String>) -> Status {
        self.fail(Status::Usage, Diagnostic::error("usage", message))
    }

    /// For a result whose error is not yet in the report.
    pub fn or_fail<T>(&mut self, result: Result<T, Diagnostic>) -> Flow<T> {
        result.map_err(|error| self.report.add(error).into())
    }

    /// For the progress line, which a job beside others leaves alone.
    pub fn stages(&self) -> impl Fn(&str) + Sync + use<'a> {
        let console = self.held.is_none().then_some(self.console);
        move |stage| console.into_iter().for_each(|it| it.stage(Some(stage)))
    }

    pub fn stage(&self, stage: &str) {
        self.stages()(stage);
    }

    /// Reads a file, or standard input for `-`.
    pub fn open(&mut self, path: &Path, decoding: Decoding) -> Flow<Arc<Source>> {
        if is_standard(path) && io::stdin().is_terminal() {
            self.console.stage(None);
        } else {
            self.stage("reading");
        }
        Ok(open(path, decoding, &mut self.report)?)
    }

    /// Shows the diagnostics so far, and ends the job unless they let it give a result.
    pub fn settle(&mut self) -> Flow {
        self.show();
        if self.errors > 0 {
            return Err(Status::Fault);
        }
        if self.is_strict && self.warnings > 0 {
            let message = format!(
                "--strict allows no warning, and there {}",
                match self.warnings {
                    1 => "is 1".to_owned(),
                    count => format!("are {count}"),
                }
            );
            return Err(self.fail(Status::Fault, Diagnostic::error("strict", message)));
        }
        Ok(())
    }

    /// Forgetting the diagnostics frees the texts that they point into.
    pub fn show(&mut self) {
        let all = std::mem::take(&mut self.report.diagnostics);
        let count = |severity| all.iter().filter(|it| it.severity == severity).count();
        self.errors += count(Severity::Error);
        self.warnings += count(Severity::Warning);
        self.print(&self.console.renderer.diagnostics(&all));
    }

    /// Such as `2 errors, 0 warnings`, of the diagnostics that have been shown.
    pub fn tally(&self) -> String {
        format!(
            "{}, {}",
            counted(self.errors, "error"),
            counted(self.warnings, "warning")
        )
    }

    pub fn summary(&mut self, message: &str) {
        self.print(&self.console.renderer.summary(message));
    }

    fn print(&mut self, text: &str) {
        match &mut self.held {
            Some(held) => *held += text,
            None => self.console.print(text),
        }
    }

    /// Writes an output, but does not yet put it in place. `None` is standard output.
    pub fn prepare(
        &mut self,
        path: Option<&Path>,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Flow<Output> {
        let mut output = self.or_fail(Output::create(path))?;
        self.fill(&mut output, write)?;
        Ok(output)
    }

    pub fn fill(
        &mut self,
        output: &mut Output,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Flow {
        if output.is_file() {
            self.stage("writing");
        } else if self.held.is_none() {
            // What takes the output may be using the terminal.
            self.console.stage(None);
        }
        self.or_fail(output.write(write))
    }

    pub fn commit(&mut self, output: Output) -> Flow {
        self.or_fail(output.commit())
    }

    pub fn write(
        &mut self,
        path: Option<&Path>,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Flow {
        let output = self.prepare(path, write)?;
        self.commit(output)
    }

    /// Ends a command whose result is its findings, with their summary on standard output.
    pub fn conclude(&mut self, summary: impl FnOnce(&Self) -> String) -> Flow {
        let flow = self.settle();
        self.show();
        let line = self.console.renderer.summary(&summary(self));
        self.write(None, |out| out.write_all(line.as_bytes()))
            .and(flow)
    }

    pub fn create_folder(&mut self, folder: &Path) -> Flow {
        let created = std::fs::create_dir_all(folder);
        self.or_fail(created.map_err(|e| output::cannot_write(folder, &e)))
    }
}

/// How messages name an input.
pub(super) fn input_name(path: &Path) -> String {
    if is_standard(path) {
        "<stdin>".to_owned()
    } else {
        path.to_string_lossy().into_owned()
    }
}

pub(super) fn open(
    path: &Path,
    decoding: Decoding,
    report: &mut Report,
) -> Result<Arc<Source>, Diagnostic> {
    if is_standard(path) {
        decoding.load(&input_name(path), output::as_file(&io::stdin()), report)
    } else {
        decoding.open(path, report)
    }
}

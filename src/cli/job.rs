//! One piece of work, from its first diagnostic to its exit status.

use std::io::{self, IsTerminal, Write};
use std::path::Path;

use stepmap::text::counted;
use stepmap::{Diagnostic, Input, OutputFile, Report, Severity, Translation};

use super::console::Console;
use super::identity::is_same_file;
use super::streams::{self, is_standard};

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
        const OF_USAGE: [&str; 5] = [
            "cannot-open",
            "cannot-write",
            "unknown-encoding",
            "unknown-module",
            "usage",
        ];
        if OF_USAGE.contains(&error.code()) {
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

    fn fail(&mut self, status: Status, code: &'static str, message: impl Into<String>) -> Status {
        (self.report).extend([Diagnostic::new(Severity::Error, code, message)]);
        status
    }

    /// For what the command cannot be asked to do.
    pub fn refuse(&mut self, code: &'static str, message: impl Into<String>) -> Status {
        self.fail(Status::Usage, code, message)
    }

    pub fn usage(&mut self, message: impl Into<String>) -> Status {
        self.refuse("usage", message)
    }

    /// For a result whose error is not yet in the report.
    pub fn or_fail<T>(&mut self, result: Result<T, Diagnostic>) -> Flow<T> {
        Ok(result.inspect_err(|error| self.report.extend([error.clone()]))?)
    }

    /// Forgets the diagnostics that are not worth showing.
    pub fn retain(&mut self, is_shown: impl FnMut(&Diagnostic) -> bool) {
        let all = self.report.take_diagnostics();
        self.report.extend(all.into_iter().filter(is_shown));
    }

    /// For the progress line, which a job beside others leaves alone.
    pub fn stage(&self, stage: &str) {
        if self.held.is_none() {
            self.console.stage(Some(stage));
        }
    }

    /// A file that is about to be read, or standard input for `-`.
    pub fn input(&self, path: &Path) -> Input {
        if is_standard(path) && io::stdin().is_terminal() {
            self.console.stage(None);
        } else {
            self.stage("reading");
        }
        streams::input(path)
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
            return Err(self.fail(Status::Fault, "strict", message));
        }
        Ok(())
    }

    /// Forgetting the diagnostics frees the texts that they point into.
    pub fn show(&mut self) {
        let all = self.report.take_diagnostics();
        let count = |severity| all.iter().filter(|it| it.severity() == severity).count();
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

    /// `None` and `-` are standard output.
    pub fn create(&mut self, path: Option<&Path>) -> Flow<OutputFile> {
        let output = match path.filter(|path| !is_standard(path)) {
            Some(path) => {
                #[cfg(unix)]
                super::signals::watch();
                OutputFile::create(path)
            }
            None => OutputFile::stdout(),
        };
        self.or_fail(output)
    }

    /// Writes an output, but does not yet put it in place.
    pub fn prepare(
        &mut self,
        path: Option<&Path>,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Flow<OutputFile> {
        let mut output = self.create(path)?;
        self.announce(&output);
        self.or_fail(output.write(write)).map(|()| output)
    }

    /// `output` was created for `path`, which may name the `base` of an edit.
    pub fn fill(
        &mut self,
        (output, path): (&mut OutputFile, &Path),
        translation: &Translation,
        base: Option<&Path>,
    ) -> Flow {
        self.announce(output);
        self.or_fail(match base.is_some_and(|base| is_same_file(base, path)) {
            true => translation.write_in_place(output),
            false => output.write(|out| translation.write(out)),
        })
    }

    fn announce(&self, output: &OutputFile) {
        if output.is_file() {
            self.stage("writing");
        } else if self.held.is_none() {
            // What takes the output may be using the terminal.
            self.console.stage(None);
        }
    }

    pub fn commit(&mut self, output: OutputFile) -> Flow {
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
        self.or_fail(OutputFile::create_folder(folder))
    }
}

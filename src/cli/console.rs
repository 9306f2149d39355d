//! Standard error: messages, and the line that shows progress.

use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use anstream::{AutoStream, ColorChoice};
use stepmap::Builder;

use super::args::MessageFormat;
use super::render::Renderer;

const PATIENCE: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(200);
const CLEAR_LINE: &str = "\r\x1b[K";

pub(super) struct Console {
    pub renderer: Renderer,
    progress: Option<Arc<Mutex<Progress>>>,
}

#[derive(Default)]
struct Progress {
    /// `None` while nothing is to be shown.
    stage: Option<String>,
    is_drawn: bool,
}

impl Console {
    pub fn new(format: MessageFormat, most_alike: Option<usize>) -> Self {
        let shows_progress = format == MessageFormat::Human
            && io::stderr().is_terminal()
            && std::env::var_os("TERM").is_none_or(|name| name != "dumb");
        let progress = shows_progress.then(Arc::default);
        if let Some(progress) = progress.clone() {
            // Without this thread there is no progress, and nothing else is amiss.
            let _ = std::thread::Builder::new().spawn(move || keep_drawing(&progress));
        }
        let renderer = Renderer {
            format,
            most_alike,
            has_colour: AutoStream::choice(&io::stderr()) != ColorChoice::Never,
        };
        Self { renderer, progress }
    }

    /// Names what is going on, for when it takes long. `None` takes the line away.
    pub fn stage(&self, stage: Option<&str>) {
        if let Some(progress) = &self.progress {
            erased(progress).stage = stage.map(str::to_owned);
        }
    }

    /// Has the library name its steps here.
    pub fn follow(&self, options: Builder) -> Builder {
        match self.progress.clone() {
            Some(own) => options.progress(move |stage| erased(&own).stage = Some(stage.to_owned())),
            None => options,
        }
    }

    pub fn print(&self, text: &str) {
        let _held = self.progress.as_deref().map(erased);
        write_to_stderr(text);
    }
}

/// The line is not drawn again while the result is held.
fn erased(progress: &Mutex<Progress>) -> MutexGuard<'_, Progress> {
    let mut progress = lock(progress);
    if std::mem::take(&mut progress.is_drawn) {
        write_to_stderr(CLEAR_LINE);
    }
    progress
}

impl Drop for Console {
    fn drop(&mut self) {
        self.stage(None);
    }
}

fn keep_drawing(progress: &Mutex<Progress>) {
    let start = Instant::now();
    std::thread::sleep(PATIENCE);
    for spinner in "|/-\\".chars().cycle() {
        let mut progress = lock(progress);
        if let Some(stage) = &progress.stage {
            let seconds = start.elapsed().as_secs();
            write_to_stderr(&format!("{CLEAR_LINE}{spinner} {stage} ({seconds} s)"));
            progress.is_drawn = true;
        }
        drop(progress);
        std::thread::sleep(TICK);
    }
}

/// What a lock guards here stays whole, whichever thread fails.
pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// If standard error is gone, there is nobody left to tell.
fn write_to_stderr(text: &str) {
    let _ = AutoStream::always(io::stderr()).write_all(text.as_bytes());
}

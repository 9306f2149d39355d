//! The command line: the only layer that touches the terminal. It is no part of the library's API,
//! and uses nothing but that: `tests/public_api.rs` builds it as a crate of its own.

mod args;
mod commands;
mod console;
mod help;
mod identity;
mod job;
mod likeness;

mod programs;
mod render;
#[cfg(unix)]
mod signals;
mod streams;
mod threads;

use std::ffi::OsString;
use std::process::ExitCode;

use args::{Invocation, MessageFormat};
use console::Console;
use job::{Job, Status};

/// Runs the binary called `program` with the arguments of the process.
pub fn main(program: &str) -> ExitCode {
    let arguments: Vec<OsString> = std::env::args_os().collect();
    let status = match programs::parse(program, &arguments) {
        Ok(invocation) => run(&invocation),
        Err(error) if error.use_stderr() && programs::asks_for_json(&arguments) => {
            let text = error.to_string();
            let cause = text.split("\n\n").next().unwrap_or_default();
            let words: Vec<&str> = cause
                .trim_start_matches("error:")
                .split_whitespace()
                .collect();
            let console = Console::new(MessageFormat::Json, None);
            Job::new(&console, false).run(|job| Err(job.usage(words.join(" "))))
        }
        Err(error) => {
            let _ = error.print();
            if error.use_stderr() {
                Status::Usage
            } else {
                Status::Done
            }
        }
    };
    ExitCode::from(status as u8)
}

fn run(invocation: &Invocation) -> Status {
    let common = &invocation.common;
    let console = Console::new(common.message_format, invocation.most_alike());
    let job = Job::new(&console, common.strict);
    match threads::pool() {
        Ok(pool) => {
            let status = pool.install(|| job.run(|job| commands::run(invocation, job)));
            std::mem::forget(pool);
            status
        }
        Err(error) => {
            job.run(|job| Err(job.refuse("no-thread", format!("cannot start a thread: {error}"))))
        }
    }
}

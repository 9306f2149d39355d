//! The wall time and peak memory of a process.

use std::fs::File;
use std::io::{self, Read, Seek};
use std::process::{Command, Stdio};
use std::time::Instant;

use crate::Result;

pub const RUNS: usize = 3;

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    pub megabytes: f64,
}

/// The median of each figure. Every run must end with `status`.
pub fn median(command: &mut Command, status: i32) -> Result<Cost> {
    let costs = (0..RUNS)
        .map(|_| once(command, status))
        .collect::<Result<Vec<_>>>()?;
    let middle = |figure: fn(&Cost) -> f64| {
        let mut figures: Vec<f64> = costs.iter().map(figure).collect();
        figures.sort_by(f64::total_cmp);
        figures[RUNS / 2]
    };
    Ok(Cost {
        seconds: middle(|cost| cost.seconds),
        megabytes: middle(|cost| cost.megabytes),
    })
}

/// A child's peak is never below this process's own, which is why inputs are made as streams.
pub fn once(command: &mut Command, expected: i32) -> Result<Cost> {
    let mut log: File = tempfile::tempfile()?;
    command
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(log.try_clone()?);
    let start = Instant::now();
    let child = command
        .spawn()
        .map_err(|error| format!("{command:?}: {error}"))?
        .id();
    let mut status = 0;
    // SAFETY: `rusage` is plain integers, and both pointers are to live locals.
    let (waited, usage) = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        (
            libc::wait4(child as libc::pid_t, &mut status, 0, &mut usage),
            usage,
        )
    };
    let seconds = start.elapsed().as_secs_f64();
    if waited < 0 {
        return Err(io::Error::last_os_error().into());
    }
    if !libc::WIFEXITED(status) || libc::WEXITSTATUS(status) != expected {
        let mut said = Vec::new();
        log.rewind()?;
        log.take(2000).read_to_end(&mut said)?;
        let said = String::from_utf8_lossy(&said);
        return Err(format!("{command:?} did not exit with {expected}:\n{said}").into());
    }
    let unit = if cfg!(target_os = "macos") {
        1.0
    } else {
        1024.0
    };
    Ok(Cost {
        seconds,
        megabytes: usage.ru_maxrss as f64 * unit / 1e6,
    })
}

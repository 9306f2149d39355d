//! The wall time and peak memory of a process.

use std::fs::{self, File};
use std::io::{self, Read, Seek};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::Instant;

use crate::Result;

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    pub megabytes: f64,
}

pub struct Run {
    pub command: Command,
    pub status: i32,
    /// Removed before each run, so that no run pays for freeing the file of the one before.
    pub output: Option<PathBuf>,
}

/// The median of each figure of each run. The runs take turns, since a shared machine changes its
/// speed from one minute to the next.
pub fn medians(mut runs: Vec<Run>, rounds: usize) -> Result<Vec<Cost>> {
    let mut costs = vec![Vec::new(); runs.len()];
    for _ in 0..rounds {
        for (run, costs) in runs.iter_mut().zip(&mut costs) {
            costs.push(once(run)?);
        }
    }
    let middle = |costs: &[Cost], figure: fn(&Cost) -> f64| {
        let mut figures: Vec<f64> = costs.iter().map(figure).collect();
        figures.sort_by(f64::total_cmp);
        figures[rounds / 2]
    };
    let median = |costs: &Vec<Cost>| Cost {
        seconds: middle(costs, |cost| cost.seconds),
        megabytes: middle(costs, |cost| cost.megabytes),
    };
    Ok(costs.iter().map(median).collect())
}

/// A child's peak is never below this process's own, which is why inputs are made as streams.
pub fn once(run: &mut Run) -> Result<Cost> {
    if let Some(output) = run.output.as_ref().filter(|output| output.exists()) {
        fs::remove_file(output)?;
    }
    let (command, expected) = (&mut run.command, run.status);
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

//! Keeps outputs off the inputs and off each other, whatever names they go by.

use std::collections::HashMap;
use std::fs::{self, Metadata};
use std::io;
use std::path::{Path, PathBuf};

use stepmap::OutputFile;

use super::job::{Flow, Job};
use super::streams::{self, input_name, is_standard};

#[derive(PartialEq, Eq, Hash)]
enum Identity {
    /// A device and a file's number on it.
    #[cfg(unix)]
    Number(u64, u64),
    Place(PathBuf),
}

/// `None` for what is no regular file: a device or a pipe can be both read and written.
fn identity(path: &Path, standard: fn() -> io::Result<Metadata>) -> Option<Identity> {
    let metadata = if is_standard(path) {
        standard()
    } else {
        fs::metadata(path)
    };
    match metadata {
        Ok(metadata) if !metadata.is_file() => None,
        #[cfg(unix)]
        Ok(metadata) => {
            use std::os::unix::fs::MetadataExt;
            Some(Identity::Number(metadata.dev(), metadata.ino()))
        }
        _ if is_standard(path) => None,
        _ => OutputFile::place(path).map(Identity::Place),
    }
}

fn of_input(path: &Path) -> Option<Identity> {
    identity(path, || streams::metadata(&io::stdin()))
}

fn of_output(path: &Path) -> Option<Identity> {
    identity(path, || streams::metadata(&io::stdout()))
}

pub(super) fn is_same_file(input: &Path, output: &Path) -> bool {
    of_input(input).is_some_and(|input| Some(input) == of_output(output))
}

/// Refuses an output that is one of the inputs, or another output. `-` is a standard stream.
pub(super) fn keep_apart<'a>(
    inputs: impl IntoIterator<Item = &'a Path>,
    outputs: impl IntoIterator<Item = &'a Path>,
    job: &mut Job,
) -> Flow {
    let inputs = inputs
        .into_iter()
        .filter(|path| is_standard(path) || path.exists());
    let mut taken: HashMap<Identity, String> = inputs
        .filter_map(|path| Some((of_input(path)?, format!("the input {}", input_name(path)))))
        .collect();
    let mut flow = Ok(());
    for path in outputs {
        let name = if is_standard(path) {
            Path::new("standard output")
        } else {
            path
        }
        .display();
        let other = of_output(path).and_then(|it| taken.insert(it, "another output".to_owned()));
        if let Some(other) = other {
            let message = format!("will not write {name}: it is the same file as {other}");
            flow = Err(job.refuse("same-file", message));
        }
    }
    flow
}

//! `-`, which stands for standard input or standard output.

use std::fs::{File, Metadata};
use std::io;
use std::path::Path;

pub(super) fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// How messages name an input.
pub(super) fn input_name(path: &Path) -> String {
    input(path).name().to_owned()
}

pub(super) fn input(path: &Path) -> stepmap::Input {
    match is_standard(path) {
        true => stepmap::Input::stdin(),
        false => stepmap::Input::path(path),
    }
}

#[cfg(unix)]
pub(super) fn metadata(stream: &impl std::os::fd::AsFd) -> io::Result<Metadata> {
    File::from(stream.as_fd().try_clone_to_owned()?).metadata()
}

#[cfg(windows)]
pub(super) fn metadata(stream: &impl std::os::windows::io::AsHandle) -> io::Result<Metadata> {
    File::from(stream.as_handle().try_clone_to_owned()?).metadata()
}

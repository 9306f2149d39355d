//! Outputs. A file is written beside its place and renamed, so it is either old or whole.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use super::signals::Temporary;
use crate::api::UNWRITABLE;
use crate::api::access::keep_access;
use crate::api::input::cause;
use crate::diagnostic::Diagnostic;
use crate::format::text::Packing;

pub(super) const CANNOT_WRITE: &str = "cannot-write";

const BUFFER: usize = 256 << 10;
/// As many as Linux follows.
const MOST_LINKS: usize = 40;

pub(super) struct Output {
    /// As the user gave it.
    name: PathBuf,
    file: File,
    /// The temporary file and its place; `None` for a device or a pipe.
    pending: Option<(Temporary, PathBuf)>,
    /// What its name asks for.
    pub packing: Option<Packing>,
    /// Whether its reader has gone, which is no fault.
    pub is_closed: bool,
}

/// Whether a path stands for standard input or standard output.
pub(super) fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// A standard stream without the library's buffer.
#[cfg(unix)]
pub(super) fn as_file(stream: &impl std::os::fd::AsFd) -> io::Result<File> {
    Ok(stream.as_fd().try_clone_to_owned()?.into())
}

#[cfg(windows)]
pub(super) fn as_file(stream: &impl std::os::windows::io::AsHandle) -> io::Result<File> {
    Ok(stream.as_handle().try_clone_to_owned()?.into())
}

impl Output {
    /// `None` is standard output.
    pub fn create(path: Option<&Path>) -> Result<Self, Diagnostic> {
        let (name, opened) = match path.filter(|path| !is_standard(path)) {
            Some(path) => (path, open(path)),
            None => {
                let opened = as_file(&io::stdout()).map(|file| (file, None));
                (Path::new("standard output"), opened)
            }
        };
        let (file, pending) = opened.map_err(|error| cannot_write(name, &error))?;
        Ok(Self {
            name: name.to_owned(),
            file,
            pending,
            packing: Packing::of(name).map(|(packing, _)| packing),
            is_closed: false,
        })
    }

    pub fn is_file(&self) -> bool {
        self.pending.is_some()
    }

    pub fn write(
        &mut self,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Diagnostic> {
        let mut out = BufWriter::with_capacity(BUFFER, &self.file);
        let written = match &self.packing {
            Some(packing) => {
                let mut content = Vec::new();
                write(&mut content).and_then(|()| packing.pack(&content, &mut out))
            }
            None => write(&mut out),
        };
        match written.and_then(|()| out.flush()) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => self.is_closed = true,
            Err(error) if error.kind() == io::ErrorKind::InvalidData => {
                return Err(Diagnostic::error(UNWRITABLE, error.to_string()));
            }
            result => result.map_err(|error| cannot_write(&self.name, &error))?,
        }
        Ok(())
    }

    /// Waits for the disk, for an output that cannot be made again once it has replaced its source.
    pub fn sync(&self) -> Result<(), Diagnostic> {
        let synced = if self.is_file() {
            self.file.sync_data()
        } else {
            Ok(())
        };
        synced.map_err(|error| cannot_write(&self.name, &error))
    }

    pub fn commit(self) -> Result<(), Diagnostic> {
        drop(self.file);
        let renamed = self
            .pending
            .map_or(Ok(()), |(file, place)| file.rename(&place));
        renamed.map_err(|error| cannot_write(&self.name, &error))
    }
}

fn open(path: &Path) -> io::Result<(File, Option<(Temporary, PathBuf)>)> {
    let old = match fs::metadata(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        metadata => Some(metadata?),
    };
    // Opening also refuses a folder, and a file that is not ours to write.
    let direct = || File::options().append(true).open(path);
    let Some(place) = place_of(path).filter(|_| old.as_ref().is_none_or(|it| it.is_file())) else {
        return Ok((direct()?, None));
    };
    let old = old.map(|_| direct()).transpose()?;
    let (file, temporary) = Temporary::create(folder_of(&place), old.is_some())?;
    if let Some(old) = old {
        keep_access(&old, &file)?;
    }
    Ok((file, Some((temporary, place))))
}

/// Where a path leads through its symbolic links, whether or not a file is there. `None` if it
/// names an open descriptor, as `/dev/stdout` does.
pub(super) fn place_of(path: &Path) -> Option<PathBuf> {
    let mut place = path.to_owned();
    for _ in 0..MOST_LINKS {
        if place.starts_with("/dev/fd") || place.starts_with("/proc") {
            return None;
        }
        let Ok(target) = fs::read_link(&place) else {
            break;
        };
        place = folder_of(&place).join(target);
    }
    Some(place)
}

pub(super) fn folder_of(path: &Path) -> &Path {
    let folder = path.parent().filter(|it| !it.as_os_str().is_empty());
    folder.unwrap_or(Path::new("."))
}

pub(super) fn cannot_write(path: &Path, error: &io::Error) -> Diagnostic {
    let message = format!("cannot write {}: {}", path.display(), cause(error));
    Diagnostic::error(CANNOT_WRITE, message)
}

//! Outputs. A file is written beside its place and renamed, so it is either old or whole.

mod access;
mod temporary;

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use self::access::keep_access;
use self::temporary::Temporary;
use super::UNWRITABLE;
use super::input::cause;
use crate::diagnostic::Diagnostic;
use crate::format::text::Packing;

const BUFFER: usize = 256 << 10;
/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// A file that takes its place in one step, at [`commit`](Self::commit), or not at all.
///
/// It gets the owner and the permissions of the file that it replaces, and is packed if its name
/// ends in `.gz`, `.zip` or `.stpZ`. A device or a pipe is written directly.
#[derive(Debug)]
pub struct OutputFile {
    /// As the user gave it.
    name: PathBuf,
    file: File,
    /// The temporary file and its place; `None` for a device or a pipe.
    pending: Option<(Temporary, PathBuf)>,
    is_closed: bool,
}

impl OutputFile {
    /// Changes nothing at `path` yet.
    pub fn create(path: impl AsRef<Path>) -> Result<Self, Diagnostic> {
        Self::of(path.as_ref(), open(path.as_ref()))
    }

    /// Standard output.
    pub fn stdout() -> Result<Self, Diagnostic> {
        let opened = super::input::as_file(&io::stdout()).map(|file| (file, None));
        Self::of(Path::new("standard output"), opened)
    }

    fn of(name: &Path, opened: io::Result<Opened>) -> Result<Self, Diagnostic> {
        let (file, pending) = opened.map_err(|error| cannot_write(name, &error))?;
        Ok(Self {
            name: name.to_owned(),
            file,
            pending,
            is_closed: false,
        })
    }

    /// Makes a folder for outputs, with its parents.
    pub fn create_folder(folder: impl AsRef<Path>) -> Result<(), Diagnostic> {
        fs::create_dir_all(&folder).map_err(|error| cannot_write(folder.as_ref(), &error))
    }

    /// Where an output of this name would stand, with all links resolved. `None` if it names an
    /// open descriptor, as `/dev/stdout` does.
    pub fn place(path: impl AsRef<Path>) -> Option<PathBuf> {
        let place = place_of(path.as_ref())?;
        let folder = folder_of(&place);
        let folder = folder.canonicalize().unwrap_or_else(|_| folder.to_owned());
        Some(folder.join(place.file_name()?))
    }

    /// For a process that is about to end by a signal: removes what is not committed, and lets no
    /// other thread create or commit a file while `end` runs.
    pub fn abandon_all(end: impl FnOnce()) {
        Temporary::remove_all(end);
    }

    /// False for a device or a pipe.
    pub fn is_file(&self) -> bool {
        self.pending.is_some()
    }

    /// Whether the reader of a pipe has gone, which is no error here.
    pub fn is_closed(&self) -> bool {
        self.is_closed
    }

    /// Has `write` give the whole content.
    pub fn write(
        &mut self,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Diagnostic> {
        let Some((packing, _)) = Packing::of(&self.name) else {
            return self.write_unpacked(write);
        };
        self.write_unpacked(|out| {
            let mut content = Vec::new();
            write(&mut content).and_then(|()| packing.pack(&content, out))
        })
    }

    pub(super) fn write_unpacked(
        &mut self,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Diagnostic> {
        let mut out = BufWriter::with_capacity(BUFFER, &self.file);
        match write(&mut out).and_then(|()| out.flush()) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => self.is_closed = true,
            result => result.map_err(|error| not_written(&self.name, &error))?,
        }
        Ok(())
    }

    /// Waits for the disk, for an output that cannot be made again once it has replaced its source.
    pub(super) fn sync(&self) -> Result<(), Diagnostic> {
        let synced = if self.is_file() {
            self.file.sync_data()
        } else {
            Ok(())
        };
        synced.map_err(|error| cannot_write(&self.name, &error))
    }

    /// Puts it in its place.
    pub fn commit(self) -> Result<(), Diagnostic> {
        drop(self.file);
        let renamed = self
            .pending
            .map_or(Ok(()), |(file, place)| file.rename(&place));
        renamed.map_err(|error| cannot_write(&self.name, &error))
    }
}

type Opened = (File, Option<(Temporary, PathBuf)>);

fn open(path: &Path) -> io::Result<Opened> {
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
fn place_of(path: &Path) -> Option<PathBuf> {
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

fn folder_of(path: &Path) -> &Path {
    let folder = path.parent().filter(|it| !it.as_os_str().is_empty());
    folder.unwrap_or(Path::new("."))
}

/// A writer refuses a model with `InvalidData`.
pub(super) fn not_written(path: &Path, error: &io::Error) -> Diagnostic {
    match error.kind() {
        io::ErrorKind::InvalidData => Diagnostic::error(UNWRITABLE, error.to_string()),
        _ => cannot_write(path, error),
    }
}

fn cannot_write(path: &Path, error: &io::Error) -> Diagnostic {
    let message = format!("cannot write {}: {}", path.display(), cause(error));
    Diagnostic::error("cannot-write", message)
}

//! Files to text, in one allocation.

use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use encoding_rs::Encoding;

use super::Report;
use crate::diagnostic::Diagnostic;
use crate::format::{Limits, text};
use crate::model::Level;
use crate::source::Source;

/// The code of every error that is about a file and not about what it holds.
pub(crate) const CANNOT_OPEN: &str = "cannot-open";

/// Something to be read. The content shows its format, its encoding and any packing.
#[derive(Debug)]
pub struct Input {
    name: String,
    content: Content,
}

#[derive(Debug)]
enum Content {
    Path(PathBuf),
    Stdin,
    Bytes(Vec<u8>),
}

impl Input {
    /// A file, which is opened when it is needed.
    pub fn path(path: impl Into<PathBuf>) -> Self {
        let path = path.into();
        let name = path.to_string_lossy().into_owned();
        let content = Content::Path(path);
        Self { name, content }
    }

    /// Standard input.
    pub fn stdin() -> Self {
        let (name, content) = ("<stdin>".to_owned(), Content::Stdin);
        Self { name, content }
    }

    /// What is in memory already.
    pub fn bytes(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        let (name, content) = (name.into(), Content::Bytes(bytes.into()));
        Self { name, content }
    }

    /// What stands for it in diagnostics.
    pub fn name(&self) -> &str {
        &self.name
    }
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

#[cfg(not(any(unix, windows)))]
pub(super) fn as_file<Stream>(_: &Stream) -> io::Result<File> {
    Err(io::ErrorKind::Unsupported.into())
}

/// How the bytes of any input become text.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Decoding {
    pub encoding: Option<&'static Encoding>,
    /// What the user says that Part 21 input holds.
    pub level: Option<Level>,
    pub limits: Limits,
}

impl Decoding {
    pub fn text(
        self,
        name: &str,
        bytes: Vec<u8>,
        report: &mut Report,
    ) -> Result<Arc<Source>, Diagnostic> {
        report.step(|found| text::decode(name, bytes, self.encoding, self.limits, found))
    }

    pub fn open(self, path: &Path, report: &mut Report) -> Result<Arc<Source>, Diagnostic> {
        self.load(Input::path(path), report)
    }

    pub fn load(self, input: Input, report: &mut Report) -> Result<Arc<Source>, Diagnostic> {
        let name = input.name.clone();
        let bytes = self.bytes(input, report)?;
        self.text(&name, bytes, report)
    }

    /// An input as it is stored.
    pub fn bytes(self, input: Input, report: &mut Report) -> Result<Vec<u8>, Diagnostic> {
        let name = &input.name;
        let file = match input.content {
            Content::Bytes(bytes) => return Ok(bytes),
            Content::Path(path) => File::open(path),
            Content::Stdin => as_file(&io::stdin()),
        };
        let max_size = self.limits.max_size;
        match file.and_then(|file| read_all(file, max_size)) {
            Ok(bytes) => Ok(bytes),
            Err(error) if error.kind() == io::ErrorKind::FileTooLarge => {
                let message = format!(
                    "{name} is more than the size limit of {max_size} bytes; --max-size raises it"
                );
                Err(report.add(Diagnostic::error("size-limit", message)))
            }
            Err(error) => Err(report.add(cannot_read(name, &error))),
        }
    }
}

pub(crate) fn cannot_read(name: &str, error: &io::Error) -> Diagnostic {
    Diagnostic::error(CANNOT_OPEN, format!("cannot read {name}: {}", cause(error)))
}

/// What the system says, without its error number.
pub(crate) fn cause(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error")
        .next()
        .unwrap_or_default()
        .to_owned()
}

fn read_all(mut file: File, max_size: u64) -> io::Result<Vec<u8>> {
    let metadata = file.metadata()?;
    let mut bytes = Vec::new();
    if metadata.is_file() && file.stream_position().is_ok_and(|at| at == 0) {
        if metadata.len() > max_size {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        let length = usize::try_from(metadata.len()).map_err(|_| io::ErrorKind::OutOfMemory)?;
        bytes.try_reserve_exact(length)?;
        #[cfg(unix)]
        if length >= large::LEAST_LENGTH {
            drop(bytes);
            bytes = large::read(&file, length)?;
            file.seek(io::SeekFrom::Start(metadata.len()))?;
        }
    }
    let room = max_size.saturating_add(1) - bytes.len() as u64;
    file.take(room).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > max_size {
        return Err(io::ErrorKind::FileTooLarge.into());
    }
    Ok(bytes)
}

/// Reading a cached file costs mostly page faults, which threads can share.
#[cfg(unix)]
mod large {
    use std::fs::File;
    use std::io;
    use std::os::unix::fs::FileExt;

    use rayon::prelude::*;

    pub const LEAST_LENGTH: usize = 2 * CHUNK;
    const CHUNK: usize = 4 << 20;

    pub fn read(file: &File, length: usize) -> io::Result<Vec<u8>> {
        let mut bytes = vec![0; length];
        crate::pages::prefer_large(&bytes);
        (bytes.par_chunks_mut(CHUNK).enumerate())
            .try_for_each(|(index, chunk)| file.read_exact_at(chunk, (index * CHUNK) as u64))?;
        Ok(bytes)
    }
}

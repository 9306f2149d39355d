//! Files to text, in one allocation.

use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::Path;
use std::sync::Arc;

use encoding_rs::Encoding;

use super::Report;
use crate::diagnostic::Diagnostic;
use crate::format::{Limits, text};
use crate::model::Level;
use crate::source::Source;

/// The code of every error that is about a file and not about what it holds.
pub(crate) const CANNOT_OPEN: &str = "cannot-open";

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
        self.load(&path.to_string_lossy(), File::open(path), report)
    }

    pub fn load(
        self,
        name: &str,
        file: io::Result<File>,
        report: &mut Report,
    ) -> Result<Arc<Source>, Diagnostic> {
        let bytes = self.bytes(name, file, report)?;
        self.text(name, bytes, report)
    }

    /// A file as it is stored.
    pub fn bytes(
        self,
        name: &str,
        file: io::Result<File>,
        report: &mut Report,
    ) -> Result<Vec<u8>, Diagnostic> {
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
        (bytes.par_chunks_mut(CHUNK).enumerate())
            .try_for_each(|(index, chunk)| file.read_exact_at(chunk, (index * CHUNK) as u64))?;
        Ok(bytes)
    }
}

//! Packs an edited file as its base was packed.

use std::io::{self, Cursor, Read, Write};

use flate2::read::GzDecoder;
use zip::ZipArchive;

use crate::format::text::{Packing, zip_names};

const ZIP: &[u8] = b"PK";

/// Writes `content` in place of what `archive` holds. Fails if that would lose other files.
pub(super) fn repack(archive: &[u8], content: &[u8], out: &mut dyn Write) -> io::Result<()> {
    let refusal = || {
        let message = "the base is an archive that holds more than the model, so it is not \
                       replaced; write to another file";
        Err(io::Error::new(io::ErrorKind::InvalidData, message))
    };
    if !archive.starts_with(ZIP) {
        let mut start = [0; ZIP.len()];
        GzDecoder::new(archive).read_exact(&mut start)?;
        if start == ZIP {
            return refusal();
        }
        return Packing::Gzip.pack(content, out);
    }
    let old = ZipArchive::new(Cursor::new(archive))?;
    let mut names = old.file_names().collect::<Result<Vec<_>, _>>()?;
    names.retain(|name| !name.ends_with('/'));
    let entries = zip_names(archive, &old).into_iter();
    let ([name], 1) = (&names[..], entries.filter(|it| !it.ends_with(b"/")).count()) else {
        return refusal();
    };
    Packing::Zip(name.to_string()).pack(content, out)
}

//! Packs an edited file as its base was packed.

use std::io::{self, Cursor, Read, Write};

use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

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
        let mut packer = GzEncoder::new(out, Compression::default());
        packer.write_all(content)?;
        return packer.try_finish();
    }
    let old = ZipArchive::new(Cursor::new(archive))?;
    let mut names = old.file_names().collect::<Result<Vec<_>, _>>()?;
    names.retain(|name| !name.ends_with('/'));
    let [name] = &names[..] else {
        return refusal();
    };
    let options = SimpleFileOptions::default().large_file(content.len() >= u32::MAX as usize);
    let mut packer = ZipWriter::new(Cursor::new(Vec::new()));
    packer.start_file(&**name, options)?;
    packer.write_all(content)?;
    out.write_all(packer.finish()?.get_ref())
}

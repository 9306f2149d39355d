//! Writes gzip and zip.

use std::io::{self, Cursor, Write};
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::write::GzEncoder;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::archive::{GZIP, unpack};

pub(crate) enum Packing {
    Gzip,
    /// With the name of its one member.
    Zip(String),
}

impl Packing {
    /// What a file's name asks for, and the name of what it then holds. A `.stpZ` is a zip file.
    pub fn of(path: &Path) -> Option<(Self, PathBuf)> {
        let (stem, extension) = (path.file_stem()?, path.extension()?.to_ascii_lowercase());
        let mut inner = stem.to_owned();
        match extension.to_str()? {
            "gz" => return Some((Self::Gzip, inner.into())),
            "zip" => {}
            "stpz" | "stepz" => inner.push(".stp"),
            _ => return None,
        }
        Some((
            Self::Zip(inner.to_string_lossy().into_owned()),
            inner.into(),
        ))
    }

    /// Content that is packed already, as an unedited base may be, is not packed twice.
    pub fn pack(&self, content: &[u8], out: &mut dyn Write) -> io::Result<()> {
        let [is_gzip, is_zip] = [GZIP, b"PK\x03\x04"].map(|mark| content.starts_with(mark));
        match self {
            Self::Gzip if is_gzip => out.write_all(content),
            // Both kinds go by the name `.stpZ`.
            Self::Zip(name) if is_zip || (is_gzip && name.ends_with(".stp")) => {
                out.write_all(content)
            }
            _ if is_gzip || is_zip => {
                let plain = unpack("", content.to_vec(), u64::MAX, &mut Vec::new());
                self.pack(&plain.ok_or(io::ErrorKind::InvalidData)?.0, out)
            }
            Self::Gzip => {
                let mut packer = GzEncoder::new(out, Compression::default());
                packer.write_all(content)?;
                packer.try_finish()
            }
            Self::Zip(name) => {
                let is_large = content.len() >= u32::MAX as usize;
                let mut packer = ZipWriter::new(Cursor::new(Vec::new()));
                packer.start_file(name, SimpleFileOptions::default().large_file(is_large))?;
                packer.write_all(content)?;
                out.write_all(packer.finish()?.get_ref())
            }
        }
    }
}

//! From a document to a file.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use super::{Document, Error, Origin};
use crate::api::UNWRITABLE;
use crate::api::access::keep_access;
use crate::api::input::cause;
use crate::format::Format;
use crate::format::part21::long_strings;
use crate::format::text::{Packing, revision};

impl Document {
    /// Writes a file in the format that its name shows: YAML or JSON, else Part 21, and packed
    /// for `.gz`, `.zip` and the like. It replaces an old file in one step, or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        let (packing, inner) = Packing::of(path).unzip();
        let extension = inner.as_deref().unwrap_or(path).extension();
        let format = match extension
            .map(|it| it.to_string_lossy().to_lowercase())
            .as_deref()
        {
            Some("yaml" | "yml") => Format::Yaml,
            Some("json") => Format::Json,
            _ => Format::Part21,
        };
        let real = |path: &Path| path.canonicalize().ok();
        let is_in_place =
            real(path).is_some() && real(path) == self.name().and_then(|it| real(it.as_ref()));
        let is_repacked =
            is_in_place && format == Format::Part21 && matches!(self.origin, Origin::File(_));
        let bytes = self.bytes(format, is_repacked)?;
        let write = |file: &mut File| match packing.filter(|_| !is_repacked) {
            Some(packing) => packing.pack(&bytes, file),
            None => file.write_all(&bytes),
        };
        replace(path, write).map_err(|error| cannot_write(&path.to_string_lossy(), &error))
    }

    /// Writes the ARM as YAML or JSON, or the MIM as Part 21. A Part 21 file that was opened is
    /// edited: all that the changes do not touch stays byte for byte.
    pub fn write(&self, format: Format, mut out: impl Write) -> Result<(), Error> {
        let bytes = self.bytes(format, false)?;
        out.write_all(&bytes)
            .map_err(|error| cannot_write("the output", &error))
    }

    pub(super) fn bytes(&self, format: Format, is_repacked: bool) -> Result<Vec<u8>, Error> {
        let (translator, draft, mut bytes) = (&self.translator, self.draft(), Vec::new());
        let mut arm = draft.revision()?.model;
        let written = match (&self.origin, format) {
            (Origin::File(base), Format::Part21) => {
                let patch =
                    self.run(|report| translator.patch_draft(base, draft, &|_| {}, report))?;
                self.keep(long_strings(&arm, &base.source().text));
                match is_repacked {
                    true => patch.write_in_place(&mut bytes),
                    false => patch.write(&mut bytes),
                }
            }
            (Origin::Model(_), Format::Part21) => {
                let mim = self.run(|report| translator.to_mim(&arm, report))?;
                self.keep(long_strings(&arm, ""));
                translator.write(&mim, format, &mut bytes)
            }
            (origin, _) => {
                if let Origin::File(base) = origin {
                    arm.head.base = Some(revision(base.source()).into());
                }
                translator.write(&arm, format, &mut bytes)
            }
        };
        written.map_err(|error| Error::new(UNWRITABLE, error.to_string()))?;
        Ok(bytes)
    }
}

fn replace(path: &Path, write: impl FnOnce(&mut File) -> io::Result<()>) -> io::Result<()> {
    // Opening refuses a folder, and a file that is not ours to write.
    let old = match File::options().append(true).open(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        opened => Some(opened?),
    };
    let (place, old) = match old {
        Some(mut device) if !device.metadata()?.is_file() => return write(&mut device),
        Some(old) => (fs::canonicalize(path)?, Some(old)),
        None => (std::path::absolute(path)?, None),
    };
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    if old.is_none() {
        // As for any new file, the umask takes from these.
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    }
    let mut new = builder.tempfile_in(place.parent().unwrap_or(&place))?;
    write(new.as_file_mut())?;
    if let Some(old) = old {
        keep_access(&old, new.as_file())?;
        new.as_file().sync_data()?;
    }
    new.persist(place).map(drop).map_err(|it| it.error)
}

fn cannot_write(name: &str, error: &io::Error) -> Error {
    Error::new(
        "cannot-write",
        format!("cannot write {name}: {}", cause(error)),
    )
}

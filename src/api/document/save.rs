//! From a document to a file.

use std::io::Write;
use std::path::Path;

use super::{Document, Error, Origin};
use crate::api::output::not_written;
use crate::api::patch::Patch;
use crate::api::{OutputFile, Translation};
use crate::format::Format;
use crate::format::part21::long_strings;
use crate::format::text::revision;
use crate::printable::counted;

impl Document {
    /// Writes a file in the format that its name shows: YAML or JSON, else Part 21, and packed
    /// for `.gz`, `.zip` and the like. It replaces an old file in one step, or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        let translation = self.translation(Format::of_name(path).unwrap_or(Format::Part21))?;
        let real = |path: &Path| path.canonicalize().ok();
        let own = self.name().and_then(|it| real(it.as_ref()));
        let mut output = OutputFile::create(path)?;
        match own.is_some() && own == real(path) {
            true => translation.write_in_place(&mut output)?,
            false => output.write(|out| translation.write(out))?,
        }
        if output.is_closed() {
            return Err(not_written(path, &std::io::ErrorKind::BrokenPipe.into()).into());
        }
        Ok(output.commit()?)
    }

    /// Writes the ARM as YAML or JSON, or the MIM as Part 21. A Part 21 file that was opened is
    /// edited: all that the changes do not touch stays byte for byte.
    pub fn write(&self, format: Format, out: impl Write) -> Result<(), Error> {
        let written = self.translation(format)?.write(out);
        Ok(written.map_err(|error| not_written(Path::new("the output"), &error))?)
    }

    /// What [`write`](Self::write) would write. Its warnings are among the
    /// [`diagnostics`](Self::diagnostics) from now on.
    pub fn translation(&self, format: Format) -> Result<Translation, Error> {
        let translator = &self.translator;
        match (&self.origin, format) {
            (Origin::File(base), Format::Part21) if !self.is_changed => {
                Ok(Translation::of_patch(Patch::empty(base.source())))
            }
            (Origin::File(base), Format::Part21) => {
                let revision = self.draft().revision()?;
                let patch =
                    self.run(|report| translator.patch_revision(base, &revision, report))?;
                self.keep(long_strings(&revision.model, &base.source().text));
                Ok(Translation::of_patch(patch))
            }
            (Origin::Model(_), Format::Part21) => {
                let arm = self.draft().revision()?.model;
                self.run(|report| translator.new_file(&arm, format, report))
            }
            (origin, _) => {
                let mut arm = self.draft().revision()?.model;
                if let Origin::File(base) = origin {
                    arm.head.base = Some(revision(base.source()).into());
                }
                let summary = counted(arm.len(), "object");
                Ok(Translation::of_model(arm, format, translator, summary))
            }
        }
    }
}

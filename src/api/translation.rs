//! A result that has passed its checks, and is yet to be written.

use std::fmt;
use std::io::{self, Write};
use std::sync::Arc;

use super::patch::{Counts, Patch};
use super::{OutputFile, Translator};
use crate::diagnostic::Diagnostic;
use crate::format::Format;

use crate::model::Model;
use crate::printable::counted;

/// A new file or an edited one, ready to be written. So a caller can look at the warnings first.
///
/// It displays as a summary, such as `12 objects to 40 instances`.
pub struct Translation {
    product: Product,
    summary: String,
}

enum Product {
    Model(Box<Model>, Format, Arc<Translator>),
    Patch(Patch),
}

impl Translation {
    pub(super) fn of_model(
        mut model: Model,
        format: Format,
        translator: &Arc<Translator>,
        summary: String,
    ) -> Self {
        // So that the input's text is freed before the writing starts.
        model.source = None;
        let product = Product::Model(Box::new(model), format, Arc::clone(translator));
        Self { product, summary }
    }

    pub(super) fn of_patch(patch: Patch) -> Self {
        let Counts {
            added,
            rewritten,
            removed,
        } = patch.counts;
        let (added, name) = (counted(added, "instance"), &patch.base.name);
        let summary = format!("{added} added to {name}, {rewritten} rewritten, {removed} removed");
        let product = Product::Patch(patch);
        Self { product, summary }
    }

    /// A base that was packed and has changed is written unpacked.
    pub fn write(&self, mut out: impl Write) -> io::Result<()> {
        match &self.product {
            Product::Model(model, format, translator) => translator.write(model, *format, out),
            Product::Patch(patch) => patch.write(&mut out),
        }
    }

    /// For an output that takes the place of the file which was read: an edit is packed as its
    /// base was, whatever the name says, and has reached the disk when this returns.
    pub fn write_in_place(&self, output: &mut OutputFile) -> Result<(), Diagnostic> {
        match &self.product {
            Product::Model(..) => output.write(|out| self.write(out))?,
            Product::Patch(patch) => output.write_unpacked(|out| patch.write_in_place(out))?,
        }
        output.sync()
    }
}

impl fmt::Display for Translation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.summary)
    }
}

impl Translator {
    /// The MIM of a whole ARM, as a new file.
    pub(super) fn new_file(
        self: &Arc<Self>,
        arm: &Model,
        format: Format,
        report: &mut super::Report,
    ) -> Result<Translation, Diagnostic> {
        let mut mim = self.trace_to_mim(arm, report)?.model;
        self.state_modules(&mut mim);
        if format == Format::Part21 {
            report.extend(crate::format::part21::long_strings(arm, ""));
        }
        let (objects, instances) = (counted(arm.len(), "object"), counted(mim.len(), "instance"));
        let summary = format!("{objects} to {instances}");
        Ok(Translation::of_model(mim, format, self, summary))
    }
}

//! The changes to write into a Part 21 file.

use std::io::{self, Write};
use std::sync::Arc;

use super::repack::repack;
use crate::format::text::{Edit, write_edited};
use crate::source::Source;

pub(crate) struct Patch {
    pub base: Arc<Source>,
    pub edits: Vec<Edit>,
    pub counts: Counts,
}

/// Of instances.
#[derive(Clone, Copy, Default)]
pub(crate) struct Counts {
    pub added: usize,
    pub rewritten: usize,
    pub removed: usize,
}

impl Patch {
    pub fn empty(base: &Arc<Source>) -> Self {
        Self {
            base: Arc::clone(base),
            edits: Vec::new(),
            counts: Counts::default(),
        }
    }

    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        write_edited(&self.base, &self.edits, out)
    }

    /// For the base's own name, under which an archive must stay one.
    pub fn write_in_place(&self, out: &mut dyn Write) -> io::Result<()> {
        match &self.base.storage.archive {
            Some(archive) if !self.edits.is_empty() => {
                let mut content = Vec::new();
                self.write(&mut content)?;
                repack(archive, &content, out)
            }
            _ => self.write(out),
        }
    }
}

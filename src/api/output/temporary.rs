//! Temporary files that are removed on a failure, and can be on a signal.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// Every temporary file that exists. Files come and go only under this lock.
fn temporaries() -> MutexGuard<'static, Vec<PathBuf>> {
    static ALL: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
    ALL.lock().unwrap_or_else(PoisonError::into_inner)
}

#[derive(Debug)]
pub(super) struct Temporary(PathBuf);

impl Temporary {
    /// A private file is for its owner alone, until it is given other permissions.
    pub fn create(folder: &Path, is_private: bool) -> io::Result<(File, Self)> {
        let mut options = File::options();
        options.write(true).create_new(true);
        #[cfg(unix)]
        {
            let mode = if is_private { 0o600 } else { 0o666 };
            std::os::unix::fs::OpenOptionsExt::mode(&mut options, mode);
        }
        let mut all = temporaries();
        let mut builder = tempfile::Builder::new();
        let made = builder
            .prefix(".stepmap-")
            .make_in(folder, |path| options.open(path))?;
        let (file, path) = made.keep()?;
        all.push(path.clone());
        Ok((file, Self(path)))
    }

    pub fn rename(self, place: &Path) -> io::Result<()> {
        let mut all = temporaries();
        fs::rename(&self.0, place)?;
        all.retain(|path| *path != self.0);
        Ok(())
    }

    pub fn remove_all(then: impl FnOnce()) {
        let mut all = temporaries();
        all.drain(..).for_each(|path| _ = fs::remove_file(path));
        then();
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        let mut all = temporaries();
        if let Some(index) = all.iter().position(|path| *path == self.0) {
            let _ = fs::remove_file(all.swap_remove(index));
        }
    }
}

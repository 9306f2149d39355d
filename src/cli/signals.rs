//! Temporary files that are removed on a failure, and on Ctrl-C too.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use super::console::lock;

/// Every temporary file that exists. Files come and go only under this lock.
static TEMPORARIES: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

pub(super) struct Temporary(PathBuf);

impl Temporary {
    /// A private file is for its owner alone, until it is given other permissions.
    pub fn create(folder: &Path, is_private: bool) -> io::Result<(File, Self)> {
        let mut options = File::options();
        options.write(true).create_new(true);
        #[cfg(unix)]
        {
            static WATCHING: std::sync::Once = std::sync::Once::new();
            WATCHING.call_once(|| _ = watch_signals());
            let mode = if is_private { 0o600 } else { 0o666 };
            std::os::unix::fs::OpenOptionsExt::mode(&mut options, mode);
        }
        let mut all = lock(&TEMPORARIES);
        let mut builder = tempfile::Builder::new();
        let made = builder
            .prefix(".stepmap-")
            .make_in(folder, |path| options.open(path))?;
        let (file, path) = made.keep()?;
        all.push(path.clone());
        Ok((file, Self(path)))
    }

    pub fn rename(self, place: &Path) -> io::Result<()> {
        let mut all = lock(&TEMPORARIES);
        fs::rename(&self.0, place)?;
        all.retain(|path| *path != self.0);
        Ok(())
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        let mut all = lock(&TEMPORARIES);
        if let Some(index) = all.iter().position(|path| *path == self.0) {
            let _ = fs::remove_file(all.swap_remove(index));
        }
    }
}

#[cfg(unix)]
fn watch_signals() -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ};
    use signal_hook::iterator::Signals;

    let mut signals = Signals::new([SIGXFSZ])?;
    let handle = signals.handle();
    std::thread::Builder::new().spawn(move || {
        // Once caught, a limit on file size makes the write fail, and that is reported.
        for signal in signals.forever().filter(|&signal| signal != SIGXFSZ) {
            let all = lock(&TEMPORARIES);
            all.iter().for_each(|path| _ = fs::remove_file(path));
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    })?;
    let mut ending = [SIGHUP, SIGINT, SIGQUIT, SIGTERM]
        .into_iter()
        .filter(|&it| !is_ignored(it));
    ending.try_for_each(|signal| handle.add_signal(signal))
}

/// As under `nohup`, which must keep its effect.
#[cfg(unix)]
fn is_ignored(signal: libc::c_int) -> bool {
    // SAFETY: all zeros is a valid `sigaction`, and with a null action the call only reads.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}

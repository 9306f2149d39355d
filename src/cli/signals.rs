//! Leaves no temporary file behind on Ctrl-C.

use stepmap::OutputFile;

/// To be called before a file is made.
pub(super) fn watch() {
    static WATCHING: std::sync::Once = std::sync::Once::new();
    WATCHING.call_once(|| _ = watch_signals());
}

fn watch_signals() -> std::io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ};
    use signal_hook::iterator::Signals;

    let mut signals = Signals::new([SIGXFSZ])?;
    let handle = signals.handle();
    std::thread::Builder::new().spawn(move || {
        // Once caught, a limit on file size makes the write fail, and that is reported.
        for signal in signals.forever().filter(|&signal| signal != SIGXFSZ) {
            OutputFile::abandon_all(|| _ = signal_hook::low_level::emulate_default_handler(signal));
        }
    })?;
    let mut ending = [SIGHUP, SIGINT, SIGQUIT, SIGTERM]
        .into_iter()
        .filter(|&it| !is_ignored(it));
    ending.try_for_each(|signal| handle.add_signal(signal))
}

/// As under `nohup`, which must keep its effect.
fn is_ignored(signal: libc::c_int) -> bool {
    // SAFETY: all zeros is a valid `sigaction`, and with a null action the call only reads.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}

//! Colour and progress, on a terminal and only there.

use std::fs::File;
use std::io::{Read, Write};
use std::os::fd::FromRawFd;
use std::process::{Child, Stdio};
use std::ptr::null_mut;

use crate::support::{Folder, Run};

/// Starts a script with its output on a new terminal, and gives the terminal's other end.
fn on_terminal(folder: &Folder, script: &str) -> (Child, File) {
    let (mut ours, mut theirs) = (0, 0);
    // SAFETY: the pointers are valid or null, and the descriptors that come back are ours alone.
    let (ours, theirs) = unsafe {
        assert_eq!(
            libc::openpty(&mut ours, &mut theirs, null_mut(), null_mut(), null_mut()),
            0
        );
        (File::from_raw_fd(ours), File::from_raw_fd(theirs))
    };
    let mut command = folder.command(&format!("{script}; echo THE END"));
    command
        .stdin(Stdio::piped())
        .stdout(theirs.try_clone().unwrap())
        .stderr(theirs);
    (command.spawn().unwrap(), ours)
}

fn read_until(terminal: &mut File, end: &str) -> String {
    let mut seen = Vec::new();
    while !seen.ends_with(end.as_bytes()) {
        let mut byte = [0];
        terminal.read_exact(&mut byte).unwrap();
        seen.extend(byte);
    }
    String::from_utf8(seen).unwrap()
}

#[test]
fn colour_is_for_a_terminal_without_no_color() {
    let folder = Folder::new();
    folder.edit("ship.arm.yaml", "new.yaml", "Berth 7", "Berth 8");
    for (script, coloured) in [
        (
            "stepmap diff ship.arm.yaml new.yaml",
            "\x1b[32m+  name: \"Berth 8\"\x1b[0m",
        ),
        ("mim2arm absent.stp", "\x1b[31merror"),
    ] {
        let [plain, without] = ["", "NO_COLOR=1"].map(|setting| {
            let (mut child, mut terminal) = on_terminal(&folder, &format!("{setting} {script}"));
            let seen = read_until(&mut terminal, "THE END");
            child.wait().unwrap();
            seen
        });
        assert!(plain.contains(coloured), "{plain:?}");
        assert!(
            !without.replace("\x1b[K", "").contains('\x1b'),
            "{without:?}"
        );
        assert!(!folder.run(script).to_string().contains('\x1b'));
    }
}

#[test]
fn a_long_run_shows_progress_on_a_terminal_only() {
    let folder = Folder::new();
    let script = "mim2arm -o /dev/null";
    let mut command = folder.command(script);
    let mut piped = command
        .stdin(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut shown, mut terminal) = on_terminal(&folder, script);
    // Both wait for their input, until one has shown its progress twice.
    let progress = read_until(&mut terminal, " s)") + &read_until(&mut terminal, " s)");
    for child in [&mut piped, &mut shown] {
        let mut input = child.stdin.take().unwrap();
        input
            .write_all(folder.read("ship.mim.stp").as_bytes())
            .unwrap();
    }
    let rest = read_until(&mut terminal, "THE END");
    assert!(
        progress.contains("reading") && rest.contains("\r\x1b[K"),
        "{progress:?} {rest:?}"
    );
    assert!(shown.wait().unwrap().success());
    let run = Run::of(script, piped.wait_with_output().unwrap()).exits(0);
    assert!(!run.stderr.contains(['\r', '\x1b']), "{run}");
}

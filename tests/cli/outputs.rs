//! An output is whole or as it was, and never an input.

use std::fs;
use std::io::Read;
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::ExitStatusExt;
use std::process::Stdio;

use pretty_assertions::assert_eq;

use crate::support::{Folder, Run, locations};

fn mode(folder: &Folder, name: &str) -> u32 {
    fs::metadata(folder.path(name))
        .unwrap()
        .permissions()
        .mode()
        & 0o777
}

#[test]
fn an_input_is_not_written_under_any_name() {
    let folder = Folder::new();
    folder.write("extra.exp", "SCHEMA extra; END_SCHEMA;");
    folder
        .run("ln -s ship.mim.stp soft && ln ship.mim.stp hard && mkdir sub")
        .exits(0);
    let before = (folder.read("ship.mim.stp"), folder.names(""));
    for script in [
        "mim2arm ship.mim.stp -o ship.mim.stp",
        "mim2arm ship.mim.stp -o sub/../ship.mim.stp",
        "mim2arm ship.mim.stp -o soft",
        "mim2arm ship.mim.stp -o hard",
        "mim2arm ship.mim.stp --report hard",
        "mim2arm -o ship.mim.stp < ship.mim.stp",
        "mim2arm ship.mim.stp >> hard",
        "mim2arm ship.mim.stp -o new --report sub/../new",
        "mim2arm ship.mim.stp --arm-schema extra.exp -o extra.exp",
        "mim2arm ship.mim.stp --to p21 --out-dir .",
        "arm2mim ship.arm.yaml --base soft --report ship.mim.stp",
        "arm2mim ship.arm.yaml --base soft -o soft --report ship.mim.stp",
        "stepmap graph ship.mim.stp -o soft",
    ] {
        folder.run(script).exits(2).says(&["same file"]);
    }
    assert_eq!((folder.read("ship.mim.stp"), folder.names("")), before);
}

#[test]
fn permissions_and_links_are_kept() {
    let folder = Folder::new();
    folder.write("sub/old.yaml", "old");
    folder.run("chmod 640 sub/old.yaml; ln -s old.yaml sub/link; ln -s new.yaml sub/dangling");
    let script = "umask 022; mim2arm ship.mim.stp -o sub/link --report sub/dangling";
    folder.run(script).exits(0);
    assert!(folder.path("sub/link").is_symlink() && folder.path("sub/dangling").is_symlink());
    assert!(folder.read("sub/old.yaml").contains("Berth 7"));
    assert_eq!(
        [mode(&folder, "sub/old.yaml"), mode(&folder, "sub/new.yaml")],
        [0o640, 0o644]
    );
    assert_eq!(
        folder.names("sub"),
        ["dangling", "link", "new.yaml", "old.yaml"]
    );
}

#[test]
fn pipes_and_descriptors_are_written_directly() {
    let folder = Folder::new();
    folder
        .run("mim2arm ship.mim.stp -o /dev/stdout")
        .exits(0)
        .prints(&["Berth 7"]);
    folder
        .run("echo first > log; mim2arm ship.mim.stp -o /dev/stdout >> log")
        .exits(0);
    assert!(folder.read("log").starts_with("first\nversion: 1"));
    let script = "mkfifo pipe; mim2arm ship.mim.stp -o pipe & cat pipe; test -p pipe";
    folder.run(script).exits(0).prints(&["Berth 7"]);
}

#[test]
fn a_write_that_fails_leaves_the_earlier_files() {
    let folder = Folder::new();
    folder
        .write("out/model.stp", "old")
        .write("out/report.json", "old");
    let script = "arm2mim aircraft.arm.yaml -o out/model.stp --report out/report.json";
    folder
        .run(&format!("ulimit -f 8; {script}"))
        .exits(2)
        .says(&["cannot write out/model.stp"]);
    folder
        .run("arm2mim ship.arm.yaml -o out/model.stp --report out/no/report")
        .exits(2);
    assert_eq!(
        [folder.read("out/model.stp"), folder.read("out/report.json")],
        ["old", "old"]
    );
    assert_eq!(folder.names("out"), ["model.stp", "report.json"]);
}

#[test]
fn a_signal_leaves_the_earlier_file_and_nothing_else() {
    let folder = Folder::new();
    folder
        .write("out/model.yaml", "old")
        .run("mkfifo pipe")
        .exits(0);
    // With no reader on the pipe, the run waits after it has made its temporary file.
    let script = "exec mim2arm ship.mim.stp -o out/model.yaml --report pipe";
    let mut child = folder
        .command(script)
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    while folder.names("out").len() < 2 {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
    // Ctrl-C takes the same way, but a test that runs in the background has it ignored.
    folder.run(&format!("kill -TERM {}", child.id())).exits(0);
    assert_eq!(child.wait().unwrap().signal(), Some(15));
    assert_eq!(folder.names("out"), ["model.yaml"]);
    assert_eq!(folder.read("out/model.yaml"), "old");
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let folder = Folder::new();
    folder.write("many.yaml", locations(5000, ""));
    for script in ["arm2mim many.yaml --no-validate", "stepmap graph many.yaml"] {
        let mut command = folder.command(script);
        let mut child = command
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child
            .stdout
            .take()
            .unwrap()
            .read_exact(&mut [0; 10])
            .unwrap();
        let run = Run::of(script, child.wait_with_output().unwrap());
        assert_eq!(run.exits(0).stderr, "");
    }
}

#[test]
fn an_output_is_packed_as_its_name_says() {
    let folder = Folder::new();
    let start = |name| std::fs::read(folder.path(name)).unwrap()[..2].to_vec();
    folder
        .run("arm2mim ship.arm.yaml -o a.stp.gz && gzip -d < a.stp.gz > a.stp")
        .exits(0);
    assert_eq!(
        folder.read("a.stp"),
        folder.run("arm2mim ship.arm.yaml").stdout
    );
    folder
        .run("arm2mim ship.arm.yaml -o a.stpZ && stepmap diff a.stp a.stpZ")
        .exits(0);
    assert_eq!(start("a.stpZ"), b"PK");
    folder
        .run("mim2arm a.stp -o a.json.gz && gzip -d < a.json.gz")
        .exits(0)
        .json();
    // An unedited base is packed once, whatever it was packed with.
    for base in ["a.stp", "a.stp.gz", "a.stpZ"] {
        let script =
            format!("arm2mim a.json.gz --base {base} -o b.gz && gzip -d < b.gz | cmp - a.stp");
        folder.run(&script).exits(0);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_replaced_file_keeps_its_access_control_list() {
    use rustix::fs::{XattrFlags, getxattr, setxattr};

    const ACCESS: &str = "system.posix_acl_access";
    // Tags and rights: the owner, user 4242 and the mask may write; the group and others nothing.
    let entries = [
        (1u16, 6u16, !0u32),
        (2, 6, 4242),
        (4, 0, !0),
        (16, 6, !0),
        (32, 0, !0),
    ];
    let mut list = 2u32.to_le_bytes().to_vec();
    for (tag, rights, id) in entries {
        list.extend(
            [
                &tag.to_le_bytes()[..],
                &rights.to_le_bytes(),
                &id.to_le_bytes(),
            ]
            .concat(),
        );
    }
    let folder = Folder::new();
    folder.write("with.stp", "old").write("without.stp", "old");
    let set = |name, key| setxattr(folder.path(name), key, &list, XattrFlags::empty());
    if set("with.stp", ACCESS) == Err(rustix::io::Errno::OPNOTSUPP) {
        return eprintln!("skipped: this file system has no access control lists");
    }
    set(".", "system.posix_acl_default").unwrap();
    for (name, expected) in [("with.stp", Some(&list[..])), ("without.stp", None)] {
        folder
            .run(&format!("arm2mim ship.arm.yaml -o {name}"))
            .exits(0);
        let mut found = [0; 200];
        let length = getxattr(folder.path(name), ACCESS, &mut found[..]).ok();
        assert_eq!(length.map(|length| &found[..length]), expected);
    }
}

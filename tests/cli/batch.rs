//! Several inputs with `--out-dir`.

use pretty_assertions::assert_eq;

use crate::support::{Folder, gzip};

#[test]
fn one_bad_file_does_not_stop_the_rest() {
    let folder = Folder::new();
    let ship = folder.read("ship.mim.stp");
    folder
        .write("in/a.stp", &ship)
        .write("in/b.stp", &ship[..900]);
    folder.write("in/c.v2.stp.gz", gzip(ship.as_bytes()));
    let run = folder
        .run("mim2arm in/* --out-dir out/models --report -")
        .exits(1);
    assert_eq!(folder.names("out/models"), ["a.yaml", "c.v2.yaml"]);
    assert_eq!(
        folder.read("out/models/a.yaml"),
        folder.run("mim2arm in/a.stp").stdout
    );
    let report = run.json();
    assert!(
        report[1]["failed"] == true && report[2]["made"]["Location"] == 2,
        "{run}"
    );
    let order =
        ["in/a.stp", "in/b.stp", "in/c.v2", "2 of 3"].map(|it| run.stderr.find(it).unwrap());
    assert!(order.is_sorted(), "{run}");
}

#[test]
fn a_missing_file_exits_with_2_after_the_rest() {
    let folder = Folder::new();
    let run = folder.run("arm2mim absent.yaml ship.arm.yaml aircraft.arm.yaml --out-dir out");
    run.exits(2).says(&["absent.yaml"]);
    assert_eq!(folder.names("out"), ["aircraft.arm.stp", "ship.arm.stp"]);
}

#[test]
fn two_inputs_of_one_name_are_refused() {
    let folder = Folder::new();
    folder.write("other/ship.mim.step", folder.read("ship.mim.stp"));
    let run = folder.run("mim2arm ship.mim.stp other/ship.mim.step --out-dir out");
    run.exits(2)
        .says(&["ship.mim.stp and other/ship.mim.step", "out/ship.mim.yaml"]);
    assert!(!folder.has("out"));
}

//! Help, completions and man pages.

use pretty_assertions::assert_eq;

use crate::support::Folder;

const COMMANDS: [&str; 16] = [
    "apply",
    "bom",
    "table",
    "tree",
    "modules",
    "test",
    "arm2mim",
    "check",
    "completions",
    "diff",
    "explain",
    "graph",
    "man",
    "mim2arm",
    "schema",
    "validate",
];

#[test]
fn each_help_has_examples_and_they_run() {
    let folder = Folder::new();
    folder
        .run("mim2arm ship.mim.stp -o ship.yaml && arm2mim ship.yaml -o ship.stp")
        .exits(0);
    let commands = COMMANDS.map(|name| format!("stepmap {name}"));
    for command in commands.iter().map(String::as_str).chain(["stepmap"]) {
        let help = folder
            .run(&format!("{command} --help"))
            .exits(0)
            .prints(&["Examples:\n"])
            .stdout;
        let examples = help.split("Examples:\n").nth(1).unwrap().lines();
        // The others need the user's own files, or write into the user's home.
        let runs_here = |line: &&str| !line.contains("my_") && !line.contains('~');
        for example in examples
            .take_while(|line| !line.is_empty())
            .filter(runs_here)
        {
            let run = folder.run(example.split(" | ").next().unwrap());
            run.exits(i32::from(example.contains("--no-errata")));
        }
    }
}

#[test]
fn each_binary_has_its_help_version_and_completions() {
    let folder = Folder::new();
    for program in ["stepmap", "arm2mim", "mim2arm"] {
        let help = folder.run(&format!("{program} --help")).exits(0);
        help.prints(&[&format!("Usage: {program} "), "--mim-schema", "Examples:"]);
        let version = folder.run(&format!("{program} --version")).exits(0).stdout;
        assert_eq!(
            version,
            format!("{program} {}\n", env!("CARGO_PKG_VERSION"))
        );
        for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
            let script = folder
                .run(&format!("stepmap completions {shell} {program}"))
                .exits(0);
            script.prints(&[program, "arm-schema"]);
        }
    }
    let script = "stepmap completions bash > c && bash -c '. ./c; COMP_WORDS=(stepmap vali); \
        COMP_CWORD=1; _stepmap stepmap vali stepmap; echo $COMPREPLY'";
    assert_eq!(folder.run(script).exits(0).stdout, "validate\n");
}

#[test]
fn there_is_a_man_page_for_each_program_and_command() {
    let folder = Folder::new();
    folder.run("stepmap man --out-dir man1").exits(0);
    let mut expected = COMMANDS.map(|name| format!("stepmap-{name}.1")).to_vec();
    expected.extend(["stepmap.1", "arm2mim.1", "mim2arm.1"].map(String::from));
    expected.sort();
    assert_eq!(folder.names("man1"), expected);
    let page = folder.run("stepmap man diff").exits(0);
    let page = page.prints(&[
        ".TH STEPMAP-DIFF 1",
        r"\-\-level",
        r"\-\-strict",
        "EXAMPLES",
    ]);
    assert_eq!(page.stdout, folder.read("man1/stepmap-diff.1"));
    folder.run("stepmap man dif").exits(2).says(&["`diff`"]);
}

//! Runs the `console` blocks of the README and the docs.
//!
//! A page runs from top to bottom in one copy of examples/. The lines under `$ command` are its
//! output; `...` stands for any lines, or inside a line for any characters. A fenced block after
//! `<!-- file: NAME -->` is written to that file.

mod diagnostics;

use std::fs;

use crate::support::{Folder, copy_folder, in_project};

/// Lets `cargo run --bin NAME -- ARGUMENTS` run the binary under test.
const PRELUDE: &str = r#"exec 2>&1
cargo() {
    [ "$1" = run ] || return 127
    bin=stepmap
    while [ $# -gt 0 ] && [ "$1" != -- ]; do [ "$1" = --bin ] && bin=$2; shift; done
    shift; "$bin" "$@"
}"#;

/// Gives the number of commands that it ran.
fn run_page(name: &str, page: &str) -> usize {
    let folder = Folder::new();
    copy_folder(&in_project("examples"), &folder.path("examples"));
    let (mut lines, mut file, mut count) = (page.lines(), None, 0);
    while let Some(line) = lines.next() {
        if let Some(rest) = line.trim().strip_prefix("<!-- file:") {
            file = Some(rest.trim_end_matches("-->").trim());
        } else if let Some(language) = line.trim_start().strip_prefix("```") {
            let indent = line.len() - line.trim_start().len();
            let inside = lines.by_ref().take_while(|line| line.trim() != "```");
            let block: Vec<&str> = inside
                .map(|line| line.get(indent..).unwrap_or(""))
                .collect();
            if let Some(file) = file.take() {
                folder.write(file, block.join("\n") + "\n");
            } else if language == "console" {
                count += run_block(name, &block, &folder);
            }
        }
    }
    count
}

fn run_block(name: &str, block: &[&str], folder: &Folder) -> usize {
    let steps: Vec<&[&str]> = block.chunk_by(|_, next| !next.starts_with("$ ")).collect();
    let mut status = 0;
    for (index, step) in steps.iter().enumerate() {
        let continued = step.iter().take_while(|line| line.ends_with('\\')).count();
        let (command, expected) = step.split_at(continued + 1);
        let command = command.join("\n");
        let command = command
            .strip_prefix("$ ")
            .expect("a console block starts with `$ `");
        let run = folder.run(&format!("{PRELUDE}\n(exit {status})\n{command}"));
        status = run.status.unwrap();
        let shows_failure = steps
            .get(index + 1)
            .is_some_and(|next| next[0] == "$ echo $?")
            || expected
                .iter()
                .any(|line| line.contains("error") || line.starts_with("--- "));
        let (wanted, printed) = (expected.join("\n"), run.stdout.trim_end());
        let [wanted_lines, printed_lines] = [wanted.trim_end(), printed]
            .map(|text| text.lines().map(str::trim_end).collect::<Vec<_>>());
        assert!(
            lines_match(&wanted_lines, &printed_lines) && (status == 0 || shows_failure),
            "{name}: `{command}` exits with {status} and prints\n{printed}\n\nThe page has\n{wanted}"
        );
    }
    steps.len()
}

fn lines_match(wanted: &[&str], printed: &[&str]) -> bool {
    match (wanted, printed) {
        ([], _) => printed.is_empty(),
        ([dots, rest @ ..], _) if dots.trim() == "..." => {
            (0..=printed.len()).any(|skipped| lines_match(rest, &printed[skipped..]))
        }
        ([wanted, rest @ ..], [line, others @ ..]) => {
            line_matches(wanted, line) && lines_match(rest, others)
        }
        (_, []) => false,
    }
}

fn line_matches(wanted: &str, line: &str) -> bool {
    let Some((start, rest)) = wanted.split_once("...") else {
        return wanted == line;
    };
    line.strip_prefix(start).is_some_and(|line| {
        (0..=line.len())
            .filter_map(|at| line.get(at..))
            .any(|end| line_matches(rest, end))
    })
}

#[test]
fn the_commands_in_the_docs_print_what_the_docs_say() {
    let pages = ["", "docs"]
        .iter()
        .flat_map(|folder| fs::read_dir(in_project(folder)).unwrap());
    let pages = pages.map(|entry| entry.unwrap().path());
    let run = |path: std::path::PathBuf| {
        run_page(&path.to_string_lossy(), &fs::read_to_string(&path).unwrap())
    };
    let count: usize = pages
        .filter(|it| it.extension().is_some_and(|it| it == "md"))
        .map(run)
        .sum();
    assert!(count >= 10, "only {count} commands");
}

#[test]
fn a_page_can_write_files_and_leave_out_output() {
    let page = "<!-- file: a/b.txt -->\n```text\none\ntwo\nthree\n```\n\
        ```console\n$ cat \\\n  a/b.txt\n...\nt...e\n$ false\n$ echo $?\n1\n\
        $ cargo run --release --bin mim2arm -- --version\nmim2arm ...\n```\n";
    assert_eq!(run_page("page", page), 4);
}

#[test]
#[should_panic(expected = "The page has")]
fn a_page_that_shows_other_output_fails() {
    run_page("page", "```console\n$ echo one; echo two\none\n```\n");
}

//! The files of a case, and the `#!` lines that say what else it expects.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use super::{entries, short_name};

const ARM: &str = ".arm.yaml";
const MIM: &str = ".mim.stp";
const BACK: &str = ".back.yaml";

/// The files beside the cases of a table that is not built in.
const TABLE_FILES: [&str; 4] = ["arm.exp", "mim.exp", "mapping.yaml", "errata.yaml"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Direction {
    ToMim,
    ToArm,
}

pub(super) struct File {
    pub name: String,
    pub text: String,
}

pub(super) struct Case {
    pub name: String,
    pub arm: File,
    /// `None` when the ARM must be refused.
    pub mim: Option<File>,
    /// What the MIM reads as, where that is not `arm`.
    pub back: Option<File>,
    pub is_read_only: bool,
    /// The MIM shows the instances that `required` adds to every file.
    pub shows_required: bool,
    /// Rows with `use: never` that would give a value here if they were used.
    pub unused_rows: Vec<String>,
    pub findings: Vec<Finding>,
}

/// A diagnostic that a translation must give.
pub(super) struct Finding {
    pub direction: Direction,
    /// The severity and the code, as `warning no-place`.
    pub kind: String,
    /// A part of its message.
    pub words: String,
}

impl Case {
    pub fn all_in(folder: &Path) -> Vec<Self> {
        let mut stems = BTreeSet::new();
        for path in entries(folder) {
            let name = path.file_name().unwrap().to_str().unwrap();
            match [ARM, MIM, BACK].iter().find_map(|it| name.strip_suffix(it)) {
                Some(stem) => drop(stems.insert(stem.to_owned())),
                None => assert!(TABLE_FILES.contains(&name), "{name} belongs to no case"),
            }
        }
        stems.iter().map(|stem| Self::read(folder, stem)).collect()
    }

    fn read(folder: &Path, stem: &str) -> Self {
        let file = |ending: &str| {
            let path = folder.join(format!("{stem}{ending}"));
            let (name, text) = (short_name(&path), fs::read_to_string(&path).ok()?);
            Some(File { name, text })
        };
        let name = short_name(&folder.join(stem));
        let mut case = Self {
            arm: file(ARM).unwrap_or_else(|| panic!("{name}{ARM} is missing")),
            mim: file(MIM),
            back: file(BACK),
            name,
            is_read_only: false,
            shows_required: false,
            unused_rows: Vec::new(),
            findings: Vec::new(),
        };
        let text = case.arm.text.clone();
        for line in text.lines().filter_map(|line| line.strip_prefix("#!")) {
            case.follow(line.trim());
        }
        case
    }

    fn follow(&mut self, line: &str) {
        match line.split_once(' ').unwrap_or((line, "")) {
            ("read-only", "") => self.is_read_only = true,
            ("required", "") => self.shows_required = true,
            ("unused", row) => self.unused_rows.push(row.to_owned()),
            ("arm2mim", finding) if !self.is_read_only => self.expect(Direction::ToMim, finding),
            ("mim2arm", finding) if self.mim.is_some() => self.expect(Direction::ToArm, finding),
            _ => panic!("{}: `#! {line}` means nothing here", self.name),
        }
    }

    fn expect(&mut self, direction: Direction, finding: &str) {
        let (kind, words) = finding.split_once(": ").unwrap_or((finding, ""));
        self.findings.push(Finding {
            direction,
            kind: kind.to_owned(),
            words: words.to_owned(),
        });
    }
}

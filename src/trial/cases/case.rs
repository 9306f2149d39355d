//! The files of a case, and the `#!` lines that say what else it expects.

use std::fs;
use std::path::{Path, PathBuf};

use crate::api::input::{CANNOT_OPEN, cannot_read};
use crate::diagnostic::Diagnostic;
use crate::source::Source;

const ARM: &str = ".arm.yaml";
const MIM: &str = ".mim.stp";
const BACK: &str = ".back.yaml";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Direction {
    ToMim,
    ToArm,
}

pub(crate) struct File {
    pub name: String,
    pub text: String,
}

pub(crate) struct Case {
    pub name: String,
    pub arm: File,
    /// `None` when the ARM must be refused.
    pub mim: Option<File>,
    /// What the MIM reads as, where that is not `arm`.
    pub back: Option<File>,
    pub is_read_only: bool,
    /// The MIM shows the instances that `required` adds to every file.
    pub shows_required: bool,
    /// The schema of the file that is written, where it is not the tables' own.
    pub file_schema: Option<String>,
    /// Rows with `use: never` that would give a value here if they were used.
    pub unused_rows: Vec<String>,
    pub findings: Vec<Finding>,
}

/// A diagnostic that a translation must give.
pub(crate) struct Finding {
    pub direction: Direction,
    /// The severity and the code, as `warning no-place`.
    pub kind: String,
    /// A part of its message.
    pub words: String,
}

/// The case that a file belongs to, or those of a folder, and if `is_deep` of the folders in it.
pub(crate) fn find(path: &Path, is_deep: bool) -> Result<Vec<Case>, Diagnostic> {
    let unreadable = |error| cannot_read(&path.to_string_lossy(), &error);
    if !fs::metadata(path).map_err(unreadable)?.is_dir() {
        return stem(path).iter().map(|stem| Case::read(stem)).collect();
    }
    let entries = fs::read_dir(path).and_then(Iterator::collect::<Result<Vec<_>, _>>);
    let mut entries = entries.map_err(unreadable)?;
    entries.sort_by_key(|entry| entry.file_name());
    let mut stems: Vec<_> = entries.iter().filter_map(|own| stem(&own.path())).collect();
    stems.sort();
    stems.dedup();
    // Beside a table, a MIM that stands alone is an example.
    stems.retain(|stem| is_deep || with_ending(stem, ARM).exists());
    let mut cases = (stems.iter().map(|stem| Case::read(stem))).collect::<Result<Vec<_>, _>>()?;
    for entry in entries.iter().filter(|_| is_deep) {
        // Links are not followed, since they may lead in a circle.
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            cases.extend(find(&entry.path(), true)?);
        }
    }
    Ok(cases)
}

fn stem(path: &Path) -> Option<PathBuf> {
    let name = path.file_name()?.to_str()?;
    let stem = [ARM, MIM, BACK]
        .iter()
        .find_map(|it| name.strip_suffix(it))?;
    Some(path.with_file_name(stem))
}

fn with_ending(stem: &Path, ending: &str) -> PathBuf {
    let mut path = stem.as_os_str().to_owned();
    path.push(ending);
    path.into()
}

impl Case {
    fn read(stem: &Path) -> Result<Self, Diagnostic> {
        let file = |ending: &str| {
            let path = with_ending(stem, ending);
            let name = path.display().to_string();
            let text = path.exists().then(|| fs::read_to_string(&path)).transpose();
            let text = text.map_err(|error| cannot_read(&name, &error))?;
            Ok(text.map(|text| File { name, text }))
        };
        let name = stem.display().to_string();
        let missing =
            || Diagnostic::error(CANNOT_OPEN, format!("the case {name} has no {name}{ARM}"));
        let mut case = Self {
            arm: file(ARM)?.ok_or_else(missing)?,
            mim: file(MIM)?,
            back: file(BACK)?,
            name,
            is_read_only: false,
            shows_required: false,
            file_schema: None,
            unused_rows: Vec::new(),
            findings: Vec::new(),
        };
        let (source, mut offset) = (Source::new(&*case.arm.name, &*case.arm.text), 0);
        for line in source.text.split_inclusive('\n') {
            if let Some(line) = line.strip_prefix("#!") {
                let fault =
                    |message| Diagnostic::error("bad-case", message).at(source.place(offset));
                case.follow(line.trim()).map_err(fault)?;
            }
            offset += line.len();
        }
        Ok(case)
    }

    fn follow(&mut self, line: &str) -> Result<(), String> {
        match line.split_once(' ').unwrap_or((line, "")) {
            ("read-only", "") | ("mim2arm", _) if self.mim.is_none() => {
                return Err(format!("`#! {line}` needs a {}{MIM}", self.name));
            }
            ("read-only", "") => self.is_read_only = true,
            ("required", "") => self.shows_required = true,
            ("schema", name) if !name.is_empty() => self.file_schema = Some(name.to_owned()),
            ("unused", row) => self.unused_rows.push(row.to_owned()),
            ("arm2mim", finding) if !self.is_read_only => self.expect(Direction::ToMim, finding),
            ("mim2arm", finding) => self.expect(Direction::ToArm, finding),
            _ => {
                return Err(format!(
                    "`#! {line}` means nothing here; a case may say `read-only`, `required`, `schema NAME`, \
                     `unused ROW`, `mim2arm SEVERITY CODE` or, unless it is read-only, \
                     `arm2mim SEVERITY CODE`"
                ));
            }
        }
        Ok(())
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

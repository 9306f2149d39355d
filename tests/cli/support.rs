//! A folder to work in, and the outcome of a command there.

use std::fmt;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

/// A temporary copy of examples/.
pub struct Folder(TempDir);

pub fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let (from, to) = (entry.path(), to.join(entry.file_name()));
        if from.is_dir() {
            copy_folder(&from, &to);
        } else {
            fs::write(to, fs::read(from).unwrap()).unwrap();
        }
    }
}

impl Folder {
    pub fn new() -> Self {
        let folder = TempDir::new().unwrap();
        copy_folder(&in_project("examples"), folder.path());
        Self(folder)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
        self
    }

    #[track_caller]
    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Copies a file with the first `old` in it replaced.
    #[track_caller]
    pub fn edit(&self, from: &str, to: &str, old: &str, new: &str) -> &Self {
        let text = self.read(from);
        assert!(text.contains(old), "no `{old}` in {text}");
        self.write(to, text.replacen(old, new, 1))
    }

    pub fn has(&self, name: &str) -> bool {
        self.path(name).exists()
    }

    /// Sorted, hidden files included.
    pub fn names(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(folder)).unwrap();
        let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
        let mut names: Vec<String> = names.collect();
        names.sort();
        names
    }

    /// A shell script with the binaries on its path, and the time stamp fixed at 0.
    pub fn command(&self, script: &str) -> Command {
        let binaries = Path::new(env!("CARGO_BIN_EXE_stepmap")).parent().unwrap();
        let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
        let mut command = Command::new("sh");
        command.args(["-c", script]).current_dir(self.0.path());
        command.envs([
            ("PATH", &*path),
            ("SOURCE_DATE_EPOCH", "0"),
            ("TERM", "xterm"),
        ]);
        for name in ["NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE"] {
            command.env_remove(name);
        }
        command
    }

    pub fn run(&self, script: &str) -> Run {
        Run::of(script, self.command(script).output().unwrap())
    }
}

pub struct Run {
    script: String,
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl fmt::Display for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            script,
            status,
            stdout,
            stderr,
        } = self;
        write!(
            f,
            "`{script}` gave {status:?}\nstdout:\n{stdout:.3000}\nstderr:\n{stderr:.3000}"
        )
    }
}

impl Run {
    pub fn of(script: &str, output: Output) -> Self {
        Self {
            script: script.to_owned(),
            status: output.status.code(),
            stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
            stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
        }
    }

    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert!(
            self.status == Some(status),
            "expected status {status}: {self}"
        );
        self
    }

    /// Standard error holds each part.
    #[track_caller]
    pub fn says(self, parts: &[&str]) -> Self {
        for part in parts {
            assert!(
                self.stderr.contains(part),
                "no `{part}` on standard error: {self}"
            );
        }
        self
    }

    /// Standard output holds each part.
    #[track_caller]
    pub fn prints(self, parts: &[&str]) -> Self {
        for part in parts {
            assert!(
                self.stdout.contains(part),
                "no `{part}` on standard output: {self}"
            );
        }
        self
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self}"))
    }

    /// The diagnostics of one severity, from a run with `--message-format json`.
    #[track_caller]
    pub fn messages(&self, severity: &str) -> Vec<Value> {
        let parse = |line| serde_json::from_str(line).unwrap_or_else(|e| panic!("{e}: {self}"));
        let all = self.stderr.lines().map(parse);
        all.filter(|it: &Value| it["severity"] == severity)
            .collect()
    }
}

/// A Part 21 file whose `data` starts on line 8.
pub fn part21(data: &str) -> String {
    format!(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n\
         FILE_NAME('','',(''),(''),'','','');\n\
         FILE_SCHEMA(('AP239_PRODUCT_LIFE_CYCLE_SUPPORT_MIM_LF'));\nENDSEC;\n\
         DATA;\n{data}\nENDSEC;\nEND-ISO-10303-21;\n"
    )
}

/// A YAML model of `count` locations, each on a line of its own from line 3.
pub fn locations(count: usize, attributes: &str) -> String {
    let lines = (0..count).map(|n| format!("    place_{n}: {{name: Place {n}, {attributes}}}\n"));
    format!("objects:\n  Location:\n{}", lines.collect::<String>())
}

/// The objects of one type in a JSON model.
pub fn objects<'a>(model: &'a Value, kind: &str) -> Vec<&'a Value> {
    let labelled = model["objects"][kind].as_object();
    labelled.into_iter().flat_map(|it| it.values()).collect()
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    std::io::Write::write_all(&mut packer, bytes).unwrap();
    packer.finish().unwrap()
}

pub fn zip(files: &[(&str, &str)]) -> Vec<u8> {
    let mut packer = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, text) in files {
        packer
            .start_file(*name, zip::write::SimpleFileOptions::default())
            .unwrap();
        std::io::Write::write_all(&mut packer, text.as_bytes()).unwrap();
    }
    packer.finish().unwrap().into_inner()
}

pub fn utf16(text: &str, bytes_of: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes_of).collect()
}

/// Runs `script` on the input as a file and as a pipe. The two must agree; gives the first.
#[track_caller]
pub fn both_ways(script: &str, input: impl AsRef<[u8]>) -> Run {
    let folder = Folder::new();
    folder.write("input", input);
    let by_file = folder.run(&format!("{script} input"));
    let by_pipe = folder.run(&format!("cat input | {script}"));
    assert!(
        (by_file.status, &by_file.stdout) == (by_pipe.status, &by_pipe.stdout)
            && by_file.stderr == by_pipe.stderr.replace("<stdin>", "input"),
        "{by_file}\n{by_pipe}"
    );
    by_file
}

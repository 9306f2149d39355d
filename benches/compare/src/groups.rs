//! What is timed, and the target of each run.

use std::env;
use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::measure::{Run, medians, once};
use crate::table::{at_least, at_most, heading, row};
use crate::{Result, cad, exporters, models, peers, reading, release, views};

type Group = fn(&Bench) -> Result<()>;

pub const GROUPS: &[(&str, Group)] = &[
    ("release", release::cad),
    ("writing", release::writing),
    ("deleting", release::deleting),
    ("cad", cad),
    ("geometry", reading::geometry),
    ("select", reading::select),
    ("zones", zones),
    ("scaling", scaling),
    ("bom", views::bom),
    ("exporters", exporters::exporters),
    ("commands", exporters::commands),
    ("rows", views::rows),
    ("small", small),
    ("schema", schema),
    ("huge", huge),
];

pub const ROUNDS: usize = 5;
pub const SHORT_ROUNDS: usize = 51;

const MIM_INSTANCES: usize = 1_000_000;

#[derive(Clone)]
pub struct Bench {
    pub binaries: PathBuf,
    /// The binaries of version 0.1.
    pub release: Option<PathBuf>,
    /// Holds the inputs, and is where every command runs.
    pub folder: PathBuf,
    pub seed: Option<PathBuf>,
}

impl Bench {
    /// `line` is one of stepmap's binaries and its arguments.
    pub fn run(&self, line: &str) -> Run {
        let mut words = line.split(' ');
        let mut command = Command::new(self.binaries.join(words.next().unwrap_or(line)));
        command.args(words).current_dir(&self.folder);
        Run {
            command,
            // The models given to `diff` differ.
            status: line.starts_with("stepmap diff").into(),
            output: (line.split_once(" -o ")).map(|(_, file)| self.folder.join(file)),
        }
    }

    pub fn peer(&self, peer: &str, file: &str) -> Result<Run> {
        let mut command = Command::new(env::current_exe()?);
        command
            .args(["--peer", peer, file])
            .current_dir(&self.folder);
        Ok(Run {
            command,
            status: 0,
            output: None,
        })
    }

    pub fn megabytes(&self, file: &str) -> Result<f64> {
        Ok(fs::metadata(self.folder.join(file))?.len() as f64 / 1e6)
    }

    /// Gives the file's description.
    pub fn make_cad(&self, file: &str, size: usize) -> Result<String> {
        let (seed, origin) = match &self.seed {
            Some(path) => {
                let seed =
                    fs::read(path).map_err(|error| format!("{}: {error}", path.display()))?;
                (
                    seed,
                    format!(
                        "{} repeated",
                        path.file_name().unwrap_or_default().display()
                    ),
                )
            }
            None => (cad::generated(), "generated".to_owned()),
        };
        let records = cad::repeat(&seed, size, &self.folder.join(file))?;
        Ok(format!(
            "CAD file ({origin}): {:.0} MB, {records} records",
            self.megabytes(file)?
        ))
    }

    /// Makes `model.json` and `model.stp`, and gives the count of MIM instances.
    pub fn make_model(&self, generate: models::Generator, count: usize) -> Result<usize> {
        generate(&self.folder.join("model.json"), count, "First")?;
        once(&mut self.run("arm2mim --strict --no-validate model.json -o model.stp"))?;
        let mut lines = BufReader::new(File::open(self.folder.join("model.stp"))?).lines();
        lines.try_fold(0, |count, line| {
            Ok(count + usize::from(line?.starts_with('#')))
        })
    }

    /// How many zones give a million MIM instances.
    pub fn zone_count(&self) -> Result<usize> {
        const STEP: usize = 100;
        let more =
            self.make_model(models::zones, 2 * STEP)? - self.make_model(models::zones, STEP)?;
        Ok((MIM_INSTANCES * STEP).div_ceil(more) + 1)
    }
}

pub const SCAN: &str = "ifc-lite-core 28.2 `EntityScanner`, finds records";
const PARSE: &str = "ruststep 0.4, parses";

fn cad(bench: &Bench) -> Result<()> {
    heading(&bench.make_cad("cad.stp", 50_000_000)?);
    const LINES: [&str; 2] = ["mim2arm cad.stp -o out.yaml", "mim2arm cad.stp -o out.json"];
    let mut runs = vec![bench.peer(peers::SCAN, "cad.stp")?];
    runs.extend(LINES.map(|line| bench.run(line)));
    let costs = medians(runs, SHORT_ROUNDS)?;
    let scan = costs[0];
    row(SCAN, scan, &[]);
    // A user's file may be one that ruststep refuses, and no target depends on it here.
    match medians(vec![bench.peer(peers::PARSE, "cad.stp")?], ROUNDS) {
        Ok(parse) => row(PARSE, parse[0], &[]),
        Err(_) => println!("| {PARSE} | | | cannot parse this file |"),
    }
    for (line, &cost) in LINES.iter().zip(&costs[1..]) {
        let time = at_most(cost.seconds / scan.seconds, "x the scan's time", 2.0);
        let memory = at_most(
            cost.megabytes / bench.megabytes("cad.stp")?,
            "x the file in memory",
            2.0,
        );
        row(&format!("`{line}`"), cost, &[time, memory]);
    }
    Ok(())
}

fn zones(bench: &Bench) -> Result<()> {
    let instances = bench.make_model(models::zones, bench.zone_count()?)?;
    let size = bench.megabytes("model.stp")?;
    heading(&format!(
        "Zones and locations: {size:.0} MB, {instances} MIM instances"
    ));
    let lines = [
        ("mim2arm model.stp -o back.json", true),
        ("arm2mim --no-validate model.json -o out.stp", true),
        ("mim2arm model.stp -o back.yaml", false),
        ("arm2mim --no-validate back.yaml -o out.stp", false),
        ("arm2mim model.json -o out.stp", false),
        ("arm2mim back.yaml -o out.stp", false),
    ];
    let mut runs = vec![
        bench.peer(peers::SCAN, "model.stp")?,
        bench.peer(peers::PARSE, "model.stp")?,
    ];
    runs.extend(lines.map(|(line, _)| bench.run(line)));
    let costs = medians(runs, ROUNDS)?;
    let parse = costs[1];
    row(SCAN, costs[0], &[]);
    row(PARSE, parse, &[]);
    for ((line, has_target), &cost) in lines.into_iter().zip(&costs[2..]) {
        let (speed, memory) = (parse.seconds / cost.seconds, cost.megabytes / size);
        let (as_fast, as_large) = ("x as fast as ruststep", "x the Part 21 file in memory");
        let remarks = match has_target {
            true => [
                at_least(speed, as_fast, 5.0),
                at_most(memory, as_large, 5.0),
            ],
            false => [
                format!("{speed:.2} {as_fast}"),
                format!("{memory:.2} {as_large}"),
            ],
        };
        row(&format!("`{line}`"), cost, &remarks);
    }
    Ok(())
}

fn scaling(bench: &Bench) -> Result<()> {
    scale(
        bench,
        "zones and locations",
        models::zones,
        bench.zone_count()? / 10,
    )?;
    scale(
        bench,
        "products in one category, and values of one unit",
        models::category,
        50_000,
    )
}

fn scale(bench: &Bench, what: &str, generate: models::Generator, count: usize) -> Result<()> {
    const LINES: [&str; 6] = [
        "mim2arm model.stp -o back.json",
        "arm2mim --no-validate model.json -o out.stp",
        "arm2mim model.json -o out.stp",
        "stepmap diff model.json changed.json",
        "stepmap validate model.json",
        "stepmap validate model.stp",
    ];
    let sized = |folder, count| -> Result<Bench> {
        let folder = bench.folder.join(folder);
        fs::create_dir_all(&folder)?;
        generate(&folder.join("changed.json"), count, "Changed")?;
        let bench = Bench {
            folder,
            ..bench.clone()
        };
        bench.make_model(generate, count)?;
        Ok(bench)
    };
    let sizes = [sized("small", count)?, sized("large", 10 * count)?];
    heading(&format!(
        "Ten times the size: from {count} to {} {what}",
        10 * count
    ));
    LINES.into_iter().try_for_each(|line| growth(&sizes, line))
}

/// Prints by what factors the time and the memory of a command grow.
pub fn growth([small, large]: &[Bench; 2], line: &str) -> Result<()> {
    let costs = medians(vec![small.run(line), large.run(line)], ROUNDS)?;
    let (small, large) = (costs[0], costs[1]);
    let time = format!("x {:.3} s", small.seconds);
    let memory = format!("x {:.0} MB", small.megabytes);
    let remarks = [
        at_most(large.seconds / small.seconds, &time, 12.0),
        at_most(large.megabytes / small.megabytes, &memory, 12.0),
    ];
    row(&format!("`{line}`"), large, &remarks);
    Ok(())
}

pub fn copy_examples(bench: &Bench) -> Result<()> {
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples");
    for file in ["ship.mim.stp", "ship.arm.yaml", "aircraft.arm.yaml"] {
        fs::write(bench.folder.join(file), fs::read(examples.join(file))?)?;
    }
    Ok(())
}

fn small(bench: &Bench) -> Result<()> {
    copy_examples(bench)?;
    heading("Small files");
    let lines = [
        "mim2arm ship.mim.stp",
        "arm2mim ship.arm.yaml",
        "arm2mim aircraft.arm.yaml",
    ];
    let costs = medians(lines.map(|line| bench.run(line)).into(), SHORT_ROUNDS)?;
    for (line, cost) in lines.into_iter().zip(costs) {
        row(
            &format!("`{line}`"),
            cost,
            &[at_most(1000.0 * cost.seconds, "ms", 20.0)],
        );
    }
    Ok(())
}

fn schema(bench: &Bench) -> Result<()> {
    let Some(corpus) = env::var_os("STEPMAP_CORPUS") else {
        eprintln!("schema: skipped, as STEPMAP_CORPUS is not set");
        return Ok(());
    };
    let long_form = Path::new(&corpus).join("express/long-forms/242_n8324_mim_lf.exp");
    fs::write(bench.folder.join("ap242.exp"), fs::read(long_form)?)?;
    copy_examples(bench)?;
    heading(&format!(
        "The AP242 long form: {:.1} MB",
        bench.megabytes("ap242.exp")?
    ));
    let line = "mim2arm --mim-schema ap242.exp ship.mim.stp";
    let cost = medians(vec![bench.run(line)], SHORT_ROUNDS)?[0];
    row(
        &format!("`{line}`"),
        cost,
        &[at_most(cost.seconds, "s", 0.5)],
    );
    Ok(())
}

fn huge(bench: &Bench) -> Result<()> {
    heading(&bench.make_cad("huge.stp", 2 << 30)?);
    let line = "mim2arm huge.stp -o out.json";
    let costs = medians(
        vec![bench.peer(peers::SCAN, "huge.stp")?, bench.run(line)],
        ROUNDS,
    )?;
    let cost = costs[1];
    row(SCAN, costs[0], &[]);
    let memory = at_most(
        cost.megabytes / bench.megabytes("huge.stp")?,
        "x the file in memory",
        2.0,
    );
    row(
        &format!("`{line}`"),
        cost,
        &["translates".to_owned(), memory],
    );
    Ok(())
}

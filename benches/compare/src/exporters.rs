//! CAD files of several systems, and of two sizes.

use std::path::PathBuf;
use std::{env, fs};

use crate::groups::{Bench, ROUNDS, growth};
use crate::measure::{medians, once};
use crate::table::{at_most, heading, row};
use crate::{Result, peers};

/// From the shortest records to the longest.
const FILES: [&str; 5] = [
    "assemblies/issue101.stp",
    "assemblies/EMMY-W1.STEP",
    "step/sg1-c5-214.stp",
    "step/as1-oc-214.stp",
    "assemblies/SAM_AP203.STEP",
];

pub fn exporters(bench: &Bench) -> Result<()> {
    const LINES: [(&str, f64); 3] = [
        ("mim2arm cad.stp -o out.yaml", 0.7),
        ("mim2arm --modules pdm cad.stp -o out.yaml", 1.5),
        ("stepmap bom cad.stp -o out.csv", 1.5),
    ];
    let Some(corpus) = env::var_os("STEPMAP_CORPUS").map(PathBuf::from) else {
        eprintln!("exporters: skipped, as STEPMAP_CORPUS is not set");
        return Ok(());
    };
    for file in FILES {
        let bench = Bench {
            seed: Some(corpus.join(file)),
            ..bench.clone()
        };
        heading(&bench.make_cad("cad.stp", 50_000_000)?);
        let mut runs = vec![
            bench.peer(peers::SCAN, "cad.stp")?,
            bench.release_run(LINES[0].0)?,
        ];
        runs.extend(LINES.map(|(line, _)| bench.run(line)));
        let costs = medians(runs, 3 * ROUNDS)?;
        row("the scan", costs[0], &[]);
        row(&format!("0.1: `{}`", LINES[0].0), costs[1], &[]);
        for ((line, target), &cost) in LINES.into_iter().zip(&costs[2..]) {
            let remark = at_most(cost.seconds / costs[0].seconds, "x the scan", target);
            row(&format!("`{line}`"), cost, &[remark]);
        }
    }
    Ok(())
}

/// The commands that `scaling` and `rows` leave out.
pub fn commands(bench: &Bench) -> Result<()> {
    const LINES: [&str; 7] = [
        "mim2arm --modules pdm cad.stp -o out.yaml",
        "arm2mim new.yaml --base cad.stp --merge -o out.stp",
        "stepmap tree cad.stp -o out.json",
        "stepmap bom cad.stp -o out.csv",
        "stepmap table cad.stp Part_version -o out.csv",
        "stepmap diff --view parts cad.stp more.stp",
        "stepmap graph cad.stp -o out.dot",
    ];
    let sized = |folder: &str, size| -> Result<Bench> {
        let bench = Bench {
            folder: bench.folder.join(folder),
            ..bench.clone()
        };
        fs::create_dir_all(&bench.folder)?;
        bench.make_cad("cad.stp", size)?;
        let part = "objects: {Part: {new: {id: NEW}}}";
        fs::write(bench.folder.join("new.yaml"), part)?;
        once(&mut bench.run("arm2mim new.yaml --base cad.stp --merge -o more.stp"))?;
        Ok(bench)
    };
    let sizes = [sized("cad_5", 5_000_000)?, sized("cad_50", 50_000_000)?];
    heading("Ten times the size: a CAD file of 5 MB, and of 50 MB");
    LINES.into_iter().try_for_each(|line| growth(&sizes, line))
}

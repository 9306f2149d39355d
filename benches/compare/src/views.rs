//! Bills of materials, and tables of two sizes.

use std::fs;

use crate::Result;
use crate::groups::{Bench, ROUNDS, SCAN, growth};
use crate::measure::{medians, once};
use crate::peers;
use crate::table::{at_most, heading, row};

pub fn bom(bench: &Bench) -> Result<()> {
    heading(&bench.make_cad("cad.stp", 50_000_000)?);
    const LINES: [&str; 3] = [
        "mim2arm --modules pdm cad.stp -o out.yaml",
        "stepmap bom cad.stp -o bom.csv",
        "stepmap tree cad.stp -o tree.json",
    ];
    let mut runs = vec![bench.peer(peers::SCAN, "cad.stp")?];
    runs.extend(LINES.map(|line| bench.run(line)));
    let costs = medians(runs, 3 * ROUNDS)?;
    row(SCAN, costs[0], &[]);
    for (line, &cost) in LINES.iter().zip(&costs[1..]) {
        let times = at_most(cost.seconds / costs[0].seconds, "x the scan", 1.5);
        row(&format!("`{line}`"), cost, &[times]);
    }
    Ok(())
}

pub fn rows(bench: &Bench) -> Result<()> {
    const LINES: [&str; 4] = [
        "stepmap apply zones.csv -o out.stp",
        "stepmap table base.stp -o out.xlsx",
        "stepmap apply base.xlsx --base base.stp -o out.stp",
        "stepmap apply renamed/zones.csv --base base.stp -o out.stp",
    ];
    let sizes = [with_zones(bench, 10_000)?, with_zones(bench, 100_000)?];
    heading("Ten times the rows: from 10000 to 100000 zones");
    LINES.into_iter().try_for_each(|line| growth(&sizes, line))
}

/// A folder with a tree of zones as a table, as a file and as a workbook, and with new names.
fn with_zones(bench: &Bench, count: usize) -> Result<Bench> {
    let folder = bench.folder.join(format!("rows_{count}"));
    fs::create_dir_all(folder.join("renamed"))?;
    for (file, name) in [("zones.csv", "Zone"), ("renamed/zones.csv", "Room")] {
        let rows = (1..count).map(|n| format!("Z-{n},{name} {n},Z-{}\n", n / 8));
        let rows: String = rows.collect();
        fs::write(
            folder.join(file),
            format!("id,name,parent\nZ-0,Hull,\n{rows}"),
        )?;
    }
    let bench = Bench {
        folder,
        ..bench.clone()
    };
    once(&mut bench.run("stepmap apply zones.csv -o base.stp"))?;
    once(&mut bench.run("stepmap table base.stp -o base.xlsx"))?;
    Ok(bench)
}

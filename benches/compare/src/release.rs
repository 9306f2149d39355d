//! This build beside version 0.1: reading, editing, comparing, writing and starting.

use std::fs;

use crate::groups::{Bench, ROUNDS, SCAN, SHORT_ROUNDS, copy_examples};
use crate::measure::{Cost, Run, medians, once};
use crate::table::{at_most, heading, row};
use crate::{Result, models, peers};

const OF_RELEASE: &str = "x version 0.1";

impl Bench {
    pub fn release_run(&self, line: &str) -> Result<Run> {
        let binaries = (self.release.clone()).ok_or("there is no build of version 0.1")?;
        let release = Bench {
            binaries,
            ..self.clone()
        };
        Ok(release.run(line))
    }

    /// Times version 0.1 on `old`, prints that, and gives the cost of `new` with its ratio.
    fn against_release(&self, [old, new]: [&str; 2], rounds: usize) -> Result<(Cost, f64)> {
        let costs = medians(vec![self.release_run(old)?, self.run(new)], rounds)?;
        row(&format!("0.1: `{old}`"), costs[0], &[]);
        Ok((costs[1], costs[1].seconds / costs[0].seconds))
    }

    /// Changes the name of the first product of a model.
    fn rename(&self, model: &str) -> Result<()> {
        let path = self.folder.join(model);
        let mut text = fs::read_to_string(&path)?;
        let products = text
            .find("\n  Product:\n")
            .ok_or("the file has no product")?;
        let name = products
            + text[products..]
                .find(" name: ")
                .ok_or("no product has a name")?;
        let end = name + text[name..].find('\n').unwrap_or(0);
        text.replace_range(name..end, " name: Renamed");
        Ok(fs::write(path, text)?)
    }
}

pub fn cad(bench: &Bench) -> Result<()> {
    heading(&format!(
        "{}, beside version 0.1",
        bench.make_cad("cad.stp", 50_000_000)?
    ));
    let size = bench.megabytes("cad.stp")?;
    let in_memory = |cost: Cost, files: f64, target| {
        at_most(
            cost.megabytes / size / files,
            "x the input in memory",
            target,
        )
    };

    let line = "mim2arm cad.stp -o new.yaml";
    let old = "mim2arm cad.stp -o old.yaml";
    let runs = vec![
        bench.peer(peers::SCAN, "cad.stp")?,
        bench.release_run(old)?,
        bench.run(line),
    ];
    let costs = medians(runs, SHORT_ROUNDS)?;
    row(SCAN, costs[0], &[]);
    row(&format!("0.1: `{old}`"), costs[1], &[]);
    let remarks = [
        at_most(costs[2].seconds / costs[0].seconds, "x the scan", 0.7),
        at_most(costs[2].seconds / costs[1].seconds, OF_RELEASE, 0.7),
        in_memory(costs[2], 1.0, 1.5),
    ];
    row(&format!("`{line}`"), costs[2], &remarks);

    once(&mut bench.release_run(old)?)?;
    once(&mut bench.run(line))?;
    bench.rename("old.yaml")?;
    bench.rename("new.yaml")?;
    let lines =
        ["old", "new"].map(|own| format!("arm2mim {own}.yaml --base cad.stp -o renamed.stp"));
    let (cost, ratio) = bench.against_release([&lines[0], &lines[1]], ROUNDS)?;
    let remarks = [at_most(ratio, OF_RELEASE, 0.33), in_memory(cost, 1.0, 3.0)];
    row(&format!("`{}`", lines[1]), cost, &remarks);

    once(&mut bench.run(&lines[1]))?;
    let line = "stepmap diff cad.stp renamed.stp";
    let (cost, ratio) = bench.against_release([line; 2], ROUNDS)?;
    row(
        &format!("`{line}`"),
        cost,
        &[at_most(ratio, OF_RELEASE, 0.2), in_memory(cost, 2.0, 3.0)],
    );
    Ok(())
}

pub fn writing(bench: &Bench) -> Result<()> {
    let instances = bench.make_model(models::zones, bench.zone_count()?)?;
    heading(&format!(
        "Writing {instances} instances, and starting, beside version 0.1"
    ));
    let line = "arm2mim model.json -o out.stp";
    let (cost, ratio) = bench.against_release([line; 2], ROUNDS)?;
    row(
        &format!("`{line}`"),
        cost,
        &[at_most(ratio, OF_RELEASE, 0.6)],
    );

    copy_examples(bench)?;
    for line in ["mim2arm ship.mim.stp", "mim2arm --modules all ship.mim.stp"] {
        let (cost, ratio) = bench.against_release(["mim2arm ship.mim.stp", line], SHORT_ROUNDS)?;
        row(
            &format!("`{line}`"),
            cost,
            &[at_most(ratio, OF_RELEASE, 1.0)],
        );
    }
    Ok(())
}

/// The positions share their unit, role and context, whose referrers all go.
pub fn deleting(bench: &Bench) -> Result<()> {
    const FEW: usize = 4000;
    heading("Deleting positions under `--base`");
    let mut runs = Vec::new();
    for count in [FEW, 10 * FEW] {
        bench.make_model(models::positions, count)?;
        let (base, kept) = (format!("base{count}.stp"), format!("kept{count}.yaml"));
        fs::rename(bench.folder.join("model.stp"), bench.folder.join(&base))?;
        once(&mut bench.run(&format!("mim2arm {base} -o {kept}")))?;
        let model = fs::read_to_string(bench.folder.join(&kept))?;
        let (head, _) = model
            .split_once("objects:")
            .ok_or("the model has no objects")?;
        fs::write(bench.folder.join(&kept), format!("{head}objects: {{}}\n"))?;
        runs.push(bench.run(&format!("arm2mim {kept} --base {base} -o out.stp")));
    }
    let costs = medians(runs, ROUNDS)?;
    row(&format!("{FEW} positions"), costs[0], &[]);
    let growth = at_most(costs[1].seconds / costs[0].seconds, "x the time", 12.0);
    row(&format!("{} positions", 10 * FEW), costs[1], &[growth]);
    Ok(())
}

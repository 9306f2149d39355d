//! Markdown, printed row by row as the figures come.

use crate::measure::Cost;

pub fn heading(title: &str) {
    println!("\n### {title}\n");
    println!("| run | seconds | peak MB | against the target |");
    println!("| --- | ---: | ---: | --- |");
}

pub fn row(run: &str, cost: Cost, remarks: &[String]) {
    let Cost { seconds, megabytes } = cost;
    println!(
        "| {run} | {seconds:.3} | {megabytes:.0} | {} |",
        remarks.join("; ")
    );
}

pub fn at_most(figure: f64, of: &str, target: f64) -> String {
    format!(
        "{figure:.2} {of} (at most {target}: {})",
        verdict(figure <= target)
    )
}

pub fn at_least(figure: f64, of: &str, target: f64) -> String {
    format!(
        "{figure:.2} {of} (at least {target}: {})",
        verdict(figure >= target)
    )
}

fn verdict(is_met: bool) -> &'static str {
    if is_met { "met" } else { "**missed**" }
}

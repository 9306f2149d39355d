//! The options of `tree`, `bom`, `table` and `apply`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use stepmap::TreeOptions;

#[derive(Args)]
#[command(after_help = "\
Examples:
  stepmap tree ship.mim.stp
  stepmap tree cart.stp --to json
  stepmap tree my_assembly.stp --follow")]
pub(in crate::cli) struct Tree {
    /// A model of either level; - is standard input
    #[arg(default_value = "-")]
    pub file: PathBuf,
    /// Write here, and not to standard output
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// The output format [default: json if OUT ends in .json, else text]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    pub to: Option<TreeFormat>,
    /// Open the files of external parts, if they lie below FILE's folder
    #[arg(long)]
    pub follow: bool,
    /// The most nodes of the tree, with each occurrence counted
    #[arg(long, value_name = "COUNT", default_value_t = TreeOptions::MAX_NODES)]
    pub max_nodes: u64,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  stepmap bom cart.stp
  stepmap bom cart.stp -o bom.xlsx")]
pub(in crate::cli) struct Bom {
    /// A model of either level; - is standard input
    #[arg(default_value = "-")]
    pub file: PathBuf,
    #[command(flatten)]
    pub output: TableOutput,
    /// Open the files of external parts, if they lie below FILE's folder
    #[arg(long)]
    pub follow: bool,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  stepmap table ship.mim.stp
  stepmap table ship.mim.stp zones
  stepmap table ship.mim.stp -o ship.xlsx
  stepmap table ship.mim.stp Product_version --columns id,of_product.name --where \"id <> 'A'\"")]
pub(in crate::cli) struct Table {
    /// A model of either level; - is standard input
    #[arg(default_value = "-")]
    pub file: PathBuf,
    /// A view, or an ARM type [default: list the views that have rows; in xlsx, write them all]
    #[arg(value_name = "VIEW|TYPE")]
    pub subject: Option<String>,
    /// The columns of a view, or attribute paths from a type, with commas
    #[arg(long, value_name = "LIST", value_delimiter = ',', requires = "subject")]
    pub columns: Vec<String>,
    /// Keep the rows for which this EXPRESS expression is true
    #[arg(long = "where", value_name = "EXPR", requires = "subject")]
    pub condition: Option<String>,
    #[command(flatten)]
    pub output: TableOutput,
}

#[derive(Args)]
pub(in crate::cli) struct TableOutput {
    /// Write here, and not to standard output
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// The output format [default: by OUT's extension, else text]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    pub to: Option<TableFormat>,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  stepmap apply parts.csv zones.csv zone_items.csv locations.csv -o plan.stp
  stepmap table plan.stp -o plan.xlsx
  stepmap apply plan.xlsx --base plan.stp -o plan.stp")]
pub(in crate::cli) struct Apply {
    /// CSV, TSV or xlsx; - is standard input
    #[arg(value_name = "TABLE", required = true)]
    pub tables: Vec<PathBuf>,
    /// The view that the rows are of [default: the name of the sheet or the file]
    #[arg(long)]
    pub view: Option<String>,
    /// The Part 21 file to edit; all that no row changes stays as it is
    #[arg(long, value_name = "FILE")]
    pub base: Option<PathBuf>,
    /// Remove the base's other rows of these views
    #[arg(long, requires = "base")]
    pub delete_missing: bool,
    /// Write here, and not to standard output
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(in crate::cli) enum TreeFormat {
    Text,
    Json,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(in crate::cli) enum TableFormat {
    Text,
    Csv,
    Tsv,
    Json,
    Xlsx,
}

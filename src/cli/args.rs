//! The commands and their options.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use stepmap::{Format, Level};

use super::commands::modules;
use super::commands::test;
use super::commands::views;
use super::help;
use super::programs::PROGRAMS;

/// Translate ISO 10303 (STEP) data between ARM and MIM by executing mapping tables
#[derive(Parser)]
#[command(name = "stepmap", version, propagate_version = true, after_help = help::STEPMAP)]
pub(super) struct Invocation {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Translate an ARM model to its MIM, or apply its changes to a Part 21 file
    #[command(after_help = help::ARM2MIM)]
    Arm2mim(ArmToMim),
    /// Translate a MIM, such as a STEP file, to its ARM model
    #[command(after_help = help::MIM2ARM)]
    Mim2arm(Translation),
    /// Show the assemblies, breakdowns and locations of a file
    Tree(views::args::Tree),
    /// Count the parts of an assembly, over all its levels
    Bom(views::args::Bom),
    /// Show the rows of a view or the objects of a type, or write them for a spreadsheet
    Table(views::args::Table),
    /// Make a Part 21 file from tables, or edit one with them
    Apply(views::args::Apply),
    /// Show how two models differ, whatever their formats, labels and numbers
    #[command(after_help = help::DIFF)]
    Diff(Diff),
    /// Check a model against the types and rules of its schemas
    #[command(after_help = help::VALIDATE)]
    Validate(Validate),
    /// Check mapping tables against their schemas
    #[command(after_help = help::CHECK)]
    Check(Check),
    /// Test mapping tables: take objects of every entity there and back, and run cases
    #[command(after_help = test::HELP)]
    Test(test::Test),
    /// Show how an entity or an attribute is mapped, or where an object came from
    #[command(after_help = help::EXPLAIN)]
    Explain(Explain),
    /// Draw a model, as Graphviz DOT or Mermaid
    #[command(after_help = help::GRAPH)]
    Graph(Graph),
    /// List the sets and modules, with their part numbers and entities
    #[command(after_help = modules::HELP)]
    Modules(modules::Modules),
    /// Write a JSON Schema of the model format, for editors
    #[command(after_help = help::SCHEMA)]
    Schema(Schema),
    /// Write a completion script for a shell
    #[command(after_help = help::COMPLETIONS)]
    Completions(Completions),
    /// Write the man pages
    #[command(after_help = help::MAN)]
    Man(Man),
}

#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub(super) struct Common {
    /// The modules or sets to load, with commas: core, pdm, plcs, all, approval [default: core]
    #[arg(long, global = true, value_name = "LIST")]
    pub modules: Vec<String>,
    /// Where else to look for those modules and their schemas, at any depth [repeatable]
    #[arg(long, global = true, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub library: Vec<PathBuf>,
    /// Add a mapping file or folder; it replaces a built-in module of that name [repeatable]
    #[arg(long, global = true, value_name = "PATH")]
    pub mapping: Vec<PathBuf>,
    /// Add EXPRESS to the ARM; a given declaration wins over a built-in one [repeatable]
    #[arg(long, global = true, value_name = "PATH")]
    pub arm_schema: Vec<PathBuf>,
    /// Use this EXPRESS as the MIM; built-in schemas still serve its imports [repeatable]
    #[arg(long, global = true, value_name = "PATH")]
    pub mim_schema: Vec<PathBuf>,
    /// Load only what the options name
    #[arg(long, global = true)]
    pub no_builtin: bool,
    /// Take the tables as printed, without errata and defaults
    #[arg(long, global = true)]
    pub no_errata: bool,
    /// How to read input that is not UTF-8, such as windows-1251, gbk or shift_jis
    #[arg(long, global = true, value_name = "NAME")]
    pub encoding: Option<String>,
    /// The level of Part 21 input, where stepmap would judge it by its schema name and records
    #[arg(long, global = true, value_name = "LEVEL")]
    pub input_level: Option<ModelLevel>,
    /// Skip the rules in arm2mim and mim2arm, and the reading back
    #[arg(long, global = true)]
    pub no_validate: bool,
    /// Fail on a warning, and write nothing
    #[arg(long, global = true)]
    pub strict: bool,
    /// The form of diagnostics; json gives one object a line
    #[arg(long, global = true, value_name = "FORMAT", default_value = "human")]
    pub message_format: MessageFormat,
    /// Show every diagnostic, however many are alike
    #[arg(long, global = true)]
    pub all_messages: bool,
    /// The most bytes of one input, after unpacking; K, M, G or T may follow [default: 4G]
    #[arg(long, global = true, value_name = "BYTES", value_parser = size)]
    pub max_size: Option<u64>,
    /// The most instances of one model [default: 200000000]
    #[arg(long, global = true, value_name = "COUNT")]
    pub max_instances: Option<usize>,
}

#[derive(Args)]
pub(super) struct Translation {
    /// The model to read; none, or -, is standard input; several need --out-dir
    #[arg(value_name = "INPUT")]
    pub inputs: Vec<PathBuf>,
    /// Write here, and not to standard output
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// Translate the inputs in parallel, each to a file of its name in this folder
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    #[arg(conflicts_with = "output", requires = "inputs")]
    pub out_dir: Option<PathBuf>,
    /// The output format [default: by OUT's extension, else p21 for a MIM and yaml for an ARM]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    pub to: Option<ModelFormat>,
    /// Write what was made, left unmapped and lost, as JSON
    #[arg(long, value_name = "FILE")]
    pub report: Option<PathBuf>,
}

#[derive(Args)]
pub(super) struct ArmToMim {
    #[command(flatten)]
    pub translation: Translation,
    /// The Part 21 file that the model came from: apply only the model's changes to it
    #[arg(long, value_name = "FILE", conflicts_with = "out_dir")]
    pub base: Option<PathBuf>,
    /// Delete nothing from the base: the model holds only new objects and changed attributes
    #[arg(long, requires = "base")]
    pub merge: bool,
}

#[derive(Args)]
pub(super) struct Diff {
    /// The old model; - is standard input
    pub a: PathBuf,
    /// The new model
    pub b: PathBuf,
    /// The output format
    #[arg(
        long,
        value_name = "FORMAT",
        default_value = "text",
        ignore_case = true
    )]
    pub to: DiffFormat,
    /// Compare two MIMs as ARMs
    #[arg(long, value_parser = ["arm"])]
    pub level: Option<String>,
    /// List the rows of this view, or of the bom, that were added, removed or changed
    #[arg(long, conflicts_with = "level")]
    pub view: Option<String>,
}

#[derive(Args)]
pub(super) struct Validate {
    /// A model of either level; - is standard input
    #[arg(default_value = "-")]
    pub file: PathBuf,
    /// The same as --input-level
    #[arg(long, conflicts_with = "input_level")]
    pub level: Option<ModelLevel>,
}

#[derive(Args)]
pub(super) struct Check {
    /// Only parse the given tables and schemas
    #[arg(long)]
    pub syntax_only: bool,
}

#[derive(Args)]
pub(super) struct Explain {
    /// ENTITY or ENTITY.ATTRIBUTE of the ARM; with --in, a label or an instance number
    pub subject: String,
    /// The MIM that holds the object or the instance
    #[arg(long = "in", value_name = "FILE")]
    pub file: Option<PathBuf>,
}

#[derive(Args)]
pub(super) struct Graph {
    /// A model of either level; - is standard input
    #[arg(default_value = "-")]
    pub file: PathBuf,
    /// Write here, and not to standard output
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// The output format [default: mermaid if OUT ends in .mmd, else dot]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    pub to: Option<GraphFormat>,
    /// Draw only what is near this label or instance number
    #[arg(long, value_name = "LABEL")]
    pub around: Option<String>,
    /// How many references to follow from there, in either direction
    #[arg(long, value_name = "N", default_value = "1", requires = "around")]
    pub depth: usize,
    /// Draw each ARM object as a box around the records behind it
    #[arg(long)]
    pub with_mim: bool,
    /// The level to draw [default: arm, unless a MIM has no ARM object]
    #[arg(long, conflicts_with = "with_mim")]
    pub level: Option<ModelLevel>,
}

#[derive(Args)]
pub(super) struct Schema {
    /// Write here, and not to standard output
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// The level of the models that it describes
    #[arg(long, default_value = "arm")]
    pub level: ModelLevel,
}

#[derive(Args)]
pub(super) struct Completions {
    /// The shell that will run the script
    pub shell: clap_complete::Shell,
    /// The program to complete
    #[arg(default_value = "stepmap", value_parser = PROGRAMS)]
    pub program: String,
}

#[derive(Args)]
pub(super) struct Man {
    /// The program or command whose page goes to standard output
    #[arg(default_value = "stepmap", value_name = "COMMAND")]
    pub page: String,
    /// Write every page into this folder
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath, conflicts_with = "page")]
    pub out_dir: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum MessageFormat {
    Human,
    Json,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum ModelFormat {
    #[value(aliases = ["stp", "step"])]
    P21,
    #[value(alias = "yml")]
    Yaml,
    Json,
}

impl From<ModelFormat> for Format {
    fn from(format: ModelFormat) -> Self {
        match format {
            ModelFormat::P21 => Self::Part21,
            ModelFormat::Yaml => Self::Yaml,
            ModelFormat::Json => Self::Json,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum DiffFormat {
    Text,
    Json,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum GraphFormat {
    Dot,
    #[value(alias = "mmd")]
    Mermaid,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum ModelLevel {
    Arm,
    Mim,
}

impl From<ModelLevel> for Level {
    fn from(level: ModelLevel) -> Self {
        match level {
            ModelLevel::Arm => Self::Arm,
            ModelLevel::Mim => Self::Mim,
        }
    }
}

impl Invocation {
    /// How many like diagnostics are still shown one by one.
    pub fn most_alike(&self) -> Option<usize> {
        match self.command {
            _ if self.common.all_messages => None,
            // The author of a table works through the whole list.
            Command::Check(_) => Some(1000),
            _ => Some(50),
        }
    }
}

fn size(text: &str) -> Result<u64, String> {
    let text = text.to_ascii_uppercase();
    let text = text.trim_end_matches("IB").trim_end_matches('B');
    let (digits, shift) = (["K", "M", "G", "T"].iter().zip([10, 20, 30, 40]))
        .find_map(|(unit, shift)| Some((text.strip_suffix(unit)?, shift)))
        .unwrap_or((text, 0));
    let bytes = digits
        .parse()
        .ok()
        .and_then(|it: u64| it.checked_mul(1 << shift));
    bytes.ok_or_else(|| "expected a size such as 1000000, 500M or 8G".to_owned())
}

//! The three programs, and the parsing of their arguments.

use std::ffi::OsString;

use clap::{Args, CommandFactory, FromArgMatches};

use super::args::{ArmToMim, Command, Common, Invocation, Translation};

pub(super) const PROGRAMS: [&str; 3] = ["stepmap", "arm2mim", "mim2arm"];

/// The syntax of one of the `PROGRAMS`.
pub(super) fn syntax(program: &str) -> clap::Command {
    let stepmap = Invocation::command();
    match stepmap.find_subcommand(program) {
        Some(command) => Common::augment_args(command.clone()).version(env!("CARGO_PKG_VERSION")),
        None => stepmap,
    }
}

pub(super) fn parse(program: &str, arguments: &[OsString]) -> Result<Invocation, clap::Error> {
    let syntax = syntax(program);
    let arguments = with_command_first(&syntax, arguments.to_vec());
    let matches = syntax.try_get_matches_from(arguments)?;
    let command = match program {
        "arm2mim" => Command::Arm2mim(ArmToMim::from_arg_matches(&matches)?),
        "mim2arm" => Command::Mim2arm(Translation::from_arg_matches(&matches)?),
        _ => return Invocation::from_arg_matches(&matches),
    };
    let common = Common::from_arg_matches(&matches)?;
    Ok(Invocation { command, common })
}

/// Of a repeatable option on both sides of the command's name, clap would keep only one side.
fn with_command_first(syntax: &clap::Command, mut arguments: Vec<OsString>) -> Vec<OsString> {
    let mut index = 1;
    while let Some(word) = arguments.get(index).and_then(|it| it.to_str()) {
        if syntax.find_subcommand(word).is_some() {
            arguments[1..=index].rotate_right(1);
            break;
        }
        let name = word.strip_prefix("--").and_then(|it| it.split('=').next());
        let mut options = syntax.get_arguments();
        let Some(option) = options.find(|it| name.is_some() && it.get_long() == name) else {
            break;
        };
        index += 1 + usize::from(option.get_action().takes_values() && !word.contains('='));
    }
    arguments
}

/// For arguments that do not parse.
pub(super) fn asks_for_json(arguments: &[OsString]) -> bool {
    arguments.iter().any(|it| it == "--message-format=json")
        || (arguments.windows(2)).any(|pair| pair == ["--message-format", "json"])
}

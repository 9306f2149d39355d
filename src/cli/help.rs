//! The examples that end each `--help`.

pub(super) const STEPMAP: &str = "\
Examples:
  stepmap mim2arm ship.mim.stp -o ship.yaml
  stepmap arm2mim ship.yaml -o ship.stp
  stepmap diff ship.arm.yaml ship.stp

Exit status:
  0  done
  1  the data or a mapping is at fault, or diff found a difference
  2  wrong usage, a file that cannot be opened, or a model that diff cannot read

Environment:
  SOURCE_DATE_EPOCH  the time stamp of Part 21 output, in seconds since 1970
  NO_COLOR           turns colour off
  RAYON_NUM_THREADS  the number of threads";

pub(super) const ARM2MIM: &str = "\
Examples:
  arm2mim aircraft.arm.yaml -o aircraft.stp
  arm2mim aircraft.arm.yaml --to json --strict
  arm2mim ship.yaml --base ship.mim.stp -o edited.stp";

pub(super) const MIM2ARM: &str = "\
Examples:
  mim2arm ship.mim.stp
  mim2arm ship.mim.stp -o ship.json --report report.json
  mim2arm *.stp --out-dir models";

pub(super) const DIFF: &str = "\
Examples:
  stepmap diff ship.arm.yaml ship.mim.stp
  stepmap diff ship.mim.stp ship.stp --level arm";

pub(super) const VALIDATE: &str = "\
Examples:
  stepmap validate aircraft.arm.yaml
  stepmap validate ship.mim.stp --message-format json";

pub(super) const CHECK: &str = "\
Examples:
  stepmap check --mapping my_module --arm-schema my_arm.exp --mim-schema my_mim.exp
  stepmap check --syntax-only --mapping my_module
  stepmap check --no-errata";

pub(super) const EXPLAIN: &str = "\
Examples:
  stepmap explain Zone_element
  stepmap explain Location.name
  stepmap explain --in ship.mim.stp location_80
  stepmap explain --in ship.mim.stp 12";

pub(super) const GRAPH: &str = "\
Examples:
  stepmap graph ship.arm.yaml | dot -Tsvg -o ship.svg
  stepmap graph ship.arm.yaml --around berth --depth 2 --to mermaid
  stepmap graph ship.mim.stp --around location_80 --with-mim";

pub(super) const SCHEMA: &str = "\
Examples:
  stepmap schema -o model.schema.json
  stepmap schema --level mim";

pub(super) const COMPLETIONS: &str = "\
Examples:
  stepmap completions bash > ~/.local/share/bash-completion/completions/stepmap
  stepmap completions fish mim2arm > ~/.config/fish/completions/mim2arm.fish";

pub(super) const MAN: &str = "\
Examples:
  stepmap man diff | man -l -
  stepmap man --out-dir ~/.local/share/man/man1";

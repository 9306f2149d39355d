//! Rules whose words are swapped at random mean nonsense, and must still be run safely.

use std::sync::Arc;

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;

use super::{exchange_file, read};
use crate::express::{Builtins, load};
use crate::source::Source;
use crate::validate::{Scope, validate};

const DECLARATIONS: &str = "
    SCHEMA s; TYPE size = REAL; END_TYPE; TYPE colour = ENUMERATION OF (red, blue); END_TYPE;
    ENTITY node; name : STRING; width : size; next : LIST OF node;
    DERIVE twice : size := 2 * width; INVERSE before : SET OF node FOR next;
    WHERE WR1: f(SELF, 2, 'ab') OR FALSE; END_ENTITY;
    PROCEDURE p(VAR l : LIST OF GENERIC; i : INTEGER); INSERT(l, i, 0); REMOVE(l, i); END_PROCEDURE;
    FUNCTION f(n : node; k : INTEGER; t : STRING) : LOGICAL;
      LOCAL a : ARRAY [k:3] OF GENERIC := [n, t]; s : SET OF GENERIC := [1, n];
        l : LIST OF GENERIC := [t, k]; x : GENERIC; END_LOCAL;";

/// Statements whose `_` are filled with operands, and whose `~` with operators.
const STATEMENTS: [&str; 16] = [
    "x := _ ~ _;",
    "s := s + _ - _;",
    "a := _;",
    "a[_] := _;",
    "t[_ : _] := _;",
    "n.next[_].name := _;",
    "x := [_ : _, _];",
    "x := QUERY(q <* _ | q ~ _);",
    "x := _[_] ~ _[_ : _];",
    "p(l, _);",
    "x := {_ < _ <= _};",
    "x := node(_, _, _) ~ _;",
    "x := FORMAT(_, _) ~ VALUE_IN(_, _);",
    "x := HIINDEX(_) ~ USEDIN(_, _);",
    "REPEAT i := _ TO 3 BY _; x := i ~ x; ESCAPE; END_REPEAT;",
    "ALIAS y FOR l[_]; CASE y OF _: y := _; END_CASE; END_ALIAS;",
];
const OPERANDS: [&str; 24] = [
    "?",
    "0",
    "1",
    "2",
    "(-1)",
    "0.5",
    "9223372036854775807",
    "(-9223372036854775807 - 1)",
    "''",
    "'#é.#'",
    "%1",
    "red",
    "UNKNOWN",
    "[]",
    "[?, [1]]",
    "n",
    "n.before",
    "n.twice",
    "TYPEOF(n)",
    "a",
    "s",
    "l",
    "t",
    "x",
];
const OPERATORS: [&str; 16] = [
    "+", "-", "*", "/", "**", "DIV", "MOD", "||", "=", "<", "<=", ":=:", "IN", "LIKE", "AND", "XOR",
];

fn filled(statement: &str, choices: &[Index]) -> String {
    let mut choices = choices.iter().cycle();
    let words = statement.split_inclusive(['_', '~']).map(|part| {
        let choice = choices.next().unwrap();
        match (part.strip_suffix('_'), part.strip_suffix('~')) {
            (Some(start), _) if !start.ends_with(char::is_alphabetic) => {
                format!("{start}{}", choice.get(&OPERANDS))
            }
            (_, Some(start)) => format!("{start}{}", choice.get(&OPERATORS)),
            _ => part.to_owned(),
        }
    });
    words.collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 400, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn each_rule_has_a_result_or_is_reported(
        body in prop::collection::vec((any::<Index>(), any::<[Index; 7]>()), 1..4),
    ) {
        let body = body.iter().map(|(statement, choices)| filled(STATEMENTS[statement.index(STATEMENTS.len())], choices));
        let body: String = body.collect();
        let text = format!("{DECLARATIONS} {body} RETURN (x = s); END_FUNCTION; END_SCHEMA;");
        let mut diagnostics = Vec::new();
        let mim = load(&[Source::new("s", text)], &[], Builtins::Imported, &mut diagnostics);
        let records = exchange_file("#1=NODE('a',1.,(#1,#2)); #2=NODE('b',2.,());");
        let model = read([&Arc::default(), &Arc::new(mim)], &records);
        let outcome = validate(&model, Scope::Everything, &mut diagnostics);
        prop_assert!(diagnostics.is_empty(), "{:?}", diagnostics);
        let reported = outcome.findings.iter().filter(|found| found.code == "rule-not-evaluated");
        prop_assert_eq!(reported.count(), outcome.rules_not_evaluated);
        prop_assert_eq!(outcome.rules_checked + outcome.rules_not_evaluated, 4);
    }
}

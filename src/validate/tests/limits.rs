//! Endless rules, long chains, cycles and much-used instances.

use std::fmt::Write;

use pretty_assertions::assert_eq;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{assert_results, built_in, exchange_file, findings, model, outcome};

/// Longer than calls may nest.
const LONG: usize = 12_000;

fn records(count: usize, record: impl Fn(usize) -> String) -> String {
    (1..=count).map(record).collect()
}

#[test]
fn endless_rules_are_not_evaluated() {
    let declarations = "
        CONSTANT circular : INTEGER := circular + 1; END_CONSTANT;
        FUNCTION deep(n : INTEGER) : BOOLEAN; RETURN (deep(n + 1)); END_FUNCTION;
        FUNCTION nest : BOOLEAN; LOCAL x : GENERIC := 1; END_LOCAL;
          REPEAT WHILE TRUE; x := [x, x]; END_REPEAT; END_FUNCTION;
        FUNCTION grow : BOOLEAN; LOCAL x : STRING := 'x'; END_LOCAL;
          REPEAT WHILE TRUE; x := x + x; END_REPEAT; END_FUNCTION;";
    let table = "
        deep(0) ==> recurses more than 10000 deep
        circular = 1 ==> recurses more than 10000 deep
        nest ==> nests values more than 256 deep
        grow ==> larger than the limit
        SIZEOF([0 : 9999999999]) = 0 ==> larger than the limit";
    assert_results(declarations, "", table);
}

#[test]
fn a_rule_that_runs_out_of_steps_does_not_stop_the_others() {
    let declarations = "ENTITY a; WHERE WR1: spin; WR2: FALSE; END_ENTITY;
        FUNCTION spin : BOOLEAN; LOCAL x : LIST OF INTEGER := [0 : 100000]; END_LOCAL;
          REPEAT WHILE NOT (1 IN x + 0); END_REPEAT; END_FUNCTION;";
    let outcome = outcome(&model(
        declarations,
        &records(100, |n| format!("#{n}=A();")),
    ));
    assert_eq!(
        (outcome.rules_not_evaluated, outcome.rules_checked),
        (100, 100)
    );
    assert!(
        outcome.findings[0]
            .message
            .ends_with("more steps than the limit")
    );
}

#[test]
fn the_deepest_expression_recurses_without_overflow() {
    let (open, close) = ("NOT (".repeat(150), ")".repeat(150));
    let declarations = format!(
        "FUNCTION f(n : INTEGER) : BOOLEAN;
           IF n = 0 THEN RETURN (TRUE); END_IF; RETURN ({open}f(n - 1){close}); END_FUNCTION;"
    );
    assert_results(&declarations, "", "f(200) ==> TRUE");
}

#[test]
fn long_chains_compare_by_value() {
    let ring = |first: usize| {
        records(LONG, |n| {
            format!("#{}=LINK(#{});", first + n, first + n % LONG + 1)
        })
    };
    let table = format!("link[1] = link[{LONG} + 1] ==> TRUE");
    let declarations = "ENTITY link; next : link; END_ENTITY;";
    assert_results(declarations, &(ring(1000) + &ring(100_000)), &table);
}

/// Item `n` holds item `n + 1`, and the last holds `last_holds`.
fn nested_items(last_holds: usize) -> String {
    records(LONG, |n| {
        let next = if n == LONG { last_holds } else { n + 1 };
        format!("#{n}=COMPOUND_REPRESENTATION_ITEM('',SET_REPRESENTATION_ITEM((#{next})));")
    })
}

#[test]
fn items_are_founded_through_a_long_chain_and_not_through_a_cycle() {
    let held = "#900001=REPRESENTATION_ITEM(''); #900002=REPRESENTATION('',(#1),#900003);
        #900003=REPRESENTATION_CONTEXT('','');";
    let chain = built_in(&exchange_file(&(nested_items(900_001) + held)));
    assert_eq!(findings(&chain), [""; 0]);
    let cycle = outcome(&built_in(&exchange_file(&nested_items(1))));
    assert_eq!((cycle.findings.len(), cycle.rules_not_evaluated), (LONG, 0));
}

/// Representations that share their context and their origin; `n` maps `mapped(n)`.
fn assembly(count: usize, mapped: impl Fn(usize) -> usize) -> String {
    let mut text = "#1=REPRESENTATION_CONTEXT('',''); #2=REPRESENTATION_ITEM('origin');
        #3=REPRESENTATION('',(#2),#1);"
        .to_owned();
    for n in 1..=count {
        let (own, map, item, other) = (3 * n + 3, 3 * n + 4, 3 * n + 5, 3 * mapped(n) + 3);
        write!(
            text,
            "#{own}=REPRESENTATION('',(#2,#{item}),#1); #{map}=REPRESENTATION_MAP(#2,#{other});
            #{item}=MAPPED_ITEM('',#{map},#2);"
        )
        .unwrap();
    }
    exchange_file(&text)
}

/// The steps of a rule are linear in the model, so a quadratic one would not be evaluated.
#[test]
fn deep_and_wide_assemblies_stay_within_their_steps() {
    const COUNT: usize = 4000;
    assert_eq!(findings(&built_in(&assembly(COUNT, |n| n - 1))), [""; 0]);
    assert_eq!(findings(&built_in(&assembly(COUNT, |_| 0))), [""; 0]);
    let ring = outcome(&built_in(&assembly(COUNT, |n| n % COUNT + 1)));
    assert_eq!((ring.findings.len(), ring.rules_not_evaluated), (COUNT, 0));
}

#[test]
fn large_aggregates_are_searched_and_extended_in_place() {
    let declarations = "
        ENTITY member; WHERE WR1: SELF IN USEDIN(SELF, 'S.HUB.MEMBERS')[1].members; END_ENTITY;
        ENTITY hub; members : LIST OF member; WHERE WR1: gathered(members) = members; END_ENTITY;
        FUNCTION gathered(all : LIST OF member) : SET OF member;
          LOCAL found : SET OF member := []; END_LOCAL;
          REPEAT i := 1 TO SIZEOF(all); found := found + all[i]; END_REPEAT; RETURN (found);
        END_FUNCTION;";
    let listed = records(2 * LONG, |n| format!(",#{n}"));
    let members = records(2 * LONG, |n| format!("#{n}=MEMBER();"));
    let model = model(
        declarations,
        &format!("{members}#900001=HUB(({}));", &listed[1..]),
    );
    assert_eq!(findings(&model), [""; 0]);
}

#[test]
fn the_outcome_is_the_same_for_any_number_of_threads() {
    let declarations = "ENTITY link; next : OPTIONAL link; id : INTEGER;
        DERIVE depth : INTEGER := NVL(next.depth, 0) + 1; UNIQUE id; WHERE depth < 50; END_ENTITY;";
    let chain = records(LONG, |n| format!("#{}=LINK(#{n},{});", n + 1, n % 9000));
    let model = model(declarations, &format!("#1=LINK($,-1);{chain}"));
    let [one, five] = [1, 5].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        format!("{:?}", pool.unwrap().install(|| outcome(&model)))
    });
    assert!(one == five && one.contains("unique-rule") && one.contains("where-rule"));
}

/// `searched` has the form of a search, and `recursed` differs only in not having it.
fn twin_functions(decisive: &str, on_cycle: &str) -> String {
    let not = if decisive == "TRUE" { "" } else { "NOT" };
    let function = |name: &str, spoiler: &str| {
        format!(
            "FUNCTION {name}(n : node; way : SET OF node) : BOOLEAN;
               IF n IN way THEN RETURN ({on_cycle}); END_IF;
               IF n.marked THEN RETURN ({decisive}); END_IF;
               REPEAT i := 1 TO SIZEOF(n.next);
                 IF {not} {name}(n.next[i], way + n) {spoiler} THEN RETURN ({decisive}); END_IF;
               END_REPEAT; RETURN (NOT {decisive}); END_FUNCTION;"
        )
    };
    function("searched", "") + &function("recursed", "AND TRUE")
}

#[test]
fn a_search_without_a_guard_does_not_end_on_a_cycle() {
    let declarations = "ENTITY node; next : OPTIONAL node; END_ENTITY;
        FUNCTION loops(n : node) : BOOLEAN; IF NOT EXISTS(n) THEN RETURN (FALSE); END_IF;
          IF loops(n.next) THEN RETURN (TRUE); END_IF; RETURN (FALSE); END_FUNCTION;";
    let table = "loops(node[1]) ==> FALSE\nloops(node[3]) ==> recurse without end";
    let records = "#1=NODE(#2); #2=NODE($); #3=NODE(#4); #4=NODE(#4);";
    assert_results(declarations, records, table);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 60, rng_seed: RngSeed::Fixed(43), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn a_search_gives_what_its_recursion_would(
        nodes in prop::collection::vec((0..5, prop::collection::vec(1..=7, 0..3)), 7),
        decisive in "TRUE|FALSE",
        on_cycle in "TRUE|FALSE",
    ) {
        let declarations = twin_functions(&decisive, &on_cycle)
            + "ENTITY node; marked : BOOLEAN; next : LIST OF node;
               WHERE searched(SELF, []) = recursed(SELF, []); END_ENTITY;";
        let text = records(nodes.len(), |n| {
            let (mark, next) = &nodes[n - 1];
            let next: Vec<String> = next.iter().map(|next| format!("#{next}")).collect();
            format!("#{n}=NODE(.{}.,({}));", if *mark == 0 { 'T' } else { 'F' }, next.join(","))
        });
        let outcome = outcome(&model(&declarations, &text));
        prop_assert_eq!((outcome.findings, outcome.rules_checked), (vec![], nodes.len()));
    }
}

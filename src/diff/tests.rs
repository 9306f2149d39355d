use std::sync::Arc;

use pretty_assertions::assert_eq;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::express::{self, Builtins, Dictionary};
use crate::format::{self, Limits, ReadOptions};
use crate::model::{Level, Value};
use crate::source::Source;

const SCHEMA: &str = "SCHEMA test;
    ENTITY node; name : STRING; next : OPTIONAL node; crowd : OPTIONAL SET OF node;
        queue : OPTIONAL LIST OF node; END_ENTITY;
    ENTITY special SUBTYPE OF (node); END_ENTITY;
    ENTITY mesh; weight : REAL; edges : SET OF LIST OF mesh; END_ENTITY;
END_SCHEMA;";

fn dictionary() -> Arc<Dictionary> {
    let given = [Source::new("test.exp", SCHEMA)];
    Arc::new(express::load(&given, &[], Builtins::All, &mut Vec::new()))
}

fn read(dictionary: &Arc<Dictionary>, data: &str) -> Model {
    let text = format!("ISO-10303-21;HEADER;ENDSEC;DATA;{data}ENDSEC;END-ISO-10303-21;");
    let options = ReadOptions {
        arm: dictionary,
        mim: dictionary,
        level: Some(Level::Mim),
        decode: &|_| true,
        stated_level: None,
        reach: &[],
        short_names: &[],
        for_validation: true,
        limits: Limits::default(),
    };
    let mut diagnostics = Vec::new();
    let model = format::read(&Source::new("test.stp", text), &options, &mut diagnostics);
    model.unwrap_or_else(|| panic!("{diagnostics:?}"))
}

fn changed_lines(a: &Model, b: &Model) -> Vec<String> {
    let lines = compare(a, b).map_or_else(Vec::new, |it| it.unified().collect());
    lines
        .into_iter()
        .filter(|line| line.starts_with(['-', '+']))
        .collect()
}

#[track_caller]
fn assert_diff(a: &str, b: &str, expected: &[&str]) {
    let dictionary = dictionary();
    assert_eq!(
        changed_lines(&read(&dictionary, a), &read(&dictionary, b)),
        expected
    );
}

#[test]
fn objects_that_nothing_refers_to_are_counted() {
    assert_diff(
        "#1=NODE('a',$,$,$);",
        "#1=NODE('a',$,$,$);#2=NODE('a',$,$,$);",
        &["+node node_2:", "+  name: \"a\""],
    );
}

#[test]
fn an_absent_set_differs_from_an_empty_one() {
    assert_diff(
        "#1=NODE('a',$,$,$);",
        "#1=NODE('a',$,(),$);",
        &["+  crowd: []"],
    );
}

#[test]
fn equal_members_of_a_set_are_counted() {
    assert_diff(
        "#1=NODE('a',$,(#2,#3),$);#2=NODE('b',$,$,$);#3=NODE('b',$,$,$);",
        "#1=NODE('a',$,(#2),$);#2=NODE('b',$,$,$);",
        &["-    - node_3"],
    );
}

#[test]
fn order_matters_in_a_list_alone() {
    let leaves = "#2=NODE('b',$,$,$);#3=NODE('c',$,$,$);";
    let [a, b] =
        ["(#2,#3),(#2,#3)", "(#3,#2),(#3,#2)"].map(|it| format!("#1=NODE('a',$,{it});{leaves}"));
    let dictionary = dictionary();
    let (a, b) = (read(&dictionary, &a), read(&dictionary, &b));
    let (first, key) = (InstanceId(0), "queue".to_owned());
    let expected = Difference::AttributeChanged {
        a: first,
        b: first,
        key,
    };
    assert_eq!(compare(&a, &b).unwrap().differences, [expected]);
}

#[test]
fn reals_compare_exactly() {
    let expected = ["-  weight: 0.3", "+  weight: 0.30000000000000004"];
    assert_diff(
        "#1=MESH(0.3,());",
        "#1=MESH(0.30000000000000004,());",
        &expected,
    );
}

#[test]
fn a_changed_type_is_paired() {
    assert_diff(
        "#1=NODE('a',#2,$,$);#2=NODE('b',$,$,$);",
        "#7=SPECIAL('b',$,$,$);#8=NODE('a',#7,$,$);",
        &["-node node_2:", "+special node_2:"],
    );
}

#[test]
fn a_cycle_equals_its_unrolling_and_counts_without_a_root() {
    let twice = "#1=NODE('a',#2,$,$);#2=NODE('a',#1,$,$);";
    assert_diff("#1=NODE('a',#1,$,$);", twice, &[]);
    assert_diff(
        "#1=NODE('a',#1,$,$);",
        "",
        &["-node node_1:", "-  name: \"a\"", "-  next: node_1"],
    );
}

#[test]
fn lists_in_a_set_keep_their_members_together_on_a_cycle() {
    let dictionary = dictionary();
    let mesh = |edges| {
        read(
            &dictionary,
            &format!("#1=MESH(1.,({edges}));#2=MESH(2.,((#1)));"),
        )
    };
    assert!(compare(&mesh("(#1,#1),(#2,#2)"), &mesh("(#2,#2),(#1,#1)")).is_none());
    assert!(compare(&mesh("(#1,#1),(#2,#2)"), &mesh("(#1,#2),(#2,#1)")).is_some());
}

#[test]
fn records_of_unknown_type_are_compared() {
    let a = "#1=POINT('p;#2',(0.,1.5));#2=VERTEX(#1,.T.);";
    assert_diff(
        a,
        "#5 = vertex ( #9 /* it's */, .T. );#9=POINT('p;#2',(0,15.E-1));",
        &[],
    );
    assert_diff(
        a,
        "#5=VERTEX(#9,.T.);#9=POINT('p;#2',(0.,2.5));",
        &["-    - [0.0, 1.5]", "+    - [0.0, 2.5]"],
    );
}

#[test]
fn the_fingerprint_follows_content_and_numbers_but_not_layout() {
    let dictionary = dictionary();
    let of = |data| fingerprint(&read(&dictionary, data));
    let original = of("#1=NODE('a',#2,$,$);#2=NODE('b',$,$,$);");
    assert_eq!(original, of("#2=NODE('b',$,$,$); #1=node('a',#2,$,$);"));
    assert_ne!(original, of("#1=NODE('a',#3,$,$);#3=NODE('b',$,$,$);"));
    assert_ne!(original, of("#1=NODE('a',#2,$,$);#2=NODE('c',$,$,$);"));
}

#[derive(Clone, Debug, Default)]
struct Node {
    name: u8,
    next: Option<usize>,
    crowd: Vec<usize>,
    queue: Vec<usize>,
}

impl Node {
    fn targets(&mut self) -> impl Iterator<Item = &mut usize> {
        self.next
            .iter_mut()
            .chain(&mut self.crowd)
            .chain(&mut self.queue)
    }
}

fn build(dictionary: &Arc<Dictionary>, nodes: &[Node]) -> Model {
    let mut model = Model::new(Level::Mim, Arc::clone(dictionary));
    let shape = model.shape_of(&[dictionary.entity("node").unwrap()]);
    let reference = |&index: &usize| Value::Reference(InstanceId(index as u32));
    for (number, node) in (1..).zip(nodes) {
        let values = [
            Value::Text(model.add_text(&node.name.to_string())),
            node.next.as_ref().map_or(Value::Absent, reference),
            model.add_list(&Vec::from_iter(node.crowd.iter().map(reference))),
            model.add_list(&Vec::from_iter(node.queue.iter().map(reference))),
        ];
        let id = model.add(shape, number, 0);
        let first = model.instance(id).first as usize;
        model.cells[first..].copy_from_slice(&values);
    }
    model
}

#[test]
fn long_chains_and_rings_of_like_objects_show_one_change() {
    const LENGTH: usize = 100_000;
    let dictionary = dictionary();
    for last in [None, Some(0)] {
        let link = |index| Node {
            next: if index < LENGTH { Some(index) } else { last },
            ..Node::default()
        };
        let mut nodes: Vec<Node> = (1..=LENGTH).map(link).collect();
        let a = build(&dictionary, &nodes);
        nodes[LENGTH - 9].name = 1;
        let lines = changed_lines(&a, &build(&dictionary, &nodes));
        assert_eq!(lines, ["-  name: \"0\"", "+  name: \"1\""]);
    }
}

/// Few names, so that many objects are alike; with a permutation to renumber them by.
fn graphs() -> impl Strategy<Value = (Vec<Node>, Vec<usize>)> {
    (1..12usize, any::<bool>()).prop_flat_map(|(count, has_cycles)| {
        let some = || prop::collection::vec(0..count, 0..3);
        let node = (0..3u8, prop::option::of(0..count), some(), some());
        let nodes = prop::collection::vec(node, count).prop_map(move |nodes| {
            let nodes = nodes.into_iter().enumerate();
            let nodes = nodes.map(|(index, (name, next, mut crowd, mut queue))| {
                let is_allowed = |&target: &usize| has_cycles || target < index;
                crowd.retain(is_allowed);
                queue.retain(is_allowed);
                let next = next.filter(is_allowed);
                Node {
                    name,
                    next,
                    crowd,
                    queue,
                }
            });
            nodes.collect()
        });
        (nodes, Just(Vec::from_iter(0..count)).prop_shuffle())
    })
}

fn renumbered(nodes: &[Node], numbers: &[usize]) -> Vec<Node> {
    let mut moved = nodes.to_vec();
    for (node, &number) in nodes.iter().zip(numbers) {
        moved[number] = node.clone();
        moved[number].crowd.reverse();
        moved[number].targets().for_each(|it| *it = numbers[*it]);
    }
    moved
}

/// The definition, by brute force: objects unfolded round by round.
fn are_same(a: &[Node], b: &[Node]) -> bool {
    let mut all = [a, b].concat();
    (all[a.len()..].iter_mut().flat_map(Node::targets)).for_each(|it| *it += a.len());
    let mut classes = vec![0; all.len()];
    for _ in 0..=all.len() {
        let of = |targets: &[usize]| Vec::from_iter(targets.iter().map(|&it| classes[it]));
        let views = Vec::from_iter(all.iter().map(|node| {
            let mut crowd = of(&node.crowd);
            crowd.sort_unstable();
            (node.name, of(node.next.as_slice()), crowd, of(&node.queue))
        }));
        let class = |view| views.iter().position(|other| other == view).unwrap();
        classes = views.iter().map(class).collect();
    }
    let targets = Vec::from_iter(all.iter_mut().flat_map(Node::targets).map(|it| *it));
    let [in_a, in_b] = [0..a.len(), a.len()..all.len()].map(|range| {
        let mut all = Vec::from_iter(range.map(|it| (classes[it], !targets.contains(&it))));
        all.sort_unstable();
        all.dedup_by(|left, right| left == right && !left.1);
        all
    });
    in_a == in_b
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 500,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn numbers_set_order_and_sharing_make_no_difference((nodes, numbers) in graphs()) {
        let mut copied = renumbered(&nodes, &numbers);
        let mut is_used = vec![false; nodes.len()];
        let (originals, mut copies) = (copied.clone(), Vec::new());
        for target in copied.iter_mut().flat_map(Node::targets) {
            if std::mem::replace(&mut is_used[*target], true) {
                copies.push(originals[*target].clone());
                *target = nodes.len() + copies.len() - 1;
            }
        }
        copied.extend(copies);
        let dictionary = dictionary();
        let (shared, copied) = (build(&dictionary, &nodes), build(&dictionary, &copied));
        prop_assert!(compare(&shared, &copied).is_none());
        prop_assert!(compare(&copied, &shared).is_none());
    }

    #[test]
    fn one_changed_value_is_one_changed_line((nodes, numbers) in graphs()) {
        let mut edited = renumbered(&nodes, &numbers);
        let old = std::mem::replace(&mut edited[0].name, 9);
        let dictionary = dictionary();
        let lines = changed_lines(&build(&dictionary, &nodes), &build(&dictionary, &edited));
        prop_assert_eq!(lines, [format!("-  name: \"{old}\""), "+  name: \"9\"".to_owned()]);
    }

    #[test]
    fn a_moved_reference_shows_exactly_when_the_definition_says((nodes, numbers) in graphs()) {
        let mut edited = renumbered(&nodes, &numbers);
        edited[0].next = Some(numbers[0]);
        let dictionary = dictionary();
        let lines = changed_lines(&build(&dictionary, &nodes), &build(&dictionary, &edited));
        prop_assert_eq!(lines.is_empty(), are_same(&nodes, &edited));
    }
}

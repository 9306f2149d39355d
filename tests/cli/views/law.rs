//! Applying an unchanged `table` gives the base byte for byte, and `table` after `apply` gives the
//! rows. `STEPMAP_SEEDS` tries more tables.

use std::collections::BTreeMap;

use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use super::{assert_tables_change_nothing, with_cases};
use crate::support::Folder;

struct Random(u64);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6364136223846793005)
            .wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % limit
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    fn text(&mut self) -> Value {
        let texts = [
            "007",
            "1.10",
            "=A1",
            "-x",
            "'q'",
            "a,b;c",
            "say \"hi\"",
            "two\nlines",
            " wide ",
            "Ж\\🔩",
            "TRUE",
            "pump",
        ];
        if self.below(4) == 0 {
            Value::Null
        } else {
            self.pick(&texts).into()
        }
    }

    /// In hundredths.
    fn number(&mut self, limit: usize) -> Value {
        match self.below(200 * limit) as i64 - 100 * limit as i64 {
            whole if whole % 100 == 0 => json!(whole / 100),
            other => json!(other as f64 / 100.0),
        }
    }

    /// Some of the keys, in their order.
    fn some(&mut self, keys: &[&'static str]) -> Vec<&'static str> {
        let keep = self.below(keys.len());
        keys.iter()
            .enumerate()
            .filter(|(at, _)| *at == keep || self.below(4) > 0)
            .map(|it| *it.1)
            .collect()
    }
}

type Tables = BTreeMap<&'static str, Vec<Value>>;

/// Every reference leads to an earlier key, so there is no cycle.
fn tables(random: &mut Random) -> Tables {
    let parts = random.some(&["007", "7", "1.10", "P 4", "+5", "Ø6"]);
    let zones = random.some(&["Z-1", "z-1", "01", "@4", "Z,5"]);
    let places = random.some(&["Berth 7", "dock", "=3"]);
    let mut tables = Tables::new();
    let mut add = |view, row| tables.entry(view).or_default().push(row);
    for (at, id) in parts.iter().enumerate() {
        add(
            "parts",
            json!({"id": id, "version": random.text(), "name": random.text(), "description": random.text()}),
        );
        add(
            "zone_items",
            json!({"item": id, "zone": random.pick(&zones), "name": random.text()}),
        );
        add(
            "location_items",
            json!({"item": id, "location": random.pick(&places), "role": random.text()}),
        );
        for name in random.some(&["Mass", "Finish"]) {
            let (number, unit) = (
                random.number(50),
                random.pick(&[json!("kilogram"), json!("inch"), Value::Null]),
            );
            let text = (random.pick(&[json!("007"), json!("red")]), Value::Null);
            let (value, unit) = random.pick(&[(number, unit), text]);
            add(
                "properties",
                json!({"part": id, "name": name, "value": value, "unit": unit}),
            );
        }
        for usage in random
            .some(&["1", "02"])
            .into_iter()
            .filter(|_| at + 1 < parts.len())
        {
            let (quantity, unit) =
                random.pick(&[(None, None), (Some(3), None), (Some(2), Some("metre"))]);
            let mut row = json!({"parent": id, "usage": usage, "part": random.pick(&parts[at + 1..]), "designator": random.text(), "quantity": quantity, "unit": unit});
            let (is_placed, axes) = (
                random.below(4) > 0,
                random.pick(&[[1, 0, 0, 0, 0, 1], [0, -1, 0, 1, 0, 0]]),
            );
            let numbers = [0; 3]
                .map(|_| random.number(2000))
                .into_iter()
                .chain(axes.map(Value::from));
            for (name, number) in ["x", "y", "z", "xx", "xy", "xz", "zx", "zy", "zz"]
                .into_iter()
                .zip(numbers)
            {
                row[name] = if is_placed { number } else { Value::Null };
            }
            add("components", row);
        }
    }
    for (at, id) in zones.iter().enumerate() {
        let parent = zones[..at].get(random.below(at + 1));
        add(
            "zones",
            json!({"id": id, "name": random.text(), "description": random.text(), "parent": parent}),
        );
    }
    for name in places {
        let mut position = [random.number(90), random.number(180), random.number(3000)];
        position[random.pick(&[0, 2, 3, 3])..].fill(Value::Null);
        let [latitude, longitude, altitude] = position;
        add(
            "locations",
            json!({"name": name, "description": random.text(), "latitude": latitude, "longitude": longitude, "altitude": altitude}),
        );
    }
    tables
        .values_mut()
        .for_each(|rows| rows.sort_by_cached_key(|_| random.below(100)));
    tables
}

fn csv(rows: &[Value]) -> String {
    let cell = |value: &Value| match value {
        Value::Null => String::new(),
        Value::String(text) => format!("\"{}\"", text.replace('"', "\"\"")),
        number => number.to_string(),
    };
    let line = |cells: Vec<String>| cells.join(",") + "\n";
    let header = line(rows[0].as_object().unwrap().keys().cloned().collect());
    rows.iter().fold(header, |text, row| {
        text + &line(row.as_object().unwrap().values().map(cell).collect())
    })
}

#[track_caller]
fn apply_and_read_back(folder: &Folder, tables: &Tables, options: &str, seed: u64) {
    folder.run("rm -rf t");
    folder.write("t/components.csv", "parent,usage\n");
    tables
        .iter()
        .for_each(|(view, rows)| _ = folder.write(&format!("t/{view}.csv"), csv(rows)));
    folder.run(&format!("echo seed {seed}; stepmap apply t/* {options} -o out.stp --strict && stepmap validate out.stp")).exits(0);
    for (view, rows) in tables {
        let columns: Vec<&str> = rows[0]
            .as_object()
            .unwrap()
            .keys()
            .map(String::as_str)
            .collect();
        let run = folder.run(&format!(
            "stepmap table out.stp {view} --columns {} --to json",
            columns.join(",")
        ));
        let sorted = |rows: &[Value]| {
            let mut rows: Vec<String> = rows.iter().map(Value::to_string).collect();
            rows.sort();
            rows
        };
        assert_eq!(
            sorted(run.exits(0).json().as_array().unwrap()),
            sorted(rows),
            "{view}, seed {seed}"
        );
    }
}

#[test]
fn random_tables_come_back_from_a_new_file_and_from_an_edit() {
    let seeds = std::env::var("STEPMAP_SEEDS").map_or(2, |it| it.parse().unwrap());
    for seed in 0..seeds {
        let (folder, random) = (Folder::new(), &mut Random(seed));
        apply_and_read_back(&folder, &tables(random), "", seed);
        apply_and_read_back(
            &folder,
            &tables(random),
            "--base out.stp --delete-missing",
            seed,
        );
        assert_tables_change_nothing(&folder, "out.stp");
    }
}

#[test]
fn the_tables_of_the_cases_change_nothing() {
    let folder = with_cases();
    folder
        .run("arm2mim aircraft.arm.yaml -o aircraft.stp")
        .exits(0);
    for file in [
        "aircraft",
        "cycle",
        "duplicate-names",
        "material",
        "quantities",
        "user-properties",
    ] {
        assert_tables_change_nothing(&folder, &format!("{file}.stp"));
    }
}

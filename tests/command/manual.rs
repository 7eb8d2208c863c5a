//! `docs/cli.md` says what the command takes and prints.

use delsup::Strategy;

use crate::run::{EXAMPLE, delsup};

const MANUAL: &str = include_str!("../../docs/cli.md");

/// The choices that a strategy's error message ends with, if it lists any.
fn choices(wrong: &str) -> Vec<String> {
    let message = wrong.parse::<Strategy>().unwrap_err().to_string();
    let Some((_, list)) = message.split_once("one of ") else { return Vec::new() };
    list.split(", ").map(str::to_owned).collect()
}

#[test]
fn each_strategy_key_has_a_row_with_its_default_and_its_values() {
    let keys = choices("?");
    assert!(keys.contains(&"order".to_owned()));
    let (_, section) = MANUAL.split_once("## Strategies").unwrap();
    for key in keys {
        let row = section.lines().find_map(|line| line.strip_prefix(&format!("| `{key}` |")));
        let (default, _) = row.and_then(|row| row.split_once('|')).expect(&key);
        let default = default.trim_matches([' ', '`']);
        if !default.is_empty() {
            assert_eq!(format!("{key}={default}").parse(), Ok(Strategy::default()), "{key}");
        }
        for value in choices(&format!("{key}=")) {
            assert!(section.contains(&format!("`{value}`")), "{key}={value}");
        }
    }
}

#[test]
fn the_example_schedule_is_valid() {
    let (_, section) = MANUAL.split_once("## Schedules").unwrap();
    let example = section.split("```").nth(1).unwrap().trim_start_matches("text");
    example.parse::<delsup::Schedule>().unwrap();
}

#[test]
fn each_option_of_prove_and_each_json_field_is_there() {
    let help = delsup(&["prove", "-h"]).prints("--theory").out.clone();
    let words = help.split(|c: char| c != '-' && !c.is_ascii_lowercase());
    for option in words.filter(|word| word.starts_with("--") && *word != "--help") {
        assert!(MANUAL.contains(&format!("`{option}")), "{option}");
    }
    let json: serde_json::Value = serde_json::from_str(&delsup(&["--json", EXAMPLE]).out).unwrap();
    for field in json.as_object().unwrap().keys() {
        assert!(MANUAL.contains(&format!("`{field}`")), "{field}");
    }
}

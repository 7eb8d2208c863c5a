//! Prints unifiers as they are found, since there may be more than memory holds.

use std::sync::{Mutex, PoisonError};

use delsup_core::{Terms, Unification};
use serde_json::{Map, Value, json};

use super::names::Names;
use crate::command::output::{self, Output};

/// Goes up when a JSON field is removed or changes its meaning.
const JSON_VERSION: u32 = 1;
const BUFFER_BYTES: usize = 1 << 13;

/// The work adds to it, and the main thread ends it, even if it has had to abandon the work.
pub(super) struct Listing {
    json: bool,
    count_only: bool,
    /// `None` once it has ended.
    open: Mutex<Option<Open>>,
}

#[derive(Default)]
struct Open {
    out: Output,
    buffer: String,
    count: u64,
    constrained: u64,
}

impl Listing {
    pub(super) fn new(json: bool, count_only: bool) -> Self {
        let mut open = Open::default();
        if json {
            let list = if count_only { "null" } else { "[" };
            open.buffer = format!("{{\"version\":{JSON_VERSION},\"unifiers\":{list}");
        }
        Self { json, count_only, open: Mutex::new(Some(open)) }
    }

    /// Says whether more are wanted.
    pub(super) fn add(&self, terms: &Terms, variables: &[String], found: &Unification) -> bool {
        let line = (!self.count_only).then(|| self.line(terms, variables, found));
        let mut open = self.open.lock().unwrap_or_else(PoisonError::into_inner);
        let Some(open) = &mut *open else { return false };
        if let Some(line) = line {
            if self.json && open.count > 0 {
                open.buffer.push(',');
            }
            open.buffer += &line;
        }
        open.count += 1;
        open.constrained += u64::from(!found.constraints.is_empty());
        if open.buffer.len() > BUFFER_BYTES {
            open.out.write(std::mem::take(&mut open.buffer));
        }
        !open.out.has_failed()
    }

    fn line(&self, terms: &Terms, variables: &[String], found: &Unification) -> String {
        let mut names = Names::new(variables);
        let mut bindings = found.bindings.clone();
        bindings.retain(|&(index, value)| terms.as_variable(value) != Some(index));
        bindings.sort_by_key(|&(index, _)| index);
        let bindings: Vec<_> = (bindings.into_iter())
            .map(|(index, value)| (&variables[index as usize], names.apply(terms.show(value))))
            .collect();
        let constraints: Vec<_> =
            found.constraints.iter().map(|&it| names.apply(terms.show_literal(it))).collect();
        if self.json {
            let bindings: Map<_, _> =
                bindings.into_iter().map(|(name, it)| (name.clone(), Value::from(it))).collect();
            return json!({ "bindings": bindings, "constraints": constraints }).to_string();
        }
        let bindings: Vec<_> =
            bindings.iter().map(|(name, it)| format!("{name} -> {it}")).collect();
        let leaving = if constraints.is_empty() { "" } else { " leaving " };
        format!("{{{}}}{leaving}{}\n", bindings.join(", "), constraints.join(" | "))
    }

    /// Ends the output, with the reason if the list is not whole, and gives the exit code.
    pub(super) fn finish(&self, reason: Option<String>, code: u8) -> u8 {
        let open = self.open.lock().unwrap_or_else(PoisonError::into_inner).take();
        let Open { mut out, buffer, count, constrained } = open.unwrap_or_default();
        let is_error = code > 1;
        out.write(buffer);
        if self.json {
            let (end, reason) = (if self.count_only { "" } else { "]" }, json!(reason));
            out.write(format_args!(
                "{end},\"count\":{count},\"constrained\":{constrained},\"complete\":{},\"reason\":{reason}}}\n",
                code == 0
            ));
        } else if !is_error {
            let plural = if count == 1 { "" } else { "s" };
            out.write(match constrained {
                _ if self.count_only => format!("{count}\n"),
                0 => format!("% {count} unifier{plural}\n"),
                _ => format!("% {count} outcome{plural}, {constrained} with constraints\n"),
            });
        }
        match reason {
            Some(reason) if is_error => output::error(reason),
            Some(reason) if !self.json => out.write(format_args!("% cut short: {reason}\n")),
            _ => {}
        }
        out.finish(code)
    }
}

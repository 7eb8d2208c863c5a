//! Explanations in words.

use std::fmt::{self, Display, Formatter, Result};

use delsup_core::Obstacle;

use super::{Attempt, Cause, Change, ChangeKind, Meeting, Miss, Missing, Premise, Sighting, Spot};

/// Inside another explanation, a meeting lists this many conclusions, and as many refusals.
const BRIEF: usize = 12;

fn counted(count: impl TryInto<u64>, thing: &str) -> String {
    let count = count.try_into().unwrap_or(u64::MAX);
    format!("{count} {thing}{}", if count == 1 { "" } else { "s" })
}

fn indented(out: &mut Formatter<'_>, text: impl Display) -> Result {
    text.to_string().lines().try_for_each(|line| writeln!(out, "    {line}"))
}

impl Display for Change {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        let (rule, clause) = (self.rule, self.clause.as_deref().unwrap_or_default());
        match self.kind {
            ChangeKind::Deleted if rule == "repeated" => {
                out.write_str("the search has it already")?
            }
            ChangeKind::Simplified => write!(out, "`{rule}` simplifies it to {clause}")?,
            ChangeKind::Deleted => write!(out, "`{rule}` deletes {clause}")?,
            ChangeKind::Split => write!(out, "`{rule}` splits it")?,
            ChangeKind::Dropped => write!(out, "it is dropped: {rule}")?,
        }
        if self.by.is_empty() { Ok(()) } else { write!(out, ", by {}", self.by.join(" and ")) }
    }
}

impl Display for Premise {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        writeln!(out, "{}", self.clause)?;
        match (&self.eligible[..], self.selected) {
            ([], _) => writeln!(out, "    no literal is eligible")?,
            ([only], _) if *only == self.clause => {}
            (eligible, true) => writeln!(out, "    selected: {}", eligible.join(", "))?,
            (eligible, false) => writeln!(out, "    maximal: {}", eligible.join(", "))?,
        }
        if self.built_in {
            writeln!(out, "    the theory builds it in, so a search has no such clause")?;
        }
        self.changes.iter().try_for_each(|change| writeln!(out, "    in a search, {change}"))
    }
}

impl Spot {
    fn whole(&self) -> String {
        format!("{} of ({})", self.literal, self.premise + 1)
    }

    fn part(&self) -> String {
        match self.term == self.literal {
            true => self.whole(),
            false => format!("{} in {}", self.term, self.whole()),
        }
    }
}

impl Attempt {
    fn heading(&self) -> String {
        match &self.places[..] {
            [one, other] => format!("{}: {}, with {}", self.rule, one.part(), other.part()),
            places => {
                format!("{}: {}", self.rule, places.iter().map(Spot::whole).collect::<String>())
            }
        }
    }

    fn refusal(&self, obstacle: Obstacle) -> String {
        let culprit = self.culprit.filter(|_| self.places.len() > 1).map(|at| &self.places[at]);
        let detail = match (obstacle, culprit) {
            (Obstacle::SmallerSide | Obstacle::SmallerInstance, Some(spot)) => {
                format!(": {} in {}", spot.side, spot.whole())
            }
            (_, Some(spot)) => format!(": {}", spot.whole()),
            (Obstacle::NotOffered, _) if self.viable => ", though `unify` accepts it".to_owned(),
            (Obstacle::SwitchedOff, _) => format!(": `{}`", self.rule),
            _ => String::new(),
        };
        format!("{obstacle}{detail}")
    }
}

impl Display for Attempt {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        writeln!(out, "{}", self.heading())?;
        if !self.unifier.is_empty() {
            let bindings = self.unifier.iter().map(|(name, value)| format!("{name} ↦ {value}"));
            writeln!(out, "    unifier  {{{}}}", Vec::from_iter(bindings).join(", "))?;
        }
        self.conclusion.iter().try_for_each(|clause| writeln!(out, "    gives    {clause}"))?;
        self.changes.iter().try_for_each(|change| writeln!(out, "    then     {change}"))?;
        self.obstacle.iter().try_for_each(|&it| writeln!(out, "    stopped  {}", self.refusal(it)))
    }
}

impl Meeting {
    /// The premises, and so many conclusions and refusals of those that could have been one.
    fn main_part(&self, out: &mut Formatter<'_>, limit: usize) -> Result {
        self.premises
            .iter()
            .zip(1..)
            .try_for_each(|(it, number)| write!(out, "({number}) {it}"))?;
        let near = self.attempts.iter().filter(|attempt| !attempt.is_remote());
        let (made, refused): (Vec<_>, Vec<_>) = near.partition(|it| it.conclusion.is_some());
        for (attempts, thing) in [(made, "conclusion"), (refused, "refusal")] {
            attempts.iter().take(limit).try_for_each(|attempt| attempt.fmt(out))?;
            if attempts.len() > limit {
                writeln!(out, "and {}", counted(attempts.len() - limit, &format!("more {thing}")))?;
            }
        }
        if self.complete { Ok(()) } else { writeln!(out, "The list is cut short.") }
    }

    /// One line for the attempts that differ only in their second term, or in their rule on one literal.
    fn remote_part(&self, out: &mut Formatter<'_>) -> Result {
        let mut groups: Vec<([String; 2], Vec<&str>)> = Vec::new();
        let mut places = rustc_hash::FxHashMap::default();
        for attempt in self.attempts.iter().filter(|attempt| attempt.is_remote()) {
            let why = attempt.obstacle.map(|it| it.to_string()).unwrap_or_default();
            let (frame, item) = match &attempt.places[..] {
                [one, other] => {
                    let before =
                        format!("{}: {} of ({}), with ", attempt.rule, one.term, one.premise + 1);
                    ([before, format!(" of ({}): {why}", other.premise + 1)], &*other.term)
                }
                places => {
                    let before = format!("{}: no conclusion by ", places[0].whole());
                    ([before, String::new()], attempt.rule)
                }
            };
            let place = *places.entry(frame.clone()).or_insert(groups.len());
            groups.extend((place == groups.len()).then(|| (frame, Vec::new())));
            if !groups[place].1.contains(&item) {
                groups[place].1.push(item);
            }
        }
        if !groups.is_empty() {
            writeln!(out, "Passed by, with no prospect of a conclusion:")?;
        }
        for ([before, after], items) in &groups {
            writeln!(out, "    {before}{}{after}", items.join(", "))?;
        }
        Ok(())
    }

    /// As part of another explanation. What fails in any case matters only if nothing else is left.
    fn brief(&self) -> impl Display {
        fmt::from_fn(|out| {
            self.main_part(out, BRIEF)?;
            if self.attempts.iter().all(Attempt::is_remote) {
                self.remote_part(out)
            } else {
                Ok(())
            }
        })
    }

    /// The same under a heading, on lines of its own after another text.
    pub(crate) fn as_postscript(&self) -> String {
        let lines = self.brief().to_string();
        let lines: String = lines.lines().map(|line| format!("\n    {line}")).collect();
        format!("\nWhat the search makes of the premises:{lines}")
    }
}

impl Display for Meeting {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        writeln!(out, "{}, with the strategy {}:\n", self.theory, self.strategy)?;
        self.main_part(out, usize::MAX)?;
        self.remote_part(out)?;
        let made = || self.attempts.iter().filter(|attempt| attempt.conclusion.is_some());
        let is_deleted = |it: &&Attempt| it.changes.iter().any(|it| it.kind == ChangeKind::Deleted);
        write!(out, "\n{}", counted(made().count(), "conclusion"))?;
        match made().filter(is_deleted).count() {
            0 => writeln!(out, "."),
            deleted => writeln!(out, ", of which simplification deletes {deleted}."),
        }
    }
}

impl Display for Sighting {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        let how =
            if self.subsumes { "subsumes it" } else { "is nearest, with constraints in the way" };
        writeln!(out, "This clause of the search {how}:\n    {}", self.clause)?;
        match (self.rule, &self.premises[..]) {
            ("input", _) => writeln!(out, "    from the problem")?,
            (rule, []) => writeln!(out, "    from `{rule}`")?,
            (rule, premises) => writeln!(out, "    from `{rule}` on {}", premises.join(" and "))?,
        }
        self.changes.iter().try_for_each(|change| writeln!(out, "    then {change}"))?;
        if self.ranks.as_ref().is_some_and(Vec::is_empty) {
            writeln!(out, "    it goes before all the queues, and the search ends first")?;
        }
        for rank in self.ranks.iter().flatten() {
            let (ahead, length) = (counted(rank.ahead, "clause"), rank.length);
            writeln!(
                out,
                "    it waits behind {ahead} in the queue {}, which holds {length}",
                rank.queue
            )?;
        }
        self.meeting.iter().try_for_each(|meeting| {
            writeln!(out, "What the search makes of that:")?;
            indented(out, meeting.brief())
        })
    }
}

impl Display for Missing {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        writeln!(
            out,
            "The first clause of the proof that this search needs and never has is {}:\n    {}",
            self.step, self.clause
        )?;
        if !self.premises.is_empty() {
            writeln!(out, "The proof derives it by `{}`, from:", self.rule)?;
        }
        self.premises.iter().try_for_each(|premise| writeln!(out, "    {premise}"))?;
        let is_direct = self.nearest.as_ref().is_none_or(|it| it.subsumes);
        if !is_direct && self.cause != Cause::NotGenerated {
            out.write_str(
                "A clause is generated that may give it, once its constraints were solved. ",
            )?;
        }
        out.write_str(match self.cause {
            Cause::NotGenerated => "It is not generated.\n",
            Cause::Deleted => "It is deleted.\n",
            Cause::Dropped => "It is dropped.\n",
            Cause::StillPassive => "It is still passive.\n",
        })?;
        self.notes.iter().try_for_each(|note| writeln!(out, "Note: {note}."))?;
        for meeting in &self.meetings {
            writeln!(out, "What the search makes of the premises, as it has them:")?;
            indented(out, meeting.brief())?;
        }
        self.nearest.iter().try_for_each(|nearest| nearest.fmt(out))
    }
}

impl Display for Miss {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        let ending = match self.ending {
            "refuted" => "finds a refutation",
            "saturated" => "runs out of clauses",
            "out_of_time" => "runs out of time",
            "out_of_memory" => "runs out of memory",
            _ => "is stopped",
        };
        let given = counted(self.given, "given clause");
        writeln!(
            out,
            "{} {ending} after {given}, with the strategy {}.",
            self.theory, self.strategy
        )?;
        writeln!(out, "It has {} of the proof's {}.", self.had, counted(self.watched, "clause"))?;
        if self.unwatched > 0 {
            let why = "since only the proof's own search has their symbols";
            writeln!(out, "Not watched for: {} more, {why}.", self.unwatched)?;
        }
        self.missing.iter().try_for_each(|missing| missing.fmt(out))
    }
}

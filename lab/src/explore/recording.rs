//! What is kept of a search for its page. `page/data.js` has the types of the JSON.

use std::time::Instant;

use delsup_core::{Event, Literal, Naming, Search, Terms, View};
use rustc_hash::FxHashMap;
use serde::Serialize;

/// After so many given clauses, only the charts go on.
const TURNS: usize = 20_000;
/// So many clauses are kept as they are made.
const FIRST_CLAUSES: usize = 40_000;
/// Later, so many conclusions of each given clause are, and so many more that are chosen in its turn
/// and prove redundant. A clause that becomes active is always kept.
const PER_TURN: usize = 3;
/// A clause's text is cut after so many bytes.
const TEXT: usize = 400;
/// When the texts have so many bytes in all, only the charts go on.
const BYTES: usize = 24 << 20;
/// A clause that splitting brings back more often than this has only its first entries.
const ENTRIES: usize = 50;
/// The charts have at most so many points.
const SAMPLES: usize = 512;

/// The number, the text, the rule, the premises, the turn that made it, and its history.
#[derive(Serialize)]
struct Clause(u32, String, u32, Vec<u32>, u64, Vec<Entry>);

/// The turn, the kind, the rule, the clauses that helped, and the text afterwards.
#[derive(Serialize)]
struct Entry(u64, &'static str, Option<u32>, Vec<u32>, Option<String>);

/// The given clause and its text, the counts of active and passive clauses, and of its inferences
/// that were made and refused.
#[derive(Serialize)]
struct Turn(u32, String, usize, usize, u64, u64);

#[derive(Clone, Default, Serialize)]
#[serde(rename_all = "camelCase")]
struct Sample {
    turn: u64,
    seconds: f64,
    active: usize,
    passive: usize,
    concluded: u64,
    constrained: u64,
    given: u64,
    given_constrained: u64,
    rules: Vec<(u32, u64)>,
}

pub(super) struct Recording {
    theory: String,
    strategy: String,
    /// Its place among the searches that were started, counting from 1.
    place: usize,
    began: Instant,
    /// Once it has ended, whether it has answered.
    has_answered: Option<bool>,
    words: Vec<&'static str>,
    clauses: Vec<Clause>,
    places: FxHashMap<u32, usize>,
    turns: Vec<Turn>,
    /// For each turn, more than the number of any clause that was made before it.
    first_numbers: Vec<u32>,
    last_number: u32,
    /// How many clauses this turn has kept as they were made, and as they were chosen.
    spent: [usize; 2],
    /// The clause that is being simplified, if it is not among those that are kept.
    on_trial: Option<Clause>,
    bytes: usize,
    has_left_out: bool,
    has_cut_history: bool,
    now: Sample,
    samples: Vec<Sample>,
    /// The turns from one sample to the next.
    stride: u64,
}

impl Recording {
    pub(super) fn new(search: &Search, place: usize) -> Self {
        Self {
            theory: search.theory().to_owned(),
            strategy: search.strategy().to_string(),
            place,
            began: Instant::now(),
            has_answered: None,
            words: Vec::new(),
            clauses: Vec::new(),
            places: FxHashMap::default(),
            turns: Vec::new(),
            first_numbers: Vec::new(),
            last_number: 0,
            spent: [0; 2],
            on_trial: None,
            bytes: 0,
            has_left_out: false,
            has_cut_history: false,
            now: Sample { passive: search.passive_count(), ..Sample::default() },
            samples: Vec::new(),
            stride: 1,
        }
    }

    pub(super) fn end(&mut self, has_answered: bool) {
        if self.has_answered.is_none() {
            self.has_answered = Some(has_answered);
            self.settle();
            self.sample();
        }
    }

    pub(super) fn has_ended(&self) -> bool {
        self.has_answered.is_some()
    }

    /// The greater, the more it is worth showing.
    pub(super) fn merit(&self) -> (bool, u64, usize) {
        (self.has_answered == Some(true), self.now.given, self.place)
    }

    fn is_cut(&self) -> bool {
        self.now.given > self.turns.len() as u64
    }

    pub(super) fn note(&mut self, view: &mut View<'_>, event: &Event<'_>) {
        if self.has_ended() {
            return;
        }
        self.count(view.terms(), event);
        if !self.is_cut() {
            self.keep(view.terms(), event);
        }
    }

    /// What the charts and the turns need.
    fn count(&mut self, terms: &Terms, event: &Event<'_>) {
        let is_constrained = |it: &[Literal]| u64::from(it.iter().any(|it| it.constraint));
        let is_cut = self.is_cut();
        let turn = self.turns.last_mut().filter(|_| !is_cut);
        match *event {
            Event::Refused { .. } => turn.into_iter().for_each(|turn| turn.5 += 1),
            Event::Entered { clause, .. } => self.last_number = clause,
            Event::Concluded { clause, literals, rule, .. } => {
                turn.into_iter().for_each(|turn| turn.4 += 1);
                self.last_number = clause;
                self.now.concluded += 1;
                self.now.constrained += is_constrained(literals);
                let word = self.word(rule);
                match self.now.rules.iter_mut().find(|it| it.0 == word) {
                    Some((_, count)) => *count += 1,
                    None => self.now.rules.push((word, 1)),
                }
            }
            Event::Activated {
                clause,
                literals,
                is_given: true,
                counts: [active, passive],
                ..
            } => {
                if self.now.given.is_multiple_of(self.stride) {
                    self.sample();
                }
                if !is_cut && self.turns.len() < TURNS && self.bytes < BYTES {
                    let text = self.text(terms, literals);
                    self.turns.push(Turn(clause, text, active, passive, 0, 0));
                    self.first_numbers.push(self.last_number.saturating_add(1));
                    self.spent = [0; 2];
                }
                self.now.given += 1;
                self.now.given_constrained += is_constrained(literals);
                (self.now.turn, self.now.active, self.now.passive) =
                    (self.now.given, active, passive);
            }
            _ => {}
        }
    }

    fn sample(&mut self) {
        if self.samples.len() >= SAMPLES {
            self.stride *= 2;
            let stride = self.stride;
            self.samples.retain(|sample| sample.turn.is_multiple_of(stride));
        }
        self.samples
            .push(Sample { seconds: self.began.elapsed().as_secs_f64(), ..self.now.clone() });
    }

    /// What the clauses' histories need.
    fn keep(&mut self, terms: &Terms, event: &Event<'_>) {
        match *event {
            Event::Entered { clause, literals, part_of, .. } if self.has_room(0) => {
                let (rule, whole) = part_of.unzip();
                let clause = self.clause(terms, clause, literals, rule, Vec::from_iter(whole));
                self.add(clause);
            }
            Event::Concluded { clause, literals, rule, places, .. } if self.has_room(0) => {
                let premises = places.iter().map(|place| place.clause).collect();
                let clause = self.clause(terms, clause, literals, Some(rule), premises);
                self.add(clause);
            }
            Event::Chosen { clause, literals, inference, .. } => {
                self.settle();
                if !self.places.contains_key(&clause) {
                    let (rule, premises) = inference.unzip();
                    let rule = rule.or((self.born(clause) > 0).then_some("not recorded"));
                    let premises = premises.map(Vec::from).unwrap_or_default();
                    self.on_trial = Some(self.clause(terms, clause, literals, rule, premises));
                }
            }
            Event::Activated { clause, literals, is_given, .. } => {
                if !self.places.contains_key(&clause) {
                    let tried = self.on_trial.take_if(|it| it.0 == clause);
                    let new = tried
                        .unwrap_or_else(|| self.clause(terms, clause, literals, None, Vec::new()));
                    self.add(new);
                }
                self.entry(
                    terms,
                    clause,
                    if is_given { "given" } else { "activated" },
                    None,
                    &[],
                    None,
                );
            }
            Event::Simplified { clause, literals, rule, by, .. } => {
                self.entry(terms, clause, "simplified", Some(rule), by, Some(literals));
            }
            Event::Deleted { clause, literals, rule, by, .. } => {
                self.entry(terms, clause, "deleted", Some(rule), by, Some(literals));
            }
            Event::Split { clause, rule, .. } => {
                self.entry(terms, clause, "split", Some(rule), &[], None)
            }
            Event::Dropped { clause, reason, .. } => {
                self.entry(terms, clause, "dropped", Some(reason), &[], None);
            }
            _ => {}
        }
    }

    /// Takes one from this turn's allowance of that kind, if there is need.
    fn has_room(&mut self, kind: usize) -> bool {
        self.spent[kind] += 1;
        let has_room = (self.clauses.len() < FIRST_CLAUSES || self.spent[kind] <= PER_TURN)
            && self.bytes < BYTES;
        self.has_left_out |= !has_room;
        has_room
    }

    /// The clause on trial has not become active.
    fn settle(&mut self) {
        if let Some(clause) = self.on_trial.take()
            && self.has_room(1)
        {
            self.add(clause);
        }
    }

    fn born(&self, clause: u32) -> u64 {
        self.first_numbers.partition_point(|&first| first <= clause) as u64
    }

    fn clause(
        &mut self,
        terms: &Terms,
        number: u32,
        literals: &[Literal],
        rule: Option<&'static str>,
        mut premises: Vec<u32>,
    ) -> Clause {
        premises.dedup();
        let (text, rule) = (write(terms, literals), self.word(rule.unwrap_or("input")));
        Clause(number, text, rule, premises, self.born(number), Vec::new())
    }

    fn add(&mut self, clause: Clause) {
        let texts = clause.5.iter().filter_map(|entry| entry.4.as_ref()).chain([&clause.1]);
        self.bytes += texts.map(String::len).sum::<usize>();
        self.places.insert(clause.0, self.clauses.len());
        self.clauses.push(clause);
    }

    fn entry(
        &mut self,
        terms: &Terms,
        clause: u32,
        kind: &'static str,
        rule: Option<&'static str>,
        by: &[u32],
        literals: Option<&[Literal]>,
    ) {
        let place = self.places.get(&clause).copied();
        if place.is_none() && self.on_trial.as_ref().is_none_or(|it| it.0 != clause) {
            return;
        }
        let rule = rule.map(|rule| self.word(rule));
        let Some(kept) = place.map(|it| &mut self.clauses[it]).or(self.on_trial.as_mut()) else {
            return;
        };
        if kept.5.len() >= ENTRIES {
            self.has_cut_history = true;
            return;
        }
        let before = kept.5.iter().rev().find_map(|entry| entry.4.as_ref()).unwrap_or(&kept.1);
        let text =
            literals.map(|it| write(terms, it)).filter(|it| kind != "deleted" || it != before);
        self.bytes += place.and(text.as_ref()).map_or(0, String::len);
        kept.5.push(Entry(self.now.given, kind, rule, by.to_vec(), text));
    }

    fn text(&mut self, terms: &Terms, literals: &[Literal]) -> String {
        let text = write(terms, literals);
        self.bytes += text.len();
        text
    }

    fn word(&mut self, word: &'static str) -> u32 {
        let place = self.words.iter().position(|&known| known == word).unwrap_or(self.words.len());
        self.words.extend((place == self.words.len()).then_some(word));
        place as u32
    }

    fn cuts(&self) -> Vec<String> {
        let cuts = [
            self.is_cut().then(|| {
                let (shown, all) = (self.turns.len(), self.now.given);
                format!("The search is cut after {shown} of its {all} given clauses. The charts show all of it.")
            }),
            self.has_left_out.then(|| {
                format!(
                    "Beyond the first {FIRST_CLAUSES} clauses, each turn keeps its given clause, \
                     {PER_TURN} conclusions, and {PER_TURN} chosen clauses that proved redundant."
                )
            }),
            self.has_cut_history.then(|| format!("A clause's history is cut after {ENTRIES} entries.")),
        ];
        cuts.into_iter().flatten().collect()
    }

    /// Ends the recording, and gives the page's `search`. So many searches were `started` in all.
    pub(super) fn data(&mut self, started: usize) -> impl Serialize + use<'_> {
        #[derive(Serialize)]
        struct Data<'a> {
            theory: &'a str,
            strategy: &'a str,
            which: String,
            cuts: Vec<String>,
            given: u64,
            generated: u64,
            words: &'a [&'static str],
            clauses: &'a [Clause],
            turns: &'a [Turn],
            samples: &'a [Sample],
        }

        self.end(false);
        self.clauses.sort_unstable_by_key(|clause| clause.0);
        let which = match (started, self.has_answered) {
            (1, _) => "This is the only search.".to_owned(),
            (_, Some(true)) => {
                format!("This is search {} of {started}, which answered.", self.place)
            }
            _ => {
                format!("This is search {} of {started}, which had most given clauses.", self.place)
            }
        };
        Data {
            theory: &self.theory,
            strategy: &self.strategy,
            which,
            cuts: self.cuts(),
            given: self.now.given,
            generated: self.now.concluded,
            words: &self.words,
            clauses: &self.clauses,
            turns: &self.turns,
            samples: &self.samples,
        }
    }
}

fn write(terms: &Terms, literals: &[Literal]) -> String {
    Naming::default().cut_at(TEXT).clause(terms, literals)
}

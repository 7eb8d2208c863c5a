//! The statuses of the SZS ontology, and what each says of a problem.

/// What a definite status says of the axioms with the negated conjecture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    Refuted,
    /// The axioms alone are refuted.
    Vacuous,
    HasModel,
    /// The negated conjecture follows. So there is a model, unless the axioms have none.
    Opposed,
}

/// Each status with its mnemonic.
const DEFINITE: [(Verdict, &str); 4] = [
    (
        Verdict::Refuted,
        "Theorem THM Unsatisfiable UNS SatisfiableAxiomsTheorem STH SatisfiableTheorem STH \
        Equivalent EQV TautologousConclusion TAC WeakerConclusion WEC EquivalentTheorem ETH \
        Tautology TAU WeakerTautologousConclusion WTC WeakerTheorem WTH",
    ),
    (
        Verdict::Vacuous,
        "ContradictoryAxioms CAX SatisfiableConclusionContradictoryAxioms SCA \
        SatisfiableCounterConclusionContradictoryAxioms SCC \
        TautologousConclusionContradictoryAxioms TCA WeakerConclusionContradictoryAxioms WCA \
        UnsatisfiableConclusionContradictoryAxioms UCA",
    ),
    (
        Verdict::HasModel,
        "Satisfiable SAT CounterSatisfiable CSA FinitelySatisfiable FSA \
        FinitelyCounterSatisfiable FCS NoConsequence NOC SatisfiableAxiomsCounterTheorem SCT \
        SatisfiableCounterTheorem SCT CounterEquivalent CEQ UnsatisfiableConclusion UNC \
        WeakerCounterConclusion WCC EquivalentCounterTheorem ECT \
        WeakerUnsatisfiableConclusion WUC WeakerCounterTheorem WCT",
    ),
    (Verdict::Opposed, "CounterTheorem CTH"),
];
const ERRORS: &str = "Error ERR OSError OSE InputError INE SyntaxError SYE SemanticError SEE \
    TypeError TYE UsageError USE Unsemantic USM Incorrect ICT NotVerified NVE FailedVerified FVE";
const TIMEOUTS: &str = "Timeout TMO CPUTimeout CTO WCTimeout WTO";
/// Those about finite models alone are here, since they leave the problem open.
const OTHERS: &str = "GaveUp GUP Unknown UNK ResourceOut RSO MemoryOut MMO Incomplete INC \
    Inappropriate IAP Stopped STP Forced FOR User USR Open OPN InProgress INP NotTried NTT \
    NotTriedYet NTY NoSuccess NOS FiniteTheorem FTH FinitelyUnsatisfiable FUN \
    FiniteCounterTheorem FCT FiniteTautology FTT";

/// The status of a list that `word` names, in any case, or abbreviates.
fn find(list: &'static str, word: &str) -> Option<&'static str> {
    let mut words = list.split(' ');
    let mut entries = std::iter::from_fn(|| words.next().zip(words.next()));
    entries.find(|(name, short)| name.eq_ignore_ascii_case(word) || *short == word).map(|it| it.0)
}

/// The ontology's spelling, if it has this status.
pub(super) fn spelling(word: &str) -> Option<&'static str> {
    let lists = DEFINITE.iter().map(|it| it.1).chain([ERRORS, TIMEOUTS, OTHERS]);
    { lists }.find_map(|list| find(list, word))
}

pub(super) fn is_error(status: &str) -> bool {
    status.ends_with("Error") || find(ERRORS, status).is_some()
}

pub(super) fn is_timeout(status: &str) -> bool {
    find(TIMEOUTS, status).is_some()
}

impl Verdict {
    pub(super) fn of(status: &str) -> Option<Self> {
        match status {
            // Most results are one of these.
            "Theorem" | "Unsatisfiable" => Some(Self::Refuted),
            "Timeout" => None,
            _ => DEFINITE.iter().find(|(_, list)| find(list, status).is_some()).map(|it| it.0),
        }
    }

    pub(super) fn is_refutation(self) -> bool {
        matches!(self, Self::Refuted | Self::Vacuous)
    }

    /// Whether all of them can be true. A conjecture and its negation may both follow only from
    /// axioms that are said to be contradictory.
    pub(super) fn agree(verdicts: impl IntoIterator<Item = Self>) -> bool {
        let mut said = [false; 4];
        verdicts.into_iter().for_each(|verdict| said[verdict as usize] = true);
        let [refuted, vacuous, has_model, opposed] = said;
        if vacuous { !has_model } else { !(refuted && (has_model || opposed)) }
    }
}

#[test]
fn a_counter_theorem_fits_a_model_or_contradictory_axioms() {
    let agree = |text: &str| Verdict::agree(text.split(' ').map(|it| Verdict::of(it).unwrap()));
    assert!(agree("CounterTheorem CounterSatisfiable NoConsequence"));
    assert!(agree("CounterTheorem Theorem ContradictoryAxioms"));
    assert!(!agree("CounterTheorem Theorem") && !agree("CAX SAT") && !agree("WeakerTheorem WCT"));
    assert_eq!(["FiniteTheorem", "EquiSatisfiable", "Open"].map(Verdict::of), [None; 3]);
}

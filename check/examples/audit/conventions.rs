//! The structural rules of TPTP's derivations, as its verifier GDV applies them. This shares only
//! the parser with the prover and the checker.

use std::collections::{HashMap, HashSet};

use delsup_tptp::{Expr, Kind, Language, Quantifier, Statement, Tree};

type Verdict = Result<(), String>;

/// The `tptp` crate recurses, and gets this much stack for each level of a text.
const LEVEL_BYTES: usize = 32 << 10;

fn require(holds: bool, rule: &str) -> Verdict {
    if holds { Ok(()) } else { Err(format!("it breaks this rule: {rule}")) }
}

fn item<'a>(list: Expr<'a>, name: &str) -> Option<Expr<'a>> {
    list.children().find(|it| it.spelling() == Some(name))
}

fn words(formula: Expr<'_>) -> impl Iterator<Item = &str> {
    formula.descendants().filter(|it| matches!(it.kind(), Kind::Word(_))).filter_map(Expr::spelling)
}

/// Each variable of each quantifier.
fn bound(formula: Expr<'_>) -> Vec<(Quantifier, Expr<'_>)> {
    let mut all = Vec::new();
    for part in formula.descendants() {
        if let Kind::Quantified(quantifier) = part.kind() {
            let variables = part.children().take(part.arity() - 1);
            all.extend(variables.map(|it| (quantifier, it.children().next().unwrap_or(it))));
        }
    }
    all
}

fn is_false(step: Statement<'_>) -> bool {
    step.formula().spelling() == Some("$false") && matches!(step.formula().kind(), Kind::Defined(_))
}

/// Whether the `tptp` crate, which reads CNF, FOF and TFF, reads all of a text.
fn is_read_by_the_crate(text: &str) -> bool {
    let (text, stack) = (format!("{text}\n"), (32 + depth(text)) * LEVEL_BYTES);
    stacker::maybe_grow(stack, stack, || {
        let mut inputs = tptp::TPTPIterator::<()>::new(text.as_bytes());
        inputs.by_ref().all(|input| input.is_ok()) && inputs.remaining.is_empty()
    })
}

struct Derivation<'a> {
    problem: &'a Tree,
    steps: HashMap<&'a str, Statement<'a>>,
    /// The symbols of the problem and of the steps so far.
    known: HashSet<&'a str>,
    cited: HashSet<&'a str>,
    introduced: Vec<&'a str>,
}

/// A proof may be deeper than any problem.
pub(crate) fn parse(saved: &str) -> Result<Tree, delsup_tptp::Error> {
    Tree::from_deep_bytes("proof", saved.as_bytes(), usize::MAX)
}

/// Checks the saved output of `prove` against its problem, and says whether the `tptp` crate has read it.
pub(crate) fn check(problem: &Tree, saved: &str) -> Result<bool, String> {
    let proof = parse(saved).map_err(|it| it.to_string())?;
    let known = problem.statements().flat_map(|it| words(it.formula())).collect();
    let mut derivation = Derivation {
        problem,
        steps: HashMap::new(),
        known,
        cited: HashSet::new(),
        introduced: Vec::new(),
    };
    for step in proof.statements() {
        derivation.step(step).map_err(|fault| format!("step `{}`: {fault}", step.name()))?;
    }
    let steps: Vec<_> = proof.statements().filter(|it| it.role() != "type").collect();
    let (&last, others) = steps.split_last().ok_or("there is no step")?;
    require(is_false(last), "the root is `$false`")?;
    require(others.iter().all(|it| derivation.cited.contains(it.name())), "there is one root")?;
    let is_derived = |it: &Statement<'_>| it.source().and_then(Expr::spelling) == Some("inference");
    require(!others.iter().any(|it| is_derived(it) && is_false(*it)), "`$false` is derived once")?;

    let declared = proof.statements().filter(|it| it.role() == "type");
    let declared: HashSet<_> = declared.filter_map(|it| it.formula().child(0).spelling()).collect();
    let is_typed = !matches!(last.language(), Language::Cnf);
    let is_local = |step: &&Statement<'_>| step.formula().text().contains("$let");
    let used = steps.iter().filter(|it| !is_local(it)).flat_map(|it| words(it.formula()));
    let mut used = used.chain(derivation.introduced.iter().copied());
    require(!is_typed || used.all(|it| declared.contains(it)), "each symbol is declared")?;

    // No proof can mend what that crate cannot read in the problem.
    let leaves =
        steps.iter().filter_map(|it| it.source()).filter(|it| it.spelling() == Some("file"));
    let copied: HashSet<_> = leaves.filter_map(|it| it.child(1).spelling()).collect();
    let mut originals =
        problem.statements().filter(|it| it.role() == "type" || copied.contains(it.name()));
    // The crate reads only ASCII, and a name may also come from a formula that is not copied.
    let is_foreign = |it: Expr<'_>| it.spelling().is_some_and(|name| !name.is_ascii());
    let is_fair = steps.iter().all(|it| it.language() != Language::Thf)
        && !saved.contains("% delsup proof format 4")
        && originals.all(is_ordinary)
        && !steps.iter().flat_map(|it| it.formula().descendants()).any(is_foreign);
    require(!is_fair || is_read_by_the_crate(saved), "the `tptp` crate reads it")?;
    Ok(is_fair)
}

/// How deep its brackets and quantifiers may nest.
fn depth(text: &str) -> usize {
    let line = |line: &str| {
        let depths = line.bytes().scan(0_usize, |depth, byte| {
            *depth =
                depth.saturating_add_signed(isize::from(byte == b'(') - isize::from(byte == b')'));
            Some(*depth)
        });
        depths.max().unwrap_or(0) + line.matches(['!', '?']).count()
    };
    text.lines().map(line).max().unwrap_or(0)
}

/// Whether the crate reads a statement's text, or would if TCF were TFF.
fn is_ordinary(statement: Statement<'_>) -> bool {
    let (text, formula) = (format!("{:?}", statement.excerpt()), statement.formula());
    let names: HashSet<_> = bound(formula).iter().map(|it| it.1.kind()).collect();
    let is_bound =
        |it: Expr<'_>| !matches!(it.kind(), Kind::Variable(_)) || names.contains(&it.kind());
    let typed = text.strip_prefix("tcf").filter(|_| formula.descendants().all(is_bound));
    is_read_by_the_crate(&typed.map_or(text.clone(), |rest| format!("tff{rest}")))
}

impl<'a> Derivation<'a> {
    fn step(&mut self, step: Statement<'a>) -> Verdict {
        require(!self.steps.contains_key(step.name()), "names are unique")?;
        let touching = |it: Expr<'_>| {
            matches!(it.kind(), Kind::Prefix(_))
                && it.text()[1..].starts_with(['~', '!', '?', '^', '@'])
        };
        require(!step.formula().descendants().any(touching), "operators do not touch")?;
        match step.source().map(|it| (it.spelling(), it)) {
            None => require(step.role() == "type", "only a declaration has no source")?,
            Some((Some("file"), source)) => self.leaf(step, source)?,
            Some((Some("introduced"), source)) => {
                require(
                    source.arity() == 3 && source.child(0).text() == "definition",
                    "it is a definition",
                )?;
                require(step.role() == "definition", "a definition has that role")?;
                self.new_symbols(source.child(1))?;
            }
            Some((Some("inference"), source)) => self.inference(step, source)?,
            _ => return Err("its source is unknown".to_owned()),
        }
        self.known.extend(words(step.formula()).filter(|_| step.role() != "type"));
        self.steps.insert(step.name(), step);
        Ok(())
    }

    fn leaf(&self, step: Statement<'a>, source: Expr<'a>) -> Verdict {
        let is_goal = |role: &str| matches!(role, "conjecture" | "question");
        let is_original = |it: Statement<'_>| {
            source.child(1).spelling() == Some(it.name())
                && source.child(0).spelling() == Some(self.problem.file(it.span()))
                && it.formula().to_string() == step.formula().to_string()
                && is_goal(it.role()) == (step.role() == "conjecture")
                && (it.role() == "negated_conjecture") == (step.role() == "negated_conjecture")
        };
        require(step.role() != "assumption", "no assumption is left open")?;
        require(self.problem.statements().any(is_original), "a leaf is a copy, and names its file")
    }

    fn new_symbols(&mut self, items: Expr<'a>) -> Result<Vec<&'a str>, String> {
        let record = item(items, "new_symbols").ok_or("it lists no new symbol")?;
        let symbols: Vec<_> = record.child(1).children().filter_map(Expr::spelling).collect();
        require(
            !symbols.is_empty() && symbols.iter().all(|it| self.known.insert(it)),
            "its symbols are new",
        )?;
        self.introduced.extend(&symbols);
        Ok(symbols)
    }

    fn translation(
        &mut self,
        step: Statement<'a>,
        parents: &[Statement<'a>],
        items: Expr<'a>,
    ) -> Verdict {
        let is_leaf = |it: &Statement<'_>| it.source().and_then(Expr::spelling) == Some("file");
        require(parents.len() == 1 && parents.iter().all(is_leaf), "it translates one leaf")?;
        let role = if parents[0].role() == "conjecture" { "conjecture" } else { "plain" };
        require(step.role() == role, "its role fits")?;
        let symbols = item(items, "first_order").into_iter().flat_map(|it| words(it.child(0)));
        self.introduced.extend(symbols);
        Ok(())
    }

    fn inference(&mut self, step: Statement<'a>, source: Expr<'a>) -> Verdict {
        let (items, mut parents) = (source.child(1), Vec::new());
        for name in source.child(2).children() {
            let is_plain = name.arity() == 0 && !name.text().contains(':');
            let parent = name.spelling().filter(|_| is_plain).and_then(|it| self.steps.get(it));
            parents.push(*parent.ok_or("a parent is not the plain name of an earlier step")?);
        }
        self.cited.extend(parents.iter().map(|it| it.name()));
        for typing in items.children().filter(|it| it.spelling() == Some("bind_type")) {
            let is_type =
                matches!(typing.child(1).kind(), Kind::FormulaData(Language::Tff | Language::Thf));
            require(is_type, "a type stands in `$tff` or `$thf`")?;
        }
        let status = item(items, "status").ok_or("it has no status")?.child(0).text();
        if item(items, "types").or(item(items, "first_order")).is_some() {
            return self.translation(step, &parents, items);
        }
        let goals = parents.iter().filter(|it| it.role() == "conjecture").count();
        require(
            goals == if status == "cth" { parents.len() } else { 0 },
            "just a `cth` cites conjectures",
        )?;
        require(
            step.role() == if status == "cth" { "negated_conjecture" } else { "plain" },
            "its role fits",
        )?;
        if status != "esa" {
            require(matches!(status, "thm" | "cth"), "its status can be verified")?;
            return require(
                item(items, "new_symbols").is_none(),
                "a consequence introduces nothing",
            );
        }
        let ([parent], [symbol]) = (&parents[..], &self.new_symbols(items)?[..]) else {
            return Err("a Skolemisation has one parent and one symbol".to_owned());
        };
        let choice = item(items, "skolemize").ok_or("it does not say what it Skolemises")?;
        require(words(choice.child(1)).eq([*symbol]), "the Skolem term has the new symbol")?;
        let [before, after] = [*parent, step].map(|it| bound(it.formula()));
        let outer = before.iter().filter(|it| !it.1.text().starts_with('Y')).map(|it| it.1.kind());
        require(
            outer.clone().count() == outer.collect::<HashSet<_>>().len(),
            "variables are named apart",
        )?;
        let is_chosen = |it: &&(Quantifier, Expr<'_>)| it.1.kind() == choice.child(0).kind();
        let was_existential =
            before.iter().find(is_chosen).is_some_and(|it| it.0 == Quantifier::Exists);
        require(
            was_existential && after.iter().find(is_chosen).is_none(),
            "an existential variable goes",
        )
    }
}

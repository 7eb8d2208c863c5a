//! Schedules, and their text.

use std::fmt;
use std::str::FromStr;

use crate::calculus::strategy::Strategy;

/// One strategy of a [`Schedule`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Slice {
    /// Its share of the time. Only the ratios between shares matter, and 0 counts as 1.
    pub share: u32,
    /// The theory to use, unless the user has named one.
    pub theory: Option<String>,
    /// The strategy.
    pub strategy: Strategy,
}

impl Slice {
    /// A slice that names no theory.
    pub fn new(share: u32, strategy: Strategy) -> Self {
        Self { share, theory: None, strategy }
    }
}

/// Strategies to try in turn. As text, each line is `SHARE [THEORY] STRATEGY`:
///
/// ```
/// let schedule: delsup_core::Schedule = "
///     3 default
///     1 fo-bind order=lpo   # a quarter of the time
/// ".parse()?;
/// assert_eq!(schedule.to_string(), "3 default\n1 fo-bind order=lpo\n");
/// # Ok::<(), delsup_core::ScheduleError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Schedule {
    slices: Vec<Slice>,
}

impl Schedule {
    /// The slices, in the order in which they start.
    pub fn slices(&self) -> &[Slice] {
        &self.slices
    }
}

impl From<Strategy> for Schedule {
    /// One strategy for all of the time.
    fn from(strategy: Strategy) -> Self {
        Self { slices: vec![Slice::new(1, strategy)] }
    }
}

impl FromIterator<Slice> for Schedule {
    fn from_iter<I: IntoIterator<Item = Slice>>(slices: I) -> Self {
        Self { slices: slices.into_iter().collect() }
    }
}

/// Text that is not a [`Schedule`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {cause}")]
pub struct ScheduleError {
    line: usize,
    cause: String,
}

impl FromStr for Schedule {
    type Err = ScheduleError;

    fn from_str(text: &str) -> Result<Self, ScheduleError> {
        let mut slices = Vec::new();
        for (text, line) in text.lines().zip(1..) {
            slices.extend(read_line(text).map_err(|cause| ScheduleError { line, cause })?);
        }
        if slices.is_empty() {
            let cause = "a schedule needs a slice, such as `1 default`".to_owned();
            return Err(ScheduleError { line: 1, cause });
        }
        Ok(Self { slices })
    }
}

fn read_line(text: &str) -> Result<Option<Slice>, String> {
    fn words(text: &str) -> impl Iterator<Item = &str> {
        text.split('#').next().unwrap_or_default().split_whitespace()
    }
    let Some((share, mut rest)) = text.split_once('"').filter(|it| !it.0.contains('#')) else {
        let words: Vec<_> = words(text).collect();
        return (!words.is_empty()).then(|| read_slice(&words)).transpose();
    };
    let mut theory = String::new();
    loop {
        let (part, after) = rest.split_once('"').ok_or("a quote is not closed")?;
        (theory, rest) = (theory + part, after);
        let Some(after) = rest.strip_prefix('"') else { break };
        (theory, rest) = (theory + "\"", after);
    }
    let slice = read_slice(&Vec::from_iter(words(share).chain(["theory"]).chain(words(rest))))?;
    Ok(Some(Slice { theory: Some(theory), ..slice }))
}

fn read_slice(words: &[&str]) -> Result<Slice, String> {
    let (share, theory, strategy) = match *words {
        [share, strategy] => (share, None, strategy),
        [share, theory, strategy] if !theory.contains('=') => (share, Some(theory), strategy),
        _ => return Err("expected `SHARE [THEORY] STRATEGY`, with no space in STRATEGY".to_owned()),
    };
    let Some(share) = share.parse().ok().filter(|&share| share > 0) else {
        return Err(format!("a share is a positive whole number, not `{share}`"));
    };
    let strategy = strategy.parse::<Strategy>().map_err(|error| error.to_string())?;
    Ok(Slice { share, theory: theory.map(str::to_owned), strategy })
}

impl fmt::Display for Schedule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.slices.iter().try_for_each(|Slice { share, theory, strategy }| match theory {
            Some(theory) if theory.contains(|c: char| c.is_whitespace() || "#=\"".contains(c)) => {
                writeln!(f, "{share} \"{}\" {strategy}", theory.replace('"', "\"\""))
            }
            Some(theory) => writeln!(f, "{share} {theory} {strategy}"),
            None => writeln!(f, "{share} {strategy}"),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_what_it_prints() {
        let schedule: Schedule =
            "# first\r\n 2\tdefault\n\n5 mine order=lpo # last".parse().unwrap();
        assert_eq!(schedule.to_string(), "2 default\n5 mine order=lpo\n");
        assert_eq!(schedule.to_string().parse(), Ok(schedule));
    }

    #[test]
    fn a_theory_in_quotes_may_be_any_file() {
        let text = "2 \"my \"\"a=b\"\" #1.laws\" order=lpo\n";
        let schedule: Schedule = format!("{text}# \"").parse().unwrap();
        assert_eq!(schedule.slices()[0].theory.as_deref(), Some("my \"a=b\" #1.laws"));
        assert_eq!(schedule.to_string(), text);
    }

    #[test]
    fn names_the_line_and_the_cause() {
        for (text, wanted) in [
            ("# nothing", "line 1: a schedule needs a slice"),
            ("1 default\ndefault", "line 2: expected `SHARE"),
            ("1 order=lpo, seed=1", "line 1: expected `SHARE"),
            ("\n\n0 default", "line 3: a share is a positive whole number, not `0`"),
            ("1 \"a b default", "line 1: a quote is not closed"),
            ("1 default\n1 order=rpo", "line 2: "),
        ] {
            let message = text.parse::<Schedule>().unwrap_err().to_string();
            assert!(message.starts_with(wanted), "{message}");
        }
    }
}

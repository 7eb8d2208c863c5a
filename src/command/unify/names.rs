//! Gives the variables of one unifier the names that the user knows.

use delsup_tptp::token_length;

pub(super) struct Names<'a> {
    own: &'a [String],
    /// The new variables that have been printed, with their names.
    fresh: Vec<(usize, String)>,
    last_number: usize,
}

impl<'a> Names<'a> {
    pub(super) fn new(own: &'a [String]) -> Self {
        Self { own, fresh: Vec::new(), last_number: 0 }
    }

    /// Replaces `X0`, `X1` and so on in TPTP text.
    pub(super) fn apply(&mut self, text: impl ToString) -> String {
        let (text, mut renamed) = (text.to_string(), String::new());
        let mut rest = &text[..];
        while !rest.is_empty() {
            let (token, after) = rest.split_at(token_length(rest));
            let index = token.strip_prefix('X').and_then(|digits| digits.parse().ok());
            renamed.push_str(index.map_or(token, |index| self.name(index)));
            rest = after;
        }
        renamed
    }

    /// New variables are `Z1`, `Z2` and so on, without the names that the user took.
    fn name(&mut self, index: usize) -> &str {
        if let Some(name) = self.own.get(index) {
            return name;
        }
        loop {
            if let Some(place) = self.fresh.iter().position(|known| known.0 == index) {
                return &self.fresh[place].1;
            }
            self.last_number += 1;
            let name = format!("Z{}", self.last_number);
            if !self.own.contains(&name) {
                self.fresh.push((index, name));
            }
        }
    }
}

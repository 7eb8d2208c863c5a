//! Building terms just as they are written.

use super::Terms;

impl Terms {
    /// Runs `build` with no symbol's normaliser in force.
    pub(crate) fn verbatim<R>(&mut self, build: impl FnOnce(&mut Self) -> R) -> R {
        let symbols = self.signature.symbols.iter_mut();
        let normalisers: Vec<_> = symbols.map(|symbol| symbol.normaliser.take()).collect();
        let result = build(self);
        if normalisers.iter().any(Option::is_some) {
            let symbols = self.signature.symbols.iter_mut();
            symbols.zip(normalisers).for_each(|(symbol, old)| symbol.normaliser = old);
            self.refresh();
        }
        result
    }
}

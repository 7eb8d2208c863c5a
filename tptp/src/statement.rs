//! Annotated formulas.

use std::fmt;

use crate::tree::Node;
use crate::{Error, Expr, Language, Name, Span, Status, Tree};

#[derive(Clone, Copy)]
pub(crate) struct StatementData {
    pub(crate) language: Language,
    pub(crate) span: Span,
    pub(crate) name: Node,
    pub(crate) role: Name,
    pub(crate) formula: Node,
    /// These are rare in problems, so they are indices of nodes.
    pub(crate) subrole: Option<u32>,
    pub(crate) source: Option<u32>,
    pub(crate) useful_info: Option<u32>,
}

/// An annotated formula: `language(name, role-subrole, formula, source, useful_info).`
#[derive(Clone, Copy)]
pub struct Statement<'t> {
    pub(crate) tree: &'t Tree,
    pub(crate) data: &'t StatementData,
}

impl<'t> Statement<'t> {
    /// The dialect.
    pub fn language(self) -> Language {
        self.data.language
    }

    /// The name, without quotes.
    pub fn name(self) -> &'t str {
        self.name_expr().spelling().unwrap_or_default()
    }

    /// The name as a word or a number, which tells `'1'` from `1`.
    pub fn name_expr(self) -> Expr<'t> {
        Expr { tree: self.tree, node: &self.data.name }
    }

    /// The role. The grammar allows any lower-case word.
    pub fn role(self) -> &'t str {
        self.tree.spelling(self.data.role)
    }

    /// What follows a `-` in the role.
    pub fn subrole(self) -> Option<Expr<'t>> {
        self.optional(self.data.subrole)
    }

    /// The formula or declaration.
    pub fn formula(self) -> Expr<'t> {
        Expr { tree: self.tree, node: &self.data.formula }
    }

    /// The first annotation, such as `inference(rule, [status(thm)], [parent])`.
    pub fn source(self) -> Option<Expr<'t>> {
        self.optional(self.data.source)
    }

    /// The second annotation, a list.
    pub fn useful_info(self) -> Option<Expr<'t>> {
        self.optional(self.data.useful_info)
    }

    /// The statement's place, up to its full stop.
    pub fn span(self) -> Span {
        self.data.span
    }

    /// An error that points at the statement.
    pub fn error(self, status: Status, cause: impl Into<String>) -> Error {
        self.tree.error(self.span(), status, cause)
    }

    fn optional(self, index: Option<u32>) -> Option<Expr<'t>> {
        index.map(|index| Expr { tree: self.tree, node: &self.tree.nodes[index as usize] })
    }
}

impl fmt::Debug for Statement<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

//! What a node of the syntax tree can be.

use crate::Name;

/// Defines an enum whose values each have one spelling.
macro_rules! spelled {
    ($(#[$doc:meta])* $name:ident { $($value:ident $text:literal $about:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $(#[doc = concat!("`", $text, "`: ", $about, ".")] $value,)*
        }

        impl $name {
            /// The spelling in TPTP.
            pub fn as_str(self) -> &'static str {
                match self {
                    $(Self::$value => $text,)*
                }
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(self.as_str())
            }
        }
    };
}

spelled! {
    /// The dialect of a statement.
    Language {
        Cnf "cnf" "untyped clauses",
        Fof "fof" "untyped first-order formulas",
        Tcf "tcf" "typed clauses",
        Tff "tff" "typed first-order formulas, with TXF and NXF",
        Thf "thf" "higher-order formulas, with NHF",
        Tpi "tpi" "process instructions",
    }
}

impl Language {
    pub(crate) fn from_keyword(word: &str) -> Option<Self> {
        [Self::Cnf, Self::Fof, Self::Tcf, Self::Tff, Self::Thf, Self::Tpi]
            .into_iter()
            .find(|language| language.as_str() == word)
    }
}

spelled! {
    /// An operator between its operands. It has two, unless it is said to chain.
    Infix {
        And "&" "conjunction; chains",
        Or "|" "disjunction; chains",
        Iff "<=>" "equivalence",
        Implies "=>" "implication",
        ImpliedBy "<=" "reverse implication",
        Xor "<~>" "exclusive or",
        Nor "~|" "negated disjunction",
        Nand "~&" "negated conjunction",
        Equal "=" "equality",
        NotEqual "!=" "disequality",
        Apply "@" "application; chains, with the head first",
        Arrow ">" "a function type; chains, with the result last",
        Product "*" "a product type; chains",
        Union "+" "a union type; chains",
        Subtype "<<" "a subtype declaration",
        Identical "==" "a definition, as in a logic specification",
        Assignment ":=" "a definition in `$let`",
        Sequent "-->" "a sequent between two lists",
    }
}

impl Infix {
    pub(crate) fn chains(self) -> bool {
        matches!(
            self,
            Self::And | Self::Or | Self::Apply | Self::Arrow | Self::Product | Self::Union
        )
    }
}

spelled! {
    /// An operator before its one operand.
    Prefix {
        Not "~" "negation",
        Box "[.]" "a short non-classical connective",
        Diamond "<.>" "a short non-classical connective",
        Braces "{.}" "a short non-classical connective",
        Parentheses "(.)" "a short non-classical connective",
        Index "#" "the index of a long non-classical connective",
    }
}

spelled! {
    /// A binder.
    Quantifier {
        Forall "!" "universal quantification",
        Exists "?" "existential quantification",
        Lambda "^" "abstraction",
        Choice "@+" "indefinite description",
        Description "@-" "definite description",
        ForallType "!>" "a dependent product type",
        ExistsType "?*" "a dependent sum type",
        Epsilon "#" "a choice term",
    }
}

/// What an [`Expr`](crate::Expr) is, and so what its children mean.
///
/// Terms, formulas, types and annotations of every dialect share these kinds. Brackets that only
/// group leave no node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// `X`.
    Variable(Name),
    /// `f`, `'f'` or `f(a, b)`. The children are the arguments.
    Word(Name),
    /// `$f` or `$$f`, whose name keeps the dollars. The children are the arguments: for `$let`, its
    /// typings, its assignments and its body.
    Defined(Name),
    /// An integer, rational or real, as it was spelled.
    Number(Name),
    /// `"object"`.
    DistinctObject(Name),
    /// The one child is the operand.
    Prefix(Prefix),
    /// The children are the operands. `a & b & c` has three.
    Infix(Infix),
    /// The children are the variables, each a `Variable` or a `Typing` of one, and then the body.
    Quantified(Quantifier),
    /// `symbol: type` or `X: type`, with those two children.
    Typing,
    /// `[a, b]`: a tuple, or a list in an annotation.
    List,
    /// A connective used as a THF term: `(&)`, `(~)`, `(=)`, `!!`, `??`, `@@+`, `@@-` or `@=`. The
    /// name has no brackets.
    Connective(Name),
    /// `{$box(#a)}`. The first child is what the braces hold. In NXF the arguments follow it.
    NonClassical,
    /// `a:b` in an annotation, such as a parent and its details. It chains.
    Colon,
    /// `$fof(...)` and its like in an annotation. The one child is the formula.
    FormulaData(Language),
    /// `$fot(...)` in an annotation. The one child is the term.
    TermData,
}

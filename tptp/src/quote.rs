//! Spellings to tokens and back.

use std::borrow::Cow;

use crate::lexer::is_word_byte;

/// A symbol's name as a token: bare if it is a lower-case word, and otherwise in single quotes.
///
/// ```
/// assert_eq!(delsup_tptp::quote_word("cat"), "cat");
/// assert_eq!(delsup_tptp::quote_word("it's"), r"'it\'s'");
/// ```
pub fn quote_word(spelling: &str) -> Cow<'_, str> {
    if spelling.starts_with(|c: char| c.is_ascii_lowercase()) && spelling.bytes().all(is_word_byte)
    {
        Cow::Borrowed(spelling)
    } else {
        Cow::Owned(enclose(spelling, '\''))
    }
}

/// A statement's name as a token: like [`quote_word`], but a natural number stays bare.
pub fn quote_name(spelling: &str) -> Cow<'_, str> {
    match spelling.as_bytes() {
        [b'0'] => Cow::Borrowed(spelling),
        [b'1'..=b'9', rest @ ..] if rest.iter().all(u8::is_ascii_digit) => Cow::Borrowed(spelling),
        _ => quote_word(spelling),
    }
}

/// A distinct object's name as a token, in double quotes.
pub fn quote_distinct_object(spelling: &str) -> String {
    enclose(spelling, '"')
}

fn enclose(spelling: &str, quote: char) -> String {
    let mut token = String::from(quote);
    for c in spelling.chars() {
        if c == quote || c == '\\' {
            token.push('\\');
        }
        token.push(c);
    }
    token.push(quote);
    token
}

/// The spelling inside a quoted token that the lexer has accepted.
pub(crate) fn unquote(token: &str) -> Cow<'_, str> {
    let inner = &token[1..token.len() - 1];
    if !inner.contains('\\') {
        return Cow::Borrowed(inner);
    }
    let mut chars = inner.chars();
    std::iter::from_fn(|| chars.next().and_then(|c| if c == '\\' { chars.next() } else { Some(c) }))
        .collect()
}

/// The length of the word, the quotation or the single character at the start of a text, in bytes.
pub fn token_length(text: &str) -> usize {
    let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let mut chars = text.char_indices();
    let end = match chars.next() {
        Some((_, quote @ ('\'' | '"'))) => {
            let mut is_escaped = false;
            chars.find_map(|(place, c)| {
                let closes = c == quote && !is_escaped;
                is_escaped = c == '\\' && !is_escaped;
                closes.then_some(place + 1)
            })
        }
        Some((_, first)) if is_word(first) => text.find(|c| !is_word(c)),
        first => first.map(|(_, c)| c.len_utf8()),
    };
    end.unwrap_or(text.len())
}

//! Tables for LaTeX, which need no package and are plain ASCII.

use unicode_normalization::UnicodeNormalization;

use super::notes::Note;
use super::tables::Table;

/// Combining marks, and their commands.
const ACCENTS: (&str, &str) = (
    "\u{300}\u{301}\u{302}\u{303}\u{304}\u{306}\u{307}\u{308}\u{30a}\u{30b}\u{30c}\u{323}\u{327}",
    "`'^~=u.\"rHvdc",
);
/// Each character with its command for text.
const LETTERS: &str = "\\textbackslash ^textasciicircum ~textasciitilde <textless >textgreater \
    |textbar ßss øo ØO æae ÆAE œoe ŒOE łl ŁL ıi †dag ‡ddag §S –textendash —textemdash …dots";
/// Each character with its command for mathematics.
const SIGNS: &str = "αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda \
    μmu νnu ξxi πpi ρrho σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta \
    ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega ≈approx ≤leq ≥geq ×times →to ¬neg ∞infty ±pm";

pub(super) fn tabular(table: &Table, notes: &[Note]) -> String {
    let (count, labels) = (table.head.len(), table.labels);
    // The braces keep a leading `[` or `*` from the `\\` before it.
    let line = |row: &[String], is_guarded: bool| {
        let cells = row.iter().map(|cell| escape(cell)).enumerate();
        let cells =
            cells.map(|(at, it)| if at == 0 && is_guarded { format!("{{{it}}}") } else { it });
        cells.collect::<Vec<_>>().join(" & ") + " \\\\\n"
    };
    let columns = "l".repeat(labels) + &"r".repeat(count - labels);
    let mut text =
        format!("\\begin{{tabular}}{{{columns}}}\n\\hline\n{}\\hline\n", line(&table.head, false));
    text.extend(table.rows.iter().map(|row| line(row, true)));
    text += "\\hline\n";
    for brief in notes.iter().filter_map(|note| note.brief.as_deref()) {
        text +=
            &format!("\\multicolumn{{{count}}}{{l}}{{\\footnotesize {}}} \\\\\n", escape(brief));
    }
    text + "\\end{tabular}\n" + &comments(notes, '%')
}

/// The notes that bear on a figure, in full.
pub(super) fn comments(notes: &[Note], sign: char) -> String {
    let bearing = notes.iter().filter(|note| note.brief.is_some());
    bearing.map(|note| format!("{sign} {}\n", note.full)).collect()
}

/// A character that plain LaTeX has no command for is given by its code.
pub(super) fn escape(name: &str) -> String {
    let command =
        |list: &'static str, character| list.split(' ').find_map(|it| it.strip_prefix(character));
    let mut letters = Vec::<String>::new();
    for whole in name.chars() {
        let accent =
            |mark| ACCENTS.0.chars().zip(ACCENTS.1.chars()).find(|it| it.0 == mark).map(|it| it.1);
        let parts: Vec<_> = whole.nfd().collect();
        let is_latin = parts.iter().all(|&part| part.is_ascii() || accent(part).is_some());
        for character in if is_latin { parts } else { vec![whole] } {
            if let Some((accent, letter)) = accent(character).zip(letters.last_mut()) {
                *letter = format!("\\{accent}{{{letter}}}");
                continue;
            }
            letters.push(
                match (character, command(LETTERS, character), command(SIGNS, character)) {
                    ('#' | '$' | '%' | '&' | '_' | '{' | '}', ..) => format!("\\{character}"),
                    (_, Some(command), _) => format!("\\{command}{{}}"),
                    (_, _, Some(command)) => format!("$\\{command}$"),
                    (' '..='~', ..) => character.to_string(),
                    _ => format!("\\texttt{{<U+{:04X}>}}", u32::from(character)),
                },
            );
        }
    }
    letters.concat().replace("--", "-{}-{}")
}

#[test]
fn names_stay_text() {
    assert_eq!(escape(r"\input{a}_50%"), r"\textbackslash{}input\{a\}\_50\%");
    assert_eq!(escape("Gödel λ† 名"), r#"G\"{o}del $\lambda$\dag{} \texttt{<U+540D>}"#);
}

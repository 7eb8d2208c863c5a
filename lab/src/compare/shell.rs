//! Text for `sh`, in which no file's name is ever read as code.

use super::Limits;

const PLACEHOLDERS: [&str; 6] =
    ["file", "time", "whole_time", "cpu_time", "whole_cpu_time", "memory"];

/// One word.
pub(super) fn quote(word: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "/._-+,:=@".contains(c);
    if !word.is_empty() && word.chars().all(is_plain) {
        word.to_owned()
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}

/// Turns a prover's command into a script that takes the problem from `$DELSUP_FILE`.
pub(super) fn script(command: &str, minds_slips: bool) -> Result<String, String> {
    let (mut script, mut rest) = (String::new(), command);
    let (mut open, mut is_nested) = (None, false);
    while let Some(next) = rest.chars().next() {
        if let Some((word, _)) = rest.strip_prefix('{').and_then(|it| it.split_once('}'))
            && minds_slips
        {
            check_placeholder(word, script.ends_with('$'), open.is_some())?;
        }
        if let Some(after) = rest.strip_prefix("{file}") {
            script += match open {
                None => r#""${DELSUP_FILE}""#,
                Some(_) if is_nested => {
                    return Err("a second shell would read `{file}` as code; the command already \
                        runs in `sh`, so leave out `sh -c`, or write \"$DELSUP_FILE\" inside it"
                        .to_owned());
                }
                Some('"') => "${DELSUP_FILE}",
                Some(_) => r#"'"${DELSUP_FILE}"'"#,
            };
            rest = after;
            continue;
        }
        let mut length = next.len_utf8();
        match (next, open) {
            ('\\', None | Some('"')) => {
                length += rest[1..].chars().next().map_or(0, char::len_utf8)
            }
            ('\'' | '"', None) => (open, is_nested) = (Some(next), starts_a_shell(&script)),
            _ if open == Some(next) => open = None,
            _ => {}
        }
        script += &rest[..length];
        rest = &rest[length..];
    }
    if open.is_some() { Err("a quote is not closed".to_owned()) } else { Ok(script) }
}

/// Braces have uses in `sh`, and in quotes many more, so only what must be a slip is refused.
fn check_placeholder(word: &str, is_variable: bool, is_quoted: bool) -> Result<(), String> {
    let plain = word.trim().to_lowercase();
    let is_word =
        !plain.is_empty() && plain.chars().all(|c| c.is_alphabetic() || "_- ".contains(c));
    let is_near = |known: &&str| {
        strsim::osa_distance(known, &plain) < 2 || plain.contains(known) && !plain.contains(' ')
    };
    match (PLACEHOLDERS.contains(&word), is_variable) {
        (true, true) => {
            Err(format!("`${{{word}}}` is a variable of the shell; write `{{{word}}}`"))
        }
        (false, false) if is_word && (!is_quoted || PLACEHOLDERS.iter().any(is_near)) => {
            let known = PLACEHOLDERS.map(|it| format!("{{{it}}}")).join(", ");
            Err(format!("`{{{word}}}` is no placeholder; they are {known}"))
        }
        _ => Ok(()),
    }
}

/// Fills in the placeholders that [`script`] leaves.
pub(super) fn with_limits(script: &str, limits: Limits) -> String {
    let (wall, cpu) = (limits.seconds, limits.cpu_seconds.unwrap_or(limits.seconds));
    let values = [wall, wall.ceil(), cpu, cpu.ceil(), limits.memory_mib.into()];
    let fill = |script: String, (name, value): (&&str, f64)| {
        script.replace(&format!("{{{name}}}"), &value.to_string())
    };
    PLACEHOLDERS[1..].iter().zip(values).fold(script.to_owned(), fill)
}

fn starts_a_shell(before: &str) -> bool {
    let mut words = before.split_whitespace().rev();
    words.next().is_some_and(|flag| flag.starts_with('-') && flag.ends_with('c'))
        && words.next().is_some_and(|program| program.ends_with("sh"))
}

#[test]
fn a_name_is_one_plain_word_in_any_quotes() {
    let name = "a b'\"$(echo x)`echo y`;*\\{file}";
    let script =
        script(r#"printf '<%s>' {file} "{file}" '{file}' \"{file} "it's {file}""#, true).unwrap();
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", &format!("{script} {}", quote(name))]).env("DELSUP_FILE", name);
    let printed = String::from_utf8(shell.output().unwrap().stdout).unwrap();
    assert_eq!(printed, format!("<{name}><{name}><{name}><\"{name}><it's {name}><{name}>"));
}

//! `delsup completions`.

use crate::run::delsup;

#[test]
fn each_shell_gets_the_options() {
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        assert_eq!(delsup(&["completions", shell]).prints("time-limit").code, Some(0));
    }
    assert_eq!(delsup(&["completions", "bsh"]).complains("bash").code, Some(2));
}

#[cfg(target_os = "linux")]
#[test]
fn bash_completes_commands_options_and_theories() {
    use crate::run::{Run, feed, piped};

    let script = delsup(&["completions", "bash"]).out;
    for (words, previous, last, expected) in [
        ("", "delsup", "clau", "clausify\n"),
        ("prove", "prove", "--exit", "--exit-zero\n"),
        ("prove --theory", "--theory", "fo-fi", "fo-fingerprint\n"),
    ] {
        let session = format!(
            "{script}\nCOMP_WORDS=(delsup {words} {last}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
             _delsup delsup {last} {previous}; echo \"${{COMPREPLY[@]}}\""
        );
        assert_eq!(Run::of(feed(&mut piped("bash"), &session)).out, expected);
    }
}

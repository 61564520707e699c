//! Help, usage errors and completions.

use crate::support::tabrex;

#[test]
fn help_has_examples() {
    assert!(
        tabrex(&["--help"], "")
            .ok()
            .contains("Examples:\n  tabrex grep")
    );
}

#[test]
fn a_usage_error_has_status_two() {
    assert!(tabrex(&[], "").error().contains("Usage:"));
    assert!(tabrex(&["gerp"], "").error().contains("'gerp'"));
    assert!(tabrex(&["completions", "dos"], "").error().contains("bash"));
}

#[test]
fn completions_cover_each_shell() {
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        assert!(
            tabrex(&["completions", shell], "")
                .ok()
                .contains("completions"),
            "{shell}"
        );
    }
}

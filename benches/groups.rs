//! All the groups of every match, beside the `regex` crate.
//!
//! `longest/` is the default rule and `first/` is leftmost-first, each by `captures_iter` over
//! a buffer. `calls/` makes a call of `captures` for each line, and `replace/` is `replace_all`.

#[path = "cases/groups.rs"]
mod cases;
mod support;

use cases::Case;
use support::Race;
use tabrex::{Options, Regex};

/// The lengths of all the groups that took part, with one more for each.
macro_rules! weigh {
    ($matches:expr) => {
        ($matches.map(|groups| {
            groups
                .iter()
                .flatten()
                .map(|group| group.len() + 1)
                .sum::<usize>()
        }))
        .sum::<usize>()
    };
}

fn main() {
    let mut race = Race::from_args();
    for Case {
        name,
        pattern,
        text,
    } in cases::all()
    {
        let peer = regex::Regex::new(&pattern).unwrap();
        let first = Regex::with_options(&pattern, &Options::new().leftmost_first(true)).unwrap();
        let default = Regex::new(&pattern).unwrap();
        let expected = weigh!(peer.captures_iter(&text));
        assert!(expected > 0, "{name}");

        // A lazy pattern has no longest rule.
        let is_lazy = pattern.contains("*?") || pattern.contains("+?");
        for (rule, re) in [("first", &first), ("longest", &default)]
            .into_iter()
            .take(2 - usize::from(is_lazy))
        {
            assert_eq!(weigh!(re.captures_iter(&text)), expected, "{rule}/{name}");
            let case = format!("{rule}/{name}");
            race.time(&case, "tabrex", || weigh!(re.captures_iter(&text)));
            race.time(&case, "regex", || weigh!(peer.captures_iter(&text)));
        }

        let (case, lines) = (format!("calls/{name}"), text.lines().collect::<Vec<_>>());
        race.time(&case, "tabrex", || {
            weigh!(lines.iter().flat_map(|line| default.captures(line)))
        });
        race.time(&case, "regex", || {
            weigh!(lines.iter().flat_map(|line| peer.captures(line)))
        });

        let case = format!("replace/{name}");
        assert_eq!(
            default.replace_all(&text, "<$1>"),
            peer.replace_all(&text, "<$1>"),
            "{name}"
        );
        race.time(&case, "tabrex", || default.replace_all(&text, "<$1>").len());
        race.time(&case, "regex", || peer.replace_all(&text, "<$1>").len());
    }
    for work in ["longest/", "first/", "calls/", "replace/"] {
        race.print_ratios(work, "tabrex", &["regex"]);
    }
}

//! The flags that say which edits are allowed, in `grep` and `explain`.

use serde_json::{Value, json};

use crate::support::tabrex;

fn run(command: &str, arguments: &str, text: &str) -> crate::support::Run {
    let arguments: Vec<_> = [command].into_iter().chain(arguments.split(' ')).collect();
    tabrex(&arguments, text)
}

#[track_caller]
fn grep(arguments: &str, text: &str) -> String {
    run("grep", arguments, text).ok()
}

#[test]
fn reported_cases() {
    for (arguments, text, expected) in [
        ("-ow -d 1 Martin", "Dear Marti, (artin)", "Marti\nartin\n"),
        (
            "-o -d 1 --ties shortest TTAGGG",
            &"TTAGG".repeat(4),
            &"TTAGG\n".repeat(4),
        ),
        (
            "-ob -d 1 --ties fewest-gaps GACTGA",
            "TTGTACTGATT",
            "3:TACTGA\n",
        ),
        (
            "-ob -d 1 --no-gaps gat",
            "ccgatccgtccgctcc",
            "2:gat\n11:gct\n",
        ),
        (
            "-ob --overlapping GACGAC",
            "GACGACGAC",
            "0:GACGAC\n3:GACGAC\n",
        ),
        ("-x -d 1 --swaps --cost form", "from", "1:from\n"),
        (
            r"-o --replace $1 <(?:SERIAL){e<=2}>(\d+-\d+)",
            "<SERAL>12-345 <SERIAL>12-",
            "12-345\n",
        ),
    ] as [(&str, &str, &str); 7]
    {
        assert_eq!(grep(arguments, text), expected, "{arguments}");
    }
}

#[test]
fn limits_and_costs_by_kind() {
    let text = "motors\nmoto\nrotor\n";
    assert_eq!(
        grep("-x -d 1 --max-insertions 0 motor", text),
        "moto\nrotor\n"
    );
    assert_eq!(
        grep("-x -d 1 --max-deletions 0 motor", text),
        "motors\nrotor\n"
    );
    assert_eq!(
        grep("-x -d 1 --max-substitutions 0 motor", text),
        "motors\nmoto\n"
    );
    assert_eq!(
        grep("-x -d 2 --costs i=2,d=3 --cost motor", text),
        "2:motors\n1:rotor\n"
    );
    assert_eq!(grep("-x --costs s=0 --cost motor", text), "0:rotor\n");
}

#[test]
fn best_counts_the_edits_of_parts() {
    let text = "rotors\nrotor\nmotto\nmoto\n";
    assert_eq!(grep("-x --best (?:motor){e<=2}", text), "rotor\nmoto\n");
    assert_eq!(
        grep("-x --best -d 1 (?:mo){e<=1}tor", text),
        "rotor\nmoto\n"
    );
}

#[test]
fn a_whole_line_is_coloured_without_overlaps() {
    let coloured = |flag| grep(&format!("--color=always {flag} aba"), "ababa");
    assert_eq!(coloured("--overlapping"), coloured("-E"));
}

#[test]
fn mistakes_name_their_remedy() {
    for (arguments, remedy) in [
        ("--costs x=1 a", "i=2,d=3,s=1,t=1"),
        ("--costs i=256 a", "from 0 to 255"),
        ("--costs i=1,i=2 a", "two costs"),
        ("--no-gaps --max-deletions 1 a", "--no-gaps"),
        ("a{0<e<3}", "write {e<=2}"),
        ("a{i<=999,d<=999,s<=999}", "too many counters"),
        ("--overlapping -o a+?", "lazy"),
    ] {
        let message = run("grep", arguments, "a").error();
        assert!(message.contains(remedy), "{arguments}: {message}");
    }
    assert!(
        run("grep", "--swaps form", "from")
            .stderr
            .contains("give -d N")
    );
    assert!(
        run("grep", "-d 1 --costs t=1 form", "from")
            .stderr
            .contains("--swaps")
    );
}

#[test]
fn explain_shows_the_counters_and_the_true_costs() {
    let explain = |arguments| -> Value {
        serde_json::from_str(&run("explain", &format!("--json {arguments}"), "").ok()).unwrap()
    };
    assert_eq!(explain("-d 1 form")["limits"], Value::Null);
    let swaps = explain("-d 1 --swaps form --anchored --trace from");
    assert_eq!(
        swaps["limits"],
        json!({"parts": 0, "counters": 5, "plain_edits": 2})
    );
    assert_eq!(swaps["trace"][4]["cost"], 1);
    assert_eq!(
        explain("-d 1 --no-gaps form --trace for")["trace"][3]["cost"],
        Value::Null
    );
    assert_eq!(
        explain("(?:ab){s<=1}+")["limits"]["plain_edits"],
        Value::Null
    );
    assert!(
        run("explain", "(?:motor){e<=2}", "")
            .ok()
            .contains("lent::LimitedRegex")
    );
}

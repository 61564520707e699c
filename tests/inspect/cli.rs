//! `tabrex tables` and `tabrex explain`.

use std::io::Read;

use serde_json::{Value, json};
use tabrex::tables::{self, K, Shape, Table};
use tabrex::{Options, lent};

use crate::support::{command, tabrex};

fn run(args: &[&str]) -> String {
    tabrex(args, "").ok()
}

fn json(args: &[&str]) -> Value {
    serde_json::from_str(&run(&[args, &["--json"]].concat())).unwrap()
}

/// The labels of a drawing, as Graphviz reads them. Nothing else may hold a pattern's text.
fn labels(dot: &str) -> Vec<String> {
    let (mut labels, mut outside, mut characters) = (Vec::new(), String::new(), dot.chars());
    while let Some(character) = characters.next() {
        if character != '"' {
            outside.push(character);
            continue;
        }
        assert!(outside.ends_with("label="), "{dot}");
        let mut label = String::new();
        loop {
            match characters.next().unwrap() {
                '"' => break,
                '\\' => label.push(characters.next().filter(|c| "\\\"".contains(*c)).unwrap()),
                other => label.push(other),
            }
        }
        assert!(!label.contains(char::is_control), "{dot}");
        assert_eq!(label.matches('&').count(), label.matches("&amp;").count());
        labels.push(label.replace("&amp;", "&"));
    }
    assert!(outside.is_ascii() && outside.ends_with("}\n"), "{dot}");
    assert_eq!(outside.matches('{').count(), outside.matches('}').count());
    labels
}

#[test]
fn the_summary_has_k_and_each_size() {
    let (text, summary) = (run(&["tables"]), json(&["tables"]));
    assert!(text.starts_with(&format!("k = {K}: {} shapes", Shape::all().len())));
    assert_eq!(summary["k"], K);
    assert_eq!(
        summary["shapes_by_states"][2],
        json!({"states": 4, "shapes": 4})
    );
    for (index, table) in Table::all().enumerate() {
        let row = [table.to_string(), table.bytes().to_string()];
        assert!(
            text.lines()
                .any(|line| line.split_whitespace().take(2).eq(&row))
        );
        assert_eq!(summary["tables"][index]["bytes"], table.bytes());
    }
}

#[test]
fn the_list_and_the_source_are_whole() {
    let (text, list) = (run(&["tables", "--list"]), json(&["tables", "--list"]));
    let skeletons: Vec<_> = Shape::all().map(|shape| shape.to_string()).collect();
    assert!(
        text.lines()
            .skip(1)
            .map(|line| line.rsplit(' ').next().unwrap())
            .eq(&skeletons)
    );
    assert!(
        list.as_array()
            .unwrap()
            .iter()
            .map(|shape| &shape["skeleton"])
            .eq(&skeletons)
    );
    assert!(run(&["tables", "--source"]) == tables::source());
}

#[test]
fn a_shape_shows_its_edges_and_entries() {
    let shape = json(&["tables", "--shape", " (x) +", "--states", "1,2"]);
    assert_eq!(
        shape["edges"][2],
        json!({"from": 2, "to": 1, "kind": "back"})
    );
    let entry = json!({
        "from": [1, 2], "succ": [1, 2, 3], "close": [1, 2, 3],
        "next1": {"free": [1, 2, 3], "one_deletion": [1, 2, 3]},
        "next2": {"free": [1], "one_deletion": [1, 2, 3]},
    });
    assert_eq!(shape["entries"], json!([entry]));
    let by_number = run(&["tables", "--shape", &shape["number"].to_string()]);
    assert_eq!(by_number, run(&["tables", "--shape", "x+"]));
    assert!(
        by_number.contains("back ε-edges  2→1\n")
            && by_number.contains("{2}   {1, 3}  {1, 2, 3}\n")
    );
    let drawn = labels(&run(&["tables", "--shape", "x+", "--dot"]));
    assert_eq!(drawn[1..], ["3", "2", "1", "0", "ε", "x", "ε", "ε"]);
}

#[test]
fn bad_requests_are_refused_in_words() {
    let deep = "(".repeat(100_000);
    for (args, words) in [
        (
            &["tables", "--shape", "x|a"][..],
            "write `x` for every leaf\n    x|a\n      ^",
        ),
        (&["tables", "--shape", "x|x|x|x"], "it has 14 states"),
        (&["tables", "--shape", ""], "is missing"),
        (&["tables", "--shape", &deep], "more than 32 deep"),
        (
            &["tables", "--shape", "99999999999999999999999"],
            "no shape has the number",
        ),
        (
            &["tables", "--shape", "x", "--states", "2"],
            "has no state 2",
        ),
        (&["tables", "--dot"], "--shape"),
        (&["tables", "--list", "--dot"], "cannot be used with"),
        (&["tables", "--source", "--json"], "cannot be used with"),
        (&["explain", "ab(c"], "unclosed group"),
        (&["explain", "((a{1000}){1000}){1000}"], "too big"),
        (&["explain", &deep], "nested too deeply"),
        (&["explain", "a", "-d", "-1"], "'-1'"),
        (&["explain", "a", "--anchored"], "--trace"),
    ] {
        let message = tabrex(args, "").error();
        assert!(message.contains(words) && message.len() < 500, "{message}");
    }
}

#[test]
fn explain_gives_the_sizes_that_firmware_needs() {
    let pattern = r"\$GP(GGA|RMC),[0-9]{6}(\.[0-9]+)?,[^*]*\*\w{2}";
    let needed = lent::Regex::<[u8]>::memory_needed(pattern, &Options::new()).unwrap();
    let mut memory = vec![0; needed];
    let re = lent::ApproxRegex::<[u8]>::new(pattern, 2, &Options::new(), &mut memory).unwrap();
    let args = ["explain", "--bytes", "-d", "2", pattern];
    let (text, object) = (run(&args), json(&args));
    for (name, words) in [("memory", needed), ("scratch", re.scratch_needed())] {
        let row = [name.into(), words.to_string(), (8 * words).to_string()];
        assert!(
            text.lines()
                .any(|line| line.split_whitespace().take(3).eq(&row)),
            "{text}"
        );
        assert_eq!(object[format!("{name}_words")], words);
    }
    let deep = format!("{}a{}", "(".repeat(17), ")".repeat(17));
    assert!(!text.contains("nest_limit") && run(&["explain", &deep]).contains("nest_limit"));
}

#[test]
fn flags_change_the_pattern_as_in_grep() {
    for (flags, pattern, tree) in [
        (&["-F"][..], "a*", r"a\*"),
        (&["-i"], "a", "[Aa]"),
        (&["-x"], "a", "^a$"),
        (&["-w"], "a", r"\b{start-half}a\b{end-half}"),
        (&["--bytes"], "é", r"\xC3\xA9"),
        (&["--no-unicode"], r"\d", "[0-9]"),
    ] {
        let object = json(&[&["explain", pattern], flags].concat());
        assert_eq!(object["clusters"][0]["tree"], tree);
    }
}

#[test]
fn a_trace_shows_states_or_costs() {
    let exact = run(&["explain", "ab", "--trace", "-ab"]);
    assert!(exact.ends_with("     2  a               {0, 1}\n     3  b       yes     {0, 2}\n"));
    let args = ["explain", "ab", "-d", "1", "--anchored", "--trace", "axx"];
    assert!(run(&args).ends_with("cost 1  1: {1, 2}\n     3  x               {}\n"));
    let live = [(0, 1), (1, 0), (2, 1)].map(|(state, cost)| json!({"state": state, "cost": cost}));
    let step = json!({"offset": 1, "symbol": "a", "cost": 1, "live": live});
    assert_eq!(json(&args)["trace"][1], step);
    let drawn = run(&["explain", "ab", "-d", "1", "--trace", "a", "--dot"]);
    assert!(drawn.contains(r#"[label="2:1", shape=doublecircle, style=filled"#));
}

#[test]
fn any_pattern_gives_valid_json_and_quoted_labels() {
    for pattern in [
        "",
        "\"];}",
        "\\N\\",
        "<b>&lt;",
        "\n\t\u{1B}[0m\u{7F}",
        "é\u{202E}\u{FFFF}🦀",
    ] {
        let args = ["explain", "-F", pattern, "--trace", pattern];
        let object = json(&args);
        assert_eq!(object["pattern"], pattern);
        assert_eq!(object["trace"][pattern.chars().count()]["cost"], 0);
        assert!(!run(&args).contains(|c: char| c.is_control() && c != '\n'));

        let drawn = labels(&run(&[&args[..], &["--dot"]].concat()));
        if pattern.bytes().all(|byte| byte.is_ascii_graphic()) {
            assert_eq!(drawn[0], pattern);
        }
        for cluster in object["clusters"].as_array().unwrap() {
            for leaf in cluster["leaves"].as_array().unwrap() {
                assert!(drawn.iter().any(|label| leaf["label"] == *label), "{leaf}");
            }
        }
    }
}

#[test]
fn a_huge_pattern_and_a_huge_budget_fit_a_terminal() {
    let most = usize::MAX.to_string();
    let text = run(&["explain", r"(\w|bc*){5000}", "-d", &most, "--trace", "abc"]);
    assert!(text.contains("more, which --all shows") && text.contains("cost 4997"));
    assert!(text.lines().count() < 100 && text.lines().all(|line| line.len() < 1000));

    let args = ["explain", "(a|b){100}", "--all"];
    let clusters = json(&args)["clusters"].as_array().unwrap().len();
    let text = run(&args);
    assert!(text.contains(&format!("\nC{} ", clusters - 1)) && !text.contains('…'));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    for args in [
        &["tables", "--source"][..],
        &["explain", "(a|b){9999}", "--json"],
    ] {
        let mut child = command(args).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
    }
}

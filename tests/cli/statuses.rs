use std::io::Read;

use crate::{contfrac, run, run_with};

#[test]
fn refusals_name_the_cause_and_print_nothing() {
    for (line, cause) in [
        ("expand 1/0", "division by zero"),
        ("expand pi -n 10^15", "limit"),
        ("expand pi --from 10^9", "limit"),
        ("expand pi -n -1", "at least 0"),
        ("convergents sqrt(2) --from 10^18", "digits"),
        ("approx pi --max-den 0", "at least 1"),
        ("approx pi --tolerance 0", "positive"),
        ("approx pi", "--max-den"),
        ("pell 49", "square"),
        ("pell -3", "positive"),
        ("pell 2.5", "integer"),
        ("pell 2 --rhs 0", "zero"),
        ("pell 10^20+39", "8535185319 digits"),
        ("period 9..2", "ends before"),
        ("period -4", "negative"),
        ("farey 0", "at least 1"),
        ("farey 10^12", "limit"),
        ("factor 0", "positive"),
        ("factor (2^127-1)*(2^89-1)", "limit"),
        ("stern-brocot -1", "positive"),
        ("gears 2 --teeth 60..12", "at least 60"),
        ("pi", "contfrac expand 'pi'"),
    ] {
        for format in ["text", "json", "csv"] {
            let ran = run(&format!("{line} --format {format}"));
            assert!(
                ran.status == 2 && ran.out.is_empty() && ran.err.contains(cause),
                "{line}: {}",
                ran.err
            );
        }
    }
}

#[test]
fn a_shortfall_prints_what_is_certain() {
    let ran = run("convergents 3.14159... --format plain");
    assert_eq!((ran.status, ran.out.as_str()), (3, "0 3 3 1\n1 7 22 7\n"));
    assert!(ran.err.contains("precision is used up"));
    let json: serde_json::Value =
        serde_json::from_str(&run("expand 1+e^-5000 --budget 200 --format json").out).unwrap();
    assert_eq!(json["stopped"], "within 10^-200 of 1; undecided");
    assert_eq!(run("expand 1+e^-5000 --budget 10^4").status, 0);
}

#[test]
fn a_larger_budget_is_advised_only_where_it_may_help() {
    for (line, may_help) in [
        ("expand 1+e^-5000 --budget 200", true),
        ("digits sum(1/k^2,k,1,inf)", false),
        ("digits solve(x=-1,2,x^2)", false),
    ] {
        let ran = run(line);
        assert_eq!((ran.status, ran.err.contains("--budget")), (3, may_help), "{line}");
    }
}

#[test]
fn a_missing_file_is_an_io_failure() {
    let ran = run("expand @no-such-file");
    assert!(ran.status == 1 && ran.err.contains("no-such-file"));
}

#[test]
fn a_fault_in_a_file_is_located_and_shown_harmlessly() {
    let ran = run_with(&["expand", "-"], b"3.14159\n26535\n89\x1b[2J79\n");
    assert!(
        ran.status == 2 && ran.err.contains("line 3, column 3") && !ran.err.contains('\x1b'),
        "{}",
        ran.err
    );
}

#[test]
fn a_mistake_in_a_tour_names_its_line() {
    for (text, cause) in [
        ("step: A\n\ninput: sqr(2)", "line 3"),
        ("say: hello", "line 1"),
        ("step: A\nview: forms/nope", "Farey"),
    ] {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, text).unwrap();
        let ran = run_with(&["tour", file.path().to_str().unwrap()], b"");
        assert!(ran.status == 2 && ran.err.contains(cause), "{}", ran.err);
    }
}

#[test]
fn a_page_replaces_only_an_earlier_page() {
    let folder = tempfile::tempdir().unwrap();
    let [tour, page] = ["a.tour", "a.html"].map(|name| folder.path().join(name));
    let export = |text: &str| {
        std::fs::write(&tour, text).unwrap();
        run_with(&["tour", tour.to_str().unwrap(), "--export", page.to_str().unwrap()], b"")
    };
    assert_eq!([export("step: First").status, export("step: Second").status], [0, 0]);
    assert!(std::fs::read_to_string(&page).unwrap().contains("Second"));
    std::fs::write(&page, "<p>Mine</p>").unwrap();
    let ran = export("step: Third");
    assert!(ran.status == 2 && ran.err.contains("would overwrite"), "{}", ran.err);
    assert_eq!(std::fs::read_to_string(&page).unwrap(), "<p>Mine</p>");
}

#[test]
fn a_printed_tour_and_its_mistakes_command_no_terminal() {
    let print = |text: &str| {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, text).unwrap();
        run_with(&["tour", "--print", file.path().to_str().unwrap()], b"")
    };
    let ran = print("# \u{9b}2J\nstep: \x1b]0;π\x07\nsay:\t\u{202e}A\n");
    assert_eq!((ran.status, &*ran.out), (0, "# ?2J\nstep: ?]0;π?\nsay:\t?A\n"));
    let ran = print("step: A\nview: \x1b[2J");
    assert!(ran.status == 2 && ran.err.contains("no view ?[2J"), "{}", ran.err);
}

#[test]
fn a_closed_pipe_ends_a_stream_quietly() {
    for line in ["period 1..10^12", "farey 10^6", "expand sqrt(2) -n 10^8", "convergents e -n 10^5"]
    {
        let mut child =
            contfrac().args(line.split(' ')).args(["--format", "plain"]).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{line}");
    }
}

#[test]
fn a_table_that_stops_part_way_is_closed_and_says_where_and_why() {
    for (line, rows, reason) in [
        ("period 1..2000 --of 1000-n", 1000, "negative, as it is at n = 1001"),
        ("period 1..9 --of 6/n", 3, "no integer at n = 4"),
        ("period 1..3 --of 10^(8n)+1 --columns class", 1, "at n = 2: "),
        ("period 10^14..10^14+1 --columns class", 1, "at D = 100000000000001: "),
    ] {
        let printed = |format: &str| {
            let ran = run(&format!("{line} --format {format}"));
            let says_where = ran.err.contains(&format!("stopped after {rows} row"));
            assert!(ran.status == 3 && says_where && ran.err.contains(reason), "{}", ran.err);
            ran.out
        };
        let json: serde_json::Value = serde_json::from_str(&printed("json")).unwrap();
        assert_eq!(json["rows"].as_array().unwrap().len(), rows);
        assert!(json["stopped"].as_str().unwrap().contains(reason));
        assert!(printed("latex").ends_with("\\end{tabular}\n"));
        for (format, heading_lines) in [("plain", 0), ("csv", 1), ("text", 2)] {
            assert_eq!(printed(format).lines().count(), heading_lines + rows, "{line} as {format}");
        }
    }
}

//! Notations that collide, and what reads back.

use crate::{plain, run, run_with};

#[test]
fn a_note_reaches_standard_error_in_every_format() {
    for format in ["text", "plain", "json", "csv", "latex"] {
        for (line, note) in [
            ("expand 1.234(56)", "1.234±0.056"),
            ("convergents [3;7,15,1]", "--form alternate"),
            ("approx pi --tolerance 0.0012(3)", "0.0012±0.0003"),
        ] {
            let ran = run(&format!("{line} --format {format}"));
            assert!(ran.status == 0 && ran.err.contains(note), "{line}: {}", ran.err);
        }
    }
    assert_eq!(plain("expand 0.1(6)"), "0, 6");
}

#[test]
fn a_second_reading_is_named() {
    for (text, digits, note) in [
        ("4e/(2e-1)", "54.365", "2*e-1"),
        ("\\frac{2e-1}{4}", "0.05", "2*e-1"),
        ("2ℯ−1", "0.2", "2*e−1"),
        ("(2e-1)/(2e+1)", "0.01", "2*e+1"),
        ("0.1\\,(6)", "0.6", "close the gap"),
        ("sum(n[2],n,1,3)", "6", "n*["),
        ("1366×768", "1049088", "1366:768"),
        ("sum(2x10^3,x,1,2)", "4000", "x*10"),
    ] {
        let ran = run(&format!("digits {text} --format plain"));
        assert!(ran.out.starts_with(digits) && ran.err.contains(note), "{text}: {}", ran.err);
    }
    assert!(plain("digits e+1e-3").starts_with("2.71928182845904523536"));
    assert_eq!(plain("expand 2e-1"), "0, 5");
    assert_eq!(plain("expand 1366*768"), "1049088");
}

#[test]
fn the_alternate_form_keeps_a_final_one() {
    let convergents = plain("convergents [3;7,15,1] --form alternate");
    assert_eq!(convergents, "0 3 3 1, 1 7 22 7, 2 15 333 106, 3 1 355 113");
}

#[test]
fn as_settles_a_file_or_an_argument() {
    let read = |argument: &str, read_as: &str| {
        let arguments = ["expand", argument, "--as", read_as, "--format", "plain"];
        let ran = run_with(&arguments, if argument == "-" { b"12 34\n" } else { b"" });
        (ran.status, ran.out)
    };
    for argument in ["-", "12 34"] {
        assert_eq!(read(argument, "terms"), (0, "12\n34\n".into()));
        assert_eq!(read(argument, "digits"), (0, "1234\n".into()));
        assert_eq!(read(argument, "expression").0, 2);
    }
}

#[test]
fn our_own_output_reads_back_as_the_manual_says() {
    let read_back = |line: &str, format: &str| {
        let printed = run(&format!("{line} --format {format}")).out;
        let ran = run_with(&["expand", "-", "-n", "9", "--format", "plain"], printed.as_bytes());
        ran.out.split_whitespace().collect::<Vec<_>>().join(" ")
    };
    for format in ["text", "plain", "json", "csv", "latex"] {
        assert_eq!(read_back("expand -415/93", format), "-5 1 1 6 7", "{format}");
        assert_eq!(read_back("expand pi -n 5", format), "3 7 15 1 292", "{format}");
    }
    for format in ["text", "plain", "json", "csv"] {
        assert_eq!(read_back("convergents pi -n 5", format), "3 7 15 1 292", "{format}");
        // The titles of these begin with a number, as a row does.
        assert_eq!(read_back("convergents 2e -n 3", format), "5 2 3", "{format}");
        assert_eq!(read_back("convergents 1+sqrt(2) -n 3", format), "2 2 2", "{format}");
    }
    for format in ["text", "json", "latex"] {
        assert_eq!(read_back("expand sqrt(7)", format), "2 1 1 1 4 1 1 1 4", "{format}");
        assert_eq!(read_back("expand 17/5 --form negative", format), "3 2 2", "{format}");
    }
}

#[test]
fn what_is_inside_the_limits_is_answered() {
    for (line, expected) in [
        ("expand [0;2^63,5,(2^63+3,7)] --form negative -n 3", "1, 2, 2"),
        ("expand exp(1/10^100000) --from 1000001 -n 1", "1"),
        ("expand e --from 3*10^17-1 -n 2", "200000000000000000, 1"),
        ("expand polyroot(x^200-10^9000-1)/10^44 -n 1", "10"),
        ("expand polyroot((x-10^4000)*(x^99-2),1) -n 3", "1, 142, 3"),
        ("expand exp(10^9*ln(2)-693147180) -n 4", "1, 1, 3, 108"),
        ("expand asinh(-pi*10^30000) -n 2", "-69080, 1"),
        ("generalised --a 1/(10-n) --b 1 -n 3", "0 0 1, 1 1 9, 2 8 81"),
        ("pell 2 --rhs 2^5000 --size", "754"),
        ("wiener 333245 1112927", "5 1009 1103"),
    ] {
        assert_eq!(plain(line), expected, "{line}");
    }
    assert!(!run("expand [0;2^63,5,(2^63+3,7)] --form negative").out.contains("period"));
    assert!(run("pade erf --at 40.1 --order 2").out.contains("Padé error"));
}

#[test]
fn hurwitzs_bound_is_decided_beyond_the_printed_digits() {
    let verdicts = plain("stats phi -n 12 --show hurwitz");
    assert!(verdicts.ends_with("10 0.447 no, 11 0.447 yes, 12 0.447 no"), "{verdicts}");
}

#[test]
fn what_cannot_be_told_is_undecided_and_not_denied() {
    for line in [
        "expand floor((0.95±0.05)^[1;...])",
        "expand (sin(1)^2+cos(1)^2-1)^4000000000",
        "expand (pi-3.14159265358979323846264338327950288419716939937510)^2000000000",
        "expand (-2)^(sin(1)^2+cos(1)^2)",
        "expand (sin(1)^2+cos(1)^2)!",
        "pell sin(1)^2+cos(1)^2+1",
    ] {
        let ran = run(&format!("{line} --budget 200 --format plain"));
        assert_eq!((ran.status, ran.out.as_str()), (3, ""), "{line}: {}", ran.err);
    }
}

#[test]
fn a_pasted_equation_keeps_its_left_side() {
    let read = |text: &str| run_with(&["expand", "-", "--format", "plain"], text.as_bytes());
    assert_eq!(read("x^2 = 2.25").out, "1\n2\n");
    assert_eq!(read("2x = 3.5").out, "1\n1\n3\n");
    for label in ["x", "x(3)", "f(2)", "K(1/2)", "exp(x)", "1/a", "R^2"] {
        assert_eq!(read(&format!("{label} = 3.5")).out, "3\n2\n", "{label}");
    }
    assert!(read("sqrt(2) = 1.5").err.contains("left side"));
}

#[test]
fn a_pasted_line_is_read_or_refused_with_the_way_out() {
    let effort = &contfrac::Effort::default();
    for (line, value, note) in [
        ("[3 7 15 1]", "355/113", "spaces"),
        ("[3; 15 292]", "45877/15292", "comma"),
        ("67/29 = [2,3,4,2]", "67/29", "agree"),
        ("x = 3.14... = 22/7", "22/7", "agree"),
        ("355//113", "355/113", "Julia"),
        ("x = 7 + 1/x", "(7 + √53)/2", "largest"),
        ("t^2 = t + 1", "(1 + √5)/2", "largest"),
        ("x/3 = 1/x - 2/3", "1", "largest"),
        ("x₀ = √2 = 1 + (√2 − 1)", "√2", "agree"),
        ("x² = 2", "√2", "largest"),
        ("[1 2 3] = [1 2 2 1]", "10/7", "agree"),
        ("sqrt(2) ≈ 1.414", "√2", "passed over"),
        ("\\sqrt2 = 1.6", "8/5", "differs from √2"),
        ("25 (25/1)", "625", "product"),
        ("contfrac(7/3) = [2,3]", "7/3", "agree"),
        ("1/3 = 0.3333", "1/3", "agree"),
        ("\\sqrt2 = [1;2,2]", "7/5", "differs"),
        ("R² = 0.5", "1/2", "name"),
        ("f(2) = 0.75", "3/4", "passed over"),
        ("pi = 22/7", "22/7", "differs from π"),
        ("[2; (1 1 1 4)]", "√7", "spaces"),
        ("10/7 = [1 2 3]", "10/7", "spaces"),
        ("{3 7}", "22/7", "spaces"),
        ("ContinuedFraction[22/7, 20]", "22/7", "count"),
        ("contfrac(22/7,,20)", "22/7", "count"),
        ("2.5 (5/2)", "25/4", "product"),
        ("2.5(5/2)", "25/4", "product"),
        ("1.5 (3:2)", "9/4", "product"),
        ("[1; 1 (2)]", "3/2", "comma"),
        ("0.3'", "3/10", "repeats"),
        ("(-3 ± 5)/2", "(-3 ± 5)/2", "two roots"),
        ("7 ± 53^0.5", "7 ± 53^0.5", "two roots"),
        ("100 ± 5%", "100 ± 5/100", "hundredth"),
        ("(7 ± √53)/2", "(7 ± √53)/2", "two roots"),
    ] {
        let number = contfrac::Number::parse(line, effort).unwrap();
        assert_eq!(number.to_string(), value, "{line}");
        assert!(number.notes().concat().contains(note), "{line}: {:?}", number.notes());
    }
    for (line, value) in [
        ("contfrac(22/7)", "22/7"),
        ("$\\frac12.$", "1/2"),
        ("$\\frac12$.", "1/2"),
        ("\\[ \\frac12, \\]", "1/2"),
        ("2.5(1+1)", "5"),
        ("\\sqrt2 = 1.41", "141/100"),
        ("e = 2.718...", "2.718…"),
        ("pi = 4*atan(1)", "4·atan(1)"),
    ] {
        let number = contfrac::Number::parse(line, effort).unwrap();
        assert_eq!((number.to_string(), number.notes()), (value.into(), &[][..]));
    }
    for (line, words) in [
        ("22/7 = [3,7,15]", "differ"),
        ("1/2 = 0.6", "differ"),
        ("[2; \\overline{1 4}]", "1, 4"),
        ("5 2 1 3", "[5; 2, 1, 3]"),
        ("(x^2-1)/(x-1) = 2", "zero"),
        ("27 MHz", "unit"),
        ("0.7 recurring", "0.(7)"),
        ("0.\\dot{3}", "0.(7)"),
        ("0.3r", "0.(7)"),
        ("\\frac{67}{29} = [2;3,4,3]", "differ"),
        ("67 = 2 x 29 + 9", "write *"),
        ("x^2 = 1/2 x + 1", "ambiguous"),
        ("x^2 - 61y^2 = 1", "contfrac equation"),
        ("[1 02 3]", "ambiguous"),
        ("1/2//3", "expected"),
        ("x = 1/0", "zero"),
        ("x + 1 = x", "no x"),
        ("contfrac(3,14159)", "ambiguous"),
        ("[1 2; 3 4]", "ambiguous"),
        ("2^{1 2}", "ambiguous"),
    ] {
        let error = contfrac::Number::parse(line, effort).unwrap_err().to_string();
        assert!(error.contains(words), "{line}: {error}");
    }
    for (digits, fraction) in [
        ("0.333...", "1/3"),
        ("0.1667", "1/6"),
        ("0.0833", "1/12"),
        ("0.1212...", "4/33"),
        ("-0.777...", "-7/9"),
        ("0.166...", "1/6"),
        ("[1; 2, 3, 1, 2, 3, ...]", "(4 + √37)/7"),
    ] {
        assert_eq!(
            contfrac::Number::parse(digits, effort)
                .unwrap()
                .identify(effort)
                .unwrap()
                .last()
                .map(|text| &**text),
            Some(fraction)
        );
    }
}

//! `--plot`.

use super::{run, run_with};

fn plotted(arguments: &[&str]) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("plot.svg");
    let ran = run_with(&[arguments, &["--plot", path.to_str().unwrap()]].concat(), b"");
    assert_eq!((ran.status, ran.out), (0, run_with(arguments, b"").out), "{}", ran.err);
    std::fs::read_to_string(path).unwrap()
}

#[test]
fn each_picture_is_drawn_beside_the_usual_output() {
    for (line, lettering) in [
        ("convergents pi", "355/113"),
        ("expand sqrt(2) --from 10^12", "φ, the slowest"),
        ("approx pi --ladder", "355/113"),
        ("period 1..1000", "60 at D = 919"),
        ("stats pi", "Khinchin 2.685"),
        ("stats pi --show gauss-kuzmin", "11 or more"),
        ("stats pi --show records", "20776"),
        ("compare pi e", "convergents of π and e"),
        ("stern-brocot pi", "3/2"),
        ("farey 7 --around pi", "22/7"),
        ("generalised --preset pi", "simple"),
        ("pade exp", "exp(x) as a continued fraction"),
        ("simultaneous sqrt(2);sqrt(3)", "Jacobi–Perron"),
        ("calendar", "Gregorian 97/400"),
        ("calendar 365d6h", "a year of 365d6h"),
        ("gears 6.931", "43/16 × 49/19"),
        ("wiener 17993 90581 --steps", "p = 239 and q = 379"),
    ] {
        let svg = plotted(&line.split(' ').collect::<Vec<_>>());
        assert!(svg.starts_with("<svg") && svg.contains(lettering), "{line}: {svg}");
    }
}

#[test]
fn the_slide_of_tuning_labels_the_famous_scales() {
    let svg = plotted(&["tuning"]).replace('\n', "");
    for notes in [12, 41, 53] {
        assert!(svg.contains(&format!(">{notes}<")), "{notes}: {svg}");
    }
}

#[test]
fn what_has_no_picture_is_refused_before_any_output() {
    for line in
        ["pell 2 --plot x.svg", "expand pi --plot x.png", "approx pi --max-den 9 --plot x.svg"]
    {
        let ran = run(line);
        assert_eq!((ran.status, ran.out.as_str()), (2, ""), "{line}");
        assert!(ran.err.contains("--plot"), "{}", ran.err);
    }
}

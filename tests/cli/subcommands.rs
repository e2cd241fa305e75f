use crate::{plain, run_with};

#[test]
fn plain_output_is_as_promised() {
    for (line, expected) in [
        ("expand -pi -n3", "-4, 1, 6"),
        ("expand -n 3 -7/3", "-3, 1, 2"),
        ("expand sqrt(61) --from 10^18 -n 3", "1, 4, 3"),
        ("expand 7/3 --from 5", ""),
        ("expand 415/93 --form alternate", "4, 2, 6, 6, 1"),
        ("expand 17/5 --form negative", "4, 2, 3"),
        ("expand sqrt(2) --form negative --from 10^18 -n 2", "4, 2"),
        ("expand 1+10^-30 --form negative --from 10^6 -n 2", "2, 2"),
        ("convergents -415/93 --from 3", "3 6 -58 13, 4 7 -415 93"),
        ("approx 5/12 --max-den 3", "1 2"),
        ("approx 0.3 --tolerance 0.05", "1 3"),
        ("approx pi --ladder --from 5 -n 2", "179 57, 201 64"),
        ("approx pi --classify 3.14", "157 50 semiconvergent"),
        ("pell 13 --rhs -1 -n 2", "18 5, 23382 6485"),
        ("pell 34 --rhs -1", ""),
        ("pell 12 --rhs 36 -n 2", "12 3, 42 12"),
        ("pell 2 --from 999 --size", "766"),
        ("period 48..50", "48 2, 49 0, 50 1"),
        ("period 2..50 --records", "2 1, 3 2, 7 4, 13 5, 19 6, 31 8, 43 10, 46 12"),
        ("period 1..30 --primes --odd", "2 1, 5 1, 13 5, 17 1, 29 5"),
        ("period 8..12 --squarefree --even", "11 2"),
        ("period 1..100 --length 11", "61 11, 97 11"),
        ("period 13 --half", "13 1"),
        ("period 10^60+2", "1000000000000000000000000000000000000000000000000000000000002 2"),
        ("stats e -n 9 --show records", "1 1, 2 2, 5 4, 8 6"),
        ("compare sqrt(2) phi --from 6 -n 1", "6 1.24e-5 2.65e-3"),
        ("stern-brocot 3/7", "L 2, R 2"),
        ("farey 3", "0 1, 1 3, 1 2, 2 3, 1 1"),
        ("farey 100 --around pi", "311 99, 22 7"),
        ("generalised --preset e -n 3", "0 2 1, 1 3 1, 2 8 3"),
        ("pade 1,1,1/2 --order 2", "0 0 1, 1 0 x+1, 1 1 (x+2)/(-x+2)"),
        ("calendar", "1 4, 7 29, 8 33, 31 128, 97 400"),
        ("gears 6.931", "1 60 12, 2 43*49 16*19"),
        ("tuning -n 7", "2 1, 5 3, 12 7, 41 24, 53 31, 306 179, 665 389"),
        ("wiener 17993 90581", "5 239 379"),
        ("wiener 65537 1000036000099", ""),
        ("factor 1", ""),
        ("factor 2^67-1", "193707721, 761838257287"),
        ("factor 12*1000003^3", "2, 2, 3, 1000003, 1000003, 1000003"),
        ("factor 2^128+1", "59649589127497217, 5704689200685129054721"),
    ] {
        assert_eq!(plain(line), expected, "{line}");
    }
}

#[test]
fn twenty_rows_are_the_default_but_a_file_of_digits_is_expanded_whole() {
    let digits = "3.14159265358979";
    assert_eq!(plain(&format!("expand {digits}")).split(", ").count(), 20);
    let saved: Vec<_> = format!("\u{feff}Pi\r\n\r\n{digits}\r\n")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let terms = |arguments: &[&str], input: &[u8]| {
        run_with(&[&["expand", "--format", "plain"], arguments].concat(), input).out.lines().count()
    };
    assert_eq!(
        (terms(&["-"], &saved), terms(&["-", "-n", "5"], &saved), terms(&["-"], b"pi")),
        (29, 5, 20)
    );
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, saved).unwrap();
    assert_eq!(terms(&[&format!("@{}", file.path().display())], b""), 29);
}

#[test]
fn a_generated_key_falls() {
    let key = plain("wiener --generate 256");
    assert_eq!(plain(&format!("wiener {key}")).split(' ').count(), 3);
}

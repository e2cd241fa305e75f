//! Whole screens. After a deliberate change, review them with `cargo insta review`.

use super::Driver;

#[test]
fn screens_look_as_reviewed() {
    for (name, text, (width, height), keys) in [
        ("surd", "sqrt(61)", (80, 24), "g10\n"),
        ("pi", "pi", (80, 24), "jjj"),
        ("large", "sqrt(139)", (120, 36), "jj"),
        ("small", "pi", (44, 14), "jjj"),
        ("far_row", "sqrt(61)", (80, 24), "g10^18\n"),
        ("unfinished", "pi", (80, 24), "/2+3*("),
        ("measured", "3.14159265...", (80, 24), ""),
        ("drift", "f64(pi)", (80, 24), "g13\n"),
        ("details", "pi", (80, 24), "jjj\n"),
        ("gallery", "pi", (80, 24), "o"),
        ("periods", "pi", (80, 24), "2"),
        ("approximate", "pi", (80, 24), "3"),
        ("statistics", "pi", (80, 24), "4→→"),
        ("forms", "1", (80, 24), "5←←jjjj"),
        ("uses", "pi", (80, 24), "6"),
    ] {
        insta::assert_snapshot!(name, Driver::sized(text, width, height).press(keys).screen());
    }
}

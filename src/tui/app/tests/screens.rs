//! Whole screens. After a deliberate change, review them with `cargo insta review`.

use ratatui::buffer::Cell;
use ratatui::style::Modifier;

use super::Driver;
use crate::tui::theme::Role;

#[test]
fn screens_look_as_reviewed() {
    for (name, text, (width, height), keys) in [
        ("surd", "sqrt(61)", (80, 24), "g10\n"),
        ("pi", "pi", (80, 24), "jjj"),
        ("large", "sqrt(139)", (120, 36), "jj"),
        ("projector", "sqrt(61)", (60, 18), "jj"),
        ("squares", "43/30", (80, 24), "jj→"),
        ("circles", "sqrt(2)", (80, 24), "j←"),
        ("tree", "sqrt(3)", (80, 24), "5"),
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
        ("forms", "1", (80, 24), "5→→→"),
        ("uses", "pi", (80, 24), "6"),
    ] {
        snapshot(name, Driver::sized(text, width, height).press(keys).screen());
    }
}

fn snapshot(name: &str, text: String) {
    insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, text);
    });
}

/// Under each line, a letter for each cell's role.
#[test]
fn styles_look_as_reviewed() {
    use Role::*;
    let mut driver = Driver::new("pi");
    let screen = driver.press("jjj").screen();
    let letters = [
        (Faint, '.'),
        (Strong, 'S'),
        (Accent, 'A'),
        (Correct, 'C'),
        (Notable, 'N'),
        (Selected, '#'),
        (Ink, 'i'),
        (Plain, ' '),
    ];
    let letter = |cell: &Cell| {
        let has = |role| {
            let style = driver.app.theme.style(role);
            style.fg.unwrap_or_default() == cell.fg && style.add_modifier == cell.modifier
        };
        let other = if cell.modifier.contains(Modifier::UNDERLINED) { '_' } else { '=' };
        letters.iter().find(|(role, _)| has(*role)).map_or(other, |(_, letter)| *letter)
    };
    let buffer = driver.app.draw();
    let styles = buffer
        .content
        .chunks(buffer.area.width.into())
        .map(|line| line.iter().map(letter).collect::<String>());
    let lines =
        screen.lines().zip(styles).map(|(text, style)| format!("{text}\n{}\n", style.trim_end()));
    snapshot("styles", lines.collect());
}

use super::definition::{Arguments, Lens};
use super::{APPROXIMATE, FORMS, STATISTICS, USES};
use crate::expansion::Expansion;
use crate::kernel::Effort;
use crate::report::Report;
use crate::tui::widgets::Field;

/// The lines of the lens's report or, of one that takes long, of its first part with any.
fn line_count(lens: &Lens, preset: &[&str]) -> usize {
    let field = |(parameter, value): (&super::definition::Parameter, &&str)| Field {
        label: parameter.label,
        value: (*value).into(),
    };
    let effort = Effort::default();
    let mut partial = 0;
    let report = (lens.build)(&mut Arguments {
        fields: &lens.parameters.iter().zip(preset).map(field).collect::<Vec<_>>(),
        expansion: Some(&mut Expansion::new(&"1/2".parse().unwrap())),
        window: lens.home..lens.home + 20,
        selected: 0,
        publish: &mut |report: Report| {
            partial = report.lines.len();
            if partial > 0 {
                effort.cancel();
            }
        },
        effort: &effort,
    });
    report.map_or(partial, |report| report.lines.len())
}

#[test]
fn every_default_and_preset_gives_a_table() {
    for lens in [APPROXIMATE, STATISTICS, FORMS, USES].iter().flat_map(|set| set.lenses) {
        for preset in lens.presets.iter().chain([&&[][..]]) {
            assert!(line_count(lens, preset) > 0, "{} with {preset:?}", lens.name);
        }
    }
}

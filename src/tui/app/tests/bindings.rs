use super::Driver;
use crate::tui::app::keys::control_bindings;
use crate::tui::keymap::Binding;

/// For each view, its own bindings and the app's.
fn browsing_bindings() -> Vec<Vec<Binding<()>>> {
    let app = Driver::new("1").app;
    let of_view = |view: &dyn crate::tui::views::Tab| {
        let own = app.browsing_bindings().into_iter().map(Binding::erased);
        let control = control_bindings().into_iter().map(Binding::erased);
        own.chain(control).chain(view.bindings(&app.context())).collect()
    };
    app.tabs.iter().map(|tab| of_view(&**tab)).collect()
}

#[test]
fn no_key_is_bound_twice() {
    for bindings in browsing_bindings() {
        let keys: Vec<_> = bindings.iter().flat_map(|binding| &binding.keys).collect();
        for (index, key) in keys.iter().enumerate() {
            assert!(!keys[..index].contains(key), "{key:?}");
        }
    }
}

#[test]
fn the_manual_lists_every_binding() {
    let manual = include_str!("../../../../docs/explorer.md");
    for binding in browsing_bindings().iter().flatten() {
        assert!(
            manual.contains(&format!("| `{}` |", binding.hint.label)),
            "{}",
            binding.hint.label
        );
    }
}

//! The rules of `docs/architecture.md`.

use std::fs;
use std::path::{Path, PathBuf};

const LAYERS: [&str; 9] =
    ["tui", "cli", "report", "uses", "forms", "quadratic", "expansion", "number", "kernel"];

fn files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

#[test]
fn imports_run_down_and_libraries_stay_in_their_place() {
    for (depth, layer) in LAYERS.into_iter().enumerate() {
        for path in files(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(layer)) {
            let source = fs::read_to_string(&path).unwrap();
            assert!(
                LAYERS[..depth].iter().all(|above| !source.contains(&format!("crate::{above}"))),
                "{path:?}"
            );
            assert!(layer == "kernel" || !source.contains("malachite_"), "{path:?}");
            assert!(path.ends_with("editor.rs") || !source.contains("tui_textarea"), "{path:?}");
        }
    }
}

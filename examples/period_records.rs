//! The record period lengths of √D up to ten million, with progress from a second thread.
//!
//! `cargo run --release --example period_records`

use std::thread;
use std::time::Duration;

use contfrac::{BigInt, Effort, Family, Filter, Result, period_lengths};

fn records(effort: &Effort) -> Result<Vec<(BigInt, u64)>> {
    let range = 2.into()..=10_000_000.into();
    let mut records: Vec<(BigInt, u64)> = Vec::new();
    for entry in period_lengths(range, Family::SquareRoot, Filter::default(), effort)? {
        let (d, length) = entry?;
        if records.last().is_none_or(|(_, longest)| length > *longest) {
            records.push((d, length));
        }
    }
    Ok(records)
}

fn main() -> Result<()> {
    let effort = Effort::default();
    let worker = thread::spawn({
        let effort = effort.clone();
        move || records(&effort)
    });
    while !worker.is_finished() {
        thread::sleep(Duration::from_millis(200));
        let progress = effort.progress();
        eprintln!("{}: {} of {}", progress.stage, progress.done, progress.total);
    }
    for (d, length) in worker.join().expect("the sweep does not panic")? {
        println!("√{d} has period {length}");
    }
    Ok(())
}

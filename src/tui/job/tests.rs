use std::ops::Range;
use std::sync::{Arc, Barrier};

use super::{Job, Jobs, Page, Paged, Query, Shared, Status};
use crate::kernel::Effort;
use crate::report::Outcome;

/// Answers with its name and its first row.
#[derive(Clone, PartialEq)]
struct Named(&'static str);

impl Paged for Named {
    type Output = String;

    fn run(&self, rows: Range<u64>, _: &mut dyn FnMut(String), _: &Effort) -> Outcome<String> {
        assert!(self.0 != "panic", "on purpose");
        Ok(format!("{} {}", self.0, rows.start))
    }
}

struct Bench {
    jobs: Jobs,
    query: Query<Page<Named>>,
}

impl Bench {
    fn new() -> Self {
        Self { jobs: Jobs::new(100), query: Query::default() }
    }

    /// One round that wants this page; gives the work that it started.
    fn ask(&mut self, name: &'static str, row: u64) -> Vec<super::Work> {
        self.query.receive();
        let page = Page { table: Named(name), rows: row..row + 1 };
        let round = self.jobs.begin_round();
        self.query.ask(page, &mut self.jobs);
        self.jobs.end_round(round);
        self.jobs.take_new()
    }
}

#[test]
fn a_repeated_request_costs_nothing() {
    let mut bench = Bench::new();
    let work = bench.ask("a", 0).remove(0);
    assert!(bench.ask("a", 0).is_empty(), "while it runs");
    (work.run)();
    assert!(bench.ask("a", 0).is_empty(), "after it has run");
    assert_eq!(bench.query.answer().unwrap(), "a 0");
    bench.jobs.budget *= 10;
    assert_eq!(bench.ask("a", 0).len(), 1, "with another budget");
}

#[test]
fn another_request_cancels_the_last_and_ignores_its_late_answer() {
    let mut bench = Bench::new();
    let first = bench.ask("a", 0).remove(0);
    assert_eq!(bench.ask("b", 0).len(), 1);
    assert!(first.effort.is_cancelled());
    (first.run)();
    bench.ask("b", 0);
    assert_eq!(bench.query.answer(), None);
}

#[test]
fn earlier_rows_finish_first_and_later_ones_give_way() {
    let mut bench = Bench::new();
    let near = bench.ask("a", 0).remove(0);
    assert!(bench.ask("a", 50).is_empty() && !near.effort.is_cancelled());
    (near.run)();
    let far = bench.ask("a", 50).remove(0);
    assert!(bench.query.answer().unwrap() == "a 0" && !bench.query.is_stale());
    assert!(matches!(bench.query.status(), Status::Running));
    assert!(bench.ask("a", 10).len() == 1 && far.effort.is_cancelled());
    bench.ask("b", 10);
    assert!(bench.query.is_stale());
}

#[test]
fn unwanted_work_stops_and_starts_again_by_itself_but_held_work_waits() {
    let mut bench = Bench::new();
    let hidden = bench.ask("a", 0).remove(0);
    let round = bench.jobs.begin_round();
    bench.jobs.end_round(round);
    assert!(hidden.effort.is_cancelled() && bench.jobs.progress().is_none());
    let held = bench.ask("a", 0).remove(0);
    assert!(bench.jobs.hold() && held.effort.is_cancelled());
    assert!(bench.ask("a", 0).is_empty() && matches!(bench.query.status(), Status::Cancelled));
    bench.jobs.release();
    assert_eq!(bench.ask("a", 0).len(), 1);
}

#[test]
fn a_panic_or_a_missing_thread_becomes_a_message() {
    let mut bench = Bench::new();
    (bench.ask("panic", 0).remove(0).run)();
    bench.ask("panic", 0);
    assert_eq!(bench.query.failure().unwrap().to_string(), "the worker failed: on purpose");
    drop(bench.ask("a", 0));
    bench.ask("a", 0);
    assert_eq!(bench.query.failure().unwrap().to_string(), "the worker failed: it could not start");
}

/// Publishes 1 and 2, waits twice at its barrier, and answers 3.
#[derive(Clone, PartialEq)]
struct Counting(Shared<Barrier>);

impl Job for Counting {
    type Output = u8;

    fn run(&self, publish: &mut dyn FnMut(u8), _: &Effort) -> Outcome<u8> {
        publish(1);
        publish(2);
        self.0.wait();
        self.0.wait();
        Ok(3)
    }
}

#[test]
fn the_newest_partial_answer_shows_until_the_final_one() {
    let barrier = Arc::new(Barrier::new(2));
    let mut jobs = Jobs::new(100);
    let mut query = Query::default();
    query.ask(Counting(Shared(barrier.clone())), &mut jobs);
    let worker = std::thread::spawn(jobs.take_new().remove(0).run);
    barrier.wait();
    query.receive();
    assert!(query.answer() == Some(&2) && matches!(query.status(), Status::Running));
    barrier.wait();
    worker.join().unwrap();
    query.receive();
    assert!(query.answer() == Some(&3) && matches!(query.status(), Status::Done));
}

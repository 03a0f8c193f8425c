//! Any script ends in results or messages, soon after its time is up, and never in a panic.
#![no_main]

use equidist::Budget;
use equidist_lang::{Format, Printer, STACK_BYTES, Session, Source};
use std::time::Duration;

/// Scripts with these words are skipped, so that the fuzzer touches no file.
const FILE_ACCESS: [&str; 4] = ["export", "plot", "load", "read_points"];

fn run(source: Source) {
    let budget = Budget::new().timeout(Duration::from_millis(50)).size_limit(16 << 20);
    for outcome in Session::new().run(&source.into(), Printer::new(Format::Text), &budget) {
        if let Err(fault) = outcome {
            assert!(!fault.render(false).starts_with("error: internal error"));
        }
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(source) = Source::read("fuzz", bytes) else { return };
    if !FILE_ACCESS.iter().any(|word| source.text.contains(word)) {
        let worker = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(|| run(source));
        worker.unwrap().join().unwrap();
    }
});

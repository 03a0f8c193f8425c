//! Any text is cut into statements and parsed, and every error points at whole characters of it.
#![no_main]

libfuzzer_sys::fuzz_target!(|script: &str| {
    equidist_grammar::is_complete(script);
    for place in equidist_grammar::statements(script) {
        if let Err(error) = place.and_then(|span| equidist_grammar::parse(script, span)) {
            assert!(script.get(error.span).is_some());
        }
    }
});

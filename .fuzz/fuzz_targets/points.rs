//! Any file is a table of points or gets a message.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = equidist::voronoi::PointReader::new().parse(bytes);
});

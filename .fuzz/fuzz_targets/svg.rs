//! Any file is a drawing in SVG or gets a message.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = equidist_drawing::parse_svg(bytes, &Default::default());
});

//! Any file is a font or gets a message.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = equidist_drawing::text_in_font("aé", bytes, None);
});

//! Any bytes as a list of roots.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Err(error) = rootwise::input::roots(bytes, &rootwise_fuzz::options()) {
        assert!(!error.message().contains(char::is_control), "{error:?}");
    }
});

//! Any bytes as a list of roots.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // This reader has no timeout, so leave out the powers that are rightly slow.
    let text: Vec<u8> = bytes.iter().copied().filter(|&b| b != 0).collect();
    let has_power = text.iter().any(|b| b"^\x81\x88\xcb".contains(b))
        || text.windows(2).any(|pair| pair == b"**");
    let has_long_number = text
        .split(|b| !b.is_ascii_digit())
        .any(|digits| digits.len() > 4);
    if !has_power
        && !has_long_number
        && let Err(error) = rootwise::input::roots(bytes)
    {
        assert!(!error.message().contains(char::is_control), "{error:?}");
    }
});

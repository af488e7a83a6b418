//! Random numbers as text.

/// Decimals between −1 and 1 with this many places, the same on every run.
pub fn decimals(count: usize, places: usize) -> Vec<String> {
    let mut state = 1u64;
    let mut next = move || {
        // Knuth's linear congruential generator, whose high bits are good.
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        state >> 33
    };
    let decimal = |_| {
        let digits: String = (0..places).map(|_| (next() % 10).to_string()).collect();
        format!("{}0.{digits}", if next() % 2 == 0 { "" } else { "-" })
    };
    (0..count).map(decimal).collect()
}

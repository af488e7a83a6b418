//! Stable sorts that share one compiled copy of the algorithm.
//!
//! The standard library's sorts are compiled anew for each type and order, which is slow. These
//! call the order through a pointer instead. They suit all but long lists with cheap comparisons.

use std::cmp::Ordering;

/// As `sort_by`.
pub fn by<T>(items: &mut [T], order: impl Fn(&T, &T) -> Ordering) {
    let sources = sources(items.len(), &|a, b| order(&items[a], &items[b]));
    gather(items, sources);
}

/// As `sort_by_key`.
pub fn by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    by(items, |a, b| key(a).cmp(&key(b)));
}

/// As `sort_by_cached_key`.
pub fn by_cached_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    if items.len() > 1 {
        let keys: Vec<K> = items.iter().map(key).collect();
        gather(items, sources(keys.len(), &|a, b| keys[a].cmp(&keys[b])));
    }
}

/// For each place, the index of the item that belongs there. Empty if all are in their places.
#[inline(never)]
fn sources(count: usize, order: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    if (1..count).all(|k| order(k - 1, k).is_le()) {
        return Vec::new();
    }
    let mut sources: Vec<usize> = (0..count).collect();
    sources.sort_by(|&a, &b| order(a, b));
    sources
}

/// Moves each item to its place. Each swap settles a place for good, which ends the loops.
fn gather<T>(items: &mut [T], mut sources: Vec<usize>) {
    for start in 0..sources.len() {
        let mut place = start;
        while sources[place] != start {
            let source = std::mem::replace(&mut sources[place], place);
            items.swap(place, source);
            place = source;
        }
        sources[place] = place;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_items_keep_their_order_as_in_the_standard_sort() {
        for count in 0..200u64 {
            let key = |&k: &u64| (k + count) * (k + 3) * 0x9e37_79b9 % 1009 % (count / 2 + 1);
            let mut expected: Vec<u64> = (0..count).collect();
            let (mut plain, mut cached) = (expected.clone(), expected.clone());
            expected.sort_by_key(key);
            by_key(&mut plain, key);
            by_cached_key(&mut cached, key);
            assert_eq!((&plain, &cached), (&expected, &expected));
            by_key(&mut plain, key);
            assert_eq!(plain, expected);
        }
    }
}

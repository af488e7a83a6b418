//! In what order the parts of a tree are worked out.

use std::collections::HashSet;

use super::tree::{Node, Shared};
use crate::sorting;

/// Each shared node that `nodes` use, once, and after those that it uses itself.
pub fn in_order<'a>(nodes: impl IntoIterator<Item = &'a Node>) -> Vec<&'a Shared> {
    let (mut found, mut seen) = (Vec::<&Shared>::new(), HashSet::new());
    let mut waiting: Vec<_> = nodes.into_iter().collect();
    while let Some(node) = waiting.pop() {
        node.for_each_shared(&mut |shared| {
            if seen.insert(&**shared) {
                found.push(shared);
                waiting.push(&shared.node);
            }
        });
    }
    sorting::by_key(&mut found, |shared| shared.level);
    found
}

//! In what order the parts of a tree are worked out.

use std::collections::HashSet;

use super::tree::{Node, Shared};
use crate::error::Result;

/// Each shared node that `nodes` use, once, and after those that it uses itself.
pub fn in_order(nodes: &[Node]) -> Vec<&Shared> {
    let (mut found, mut seen) = (Vec::<&Shared>::new(), HashSet::new());
    let mut waiting: Vec<_> = nodes.iter().collect();
    while let Some(node) = waiting.pop() {
        node.for_each_shared(&mut |shared| {
            if seen.insert(&**shared) {
                found.push(shared);
                waiting.push(&shared.node);
            }
        });
    }
    found.sort_by_key(|shared| shared.level);
    found
}

/// Combines the items as a balanced tree, so that the operands of each step are alike in size.
pub fn balanced<T>(
    items: impl Iterator<Item = Result<T>>,
    mut combine: impl FnMut(T, T) -> Result<T>,
) -> Result<Option<T>> {
    let mut stack = Vec::new();
    for (index, item) in items.enumerate() {
        let mut item = item?;
        for earlier in stack
            .drain(stack.len() - index.trailing_ones() as usize..)
            .rev()
        {
            item = combine(earlier, item)?;
        }
        stack.push(item);
    }
    let last = stack.pop();
    let finish = |last| stack.into_iter().try_rfold(last, |b, a| combine(a, b));
    last.map(finish).transpose()
}

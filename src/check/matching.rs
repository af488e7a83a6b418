//! Gives as many true roots as possible a claimed root of their own.

use std::collections::VecDeque;

/// Which true root each claim stands for.
pub struct Matching {
    pub owners: Vec<Option<usize>>,
    /// For each true root, the claims that could stand for it, nearest first.
    candidates: Vec<Vec<usize>>,
    /// For each true root: the last search that reached it, and from which root by which claim.
    reached: Vec<(usize, usize, usize)>,
    searches: usize,
}

impl Matching {
    pub fn new(candidates: Vec<Vec<usize>>, claims: usize) -> Self {
        Self {
            owners: vec![None; claims],
            reached: vec![(0, 0, 0); candidates.len()],
            candidates,
            searches: 0,
        }
    }

    /// Gives `root` one more claim, if that is possible while every other root keeps as many as it
    /// has. It searches breadth first for an augmenting path, and visits each root once.
    pub fn extend(&mut self, root: usize) -> bool {
        self.searches += 1;
        self.reached[root].0 = self.searches;
        let mut queue = VecDeque::from([root]);
        while let Some(mut taker) = queue.pop_front() {
            let candidates = &self.candidates[taker];
            if let Some(&free) = candidates
                .iter()
                .find(|&&claim| self.owners[claim].is_none())
            {
                self.owners[free] = Some(taker);
                while taker != root {
                    let (_, before, claim) = self.reached[taker];
                    (self.owners[claim], taker) = (Some(before), before);
                }
                return true;
            }
            for &claim in candidates {
                if let Some(owner) = self.owners[claim]
                    && self.reached[owner].0 != self.searches
                {
                    self.reached[owner] = (self.searches, taker, claim);
                    queue.push_back(owner);
                }
            }
        }
        false
    }
}

//! Disjoint sets of numbers.

/// A partition of the numbers below some count. A group is named by its least member.
pub(crate) struct Groups(Vec<usize>);

impl Groups {
    /// Each number alone.
    pub fn new(count: usize) -> Self {
        Self((0..count).collect())
    }

    pub fn name(&mut self, mut member: usize) -> usize {
        while self.0[member] != member {
            self.0[member] = self.0[self.0[member]];
            member = self.0[member];
        }
        member
    }

    pub fn are_united(&mut self, a: usize, b: usize) -> bool {
        self.name(a) == self.name(b)
    }

    pub fn unite(&mut self, a: usize, b: usize) {
        let (a, b) = (self.name(a), self.name(b));
        self.0[a.max(b)] = a.min(b);
    }

    /// The members of each group, all in ascending order.
    pub fn all(&mut self) -> Vec<Vec<usize>> {
        let mut groups = vec![Vec::new(); self.0.len()];
        for member in 0..self.0.len() {
            groups[self.name(member)].push(member);
        }
        groups.retain(|members| !members.is_empty());
        groups
    }
}

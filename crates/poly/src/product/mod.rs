//! Products and exact quotients.
//!
//! Both split the variables in two. Terms that agree in the leading variables form a group, and a
//! heap visits pairs of groups in order. The trailing variables index a dense array that fits the
//! cache, where coefficients add up, in machine words when they are short. Sparse input thus gets
//! a heap algorithm, dense input an array algorithm, and mixed input something of each.

mod bands;
mod divide;
mod kronecker;
mod layout;
mod multiply;
mod queue;

pub(crate) use multiply::multiply;

//! Products and exact quotients.
//!
//! The *heap method* merges the rows `a_i * b` of a product: a heap holds the next term of each row,
//! so terms come out in order and like terms meet at once. Division does the same with the rows
//! `q_i * divisor`, while the quotient `q` grows.
//!
//! Here it runs on blocks. The variables are split in two (`layout`). Terms that agree in the
//! leading variables form a *group*, and the heap (`queue`) visits pairs of groups by descending
//! *key*, their packed leading exponents. The trailing variables index the *cells* of a dense array
//! that fits the cache, where coefficients add up, in machine words when they are short. The array
//! is emptied into the result whenever the key changes, so the result is born sorted. Sparse input
//! thus gets a heap algorithm, dense input an array algorithm, and mixed input something of each.
//!
//! For `m <= n` terms in `g <= h` groups, a product costs `m n` products of coefficients and
//! `O(g h log g)` steps of the heap. The split is the one with the least estimated cost. Threads take
//! slices of the keys. Where the result is dense enough to beat `m n`, Kronecker's substitution
//! (`kronecker`) or interpolation (`interpolated`) takes over.
//!
//! Sources of the heap method: Johnson, "Sparse polynomial arithmetic", SIGSAM Bulletin 8 (1974);
//! Monagan and Pearce, "Sparse polynomial division using a heap", J. Symbolic Comput. 46 (2011).

mod bands;
mod divide;
mod interpolated;
mod kronecker;
mod layout;
mod multiply;
mod queue;

pub(crate) use multiply::multiply;

//! Work on several threads, each under the caller's budgets.

use super::{ACTIVE, Budget, Workers, with_active};
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, OnceLock, PoisonError};

fn workers() -> Option<Workers> {
    ACTIVE.with_borrow(|budgets| budgets.iter().find_map(|budget| budget.workers.clone()))
}

/// The number of items that [`par_map`] works on at once.
pub fn threads() -> usize {
    match workers() {
        None => rayon::current_num_threads(),
        Some(Workers::Caller) => 1,
        Some(Workers::Pool(pool)) => pool.current_num_threads(),
    }
}

/// Runs `work` among the workers, and hands it the budgets that each of its tasks must take.
fn among_workers<T: Send>(work: impl FnOnce(&Vec<Budget>) -> T + Send) -> T {
    let budgets = ACTIVE.with_borrow(Vec::clone);
    match workers() {
        Some(Workers::Pool(pool)) => pool.install(|| work(&budgets)),
        _ => work(&budgets),
    }
}

/// Maps `items` in order on rayon's threads, each under the caller's budgets.
pub fn par_map<T: Sync, U: Send>(items: &[T], map: impl Fn(&T) -> U + Sync) -> Vec<U> {
    par_map_if(true, items, map)
}

/// [`par_map`], but on the caller's thread alone unless the work `is_large`.
pub fn par_map_if<T: Sync, U: Send>(
    is_large: bool,
    items: &[T],
    map: impl Fn(&T) -> U + Sync,
) -> Vec<U> {
    if !is_large || items.len() < 2 || threads() == 1 {
        return items.iter().map(map).collect();
    }
    among_workers(|budgets| {
        items.par_iter().map(|x| with_active(budgets.clone(), || map(x))).collect()
    })
}

/// [`par_map_if`] for work that changes its items.
pub fn par_update_if<T: Send, U: Send>(
    is_large: bool,
    items: &mut [T],
    update: impl Fn(&mut T) -> U + Sync,
) -> Vec<U> {
    if !is_large || items.len() < 2 || threads() == 1 {
        return items.iter_mut().map(update).collect();
    }
    among_workers(|budgets| {
        items.par_iter_mut().map(|x| with_active(budgets.clone(), || update(x))).collect()
    })
}

/// Does two things, at once if the work `is_large`.
pub fn join_if<A: Send, B: Send>(
    is_large: bool,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if !is_large || threads() == 1 {
        return (first(), second());
    }
    among_workers(|budgets| {
        rayon::join(|| with_active(budgets.clone(), first), || with_active(budgets.clone(), second))
    })
}

/// Maps two items, at once if the work `is_large`.
pub fn par_map_pair_if<T: Sync, U: Send>(
    is_large: bool,
    [first, second]: [T; 2],
    map: impl Fn(&T) -> U + Sync,
) -> [U; 2] {
    join_if(is_large, || map(&first), || map(&second)).into()
}

/// The content of `cell`, which `compute` fills if it is empty.
///
/// `OnceLock::get_or_init` could wait for itself: a thread that waits for parallel work takes on
/// other tasks, and these may come to the same cell.
pub fn once<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> T) -> &T {
    cell.get().unwrap_or_else(|| {
        let value = compute();
        cell.get_or_init(|| value)
    })
}

/// Makes the parts `0..count` of a result on all threads, and hands them to `take` in order.
///
/// Whichever thread is free takes them while the others go on. So a long result is never held
/// twice, and joining its parts keeps no thread waiting.
pub fn par_stream<U: Send>(
    count: usize,
    make: impl Fn(usize) -> U + Sync,
    take: impl FnMut(U) + Send,
) {
    /// Calls off the remaining parts when a thread ends, as it does early when its budget is spent.
    struct Finish<'a>(&'a AtomicUsize, usize);
    impl Drop for Finish<'_> {
        fn drop(&mut self) {
            self.0.fetch_max(self.1, Ordering::Relaxed);
        }
    }

    let (started, made, taker) = (AtomicUsize::new(0), Mutex::default(), Mutex::new((0, take)));
    let waiting = || made.lock().unwrap_or_else(PoisonError::into_inner);
    let hand_over = || {
        let Ok(mut taker) = taker.try_lock() else { return };
        loop {
            let Some(part) = BTreeMap::remove(&mut waiting(), &taker.0) else { return };
            taker.0 += 1;
            (taker.1)(part);
        }
    };
    par_map(&vec![(); count.min(threads())], |()| {
        let _finish = Finish(&started, count);
        let indices = std::iter::repeat_with(|| started.fetch_add(1, Ordering::Relaxed));
        for index in indices.take_while(|&index| index < count) {
            let part = make(index);
            waiting().insert(index, part);
            hand_over();
        }
    });
    hand_over();
}

#[cfg(test)]
mod tests {
    use super::super::{Stopped, checkpoint, too_large};
    use super::*;
    use std::sync::Arc;
    use std::sync::atomic::AtomicBool;

    #[test]
    fn an_interrupt_reaches_worker_threads() {
        let budget = Budget::new().interrupt(Arc::new(AtomicBool::new(true)));
        assert_eq!(budget.run(|| par_map(&[1, 2, 3], |_| checkpoint())), Err(Stopped::Interrupted));
        assert_eq!(Budget::new().run(|| par_map(&[1, 2], |n| n + 1)), Ok(vec![2, 3]));
    }

    #[test]
    fn a_stream_keeps_its_order_and_ends_when_either_side_stops() {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(5).build().unwrap();
        let budget = Budget::new().workers(Workers::Pool(Arc::new(pool)));
        let mut squares = Vec::new();
        budget.run(|| par_stream(5000, |i| i * i, |square| squares.push(square))).unwrap();
        assert!(squares.into_iter().eq((0..5000).map(|i| i * i)));

        let refuse = |i: usize| if i == 9 { too_large("a part") } else { i };
        let (endless, refused) = (usize::MAX / 2, Err(Stopped::TooLarge("a part")));
        assert_eq!(budget.run(|| par_stream(endless, refuse, drop)), refused);
        assert_eq!(budget.run(|| par_stream(endless, |i| i, |i| _ = refuse(i))), refused);
    }
}

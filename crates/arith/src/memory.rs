//! Noticing that the process is about to run out of memory, which would end it.
//!
//! Linux tells use and limits in files. Where there are none, memory never counts as short.

use std::cell::Cell;
use std::fs::read_to_string;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

/// Use is read this often. Meanwhile it can grow by some tens of megabytes.
const POLL: Duration = Duration::from_millis(10);
const CALLS_PER_CLOCK_READING: u32 = 16;
/// A request waits for the next poll unless it exceeds the last by so many bytes.
const LARGE_REQUEST: u64 = 16 << 20;
/// So many bytes stay free, and half of those in use: a growing table may double in one step.
const SPARE: u64 = 64 << 20;

/// Bytes of memory, and of address space.
#[derive(Clone, Copy)]
struct Amount {
    resident: u64,
    mapped: u64,
}

/// The number after `label`.
fn number(text: &str, label: &str) -> Option<u64> {
    text.split_once(label)?.1.split_whitespace().next()?.parse().ok()
}

fn in_use() -> Option<Amount> {
    let status = read_to_string("/proc/self/status").ok()?;
    let bytes = |label| Some(number(&status, label)? << 10);
    Some(Amount { resident: bytes("VmRSS:")?, mapped: bytes("VmSize:")? })
}

/// The files that may hold a limit, given the text of `/proc/self/cgroup`: those of the process's
/// groups of either version, and of all groups above them. A container has its own at the root.
fn limit_files(groups: &str) -> Vec<String> {
    let mut files = Vec::new();
    for line in groups.lines() {
        let [_, controllers, group] = line.splitn(3, ':').collect::<Vec<_>>()[..] else { continue };
        let (mount, file) = match controllers {
            "" => ("", "memory.max"),
            _ if controllers.split(',').any(|c| c == "memory") => {
                ("/memory", "memory.limit_in_bytes")
            }
            _ => continue,
        };
        let group = group.trim_end_matches('/');
        let ends = group.match_indices('/').map(|(at, _)| at).chain([group.len()]);
        files.extend(ends.map(|end| format!("/sys/fs/cgroup{mount}{}/{file}", &group[..end])));
    }
    files
}

static LIMITS: LazyLock<Amount> = LazyLock::new(|| {
    let read = |file: &str, label| number(&read_to_string(file).ok()?, label);
    let machine = read("/proc/meminfo", "MemTotal:").map(|kibibytes| kibibytes << 10);
    let groups = read_to_string("/proc/self/cgroup").unwrap_or_default();
    let group = limit_files(&groups).into_iter().filter_map(|file| read(&file, "")).min();
    Amount {
        resident: machine.into_iter().chain(group).min().unwrap_or(u64::MAX),
        mapped: read("/proc/self/limits", "Max address space").unwrap_or(u64::MAX),
    }
});

/// Whether use must be read anew. A growing result asks again and again, for a little more.
fn is_time_to_poll(request: u64) -> bool {
    thread_local! {
        static CALLS: Cell<u32> = const { Cell::new(0) };
        static LAST: Cell<(Instant, u64)> = Cell::new((Instant::now(), 0));
    }
    CALLS.set((CALLS.get() + 1) % CALLS_PER_CLOCK_READING);
    if request < LARGE_REQUEST && CALLS.get() != 0 {
        return false;
    }
    let (polled, granted) = LAST.get();
    let is_due = request.saturating_sub(granted) >= LARGE_REQUEST || polled.elapsed() >= POLL;
    if is_due {
        LAST.set((Instant::now(), request));
    }
    is_due
}

/// Whether too little would be left after `request` more bytes.
pub(crate) fn is_short(request: u64) -> bool {
    /// The allocator may keep what refused work had taken, and later work can use that again.
    static REFUSED_AT: AtomicU64 = AtomicU64::new(0);
    if !is_time_to_poll(request) {
        return false;
    }
    let Some(used) = in_use() else { return false };
    let room = (LIMITS.resident.saturating_sub(used.resident))
        .min(LIMITS.mapped.saturating_sub(used.mapped));
    let has_grown = used.resident > REFUSED_AT.load(Ordering::Relaxed) + LARGE_REQUEST;
    let is_short = (has_grown || request >= LARGE_REQUEST)
        && room < request.saturating_add(SPARE + used.resident / 2);
    if is_short {
        REFUSED_AT.store(used.resident, Ordering::Relaxed);
    }
    is_short
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn limits_are_looked_for_in_both_versions_and_in_the_groups_above() {
        let files = limit_files("5:cpu:/other\n4:memory:/job\n0::/user/session\n");
        let expected = [
            "memory/memory.limit_in_bytes",
            "memory/job/memory.limit_in_bytes",
            "memory.max",
            "user/memory.max",
            "user/session/memory.max",
        ];
        assert_eq!(files, expected.map(|file| format!("/sys/fs/cgroup/{file}")));
        assert_eq!(limit_files("0::/\n"), ["/sys/fs/cgroup/memory.max"]);
    }
}

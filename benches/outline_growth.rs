//! How time and memory grow with the pieces of an outline, on one thread: regions up to 100,000
//! pieces, and medial axes up to 10,000.
//!
//! Each row is a process of its own, so that Linux can tell its peak memory. An argument picks the
//! rows whose task or kind holds it.
#![allow(missing_docs)]

use equidist::outlines::{Effort, FillRule, Region};
use std::f64::consts::TAU;
use std::process::Command;
use std::time::Instant;

const TASKS: [(&str, [usize; 3]); 2] =
    [("region", [1000, 10_000, 100_000]), ("axis", [100, 1000, 10_000])];
/// Gives the path data of about so many pieces.
type Kind = fn(usize) -> String;
const KINDS: [(&str, Kind); 5] = [
    ("coast", coast),
    ("cubics", cubics),
    ("rack", rack),
    ("plate", plate),
    ("overlaps", overlaps),
];
/// The first argument of a process that measures one row.
const ROW: &str = "--row";

/// A point at about the distance `count` from the origin, after `step` of `count` steps around it.
fn around(step: f64, count: usize, height: f64) -> String {
    let (angle, radius) = (TAU * step / count as f64, count as f64 + height);
    format!("{:.3} {:.3}", radius * angle.cos(), radius * angle.sin())
}

/// A ragged polygon.
fn coast(count: usize) -> String {
    let mut random = fastrand::Rng::with_seed(1);
    let corners = (0..count).map(|step| around(step as f64, count, 20.0 * random.f64()));
    format!("M{}Z", Vec::from_iter(corners).join("L"))
}

/// A ring of cubics that meet in corners.
fn cubics(count: usize) -> String {
    let mut random = fastrand::Rng::with_seed(2);
    let mut data = format!("M{}", around(0.0, count, 0.0));
    for step in 0..count {
        let handles = [1.0, 2.0]
            .map(|third| around(step as f64 + third / 3.0, count, 8.0 * random.f64() - 4.0));
        data +=
            &format!("C{} {}", handles.join(" "), around(((step + 1) % count) as f64, count, 0.0));
    }
    data + "Z"
}

/// A rack with round teeth, whose pieces all tie.
fn rack(count: usize) -> String {
    format!("M0 0{}v-9H0Z", "h2v3a1 1 0 0 0 2 0v-3".repeat(count / 4))
}

/// A square with a grid of round holes.
fn plate(count: usize) -> String {
    let side = (count / 2).isqrt();
    let hole = |k: usize| {
        format!("M{} {}a1 1 0 0 0 2 0a1 1 0 0 0 -2 0Z", 4 * (k % side) + 1, 4 * (k / side) + 2)
    };
    format!("M0 0H{0}V{0}H0Z{1}", 4 * side, String::from_iter((0..side * side).map(hole)))
}

/// A chain of leaves, each of which crosses the next.
fn overlaps(count: usize) -> String {
    let mut random = fastrand::Rng::with_seed(3);
    let leaf = |k: usize| format!("M{} 0.{}q5 -6 10 0q-5 6 -10 0Z", 7 * k, random.u32(100..999));
    (0..count / 2).map(leaf).collect()
}

/// A field of the process's status, in kibibytes.
fn memory(label: &str) -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let number = |rest: &str| rest.split_whitespace().next()?.parse().ok();
    status.split_once(label).and_then(|parts| number(parts.1)).unwrap_or(f64::NAN)
}

/// Prints the seconds, the mebibytes that the work added at its peak, and the counts of hard signs.
fn measure(task: &str, data: &str) -> equidist::Result<()> {
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global().expect("no pool is built yet");
    let (idle, start) = (memory("VmRSS:"), Instant::now());
    let region = Region::from_path_data(data, FillRule::NonZero)?;
    if task == "axis" {
        let axis = region.medial_axis()?;
        for edge in axis.edges() {
            edge.polyline(axis.default_tolerance())?;
        }
    }
    let (seconds, peak) = (start.elapsed().as_secs_f64(), (memory("VmHWM:") - idle) / 1024.0);
    let Effort { rationals, intervals, radicals, algebraic } = Effort::so_far();
    println!("{seconds} {peak} {rationals} {intervals} {radicals} {algebraic}");
    Ok(())
}

/// The figures of one row, or why there are none.
fn row(task: &str, kind: &str, count: usize) -> Result<Vec<f64>, String> {
    let program = std::env::current_exe().expect("the benchmark has a path");
    let output = Command::new(program).args([ROW, task, kind, &count.to_string()]).output();
    let output = output.expect("the benchmark can start itself");
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).trim().into());
    }
    Ok(String::from_utf8_lossy(&output.stdout).split_whitespace().flat_map(str::parse).collect())
}

fn print_rows(task: &str, kind: &str, counts: [usize; 3]) {
    let mut earlier: Option<Vec<f64>> = None;
    for count in counts {
        let figures = match row(task, kind, count) {
            Ok(figures) => figures,
            Err(cause) => return println!("| {task} | {kind} | {count} | {cause} |"),
        };
        let ratio = |k: usize| earlier.as_ref().map(|old| format!("{:.1}", figures[k] / old[k]));
        let [time, memory] = [0, 1].map(|k| ratio(k).unwrap_or_default());
        let signs = Vec::from_iter(figures[2..].iter().map(f64::to_string)).join(" | ");
        let (seconds, peak) = (figures[0], figures[1]);
        println!(
            "| {task} | {kind} | {count} | {seconds:.3} | {time} | {peak:.1} | {memory} | {signs} |"
        );
        earlier = Some(figures);
    }
}

fn main() -> equidist::Result<()> {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    if let [flag, task, kind, count] = &arguments[..]
        && flag == ROW
    {
        let (_, data) = KINDS.iter().find(|own| own.0 == kind).expect("the kind is one of ours");
        return measure(task, &data(count.parse().expect("the count is a number")));
    }
    let wanted = arguments.iter().find(|argument| !argument.starts_with('-'));
    let columns = "task | outline | pieces | seconds | ratio | MiB | ratio";
    println!("| {columns} | rationals | intervals | square roots | algebraic |");
    println!("|{}", " --- |".repeat(11));
    for (task, counts) in TASKS {
        for (kind, _) in KINDS {
            if wanted.is_none_or(|word| task.contains(word) || kind.contains(word)) {
                print_rows(task, kind, counts);
            }
        }
    }
    Ok(())
}

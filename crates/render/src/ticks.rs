//! The numbers along an axis.

/// Ticks are at least this many pixels apart.
pub(crate) const TICK_SPACING: f64 = 60.0;

/// Round values from `lo` to `hi`, at least `least_step` apart, with their labels.
pub(crate) fn ticks(lo: f64, hi: f64, least_step: f64) -> Vec<(f64, String)> {
    let decade = 10f64.powf(least_step.log10().floor());
    let step = [1.0, 2.0, 5.0, 10.0]
        .map(|m| m * decade)
        .into_iter()
        .find(|s| *s >= least_step)
        .unwrap_or(decade);
    let decimals = (-step.log10().floor()).max(0.0) as usize;
    let label = |value: f64| match value {
        0.0 => "0".to_string(),
        _ if (1e-4..1e6).contains(&step) => format!("{value:.decimals$}"),
        _ => format!("{:e}", format!("{value:.12e}").parse().unwrap_or(value)),
    };
    let multiples = (lo / step).ceil() as i64..=(hi / step).floor() as i64;
    multiples.map(|k| (k as f64 * step, label(k as f64 * step).replace('-', "−"))).collect()
}

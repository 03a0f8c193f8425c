//! Fitting a formula in LaTeX to a page: long sums are broken into lines, and longer ones cut.

/// A line holds about so many characters, as [`width`] counts them.
pub(super) const LINE: usize = 84;
/// A formula of more lines than this is cut, to about `KEPT_LINES`.
const MAX_LINES: usize = 12;
const KEPT_LINES: usize = 3;
/// Where a formula is cut, a number of more digits loses those in its middle.
const MAX_DIGITS: usize = 40;

/// Stands for what was cut.
pub(super) const GAP: &str = r"\cdots";

/// The length of the bracket that starts `rest`, and whether it opens.
fn bracket(rest: &str) -> Option<(usize, bool)> {
    match rest.as_bytes().first()? {
        b'{' => Some((1, true)),
        b'}' => Some((1, false)),
        _ if rest.starts_with(r"\left") => Some((r"\left(".len(), true)),
        _ if rest.starts_with(r"\right") => Some((r"\right)".len(), false)),
        _ => None,
    }
}

/// The positions outside of all brackets, those of the outermost brackets included.
fn outer_positions(latex: &str) -> impl Iterator<Item = usize> {
    let mut depth = 0;
    latex.char_indices().map(|(at, _)| at).filter(move |&at| {
        let before = depth;
        depth += bracket(&latex[at..]).map_or(0, |(_, opens)| if opens { 1 } else { -1 });
        before.min(depth) == 0
    })
}

/// The terms of a sum. Each but the first starts with a space and its sign.
fn terms(latex: &str) -> Vec<&str> {
    let is_sign = |&at: &usize| latex[at..].starts_with(" + ") || latex[at..].starts_with(" - ");
    let cuts = outer_positions(latex).filter(is_sign);
    let cuts: Vec<usize> = [0].into_iter().chain(cuts).chain([latex.len()]).collect();
    cuts.windows(2).map(|ends| &latex[ends[0]..ends[1]]).collect()
}

/// Roughly the number of characters that show.
pub(super) fn width(latex: &str) -> usize {
    let mut in_command = false;
    let shows = |character: &char| {
        let was_in_command = in_command && character.is_ascii_alphabetic();
        in_command = was_in_command || *character == '\\';
        !was_in_command && !"{}^_ ".contains(*character)
    };
    latex.chars().filter(shows).count() + latex.matches(['+', '-']).count()
}

fn with_short_numbers(latex: &str) -> String {
    let runs = latex.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    let shorten = |run: &[u8]| match String::from_utf8_lossy(run) {
        digits if run[0].is_ascii_digit() && run.len() > MAX_DIGITS => {
            let kept = MAX_DIGITS / 4;
            format!("{} {GAP} {}", &digits[..kept], &digits[digits.len() - kept..])
        }
        other => other.into(),
    };
    runs.map(shorten).collect()
}

/// The first terms that fit in `room`, a gap and the last term. A single term is cut inside.
fn cut(latex: &str, room: usize) -> String {
    if width(latex) <= room {
        return latex.into();
    }
    let terms = terms(latex);
    let [first, middle @ .., last] = &terms[..] else { return cut_in_brackets(latex, room) };
    let [first, last] = [first, last].map(|term| cut_in_brackets(term, room));
    let mut used = width(&first) + width(&last);
    let fits = |term: &&&str| {
        used += width(term);
        used <= room
    };
    let kept: Vec<&str> = middle.iter().take_while(fits).copied().collect();
    let gap = if kept.len() < middle.len() { format!(" + {GAP}") } else { String::new() };
    [first, kept.concat(), gap, last].concat()
}

/// What is in brackets cannot be broken into lines, so each gets a part of one.
fn cut_in_brackets(term: &str, room: usize) -> String {
    let (mut result, mut copied) = (String::new(), 0);
    for at in outer_positions(term) {
        match bracket(&term[at..]) {
            Some((length, true)) => {
                result += &term[copied..at + length];
                copied = at + length;
            }
            Some((_, false)) => {
                result += &cut(&term[copied..at], room.min(LINE) * 3 / 4);
                copied = at;
            }
            None => {}
        }
    }
    result + &term[copied..]
}

/// The formula within a few lines. It holds a [`GAP`] if anything had to go.
pub(super) fn fitted(latex: &str) -> String {
    let is_too_wide = |term: &&str| width(term) > 4 * LINE;
    let short = if width(latex) > MAX_LINES * LINE || terms(latex).iter().any(is_too_wide) {
        cut(&with_short_numbers(latex), KEPT_LINES * LINE)
    } else {
        latex.into()
    };
    let mut lines: Vec<String> = Vec::new();
    for term in terms(&short) {
        match lines.last_mut().filter(|line| width(line) + width(term) <= LINE) {
            Some(line) => *line += term,
            None => lines.push(term.into()),
        }
    }
    match &lines[..] {
        [_] => short,
        _ => format!(r"\begin{{aligned}} &{} \end{{aligned}}", lines.join(r" \\ &\quad {}")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sum(terms: usize) -> String {
        (1..=terms).map(|k| format!("{k} x^{{{k}}}")).collect::<Vec<_>>().join(" - ")
    }

    #[test]
    fn only_signs_outside_of_brackets_part_terms() {
        let latex = r"\sqrt{a + b} - \left|c - d\right| μ + 1";
        assert_eq!(terms(latex), [r"\sqrt{a + b}", r" - \left|c - d\right| μ", " + 1"]);
    }

    #[test]
    fn a_sum_is_kept_or_broken_or_cut() {
        assert_eq!(fitted(&sum(5)), sum(5));
        let broken = fitted(&sum(40));
        assert!(broken.contains(r"\\") && !broken.contains(GAP));
        assert_eq!(broken.matches('x').count(), 40);
        let short = fitted(&sum(900));
        let (start, end) = short.split_once(GAP).unwrap();
        assert!(start.contains(&sum(5)) && end.contains("- 900 x^{900}") && short.len() < 700);
    }

    #[test]
    fn both_sides_of_a_long_fraction_are_cut() {
        let short = fitted(&format!(r"\frac{{{}}}{{{}}}", sum(500), "7".repeat(5000)));
        assert!(short.len() < 300 && short.matches(GAP).count() == 2, "{short}");
        assert_eq!(short.matches('{').count(), short.matches('}').count());
    }
}

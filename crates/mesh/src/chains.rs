//! Joining segments into polylines.

/// The paths that `links` between `count` numbered points make up: the open ones, each from an end,
/// and then the closed ones, which repeat their first point.
pub fn chains(count: usize, links: impl IntoIterator<Item = [usize; 2]>) -> Vec<Vec<usize>> {
    let mut neighbours = vec![Vec::new(); count];
    for [a, b] in links {
        neighbours[a].push(b);
        neighbours[b].push(a);
    }
    let ends: Vec<usize> = (0..count).filter(|&i| neighbours[i].len() == 1).collect();
    let mut paths = Vec::new();
    for start in ends.into_iter().chain(0..count) {
        let (mut path, mut here) = (vec![start], start);
        while let Some(next) = neighbours[here].pop() {
            if let Some(back) = neighbours[next].iter().position(|&i| i == here) {
                neighbours[next].swap_remove(back);
            }
            path.push(next);
            here = next;
        }
        paths.extend((path.len() > 1).then_some(path));
    }
    paths
}

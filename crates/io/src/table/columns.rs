//! Which columns hold the coordinates and the names.

use super::layout::Layout;
use super::rows::Row;
use super::titles::{AXIS_TITLES, Column, is_name_title, places_of_axis, places_of_title, stem};
use crate::Outcome;

impl Column {
    pub(super) fn find(&self, layout: &Layout) -> Outcome<usize> {
        match self {
            Self::Index(index) if *index < layout.width() => Ok(*index),
            Self::Index(_) => {
                Err(format!("a column is out of range: the table has {}", layout.width()))
            }
            Self::Title(title) => match places_of_title(layout.titles, title)[..] {
                [column] => Ok(column),
                [] if layout.titles.is_empty() => {
                    Err(format!("there is no header, so no column is called {title:?}"))
                }
                [] => Err(format!(
                    "no column is called {title:?}; the header has {:?}",
                    layout.titles
                )),
                _ => Err(format!("several columns are called {title:?}; choose one by its number")),
            },
        }
    }
}

/// The columns of x, y and z: by their titles, and the rest in order if just enough are left.
pub(super) fn coordinates(layout: &Layout) -> Outcome<[usize; 3]> {
    let line = layout.body[0].line;
    let listed =
        |columns: &[usize]| Vec::from_iter(columns.iter().map(|&k| layout.describe(k))).join(", ");
    let advice = "choose three with `columns`";
    let titled = [0, 1, 2].map(|axis| places_of_axis(layout.titles, axis));
    if let Some(axis) = titled.iter().position(|found| found.len() > 1) {
        let name = AXIS_TITLES[axis][0][0];
        return Err(format!(
            "line {line}: {name} could be any of {}; {advice}",
            listed(&titled[axis])
        ));
    }
    let is_spare = |&column: &usize| {
        let title = layout.titles.get(column).map_or("", String::as_str);
        !titled.contains(&vec![column]) && !is_name_title(title) && layout.is_numeric(column)
    };
    let spare: Vec<usize> = (0..layout.width()).filter(is_spare).collect();
    let missing = titled.iter().filter(|found| found.is_empty()).count();
    if spare.len() < missing {
        let found = 3 - missing + spare.len();
        return Err(format!("line {line}: expected three columns of coordinates, found {found}"));
    }
    if missing > 0 && spare.len() > missing {
        return Err(format!("line {line}: there are numbers in {}; {advice}", listed(&spare)));
    }
    let mut spare = spare.into_iter();
    Ok(titled.map(|found| found.first().copied().or_else(|| spare.next()).unwrap_or_default()))
}

/// A warning if one of the `coordinates` may be none: its title is not that of an axis although
/// another's is, or it is the first and counts the rows.
pub(super) fn doubt(layout: &Layout, coordinates: [usize; 3], has_names: bool) -> Option<String> {
    let is_titled = [0, 1, 2].map(|axis| !places_of_axis(layout.titles, axis).is_empty());
    let axis = is_titled.iter().position(|is_titled| !is_titled)?;
    let counts_rows = || {
        let number = |row: &&Row| row.cell(coordinates[0]).parse::<u64>().ok();
        let numbers: Option<Vec<u64>> = layout.body.iter().map(number).collect();
        let is_next = |pair: &[u64]| pair[1].checked_sub(pair[0]) == Some(1);
        numbers.is_some_and(|all| all.len() >= 3 && all.windows(2).all(is_next))
    };
    let reason = match () {
        () if is_titled.contains(&true) => "its title does not say so",
        () if !has_names && counts_rows() => "it seems to number the rows",
        () => return None,
    };
    let (column, name) = (layout.describe(coordinates[axis]), AXIS_TITLES[axis][0][0]);
    Some(format!("{column} is taken for {name}, though {reason}; `columns` settles it"))
}

/// The column whose title suggests names, or else the first of text.
pub(super) fn names(layout: &Layout, coordinates: [usize; 3]) -> Option<usize> {
    let others = || (0..layout.width()).filter(|column| !coordinates.contains(column));
    let is_titled =
        |&column: &usize| layout.titles.get(column).is_some_and(|title| is_name_title(title));
    let is_text =
        |&column: &usize| !layout.is_numeric(column) && !layout.body[0].cell(column).is_empty();
    let is_called_name =
        |&column: &usize| layout.titles.get(column).is_some_and(|title| stem(title) == "name");
    (others().find(is_called_name))
        .or_else(|| others().filter(is_titled).find(is_text))
        .or_else(|| others().find(is_titled))
        .or_else(|| others().find(is_text))
}

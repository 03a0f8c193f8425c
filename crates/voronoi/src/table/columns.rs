//! Which columns hold the coordinates and the names.

use super::Reading;
use super::layout::Layout;

/// Titles of each coordinate, from the most to the least telling.
const AXIS_TITLES: [[&[&str]; 3]; 3] = [
    [&["x"], &["easting", "east"], &["e"]],
    [&["y"], &["northing", "north"], &["n"]],
    [&["z"], &["elevation", "elev", "height", "altitude", "depth"], &["h"]],
];
const NAME_TITLES: [&str; 12] = [
    "name", "label", "well", "borehole", "hole", "station", "id", "site", "point", "no", "nr",
    "index",
];

/// A column of a table.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Column {
    /// By its title, in either case; a unit after the title may be left out.
    Title(String),
    /// By its place, from 0.
    Index(usize),
}

impl From<&str> for Column {
    fn from(title: &str) -> Self {
        Self::Title(title.into())
    }
}

impl From<usize> for Column {
    fn from(index: usize) -> Self {
        Self::Index(index)
    }
}

/// A title in lower case, without a unit or a comment mark.
fn stem(title: &str) -> String {
    let lower = title.trim_start_matches('#').to_lowercase();
    let bare =
        lower.split(['(', '[']).next().unwrap_or_default().trim().trim_end_matches(['.', ':']);
    let with_unit =
        bare.rsplit_once(['_', ' ', '/']).filter(|parts| ["m", "ft", "km"].contains(&parts.1));
    with_unit.map_or(bare, |parts| parts.0).trim().into()
}

fn places(titles: &[String], matches: impl Fn(&str) -> bool) -> Vec<usize> {
    (0..titles.len()).filter(|&column| matches(&titles[column])).collect()
}

fn places_of_axis(titles: &[String], axis: usize) -> Vec<usize> {
    let tiers = AXIS_TITLES[axis]
        .iter()
        .map(|known| places(titles, |title| known.contains(&&*stem(title))));
    tiers.into_iter().find(|found| !found.is_empty()).unwrap_or_default()
}

fn places_of_title(titles: &[String], wanted: &str) -> Vec<usize> {
    let lower = wanted.trim().to_lowercase();
    let tiers = [
        places(titles, |title| title == wanted),
        places(titles, |title| title.to_lowercase() == lower),
        places(titles, |title| stem(title) == lower),
    ];
    tiers.into_iter().find(|found| !found.is_empty()).unwrap_or_default()
}

/// Whether cells are the titles of the chosen columns, or of at least two coordinates.
pub(super) fn are_among(cells: &[String], chosen: Option<&[Column; 3]>) -> bool {
    let is_found = |column: &Column| match column {
        Column::Title(title) => !places_of_title(cells, title).is_empty(),
        Column::Index(_) => false,
    };
    chosen.is_some_and(|columns| columns.iter().all(is_found))
        || (0..3).filter(|&axis| !places_of_axis(cells, axis).is_empty()).count() >= 2
}

impl Column {
    pub(super) fn find(&self, layout: &Layout) -> Reading<usize> {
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

fn is_name_title(title: &str) -> bool {
    let stem = stem(title);
    title == "#"
        || stem.rsplit([' ', '_', '-']).next().is_some_and(|word| NAME_TITLES.contains(&word))
}

/// The columns of x, y and z: by their titles, and the rest in order if just enough are left.
pub(super) fn coordinates(layout: &Layout) -> Reading<[usize; 3]> {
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

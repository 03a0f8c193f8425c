//! A diagram and its edges, faces and cells as values. The language counts them from 1.

use crate::fault::Outcome;
use crate::value::{Field, Line, Object, Printed, Value, field};
use equidist::voronoi::{Diagram, Element};
use equidist::{Drawable, Notation};

pub(crate) fn numbers(indices: &[usize]) -> Value {
    Vec::from_iter(indices.iter().map(|index| index + 1)).into()
}

fn listed(indices: &[usize]) -> String {
    format!("{:?}", Vec::from_iter(indices.iter().map(|index| index + 1)))
}

fn prose(text: String) -> Outcome<Printed> {
    Ok(Printed::Report(vec![Line::Prose(text)]))
}

fn name(diagram: &Diagram, site: usize) -> Value {
    diagram.names().map_or("", |names| &names[site]).into()
}

fn neighbors(diagram: &Diagram) -> Vec<Value> {
    // Each number occurs a dozen times, and its clones share their memory.
    let numbers: Vec<Value> = (1..=diagram.sites().len()).map(Value::from).collect();
    let pair = |sites: [usize; 2]| Value::from(sites.map(|site| numbers[site].clone()));
    diagram.neighbors().into_iter().map(pair).collect()
}

fn members<T>(diagram: &Diagram, count: usize, member: fn(Diagram, usize) -> T) -> Vec<T> {
    (0..count).map(|index| member(diagram.clone(), index)).collect()
}

impl Object for Diagram {
    fn noun() -> &'static str {
        "Voronoi diagram"
    }

    fn fields(&self) -> Vec<Field<'_>> {
        let count = self.sites().len();
        vec![
            field("neighbors", || Ok(neighbors(self))),
            field("volumes", || self.volumes()),
            field("vertices", || self.vertices()),
            field("edges", || Ok(members(self, self.edges().len(), Edge))),
            field("faces", || Ok(members(self, self.faces().len(), Face))),
            field("cells", move || Ok(members(self, count, Cell))),
            field("sites", || Ok(self.sites())),
            field("names", move || Ok(Vec::from_iter((0..count).map(|site| name(self, site))))),
            field("box", || Ok(&self.ranges()[..])),
            field("direction", || Ok(&self.direction()[..])),
        ]
    }

    fn printed(&self, _: Notation) -> Outcome<Printed> {
        let count = self.sites().len();
        let plural = if count == 1 { "" } else { "s" };
        Ok(Printed::Report(vec![
            Line::Prose(format!("Voronoi diagram of {count} half-line{plural}")),
            Line::Result("box".into(), self.ranges()[..].into()),
            Line::Result("direction".into(), self.direction()[..].into()),
        ]))
    }

    fn as_drawable(&self) -> Option<Drawable> {
        Some(Drawable::model(self.clone()))
    }
}

#[derive(Debug)]
struct Edge(Diagram, usize);

impl Object for Edge {
    fn noun() -> &'static str {
        "edge"
    }

    fn fields(&self) -> Vec<Field<'_>> {
        let edge = &self.0.edges()[self.1];
        vec![
            field("sites", || Ok(numbers(edge.sites()))),
            field("ends", || self.0.ends(self.1).map(Vec::from)),
            field("vertices", || Ok(numbers(edge.vertices()))),
            field("faces", || Ok(numbers(edge.faces()))),
        ]
    }

    fn printed(&self, _: Notation) -> Outcome<Printed> {
        prose(format!("edge of {}", listed(self.0.edges()[self.1].sites())))
    }

    fn as_drawable(&self) -> Option<Drawable> {
        Some(Drawable::model(Element::Edge(self.0.clone(), self.1)))
    }
}

#[derive(Debug)]
struct Face(Diagram, usize);

impl Object for Face {
    fn noun() -> &'static str {
        "face"
    }

    fn fields(&self) -> Vec<Field<'_>> {
        let face = &self.0.faces()[self.1];
        vec![
            field("sites", || Ok(numbers(&face.sites()))),
            field("edges", || Ok(numbers(face.edges()))),
            field("vertices", || Ok(numbers(face.vertices()))),
        ]
    }

    fn printed(&self, _: Notation) -> Outcome<Printed> {
        prose(format!("face of {}", listed(&self.0.faces()[self.1].sites())))
    }

    fn as_drawable(&self) -> Option<Drawable> {
        Some(Drawable::model(Element::Face(self.0.clone(), self.1)))
    }
}

#[derive(Debug)]
struct Cell(Diagram, usize);

impl Object for Cell {
    fn noun() -> &'static str {
        "cell"
    }

    fn fields(&self) -> Vec<Field<'_>> {
        let (diagram, site) = (&self.0, self.1);
        vec![
            field("site", move || Ok(site + 1)),
            field("name", move || Ok(name(diagram, site))),
            field("tip", move || Ok(diagram.sites()[site].clone())),
            field("volume", move || diagram.volume(site)),
            field("neighbors", move || Ok(numbers(&diagram.adjacency()[site]))),
            field("faces", move || Ok(numbers(diagram.cells()[site].faces()))),
            field("edges", move || Ok(numbers(diagram.cells()[site].edges()))),
            field("vertices", move || Ok(numbers(diagram.cells()[site].vertices()))),
        ]
    }

    fn printed(&self, _: Notation) -> Outcome<Printed> {
        let name = self.0.names().map(|names| format!(" ({})", names[self.1]));
        prose(format!("cell {}{}", self.1 + 1, name.unwrap_or_default()))
    }

    fn as_drawable(&self) -> Option<Drawable> {
        Some(Drawable::model(Element::Cell(self.0.clone(), self.1)))
    }
}

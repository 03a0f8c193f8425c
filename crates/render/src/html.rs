//! Figures as HTML pages.

pub(crate) fn plane_page(svg: &str) -> String {
    format!("<!DOCTYPE html>\n<meta charset=\"utf-8\">\n<title>equidist</title>\n{svg}")
}

//! A long run of plain terms, such as ` + 3*x^2*y - x/7 ...`. It stays text until it is evaluated,
//! so a pasted polynomial of a million terms needs no tree.

/// One factor of a plain term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Factor<'a> {
    /// A minus sign.
    Minus,
    /// A number as written.
    Number(&'a str),
    /// The digits of a divisor, which is not zero.
    Divisor(&'a str),
    /// A name and its exponent.
    Power(&'a str, u32),
}

/// The terms of the text in [`crate::ExprKind::Monomials`], each as its factors.
pub fn monomials(text: &str) -> impl Iterator<Item = Vec<Factor<'_>>> {
    let mut rest = text.trim_start();
    std::iter::from_fn(move || {
        let mut factors = Vec::from_iter(rest.starts_with('-').then_some(Factor::Minus));
        rest = rest.get(1..)?;
        let (mut is_bracketed, mut divides) = (false, false);
        loop {
            rest = rest.trim_start();
            match rest.chars().next() {
                Some('+' | '-') if !is_bracketed => return Some(factors),
                None => return Some(factors),
                Some(mark @ ('(' | ')' | '*' | '/' | '-')) => {
                    is_bracketed = mark == '(' || is_bracketed && mark != ')';
                    divides = mark == '/';
                    factors.extend((mark == '-').then_some(Factor::Minus));
                    rest = &rest[1..];
                }
                Some('0'..='9') => {
                    let digits = take(&mut rest, |c| c.is_ascii_digit() || c == '.');
                    factors.push(if divides {
                        Factor::Divisor(digits)
                    } else {
                        Factor::Number(digits)
                    });
                }
                Some(_) => {
                    let name = take(&mut rest, |c| c.is_ascii_alphanumeric() || c == '_');
                    let raised = rest.strip_prefix('^').or_else(|| rest.strip_prefix("**"));
                    let exponent = raised.map_or(1, |after| {
                        rest = after;
                        take(&mut rest, |c| c.is_ascii_digit())
                            .parse()
                            .expect("the grammar admits six digits")
                    });
                    factors.push(Factor::Power(name, exponent));
                }
            }
        }
    })
}

/// Cuts off the start of `text` whose characters all belong.
fn take<'a>(text: &mut &'a str, belongs: impl Fn(char) -> bool) -> &'a str {
    let start;
    (start, *text) = text.split_at(text.find(|c| !belongs(c)).unwrap_or(text.len()));
    start
}

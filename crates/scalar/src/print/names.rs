//! The names of symbols in other systems.

use crate::Symbol;

/// Greek letters: each one, and its name in LaTeX.
const GREEK: &str = "αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta ιiota κkappa λlambda \
    μmu νnu ξxi πpi ρrho σsigma τtau υupsilon φphi χchi ψpsi ωomega ϑvartheta ϕphi ϱvarrho \
    ϵepsilon µmu ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega";

/// Single letters that mean something else to SymPy. Longer names are never left to chance.
const SYMPY_LETTERS: [&str; 6] = ["E", "I", "N", "O", "Q", "S"];

/// Maple's keywords, and the names to which it gives a value.
const MAPLE_WORDS: &str = "and assuming break by catch description do done elif else end error \
    export fi finally for from global if implies in intersect local minus mod module next not od \
    option options or proc quit read return save stop subset then to try union until use uses \
    while xor Catalan D Digits FAIL I NULL O Order Pi _Z constants false gamma infinity true \
    undefined";

/// Each Greek letter takes two bytes.
fn greek() -> impl Iterator<Item = (&'static str, &'static str)> {
    GREEK.split(' ').map(|entry| entry.split_at(2))
}

/// The name of a Greek letter.
pub(super) fn spelled(letter: char) -> Option<&'static str> {
    greek().find(|entry| entry.0.starts_with(letter)).map(|entry| entry.1)
}

pub(super) fn latex(symbol: &Symbol) -> String {
    let parts = symbol.name().split_once('_').filter(|p| !p.0.is_empty() && !p.1.is_empty());
    match parts.unwrap_or(symbol.stem_and_number()) {
        (stem, "") => latex_word(stem),
        (stem, index) => format!("{}_{{{}}}", latex_word(stem), latex_word(index)),
    }
}

fn latex_word(word: &str) -> String {
    if let Some((_, name)) = greek().find(|&(letter, name)| word == letter || word == name) {
        return format!(r"\{name}");
    }
    if word.len() == 1 && word != "_" || word.bytes().all(|byte| byte.is_ascii_digit()) {
        return word.into();
    }
    let character = |character: char| match (character, spelled(character)) {
        (_, Some(name)) => format!(r"{{\{name}}}"),
        ('_', _) => r"\_".into(),
        _ if character.is_ascii_alphanumeric() => character.to_string(),
        // LaTeX has the accented letters of Western Europe, for text only.
        ('À'..='ÿ', _) if !"ÐðÞþ".contains(character) => format!(r"\text{{{character}}}"),
        _ => format!(r"\text{{[U+{:04X}]}}", u32::from(character)),
    };
    format!(r"\mathit{{{}}}", word.chars().map(character).collect::<String>())
}

pub(super) fn sympy(symbol: &Symbol) -> String {
    let stem = symbol.stem_and_number().0;
    if stem.trim_end_matches('_').len() == 1 && !SYMPY_LETTERS.contains(&stem) {
        symbol.name().into()
    } else {
        format!("Symbol('{symbol}')")
    }
}

/// A reserved name gets an underscore. So does the result of that, to keep different names apart.
pub(super) fn maple(symbol: &Symbol) -> String {
    match symbol.name() {
        name if MAPLE_WORDS.split(' ').any(|word| word == name.trim_end_matches('_')) => {
            format!("{name}_")
        }
        name if !name.is_ascii() => format!("`{name}`"),
        name => name.into(),
    }
}

/// Whether Singular could have a variable of this name.
pub(super) fn suits_singular(symbol: &Symbol) -> bool {
    symbol.name().is_ascii() && !symbol.name().starts_with('_')
}

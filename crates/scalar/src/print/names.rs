//! The names of symbols in other systems.

use crate::Symbol;
use std::collections::{BTreeMap, BTreeSet};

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

/// The keywords and functions of Singular 4, and the names that it has defined when it starts.
const SINGULAR_WORDS: &str = "\
    ASSUME Current ERROR Float GCD IN LIB NF QQ RETURN Standard TRACE Top ZZ alias align and \
    apply attrib bareiss basering betti bigint bigintmat bracket branchTo break breakpoint char \
    char_series charstr chinrem cleardenom close coef coeffs continue contract convhull \
    create_ring cring crossprod datetime dbprint def defined deg degBound degree delete \
    denominator det diff dim div division dump echo eliminate else envelope eval example execute \
    exit export exportto extgcd facstd factmodd factorize farey fetch fglm fglmquot find finduni \
    for forif fprintf freemodule fres frwalk gcd gen getdump groebner help highcorner hilb \
    hilbRing homog hres ideal if imap impart importfrom indepSet insert int interpolation \
    interred intersect intmat intvec jacob janet jet kbase keepring kernel kill killattrib \
    koszul kres laguerre lead leadcoef leadexp leadmonom lift liftstd link list listvar load \
    lres ludecomp luinverse lusolve map matrix max maxideal memory min minbase minor minpoly \
    minres mod module modulo monitor monomial mpresmat mres mstd mult multBound multiplicity \
    nameof names nc_algebra ncalgebra ncols newline newstruct noether not npars nres nrows \
    number numerator nvars open oppose opposite option or ord ordstr package pagewidth par \
    par2varRing parameter pardeg parstr pause poly polyBucket preimage prime primefactors print \
    printf printlevel proc prune pyobject qhweight qrds qring qslimgb quit quot quote quotient \
    quotient1 quotient2 quotient3 quotient4 quotient5 quotientList random rank read reduce \
    regularity repart res reservedName reservedNameList resolution restart resultant return \
    rightstd ring ring_list ringlist rtimer rvar sba setring short simplex simplify size slimgb \
    smatrix sortvec sprintf sqrfree sres status std stdfglm stdhilb string subst system syz \
    tensor test timer trace transpose twostd type typeof univariate uressolve vandermonde var \
    variables varstr vdim vector verbose voice waitall waitfirst wedge weight weightKB while \
    whileif write";

/// Each Greek letter takes two bytes.
fn greek() -> impl Iterator<Item = (&'static str, &'static str)> {
    GREEK.split(' ').map(|entry| entry.split_at(2))
}

/// The name of a Greek letter.
pub(super) fn spelled(letter: char) -> Option<&'static str> {
    greek().find(|entry| entry.0.starts_with(letter)).map(|entry| entry.1)
}

/// Where one of the `others` would look the same, as `x_1` does for `x1` and `μ` for `mu`, the name
/// that is further from its usual look is spelled out as it was typed.
pub(super) fn latex(symbol: &Symbol, others: &[Symbol]) -> String {
    let claim = |symbol: &Symbol| {
        let name = symbol.name();
        (name.contains('_'), !name.is_ascii(), name.to_string())
    };
    let usual = usual_latex(symbol);
    if others.iter().any(|other| claim(other) > claim(symbol) && usual_latex(other) == usual) {
        let variant = |character| match character {
            'φ' => r"{\varphi}".into(),
            'ε' => r"{\varepsilon}".into(),
            'µ' => r"\text{µ}".into(),
            _ => latex_character(character),
        };
        return format!(r"\mathit{{{}}}", String::from_iter(symbol.name().chars().map(variant)));
    }
    usual
}

/// Those of the symbols that look like another in LaTeX.
pub fn latex_lookalikes(symbols: impl IntoIterator<Item = Symbol>) -> Vec<Symbol> {
    let mut by_look: BTreeMap<String, Vec<Symbol>> = BTreeMap::new();
    for symbol in BTreeSet::from_iter(symbols) {
        by_look.entry(usual_latex(&symbol)).or_default().push(symbol);
    }
    by_look.into_values().filter(|alike| alike.len() > 1).flatten().collect()
}

fn usual_latex(symbol: &Symbol) -> String {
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
    format!(r"\mathit{{{}}}", word.chars().map(latex_character).collect::<String>())
}

fn latex_character(character: char) -> String {
    match (character, spelled(character)) {
        (_, Some(name)) => format!(r"{{\{name}}}"),
        ('_', _) => r"\_".into(),
        _ if character.is_ascii_alphanumeric() => character.to_string(),
        // LaTeX has the accented letters of Western Europe, for text only.
        ('À'..='ÿ', _) if !"ÐðÞþ".contains(character) => format!(r"\text{{{character}}}"),
        _ => format!(r"\text{{[U+{:04X}]}}", u32::from(character)),
    }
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
    let name = symbol.name();
    name.is_ascii() && !name.starts_with('_') && !SINGULAR_WORDS.split(' ').any(|word| word == name)
}

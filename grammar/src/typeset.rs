//! The characters that a formula brings along from a PDF.

/// A name with its mathematical italic and bold letters, and its ligatures, in plain letters.
pub(crate) fn plain_name(name: &str) -> String {
    let mut plain = String::with_capacity(name.len());
    for character in name.chars() {
        let from = |first: char| character as u32 - first as u32;
        match character {
            // Thirteen styles of A to Z and a to z.
            '𝐀'..='𝚣' => {
                plain.extend(('A'..='Z').chain('a'..='z').nth(from('𝐀') as usize % 52))
            }
            '𝛼'..='𝜔' => plain.extend(('α'..='ω').nth(from('𝛼') as usize)),
            'ﬀ'..='ﬄ' => plain += ["ff", "fi", "fl", "ffi", "ffl"][from('ﬀ') as usize],
            'ℎ' => plain.push('h'),
            'µ' => plain.push('μ'),
            _ => plain.push(character),
        }
    }
    plain
}

/// The digits of a raised number such as `⁻¹²`, without its sign.
pub(crate) fn plain_digits(raised: &str) -> String {
    let digit = |character| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip('0'..='9').find(|pair| pair.0 == character);
    raised.chars().filter_map(|character| Some(digit(character)?.1)).collect()
}

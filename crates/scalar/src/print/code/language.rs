//! The programming languages: their names, numbers and reserved words.

use crate::Error;
use crate::print::names::spelled;
use std::fmt;
use std::str::FromStr;

/// A language that a [`Function`](super::Function) can be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// Rust, in `f64`.
    Rust,
    /// C99, in `double`. A vector goes to a last parameter `out`.
    C,
    /// Python 3.9 or later, with the module `math`. A vector is a tuple.
    Python,
    /// GLSL 3.30 or GLSL ES 3.00, in `float`. A short vector is a `vec2`, `vec3` or `vec4`.
    Glsl,
}

const RUST_WORDS: &str = "abstract as async await become box break const continue crate do dyn \
    else enum extern false final fn for gen if impl in let loop macro match mod move mut override \
    priv pub ref return self Self static struct super trait true try type typeof unsafe unsized \
    use virtual where while yield None Some Ok Err";

const C_WORDS: &str = "alignas alignof asm auto bool break case char const constexpr continue \
    default do double else enum extern false float for goto if inline int long nullptr register \
    restrict return short signed sizeof static struct switch true typedef typeof union unsigned \
    void volatile while main out sqrt fabs cos sin acos asin atan atan2 \
    linux unix NAN INFINITY MAXFLOAT SNAN math_errhandling float_t double_t";

const PYTHON_WORDS: &str = "False None True and as assert async await break class continue def del \
    elif else except finally for from global if import in is lambda nonlocal not or pass raise \
    return try while with yield abs math";

const GLSL_WORDS: &str = "active asm attribute bool break buffer case cast centroid class coherent \
    common const continue default discard do double else enum extern external false filter fixed \
    flat float for goto half highp if in inline inout input int interface invariant layout long \
    lowp mediump namespace noinline noperspective out output partition patch precise precision \
    public readonly resource restrict return sample shared short sizeof smooth static struct \
    subroutine superp switch template this true typedef uint uniform union unsigned using varying \
    void volatile while writeonly atomic_uint row_major packed main sqrt abs cos sin acos asin atan";

/// What `math.h` declares, by the standard or by POSIX and GNU, and the functions of the C library
/// that compilers have built in. Each may also end in `f` or `l`.
const C_FUNCTIONS: &str = "\
    abort abs acos acosh alloca asin asinh atan atan2 atanh bcmp bcopy bzero cabs cacos calloc \
    canonicalize carg casin catan cbrt ccos ceil cexp cimag clog conj copysign cos cosh cpow \
    cproj creal csin csqrt ctan dadd ddiv dfma div dmul drem dsqrt dsub erf erfc exit exp exp10 \
    exp2 expm1 fabs fadd fdim fdiv ffma ffs finite floor fma fmax fmin fmod fmul fork fpclassify \
    fprintf free frexp fsqrt fsub gamma gamma_r hypot ilogb index isalpha isdigit isfinite \
    isgreater isgreaterequal isinf isless islessequal islessgreater isnan isnormal isunordered \
    j0 j1 jn labs ldexp lgamma lgamma_r lgammaf_r lgammal_r llabs llogb llrint llround log log10 log1p log2 logb \
    lrint lround malloc memcmp memcpy memmove memset modf nan nearbyint nextafter nextdown \
    nexttoward nextup pow pow10 printf putchar puts realloc remainder remquo rindex rint round \
    roundeven scalb scalbln scalbn scanf signbit signgam significand sin sincos sinh sprintf \
    sqrt strcmp strcpy strlen tan tanh tgamma tolower toupper trunc y0 y1 yn";

/// The built-in functions of GLSL, which GLSL ES allows no shader to define again.
const GLSL_FUNCTIONS: &str = "\
    acosh all any asinh atanh ceil clamp cosh cross dFdx dFdy degrees determinant distance dot \
    equal exp exp2 faceforward floatBitsToInt floatBitsToUint floor fma fract frexp fwidth \
    greaterThan greaterThanEqual intBitsToFloat inverse inversesqrt isinf isnan ldexp length \
    lessThan lessThanEqual log log2 matrixCompMult max min mix mod modf noise1 noise2 noise3 \
    noise4 normalize not notEqual outerProduct packHalf2x16 packSnorm2x16 packUnorm2x16 pow \
    radians reflect refract round roundEven sign sinh smoothstep step tan tanh texelFetch \
    texelFetchOffset texture textureGrad textureGradOffset textureLod textureLodOffset \
    textureOffset textureProj textureProjGrad textureProjGradOffset textureProjLod \
    textureProjLodOffset textureProjOffset textureSize transpose trunc uintBitsToFloat \
    unpackHalf2x16 unpackSnorm2x16 unpackUnorm2x16";

/// Whether it is one of GLSL's vectors, matrices, samplers or images, present or reserved.
fn is_glsl_type(name: &str) -> bool {
    let is_size = |text: &str| ["2", "3", "4"].contains(&text);
    let is_target =
        |text: &str| ["1D", "2D", "3D", "Cube", "Buffer"].iter().any(|t| text.starts_with(t));
    let stems = [Some(name), name.strip_prefix(['b', 'd', 'f', 'h', 'i', 'u'])];
    stems.into_iter().flatten().any(|stem| {
        stem.strip_prefix("vec").is_some_and(is_size)
            || stem.strip_prefix("mat").is_some_and(|sizes| sizes.split('x').all(is_size))
            || stem.strip_prefix("sampler").or(stem.strip_prefix("image")).is_some_and(is_target)
    })
}

impl Language {
    /// Whether a number that is not zero keeps its precision.
    pub(super) fn holds(self, value: f64) -> bool {
        if self == Self::Glsl { (value as f32).is_normal() } else { value.is_normal() }
    }

    pub(super) fn literal(self, value: f64) -> String {
        if self == Self::Glsl { format!("{:?}", value as f32) } else { format!("{value:?}") }
    }

    /// Whether generated code may declare this name.
    pub(super) fn allows(self, name: &str) -> bool {
        let (words, prefixes): (&str, &[&str]) = match self {
            Self::Rust => (RUST_WORDS, &[]),
            Self::C => (C_WORDS, &["M_", "FP_", "MATH_", "HUGE_VAL"]),
            Self::Python => (PYTHON_WORDS, &[]),
            Self::Glsl => (GLSL_WORDS, &["gl_", "GL_"]),
        };
        let is_identifier = name.starts_with(|first: char| first.is_ascii_alphabetic())
            && name.chars().all(|character| character.is_ascii_alphanumeric() || character == '_');
        let is_reserved = name.contains("__")
            || words.split(' ').any(|word| word == name)
            || prefixes.iter().any(|prefix| name.starts_with(prefix))
            || self == Self::Glsl && is_glsl_type(name);
        is_identifier && !is_reserved
    }

    /// Whether it may name a function. A parameter can hide what the language declares, and a
    /// function cannot.
    pub(super) fn allows_function(self, name: &str) -> bool {
        let is_declared = match self {
            Self::C => C_FUNCTIONS.split(' ').any(|word| {
                name.strip_prefix(word).is_some_and(|suffix| ["", "f", "l"].contains(&suffix))
            }),
            Self::Glsl => GLSL_FUNCTIONS.split(' ').any(|word| word == name),
            Self::Rust | Self::Python => false,
        };
        self.allows(name) && !is_declared
    }

    /// An allowed name that is like `name` and not among `taken`.
    pub(super) fn identifier(self, name: &str, taken: &[String]) -> String {
        let in_ascii = |character: char| match spelled(character) {
            Some(letter) => letter.to_string(),
            None if character.is_ascii_alphanumeric() || character == '_' => character.to_string(),
            None => "u".into(),
        };
        let plain: String = name.chars().map(in_ascii).collect();
        let numbered = (1..).map(|number| format!("{}_{number}", plain.replace('_', "")));
        let candidates = [plain.clone(), format!("{plain}_")].into_iter();
        let mut candidates = candidates.chain(numbered.map(|name| format!("v{name}")));
        let found = candidates.find(|name| self.allows(name) && !taken.contains(name));
        found.expect("the candidates never end")
    }
}

/// Reads `rust`, `c`, `python` or `glsl`, in any case.
impl FromStr for Language {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let all = [Self::Rust, Self::C, Self::Python, Self::Glsl];
        let expected = r#"expected "rust", "c", "python" or "glsl""#;
        all.into_iter()
            .find(|language| language.to_string().eq_ignore_ascii_case(name))
            .ok_or_else(|| Error::Invalid(format!("unknown language {name:?}: {expected}")))
    }
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Rust => "Rust",
            Self::C => "C",
            Self::Python => "Python",
            Self::Glsl => "GLSL",
        })
    }
}

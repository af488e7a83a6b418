//! The calls of other programs, and what each one means here.

use super::words::function;
use crate::algebra::Basis;
use crate::input::text::{first_group, is_letter};
use crate::symbolic::Function;

#[derive(Clone, Copy, PartialEq)]
pub enum Call {
    /// Has the value of its first argument: `float(1.5)`, `expand(…)`.
    Same,
    /// The same, if that is a whole number: `int(2)`.
    Whole,
    /// `Fraction(1, 3)`.
    Fraction,
    /// `complex(1, 2)`.
    Complex,
    /// `sqrt(2)`.
    Function(Function),
    /// `pow(2, 1/3)`.
    Power,
    /// `nthroot(-8, 3)`.
    RealRoot,
    /// `Eq(x**2, 2)`.
    Equation,
    /// A list with its entries as the arguments: `c(1, 0, -2)`.
    Entries,
    /// A list as its first argument: `array([1, 0, -2])`.
    Array,
    /// A polynomial from an expression or a list: `poly1d([1, 0, -2])`.
    Polynomial(Order),
    /// A series from a list, or one polynomial from its degree: `Legendre([1, 2])`, `legendre(7)`.
    Family(Basis),
    /// A term of a series as NumPy prints it: `T_2(x)`.
    Term(Basis),
    /// The roots of either kind of [`Family`](Self::Family): `legroots([1, 2])`, `leggauss(7)`.
    FamilyRoots(Basis),
    /// The roots of an expression or a list.
    Roots(Order),
    /// The roots of a denominator.
    Poles,
    /// A matrix, unless it has one row or column of several entries.
    Matrix,
    /// A matrix of any shape: `eig([[1, 2], [3, 4]])`.
    Eigenvalues,
    /// A quotient of two lists: `tf([1], [1, 2])`.
    Transfer,
    /// Says that some names are variables: `symbols('x')`.
    Declaration,
}

impl Call {
    /// Whether it gives a number, where its arguments are numbers.
    pub fn is_arithmetic(self) -> bool {
        matches!(
            self,
            Self::Same
                | Self::Whole
                | Self::Fraction
                | Self::Complex
                | Self::Function(_)
                | Self::Power
                | Self::RealRoot
        )
    }
}

/// How a call takes a list.
#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    Descending,
    Ascending,
    /// Descending in SymPy, which wants a variable after the list, and ascending in Julia.
    UsuallyDescending,
    /// Each way in some program.
    Disputed,
    /// Not at all.
    None,
}

/// The name that `text` starts with, with its modules and type: `np.roots`, `Vector{Float64}`.
pub fn path(text: &str) -> &str {
    let mut rest = text;
    // Each round takes a name.
    loop {
        let in_name = |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '₀'..='₉');
        let after = rest.trim_start_matches(in_name);
        let next = after.strip_prefix('.').or(after.strip_prefix("::"));
        match next.filter(|next| after.len() < rest.len() && next.starts_with(is_letter)) {
            Some(next) => rest = next,
            None => {
                let (name, after) = text.split_at(text.len() - after.len());
                let head = &after[..after.floor_char_boundary(40)];
                let is_type = |group: &&str| {
                    name.len() > 2
                        && group.starts_with('{')
                        && group[1..].starts_with(char::is_uppercase)
                };
                let parameters = first_group(head).filter(is_type).map_or(0, str::len);
                return &text[..name.len() + parameters + usize::from(text.starts_with("vec!"))];
            }
        }
    }
}

/// The meaning of `path` before the bracket `open`.
pub fn find(path: &str, open: char) -> Option<Call> {
    let plain = path.split('{').next()?;
    let (module, name) = plain.rsplit_once(['.', ':']).unwrap_or(("", plain));
    match open {
        '(' => round(module, name),
        '[' if path.ends_with('}') && name != "Polynomial" => Some(Call::Entries),
        '[' => square(name),
        _ => None,
    }
}

/// Julia's typed arrays, and Mathematica's calls.
fn square(name: &str) -> Option<Call> {
    const TYPES: [&str; 7] = ["Float", "Int", "Big", "Complex", "Rational", "Real", "Any"];
    match name {
        "Rational" => Some(Call::Fraction),
        "Complex" => Some(Call::Complex),
        "N" => Some(Call::Same),
        "List" | "vec!" => Some(Call::Entries),
        "Integrate" | "Interval" | "IntegerPart" => None,
        _ if TYPES.iter().any(|start| name.starts_with(start)) => Some(Call::Entries),
        _ if name.starts_with(char::is_uppercase) => round("", name),
        _ => None,
    }
}

fn round(module: &str, name: &str) -> Option<Call> {
    use {Call::*, Order::*};
    let is_mpmath = module.starts_with("mp") || module == "fp";
    let exact = match name {
        "c" | "SVector" => Entries,
        "Poly" => Polynomial(UsuallyDescending),
        "poly1d" | "Pol" => Polynomial(Descending),
        "Polynomial" | "Polrev" => Polynomial(Ascending),
        "Vec" => Array,
        "roots" | "polroots" => Roots(Descending),
        "polyroots" if is_mpmath => Roots(Descending),
        "polyroots" if module.is_empty() => Roots(Disputed),
        "polyroots" | "polyroot" => Roots(Ascending),
        "var" => Declaration,
        "pow" | "power" | "Pow" | "Power" => Power,
        "nthroot" | "Surd" | "surd" | "real_root" => RealRoot,
        _ => {
            return (term(name).or_else(|| function(name).map(Function)))
                .or_else(|| in_any_spelling(name));
        }
    };
    Some(exact)
}

fn term(name: &str) -> Option<Call> {
    let stem = name.trim_end_matches(char::is_numeric);
    let is_low = name.ends_with(|c| ('₀'..='₉').contains(&c));
    let letters = stem.strip_suffix('_').or(is_low.then_some(stem))?;
    let basis = match letters {
        "T" => Basis::Chebyshev,
        "P" => Basis::Legendre,
        "H" => Basis::Hermite,
        "He" => Basis::HermiteE,
        "L" => Basis::Laguerre,
        _ => return None,
    };
    (stem.len() < name.len()).then_some(Call::Term(basis))
}

/// The names that programs spell with and without capitals, underscores and a size in bits.
fn in_any_spelling(name: &str) -> Option<Call> {
    use {Basis::*, Call::*};
    let mut key = name
        .trim_end_matches(|c: char| c.is_ascii_digit())
        .to_ascii_lowercase();
    key.retain(|c| c != '_');
    Some(match &key[..] {
        "float" | "double" | "longdouble" | "decimal" | "mpf" | "mpfr" | "big" | "bigfloat"
        | "sym" | "sympify" | "parseexpr" | "expand" | "simplify" | "together" | "factor"
        | "print" | "println" | "pprint" | "disp" | "evalf" | "vpa" => Same,
        "int" | "integer" | "bigint" | "mpz" => Whole,
        "fraction" | "rational" | "mpq" => Fraction,
        "complex" | "complexf" | "mpc" | "cmplx" | "dcmplx" => Complex,
        "eq" | "equal" => Equation,
        "array" | "asarray" | "tensor" | "vector" | "list" | "tolist" => Array,
        "poly2sym" => Polynomial(Order::Descending),
        "chebyshev" | "chebyshevt" | "chebyt" | "chebyshevtpoly" => Family(Chebyshev),
        "legendre" | "legendrep" | "legendrepoly" | "pollegendre" => Family(Legendre),
        "hermite" | "hermiteh" | "hermitepoly" | "polhermite" => Family(Hermite),
        "hermitee" | "hermitenorm" | "hermiteprob" => Family(HermiteE),
        "laguerre" | "laguerrel" | "laguerrepoly" => Family(Laguerre),
        "bernstein" => Family(Bernstein),
        "chebroots" | "chebgauss" | "rootschebyt" => FamilyRoots(Chebyshev),
        "legroots" | "leggauss" | "rootslegendre" => FamilyRoots(Legendre),
        "hermroots" | "hermgauss" | "rootshermite" => FamilyRoots(Hermite),
        "hermeroots" | "hermegauss" | "rootshermitenorm" => FamilyRoots(HermiteE),
        "lagroots" | "laggauss" | "rootslaguerre" => FamilyRoots(Laguerre),
        "solve" | "nsolve" | "solveset" | "vpasolve" | "fsolve" | "fzero" | "findroot"
        | "reduce" | "root" | "roots" | "nroots" | "rootof" | "crootof" | "complexrootof"
        | "allroots" | "realroots" | "complexroots" | "polrootsreal" | "zero" => Roots(Order::None),
        "pole" | "poles" => Poles,
        "matrix" | "mat" | "immutablematrix" => Matrix,
        "eig"
        | "eigen"
        | "eigvals"
        | "eigenvals"
        | "eigenvalues"
        | "charpoly"
        | "characteristicpolynomial" => Eigenvalues,
        "tf" | "transferfunction" => Transfer,
        "symbols" | "symbol" | "polygen" => Declaration,
        _ => return None,
    })
}

//! The arguments of a call, and what becomes of those after the first.

use super::{Parser, Value, Want};
use crate::algebra::Basis;
use crate::error::{Error, Result};
use crate::input::grammar::calls::Call;
use crate::input::grammar::words::{identifier, identifiers, is_identifier, is_mathematical};
use crate::input::text::{inside_brackets, quote, split, trim, unquoted};
use crate::input::value::Node;

/// Words that say where roots are sought, or what type the numbers have.
const SETS: [&str; 16] = [
    "Reals",
    "Complexes",
    "Integers",
    "Rationals",
    "complex",
    "real",
    "float",
    "double",
    "object",
    "QQ",
    "ZZ",
    "RR",
    "CC",
    "QQbar",
    "RDF",
    "CDF",
];

/// A call where it stands.
pub struct Site<'a> {
    pub call: Call,
    pub name: &'a str,
    pub brackets: &'a str,
    pub arguments: Vec<&'a str>,
}

impl<'a> Site<'a> {
    /// What a method is called on is its first argument.
    pub fn new(call: Call, name: &'a str, receiver: Option<&'a str>, brackets: &'a str) -> Self {
        let inside = trim(&brackets[1..brackets.len() - 1]);
        let mut arguments = Vec::from_iter(receiver);
        if unquoted(inside).len() < inside.len() {
            arguments.push(inside);
        } else if call != Call::Entries {
            arguments.extend(split(inside, |c| c == ',').map(trim));
            arguments.pop_if(|last| last.is_empty());
        }
        Self {
            call,
            name,
            brackets,
            arguments,
        }
    }

    /// The arguments after the first.
    pub fn rest(&self) -> &[&'a str] {
        &self.arguments[1..]
    }

    /// An argument, without one of the `keys` that may be written before it.
    pub fn positional(&self, index: usize, keys: &[&str]) -> &'a str {
        let argument = self.arguments[index];
        keyword(argument)
            .filter(|(key, _)| keys.contains(key))
            .map_or(argument, |(_, value)| value)
    }

    pub fn fault(&self, what: &str) -> Error {
        Error::input(format!("{} {what}", quote(self.name)))
    }
}

/// The two sides of `key=value`.
fn keyword(argument: &str) -> Option<(&str, &str)> {
    let key = Some(identifier(argument)).filter(|key| !key.is_empty())?;
    let rest = trim(&argument[key.len()..]);
    let value = rest.strip_prefix('=').or(rest.strip_prefix("->"))?;
    (!value.starts_with('=')).then(|| (key, trim(value)))
}

/// The name in `x`, `'x'`, `:x` or `[x]`.
fn symbol(argument: &str) -> Option<&str> {
    let name =
        unquoted(inside_brackets(argument).unwrap_or(argument)).trim_start_matches([':', '\'']);
    (is_identifier(name) && !is_mathematical(name) && !SETS.contains(&name)).then_some(name)
}

/// Whether an argument asks for arithmetic modulo a number.
fn is_modular(argument: &str) -> bool {
    const WORDS: [&str; 7] = [
        "modulus",
        "Modulus",
        "GF",
        "FF",
        "Zmod",
        "FiniteField",
        "Qp",
    ];
    identifiers(argument).any(|word| WORDS.contains(&word))
}

/// What the later arguments of a constructor say.
#[derive(Default)]
pub struct Options<'a> {
    pub has_variable: bool,
    domain: Option<&'a str>,
    window: Option<&'a str>,
}

impl<'a> Parser<'a> {
    fn changes_meaning(&self, argument: &str) -> Error {
        Error::input(format!(
            "{} changes what the coefficients mean; give those of the powers of the variable alone",
            quote(argument)
        ))
        .at(self.place(argument))
    }

    /// Reads the later arguments of a constructor, and refuses any that could change its meaning.
    pub(super) fn options(&mut self, arguments: &[&'a str]) -> Result<Options<'a>> {
        const HARMLESS: [&str; 6] = [
            "dtype",
            "shape",
            "device",
            "requires_grad",
            "copy",
            "grad_fn",
        ];
        let mut options = Options::default();
        for &argument in arguments {
            let (key, value) = keyword(argument).unwrap_or(("", argument));
            let is_type = SETS.contains(&value) || value.starts_with("np.") && !value.contains('(');
            match (key, symbol(value)) {
                _ if is_modular(argument) => return Err(self.changes_meaning(argument)),
                ("domain", _) => options.domain = Some(value),
                ("window", _) => options.window = Some(value),
                ("", None) if value.starts_with(['[', '(']) && options.window.is_none() => {
                    let next = if options.domain.is_none() {
                        &mut options.domain
                    } else {
                        &mut options.window
                    };
                    *next = Some(value);
                }
                ("" | "symbol" | "variable", Some(name)) => {
                    self.declare(name)?;
                    options.has_variable = true;
                }
                _ if HARMLESS.contains(&key) || key.is_empty() && is_type => {}
                _ => return Err(self.changes_meaning(argument)),
            }
        }
        Ok(options)
    }

    /// The argument of a series with these options, unless it is the variable itself. Where there
    /// is no mapping, a domain names a ring.
    pub(super) fn argument(
        &mut self,
        options: &Options<'a>,
        basis: Basis,
        is_mapped: bool,
    ) -> Result<Option<Node>> {
        if !is_mapped {
            let interval = options
                .window
                .or(options.domain.filter(|ends| ends.starts_with(['[', '('])));
            return interval.map_or(Ok(None), |ends| Err(self.changes_meaning(ends)));
        }
        let mut ends = |piece: Option<&'a str>| match piece.filter(|&piece| piece != "None") {
            Some(piece) => self.ends(piece),
            None => Ok(basis.window().map(Node::real)),
        };
        let (domain, window) = (ends(options.domain)?, ends(options.window)?);
        (domain != window)
            .then(|| self.mapping(domain, window))
            .transpose()
    }

    /// The two numbers of an interval.
    pub fn ends(&mut self, piece: &'a str) -> Result<[Node; 2]> {
        if let Value::List(text, found) = self.value(piece, Want::List)?
            && let [from, to] = self.entries(text, found)?.entries[..]
        {
            return Ok([self.entry(from)?, self.entry(to)?]);
        }
        Err(Error::input("a domain or a window has two ends, as in [0, 10]").at(self.place(piece)))
    }

    /// Takes the name of the unknown out of the later arguments of a solver.
    pub(super) fn unknown_among(
        &mut self,
        site: &Site,
        arguments: &mut Vec<&'a str>,
    ) -> Result<()> {
        let is_system = |argument: &str| argument.contains("==") || argument.starts_with("Eq(");
        let first = arguments.first().copied().unwrap_or_default();
        let name = symbol(first);
        let bound = name.and_then(|name| self.lone_name(name));
        if is_system(first) || matches!(&bound, Some(Value::Formula(node)) if node.has_variable()) {
            return Err(site.fault("has more than one equation; give one, in one unknown"));
        }
        // A name with a value is a guess or a precision, unless the equation has it.
        let is_unknown = |name: &&str| {
            bound.is_none() || identifiers(site.arguments[0]).any(|word| word == *name)
        };
        if let Some(name) = name.filter(is_unknown) {
            self.declare(name)?;
            arguments.remove(0);
        }
        Ok(())
    }

    /// Reads the later arguments of a call for eigenvalues. A second matrix would make them others.
    pub(super) fn matrix_options(&mut self, site: &Site, arguments: &[&'a str]) -> Result<()> {
        for &argument in arguments {
            match symbol(argument).filter(|name| self.lone_name(name).is_none()) {
                Some(name) if name == argument => self.declare(name)?,
                _ if keyword(argument).is_some_and(|(key, _)| key != "b") => {
                    self.ignore(site, &[argument])?
                }
                _ => return Err(site.fault("takes one matrix")),
            }
        }
        Ok(())
    }

    /// Passes over arguments that choose a root, a method or a precision.
    pub(super) fn ignore(&mut self, site: &Site, arguments: &[&'a str]) -> Result<()> {
        for argument in arguments {
            if is_modular(argument) {
                return Err(self.changes_meaning(argument));
            }
            let (argument, name) = (quote(argument), quote(site.name));
            self.note(match site.call {
                Call::Same => format!("ignored {argument} in {name}"),
                _ => format!("ignored {argument} in {name}, and took all of the roots"),
            });
        }
        Ok(())
    }
}

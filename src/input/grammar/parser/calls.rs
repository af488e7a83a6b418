//! Reading a call, by the meaning that the table of calls gives it.

use super::arguments::Site;
use super::{CALL_DEPTH, Parser, Value, Want};
use crate::algebra::Basis;
use crate::error::Result;
use crate::input::grammar::advice;
use crate::input::grammar::calls::{self, Call, Order};
use crate::input::grammar::words::{canonical, is_identifier};
use crate::input::list;
use crate::input::text::{first_group, inside_brackets, is_letter, last_group, quote, split};
use crate::input::value::{self, Node};
use crate::limits;
use crate::polynomial::Polynomial;

impl<'a> Parser<'a> {
    /// The call that all of `piece` is, as in `roots(p)` or `p.roots()`.
    pub(super) fn whole_call(&self, piece: &'a str) -> Option<Site<'a>> {
        let (before, brackets) = last_group(piece)?;
        let before = before.trim_end_matches(' ');
        inside_brackets(brackets)?;
        if let Some((receiver, name)) = before.rsplit_once('.')
            && (self.names.is_known(receiver) || receiver.ends_with([')', ']']))
        {
            let is_one_factor = split(receiver, |c| "+-*/^= ".contains(c)).nth(1).is_none();
            let call = calls::find(name, '(').filter(|_| is_one_factor && is_identifier(name))?;
            return Some(Site::new(call, name, Some(receiver), brackets));
        }
        let is_path = calls::path(before).len() == before.len();
        let call = match self.names.call(before, brackets).filter(|_| is_path)? {
            // Julia's array, where Mathematica would have a number.
            Call::Fraction | Call::Complex if brackets.starts_with('[') => Call::Entries,
            call => call,
        };
        Some(Site::new(call, before, None, brackets))
    }

    /// The call that the lexer is at. It is left at the closing bracket.
    pub(super) fn call_in_sum(&mut self) -> Result<Node> {
        let name = self.lexer.written();
        let rest = self.lexer.text[self.lexer.end..].trim_start_matches(' ');
        let (open, close) = (
            self.place(&rest[..1]),
            if rest.starts_with('(') { ')' } else { ']' },
        );
        let brackets = first_group(rest).ok_or_else(|| advice::unclosed(close).at(open))?;
        if !brackets.ends_with(close) {
            return Err(
                advice::wrong_bracket(close).at(self.place(&brackets[brackets.len() - 1..]))
            );
        }
        let site = Site::new(self.lexer.call, name, None, brackets);
        self.around(brackets, |parser| {
            let value = parser.call(&site)?;
            parser.term(value, name)
        })
    }

    pub(super) fn call(&mut self, site: &Site<'a>) -> Result<Value<'a>> {
        self.descend(CALL_DEPTH, self.place(site.name))?;
        self.pace()?;
        let value = match site.call {
            Call::Entries => Ok(Value::List(site.brackets, None)),
            _ if site.arguments.is_empty() => Err(site.fault("has nothing in its brackets")),
            Call::Same => self.same(site),
            Call::Whole | Call::Fraction | Call::Complex | Call::Equation => {
                self.arithmetic(site).map(Value::Formula)
            }
            Call::Function(_) | Call::Power | Call::RealRoot => {
                self.function_call(site).map(Value::Formula)
            }
            Call::Array | Call::Matrix | Call::Eigenvalues => self.array(site),
            Call::Polynomial(order) => self.polynomial(site, order).map(Value::Formula),
            Call::Family(basis) | Call::Term(basis) => self.family(site, basis).map(Value::Formula),
            Call::FamilyRoots(basis) => self.family(site, basis).map(Value::Roots),
            Call::Roots(order) => self.roots(site, order),
            Call::Poles => {
                self.asks_poles = true;
                self.roots(site, Order::None)
            }
            Call::Transfer => self.transfer(site).map(Value::Formula),
            Call::Declaration => Err(site.fault("only declares a name; add the equation")),
        };
        self.depth -= CALL_DEPTH;
        value.map_err(|error| error.at(self.place(site.name)))
    }

    fn same(&mut self, site: &Site<'a>) -> Result<Value<'a>> {
        self.ignore(site, site.rest())?;
        self.value(site.arguments[0], Want::Binding)
    }

    fn arithmetic(&mut self, site: &Site<'a>) -> Result<Node> {
        let first = site.positional(0, &["real", "numerator"]);
        let first = self.formula(first)?;
        let second = match (site.call, site.arguments.len()) {
            (Call::Whole, 1) => {
                let is_whole = |p: Polynomial| {
                    p.dense()
                        .terms()
                        .all(|(_, c)| c.re.is_int() && c.im.is_zero())
                };
                let first = first.shared();
                if first.has_variable()
                    || first.is_irrational()
                    || !is_whole(value::polynomial(first.clone(), self.control)?)
                {
                    return Err(
                        site.fault("would round this; write the whole number that you mean")
                    );
                }
                return Ok(first);
            }
            (_, 1) => return Ok(first),
            (Call::Fraction | Call::Complex | Call::Equation, 2) => {
                site.positional(1, &["imag", "imaginary", "denominator"])
            }
            _ => return Err(site.fault("has more arguments than it takes")),
        };
        let (node, place) = (self.formula(second)?, self.place(second));
        match site.call {
            Call::Fraction => first.times(self.reciprocal(node, place)?),
            Call::Complex => first.plus_i_times(node),
            _ => first.minus(node),
        }
    }

    fn array(&mut self, site: &Site<'a>) -> Result<Value<'a>> {
        // Sage names the ring first.
        let has_ring = site.arguments.len() > 1
            && ["QQ", "ZZ", "RR", "CC", "RDF", "CDF", "SR"].contains(&site.arguments[0]);
        let (first, rest) = (
            site.arguments[usize::from(has_ring)],
            &site.rest()[usize::from(has_ring)..],
        );
        match site.call {
            Call::Eigenvalues => self.matrix_options(site, rest)?,
            _ => {
                let options = self.options(rest)?;
                self.argument(&options, Basis::Power, false)?;
            }
        }
        let want = match site.call {
            Call::Eigenvalues => Want::List,
            _ => Want::Any,
        };
        let first = self.unlabelled(first)?;
        Ok(match self.value(first, want)? {
            Value::List(text, _) if site.call == Call::Eigenvalues => Value::Matrix(text),
            Value::List(text, _)
                if site.call == Call::Matrix && !list::is_vector(self.text, text, self.control) =>
            {
                Value::Matrix(text)
            }
            Value::Formula(_) | Value::Roots(_) if site.call == Call::Eigenvalues => {
                return Err(site.fault("takes a matrix, such as [[1, 2], [3, 4]]"));
            }
            value => value,
        })
    }

    fn polynomial(&mut self, site: &Site<'a>, order: Order) -> Result<Node> {
        let options = self.options(site.rest())?;
        let is_mapped = site.name.ends_with("Polynomial");
        let argument = self.argument(&options, Basis::Power, is_mapped)?;
        let first = self.unlabelled(site.arguments[0])?;
        match (self.value(first, Want::Any)?, argument) {
            (Value::List(text, found), None) => {
                let order = match order {
                    Order::UsuallyDescending if options.has_variable => Order::Descending,
                    order => order,
                };
                self.ordered(site, order, text, found)
            }
            (Value::List(text, found), Some(argument)) => {
                let list = self.entries(text, found)?;
                self.series(&list, Basis::Power, argument)
            }
            (_, Some(_)) => Err(site.fault("takes a domain only with a list of coefficients")),
            (value, None) => self.term(value, first),
        }
    }

    /// The polynomial from a list, in the order that its call gives it.
    fn ordered(
        &mut self,
        site: &Site,
        order: Order,
        text: &'a str,
        found: Option<Box<list::List<'a>>>,
    ) -> Result<Node> {
        let ascending = match order {
            Order::Ascending => true,
            Order::Descending | Order::UsuallyDescending => false,
            Order::Disputed => {
                return Err(site.fault(
                    "takes the highest power first in mpmath, and the constant term first in \
                     NumPy; write mpmath.polyroots or polynomial.polyroots",
                ));
            }
            Order::None => {
                return Err(site.fault(
                    "has a list, which could be a system of equations; give one equation, or \
                     coefficients as in roots([1, 0, -2])",
                ));
            }
        };
        let name = site.name.rsplit('.').next().unwrap_or(site.name);
        if order == Order::UsuallyDescending {
            self.note(
                "read Poly([…]) with the highest power first, as SymPy does; Julia's Poly has the \
                 constant term first, and for that write Polynomial([…])",
            );
        } else if ascending != self.ascending {
            let first = if ascending {
                "constant term"
            } else {
                "highest power"
            };
            self.note(format!(
                "read the list with the {first} first, as {name} has it"
            ));
        }
        let list = self.entries(text, found)?;
        self.coefficients(&list, ascending)
    }

    fn family(&mut self, site: &Site<'a>, basis: Basis) -> Result<Node> {
        let first = site.positional(0, &["coef", "c", "n", "deg"]);
        let (degree, at) = match site.call {
            Call::Term(_) => {
                self.note(format!(
                    "read {} as a polynomial of the basis {basis}, as NumPy prints it",
                    quote(&format!(
                        "{}ₖ",
                        site.name.trim_end_matches(|c| !is_letter(c))
                    ))
                ));
                let name = canonical(site.name);
                let digits = name.rsplit('_').next().unwrap_or_default();
                (
                    Some(digits.parse().unwrap_or(i64::MAX)),
                    &site.arguments[..],
                )
            }
            _ => match self.value(first, Want::Any)? {
                Value::List(text, found) => {
                    let options = self.options(site.rest())?;
                    let argument = self.argument(&options, basis, true)?;
                    let list = self.entries(text, found)?;
                    return self.series(&list, basis, argument.unwrap_or(Node::monomial(1)));
                }
                Value::Formula(node) if !node.has_variable() => {
                    let degree = value::exponent(node, limits::past_degree, self.control)?;
                    (degree, site.rest())
                }
                _ => (None, site.rest()),
            },
        };
        let degree = match degree.map(usize::try_from) {
            _ if basis == Basis::Bernstein => return Err(site.fault("takes a list of ordinates")),
            Some(Ok(degree)) if degree > limits::DEGREE => return Err(limits::past_degree()),
            Some(Ok(degree)) => degree,
            _ => {
                return Err(
                    site.fault("takes a degree, which is a whole number from 0 up, or a list")
                );
            }
        };
        let argument = match at {
            [] => self.named("x".into(), site.name)?,
            [argument] => self.formula(argument)?,
            _ => return Err(site.fault("takes a degree and one argument, as in legendre(5, x)")),
        };
        Ok(Node::series(
            basis,
            degree,
            Node::monomial(degree),
            argument,
        ))
    }

    fn roots(&mut self, site: &Site<'a>, mut order: Order) -> Result<Value<'a>> {
        let mut rest = site.rest().to_vec();
        if let Some(index) = rest
            .iter()
            .position(|argument| argument.starts_with("asc="))
        {
            order = if rest.remove(index) == "asc=True" {
                Order::Ascending
            } else {
                Order::Descending
            };
        }
        self.unknown_among(site, &mut rest)?;
        // To a solver of equations, what could be a name is a side of one.
        let first = match order {
            Order::None => site.arguments[0],
            _ => self.unlabelled(site.arguments[0])?,
        };
        let node = match self.value(first, Want::Any)? {
            Value::List(text, _)
                if text == first && !rest.is_empty() && inside_brackets(text).is_none() =>
            {
                return Err(site.fault("takes its coefficients in [brackets]"));
            }
            Value::List(text, found) => self.ordered(site, order, text, found)?,
            Value::Formula(node) if !node.has_variable() && site.arguments.len() > 1 => {
                return Err(site.fault(
                    "has a constant first, where the polynomial should be; write a list of \
                     coefficients in [brackets], and a radical as in 2^(1/3)",
                ));
            }
            Value::Formula(node) | Value::Roots(node) => node,
            other => return Ok(other),
        };
        self.ignore(site, &rest)?;
        Ok(Value::Roots(node))
    }

    fn transfer(&mut self, site: &Site<'a>) -> Result<Node> {
        let is_label = |argument: &&str| {
            ["inputs=", "outputs=", "name="]
                .iter()
                .any(|key| argument.starts_with(key))
        };
        let mut later = site
            .arguments
            .iter()
            .copied()
            .skip(2)
            .filter(|argument| !is_label(argument));
        let (time, None, 2..) = (later.next(), later.next(), site.arguments.len()) else {
            return Err(site.fault("takes a numerator and a denominator, as in tf([1], [1, 2])"));
        };
        let mut parts = Vec::new();
        for (index, key) in ["num", "den"].into_iter().enumerate() {
            let piece = site.positional(index, &[key]);
            parts.push(match self.value(piece, Want::Any)? {
                Value::List(text, found) => self.ordered(site, Order::Descending, text, found)?,
                value => self.term(value, piece)?,
            });
        }
        let is_sampled = time.is_some_and(|time| !["0", "dt=0", "s"].contains(&time));
        self.names
            .variable
            .get_or_insert(if is_sampled { "z" } else { "s" }.into());
        self.divides = true;
        let below = self.reciprocal(parts.swap_remove(1), self.place(site.arguments[1]))?;
        parts.swap_remove(0).times(below)
    }
}

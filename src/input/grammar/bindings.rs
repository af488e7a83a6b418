//! Which statement is the equation, and in what order the names that it needs are worked out.

use super::frames::Head;
use super::names::{Binding, Names};
use super::survey::Survey;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::input::text::{inside_brackets, quote, shorten, span, split, trim};

pub struct Statement<'a> {
    pub text: &'a str,
    /// `None` once it is known to bind nothing.
    pub head: Option<Head<'a>>,
    /// Whether it was given beside the text, and so is a binding whatever it looks like.
    pub is_given: bool,
    uses: Vec<usize>,
    /// Whether it is more than a constant.
    is_open: bool,
}

impl<'a> Statement<'a> {
    pub fn new(text: &'a str, head: Option<Head<'a>>, is_given: bool) -> Self {
        Self {
            text,
            head,
            is_given,
            uses: Vec::new(),
            is_open: true,
        }
    }

    fn survey(&mut self, names: &mut Names<'a>, control: &Control) -> Result<()> {
        let body = self.head.as_ref().map_or(self.text, |head| head.body);
        names.parameters = (self.head.iter().flat_map(|head| head.parameters.clone())).collect();
        let survey = Survey::whole(body, names, control)?;
        let has_free = survey.free.is_some() && Survey::glance(body, names).free.is_some();
        names.parameters.clear();
        self.is_open = has_free || survey.has_structure || self.head.is_none() || is_list(body);
        self.uses = survey.uses;
        Ok(())
    }
}

/// Whether the text has brackets or separators that no constant has.
pub fn is_list(text: &str) -> bool {
    let is_gap = |three: &[u8]| matches!(three, [b'0'..=b'9', b' ', b'0'..=b'9']);
    let outside = || split(text, |c| c == ',').skip(1);
    trim(text).starts_with('[') && trim(text).trim_end_matches(['\'', '~']).ends_with(']')
        || inside_brackets(trim(text))
            .is_some_and(|inside| split(inside, |c| c == ',').nth(1).is_some())
        || outside().any(|rest| rest.starts_with(' '))
        || outside().nth(1).is_some()
        || text.starts_with('\n') && trim(text).contains('\n')
        || text.as_bytes().windows(3).any(is_gap)
}

/// What is to be read, by the numbers of the statements.
pub struct Plan {
    pub equation: usize,
    /// The bindings that the equation needs, each after those that it uses.
    pub needed: Vec<usize>,
}

/// Binds in `names` what the statements, which are slices of `text`, bind.
pub fn plan<'a>(
    text: &str,
    statements: &mut [Statement<'a>],
    names: &mut Names<'a>,
    control: &Control,
) -> Result<Plan> {
    let place = |statement: &Statement| span(text, statement.text);
    bind_all(statements, names);
    for statement in &mut *statements {
        statement.survey(names, control)?;
    }
    // Of two statements with one name, the one with a variable may be the equation.
    for index in 0..statements.len() {
        let Some(name) = statements[index]
            .head
            .as_ref()
            .map(|head| head.name.clone())
        else {
            continue;
        };
        let other = names.bound[&name].index;
        let may_solve = |k: usize| statements[k].is_open && !statements[k].is_given;
        let (equation, binding) = match (may_solve(index), may_solve(other)) {
            _ if other == index => continue,
            (true, false) => (index, other),
            (false, true) => (other, index),
            _ => {
                let cause = format!("{} is given a value twice; keep one", quote(&name));
                return Err(Error::input(cause).at(place(&statements[index])));
            }
        };
        statements[equation].head = None;
        names.bound.entry(name).and_modify(|b| b.index = binding);
    }
    let mut is_used = vec![false; statements.len()];
    for (index, statement) in statements.iter_mut().enumerate() {
        statement.survey(names, control)?;
        (statement.uses.iter().filter(|&&k| k != index)).for_each(|&k| is_used[k] = true);
    }
    for (index, statement) in statements.iter_mut().enumerate() {
        // As in x = x^2 - 1.
        if !is_used[index] && !statement.is_given && statement.uses.contains(&index) {
            statement.uses.retain(|&k| k != index);
            statement.is_open = true;
        }
    }
    let order = in_order(statements).map_err(|circle| circular(text, statements, &circle))?;
    for &index in &order {
        statements[index].is_open |= statements[index]
            .uses
            .iter()
            .any(|&k| statements[k].is_open);
    }
    let is_left = |k: &usize| statements[*k].is_open && !is_used[*k] && !statements[*k].is_given;
    let mut left = (0..statements.len()).filter(is_left);
    let equation = match (left.next(), left.next()) {
        (Some(equation), None) => equation,
        (Some(first), Some(second)) => {
            return Err(Error::input(format!(
                "this is a second equation beside {}; give one, and values for its other names, or \
                 use --batch for a polynomial a line",
                quote(statements[first].text)
            ))
            .at(place(&statements[second])));
        }
        (None, _) => {
            let last = statements.iter().rfind(|statement| !statement.is_given);
            return Err(Error::input(
                "each statement gives a name its value, so there is nothing to solve; add the \
                 equation, and write one such as x = 2a as x - 2a = 0",
            )
            .at(last.map_or(0..0, place)));
        }
    };
    if let Some(head) = statements[equation].head.take() {
        names.bound.remove(&head.name);
        statements[equation].survey(names, control)?;
    }
    let mut is_needed = vec![false; statements.len()];
    for &index in [equation].iter().chain(order.iter().rev()) {
        if index == equation || is_needed[index] {
            statements[index]
                .uses
                .iter()
                .for_each(|&k| is_needed[k] = true);
        }
    }
    let needed = order.into_iter().filter(|&k| is_needed[k]).collect();
    Ok(Plan { equation, needed })
}

/// Where a name has two statements, the first binds it.
fn bind_all<'a>(statements: &[Statement<'a>], names: &mut Names<'a>) {
    for (index, statement) in statements.iter().enumerate() {
        if let Some(head) = &statement.head {
            let is_function = !head.parameters.is_empty();
            let binding = Binding { index, is_function };
            names.bound.entry(head.name.clone()).or_insert(binding);
        }
    }
}

/// Every statement after those that it uses, or else some that use each other in a circle.
fn in_order(statements: &[Statement]) -> std::result::Result<Vec<usize>, Vec<usize>> {
    let (mut order, mut is_done) = (Vec::new(), vec![false; statements.len()]);
    // How many of its uses each has followed, if it was reached. Each round follows one, or is done.
    let mut followed = vec![None; statements.len()];
    for start in 0..statements.len() {
        let mut path = Vec::from_iter((!is_done[start]).then_some(start));
        while let Some(&index) = path.last() {
            let count = followed[index].unwrap_or(0);
            followed[index] = Some(count + 1);
            match statements[index].uses.get(count) {
                Some(&next) if is_done[next] => {}
                Some(&next) if followed[next].is_none() => path.push(next),
                Some(&next) => return Err(path.into_iter().skip_while(|&k| k != next).collect()),
                None => {
                    is_done[index] = true;
                    order.extend(path.pop());
                }
            }
        }
    }
    Ok(order)
}

fn circular(text: &str, statements: &[Statement], circle: &[usize]) -> Error {
    let heads = circle
        .iter()
        .chain(&circle[..1])
        .flat_map(|&k| &statements[k].head);
    let names: Vec<_> = heads.take(40).map(|head| &*head.name).collect();
    Error::input(format!(
        "names are defined in a circle, {}; give one of them a value that does not need the others",
        shorten(&names.join(" → "))
    ))
    .at(span(text, statements[circle[0]].text))
}

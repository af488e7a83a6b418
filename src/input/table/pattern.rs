//! The pattern that the names of a table's coefficients follow.

use std::collections::BTreeMap;

use super::names::{power_in_words, power_named, subscripted};
use crate::input::text::is_letter;

pub struct Pattern {
    /// For each name that follows it, the power that it gives or suggests, if any.
    pub members: Vec<Option<Option<i64>>>,
    /// Whether those powers are given, and not just suggested.
    pub is_stated: bool,
    /// Whether the members are a polynomial without the other columns.
    pub is_whole: bool,
}

pub fn find(names: &[String]) -> Option<Pattern> {
    powers(names)
        .or_else(|| subscripts(names))
        .or_else(|| letters(names))
}

/// As in `x^2,x,1` and `const,linear,quadratic`.
fn powers(names: &[String]) -> Option<Pattern> {
    let terms = || names.iter().filter_map(|name| power_named(name));
    let raised = terms()
        .find(|&(_, power)| !(0..=1).contains(&power))
        .map(|term| term.0);
    let mut letters = terms().filter_map(|term| term.0);
    let variable = raised
        .flatten()
        .or(letters.next().filter(|_| letters.next().is_none()));
    let has_numbers = names.iter().any(|name| name == "0" || name == "2");
    let power = |name: &String| match power_named(name) {
        Some((letter, power)) => {
            (letter == variable || letter.is_none() && !has_numbers).then_some(power)
        }
        None => power_in_words(name),
    };
    let members: Vec<_> = names.iter().map(|name| power(name).map(Some)).collect();
    let is_whole = members.contains(&Some(Some(0)));
    let count = members.iter().flatten().count();
    // In `a,b,c,const` and `x,y,constant` the words are not the pattern.
    let is_pattern = count > 1 && (raised.is_some() || count == names.len() || count > 2);
    is_pattern.then_some(Pattern {
        members,
        is_stated: true,
        is_whole,
    })
}

/// As in `a2,a1,a0`, `V1,V2,V3` and `0,1,2`.
fn subscripts(names: &[String]) -> Option<Pattern> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for (stem, number) in names.iter().filter_map(|name| subscripted(name)) {
        groups.entry(stem).or_default().push(number);
    }
    let (stem, numbers) = groups.iter().max_by_key(|(_, numbers)| numbers.len())?;
    let has_zero = numbers.contains(&0);
    // Numbers that rise from 0 with no letter before them only count the columns.
    let tells_order =
        has_zero && !(stem.is_empty() && numbers.iter().copied().eq(0..numbers.len() as i64));
    let member = |name: &String| {
        subscripted(name)
            .filter(|(own, _)| own == stem)
            .map(|(_, n)| tells_order.then_some(n))
    };
    let has_rival = groups.iter().any(|(other, numbers)| {
        other != stem && numbers.len() > 1 && (numbers.contains(&0) || !has_zero)
    });
    let is_whole = (has_zero || numbers.len() > 2) && !has_rival;
    (numbers.len() > 1 && (is_whole || has_rival || names.len() <= 3)).then(|| Pattern {
        members: names.iter().map(member).collect(),
        is_stated: false,
        is_whole,
    })
}

/// As in `a,b,c` and `m,c,k`. The first letters of the alphabet suggest the powers that they have in
/// ax² + bx + c only when they are out of order, since a + bx + cx² is written too.
fn letters(names: &[String]) -> Option<Pattern> {
    let letter = |name: &String| {
        name.strip_prefix(is_letter)
            .filter(|rest| rest.is_empty())
            .and(name.to_lowercase().chars().next())
    };
    let letters: Vec<_> = names.iter().map(letter).collect();
    let run = ('a'..='z')
        .take_while(|&c| letters.contains(&Some(c)))
        .count() as u32;
    let rank = |c: char| {
        u32::from(c)
            .checked_sub(u32::from('a'))
            .filter(|&rank| rank < run)
    };
    let singles = letters.iter().flatten().count();
    let is_whole = run > 2;
    let is_shuffled = (is_whole || run as usize == names.len())
        && !letters
            .iter()
            .flatten()
            .filter_map(|&c| rank(c))
            .is_sorted();
    let member = |letter: &Option<char>| match rank((*letter)?) {
        Some(rank) => Some(is_shuffled.then_some(i64::from(run - 1 - rank))),
        None => (!is_whole).then_some(None),
    };
    let is_pattern = is_whole
        || singles > 1 && singles == names.len()
        || singles + 1 == names.len() && (singles > 2 || run == 2);
    is_pattern.then(|| Pattern {
        members: letters.iter().map(member).collect(),
        is_stated: false,
        is_whole,
    })
}

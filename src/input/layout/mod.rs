//! What the lines of a text are: titles, raised exponents, and the parts of stacked fractions.

mod exponents;
pub mod title;

mod fractions;

mod terms;

use std::borrow::Cow;

use crate::error::Result;
use title::Vocabulary;

/// `text` with what was printed over several lines written as it would be typed. Lines keep their
/// numbers. An error has its line and column.
pub fn flattened<'a>(
    text: &'a str,
    vocabulary: &Vocabulary,
    notes: &mut Vec<String>,
) -> Result<Cow<'a, str>> {
    let mut text = Cow::Borrowed(text);
    if !text.contains('\n') {
        return Ok(text);
    }
    let has_bars = fractions::may_have_bars(&text);
    let mut pass = |rewrite: &mut dyn FnMut(&str) -> Result<Option<String>>| {
        let new = rewrite(&text).map_err(|error| error.locate(&text, 1))?;
        new.into_iter().for_each(|new| text = new.into());
        Ok(())
    };
    pass(&mut terms::inline)?;
    pass(&mut exponents::inline)?;
    if has_bars {
        pass(&mut |text| fractions::inline(text, vocabulary, notes))?;
    }
    Ok(text)
}

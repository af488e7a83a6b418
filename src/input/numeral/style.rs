//! What decides which spellings of a number are allowed.

/// The spellings that are allowed beyond `12.5e-3`.
#[derive(Clone, Copy)]
pub struct Style {
    /// `12,5`.
    pub decimal_comma: bool,
    pub(super) place: Place,
}

/// Where a number stands. That decides between Fortran's `2d-3` and twice d less three.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Expression,
    List,
    /// In a text that is not yet known to be either.
    Unknown,
}

impl Style {
    pub const EXPRESSION: Self = Self::new(true, Place::Expression);
    /// For an entry of a list, once the commas that separate entries are gone.
    pub const ENTRY: Self = Self::new(true, Place::List);
    pub const ENTRY_WITHOUT_COMMAS: Self = Self::new(false, Place::List);
    /// For a first look at a text, to see whether it has a variable.
    pub const GLANCE: Self = Self::new(false, Place::Unknown);

    const fn new(decimal_comma: bool, place: Place) -> Self {
        Self {
            decimal_comma,
            place,
        }
    }
}

/// What else the letter in `1d0` or `1.0f` is in its text.
#[derive(Clone, Copy, PartialEq)]
pub enum Letter {
    Bound,
    /// It also stands where no digit comes before it.
    Variable,
    /// The text has no other letter that could be its variable.
    Only,
    Spare,
}

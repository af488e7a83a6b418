//! The nearest floats, in NumPy's arrays.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use numpy::{Element, PyArray1, PyArray2, PyArrayMethods, PyUntypedArrayMethods};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyInt, PyList};
use rootwise::nearest::{self, Float, Number};
use rootwise::num_complex::{Complex, Complex32, Complex64};
use rootwise::{ErrorKind, Polynomial};

use crate::problem::Problem;
use crate::work::{self, Budget, Failure, Limits};

/// Floats take well under a millisecond if the count of them times the degree is at most this.
const BRIEF_WORK: usize = 1 << 17;

/// Evaluates `$body` for the array of `$shape` that `$any` is, with each type of coefficient in turn.
macro_rules! for_its_type {
    ($any:ident as $shape:ident, |$array:ident, $is_real:ident| $body:expr) => {
        for_its_type!($any, $shape, $array, $is_real, $body, f64 true, Complex64 false, f32 true, Complex32 false)
    };
    ($any:ident, $shape:ident, $array:ident, $is_real:ident, $body:expr, $($type:ident $real:literal),*) => {$(
        if let Ok($array) = $any.cast_exact::<$shape<$type>>() {
            let $is_real = $real;
            return $body;
        }
    )*};
}

/// The roots of one polynomial in floats, or `None` for any input that is not plainly that.
#[pyfunction]
pub fn float_row<'py>(
    p: &Bound<'py, PyAny>,
    ascending: bool,
    budget: Budget,
) -> PyResult<Option<Bound<'py, PyAny>>> {
    let py = p.py();
    if let Ok(list) = p.cast_exact::<PyList>() {
        let floats: Option<Vec<_>> = list.iter().map(|item| exact_float(&item)).collect();
        return floats.map_or(Ok(None), |row| of_row(py, row, true, ascending, budget));
    }
    for_its_type!(p as PyArray1, |array, is_real| match array.to_vec() {
        Ok(row) => of_row(py, row, is_real, ascending, budget),
        Err(_) => Ok(None),
    });
    Ok(None)
}

fn exact_float(item: &Bound<PyAny>) -> Option<f64> {
    if let Ok(float) = item.cast::<PyFloat>() {
        return Some(float.value());
    }
    let whole: i64 = item.cast_exact::<PyInt>().ok()?.extract().ok()?;
    (whole.unsigned_abs() <= 1 << 53).then_some(whole as f64)
}

/// `None` if the library refuses the coefficients, so that Python can say which and why.
fn of_row<'py, T: Number<Float: Element>>(
    py: Python<'py>,
    mut row: Vec<T>,
    is_real: bool,
    ascending: bool,
    budget: Budget,
) -> PyResult<Option<Bound<'py, PyAny>>>
where
    Complex<T::Float>: Element,
{
    if ascending {
        row.reverse();
    }
    let is_brief = row.len().saturating_mul(row.len()) <= BRIEF_WORK;
    let row = &row;
    let roots = work::run(py, budget, is_brief, |limits| {
        match nearest::roots(row, &limits.options()) {
            Err(error) if error.kind() == ErrorKind::Input => Ok(None),
            solved => Ok(Some(solved?)),
        }
    })?;
    // Where the imaginary parts of two conjugates underflow, one becomes −0.
    Ok(roots.map(
        |roots| match is_real && roots.iter().all(|z| z.im.into().to_bits() == 0) {
            true => PyArray1::from_iter(py, roots.iter().map(|z| z.re)).into_any(),
            false => PyArray1::from_slice(py, &roots).into_any(),
        },
    ))
}

/// Fills `out` with the roots of `rows`. Both are contiguous. Says whether every row was solved; the
/// others have NaNs.
#[pyfunction]
pub fn float_rows(rows: &Bound<PyAny>, out: &Bound<PyAny>, budget: Budget) -> PyResult<bool> {
    for_its_type!(rows as PyArray2, |array, _is_real| of_rows(
        array, out, budget
    ));
    Err(PyTypeError::new_err("the rows are not a table of floats"))
}

fn of_rows<T: Number + Element>(
    rows: &Bound<PyArray2<T>>,
    out: &Bound<PyAny>,
    budget: Budget,
) -> PyResult<bool>
where
    Complex<T::Float>: Element,
{
    let (py, length) = (rows.py(), rows.shape()[1]);
    let out = out.cast::<PyArray2<Complex<T::Float>>>()?;
    let (rows, mut out) = (rows.try_readonly()?, out.try_readwrite()?);
    let (rows, out) = (rows.as_slice()?, out.as_slice_mut()?);
    let is_brief = rows.len().saturating_mul(length.max(32)) <= BRIEF_WORK;
    work::run(py, budget, is_brief, |limits| {
        match nearest::stack(rows, length, out, &limits.options()) {
            Err(error) if error.kind() == ErrorKind::Input => Ok(false),
            solved => Ok(solved.map(|()| true)?),
        }
    })
}

/// The roots of each problem, or `None` where that is zero; and the notes on it.
type Rows = Vec<(Option<Vec<Complex64>>, Vec<String>)>;

/// With `single`, each part is an `f32`.
#[pyfunction]
pub fn exact_rows(
    py: Python,
    problems: Vec<Problem>,
    single: bool,
    budget: Budget,
) -> PyResult<Rows> {
    let is_brief = matches!(&problems[..], [problem] if problem.is_brief());
    work::run(py, budget, is_brief, |limits| match single {
        true => each::<f32>(&problems, limits),
        false => each::<f64>(&problems, limits),
    })
}

/// One problem has all the threads, and several have one each. A failure is that of the first row.
fn each<F: Float>(problems: &[Problem], limits: &Limits) -> Result<Rows, Failure> {
    let threads = if problems.len() == 1 {
        limits.threads()
    } else {
        1
    };
    let solve = |problem: &Problem| {
        let reading = problem.read(&limits.options().threads(threads))?;
        let (p, notes) = (reading.polynomial(), reading.notes().to_vec());
        if p.as_rational().is_some_and(Polynomial::is_zero) {
            return Ok((None, notes));
        }
        let roots = nearest::of_polynomial::<F>(p, &limits.options().threads(threads))?;
        let widened = roots
            .iter()
            .map(|z| Complex64::new(z.re.into(), z.im.into()));
        Ok((Some(widened.collect()), notes))
    };
    let next = AtomicUsize::new(0);
    let serve = || {
        let rows = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        let answer = |row: usize| {
            let solved = solve(problems.get(row)?).map_err(|failure: Failure| {
                next.store(problems.len(), Ordering::Relaxed);
                failure.in_row(row)
            });
            Some((row, solved))
        };
        rows.map_while(answer).collect::<Vec<_>>()
    };
    let mut all = thread::scope(|scope| {
        // The rows of a thread that the system refuses go to the others.
        let start = |_| thread::Builder::new().spawn_scoped(scope, serve).ok();
        let others: Vec<_> = (1..limits.threads().min(problems.len()))
            .filter_map(start)
            .collect();
        let mut all = serve();
        for other in others {
            all.extend(
                other
                    .join()
                    .unwrap_or_else(|cause| std::panic::resume_unwind(cause)),
            );
        }
        all
    });
    all.sort_unstable_by_key(|(row, _)| *row);
    all.into_iter().map(|(_, solved)| solved).collect()
}

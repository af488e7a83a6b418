//! A product of powers, rewritten so that no two factors share a root.

use std::collections::HashMap;

use super::modular::{Field, out_of_primes};
use super::{GaussPoly, gcd};
use crate::control::Control;
use crate::error::Result;

/// A factor and its exponent.
type Power = (GaussPoly, usize);

/// Powers with the same product up to a constant, whose bases are coprime and not constant. No base
/// that is given may be zero.
///
/// A common factor keeps its degree modulo a prime that keeps those of the bases. So bases are coprime
/// if their images are, and only the others need an exact gcd.
pub fn coprime_powers(powers: Vec<Power>, control: &Control) -> Result<Vec<Power>> {
    let (mut places, mut distinct) = (HashMap::new(), Vec::<Power>::new());
    for (base, exponent) in powers.into_iter().filter(|(base, _)| base.degree() > 0) {
        let base = base.normalized(control)?;
        let place = *places.entry(base.clone()).or_insert(distinct.len());
        distinct.extend((place == distinct.len()).then_some((base, 0)));
        distinct[place].1 += exponent;
    }
    drop(places);
    if distinct.len() < 2 {
        return Ok(distinct);
    }
    let field = keeping_degrees(distinct.iter().map(|(base, _)| base))?;
    let images: Vec<_> = distinct.iter().map(|(base, _)| base.image(field)).collect();
    let mut may_share = vec![false; images.len()];
    mark(&images, &mut may_share, field, false, control)?;

    let mut may_share = may_share.into_iter();
    let mut waiting: Vec<_> = distinct
        .extract_if(.., |_| may_share.next() == Some(true))
        .collect();
    let mut done: Vec<(Power, Option<Vec<f64>>)> = Vec::new();
    // Each turn either settles a base, or lowers the sum of the degrees.
    'waiting: while let Some((f, j)) = waiting.pop() {
        if f.degree() == 0 {
            continue;
        }
        // An image that has lost its degree proves nothing.
        let own = Some(f.image(field)).filter(|own| own.len() > f.degree());
        for place in 0..done.len() {
            if let (Some(own), Some(other)) = (&own, &done[place].1)
                && field.gcd(own.clone(), other.clone(), control)?.len() == 1
            {
                continue;
            }
            let common = gcd(&f, &done[place].0.0, control)?;
            if common.degree() > 0 {
                let ((g, k), _) = done.swap_remove(place);
                for (base, exponent) in [(&f, j), (&g, k)] {
                    let rest = base.cofactor(&common, control)?;
                    waiting.push((rest.normalized(control)?, exponent));
                }
                waiting.push((common, j + k));
                continue 'waiting;
            }
        }
        control.check()?;
        done.push(((f, j), own));
    }
    distinct.extend(done.into_iter().map(|(power, _)| power));
    Ok(distinct)
}

/// True proves that no polynomial of `first` shares a root with one of `second`. None may be zero.
pub fn are_coprime(first: &[GaussPoly], second: &[GaussPoly], control: &Control) -> Result<bool> {
    let field = keeping_degrees(first.iter().chain(second))?;
    let product = |all: &[GaussPoly]| {
        let times = |product: Vec<f64>, f: &GaussPoly| {
            field.minus_product(Vec::new(), [&product, &f.image(field)], control)
        };
        all.iter().try_fold(vec![1.0], times)
    };
    Ok(field.gcd(product(first)?, product(second)?, control)?.len() == 1)
}

fn keeping_degrees<'a>(all: impl Iterator<Item = &'a GaussPoly> + Clone) -> Result<Field> {
    let keeps = |field: &Field| all.clone().all(|f| f.keeps_degree(*field));
    Field::all().find(keeps).ok_or_else(out_of_primes)
}

/// Marks each image that shares a factor with another. Returns a multiple of their product, if that
/// `is_wanted`.
fn mark(
    images: &[Vec<f64>],
    marks: &mut [bool],
    field: Field,
    is_wanted: bool,
    control: &Control,
) -> Result<Vec<f64>> {
    if let [only] = images {
        return Ok(only.clone());
    }
    control.check()?;
    let half = images.len() / 2;
    let low = mark(&images[..half], &mut marks[..half], field, true, control)?;
    let high = mark(&images[half..], &mut marks[half..], field, true, control)?;
    let common = field.gcd(low.clone(), high.clone(), control)?;
    if common.len() > 1 {
        for (image, mark) in images.iter().zip(marks).filter(|(_, mark)| !**mark) {
            *mark = field.gcd(common.clone(), image.clone(), control)?.len() > 1;
        }
    }
    match is_wanted {
        true => field.minus_product(Vec::new(), [&low, &high], control),
        false => Ok(Vec::new()),
    }
}

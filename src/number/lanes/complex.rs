//! A complex number in each lane.

use std::ops::{Add, Mul, Neg, Sub};

use super::{Floats, Lanes};

#[derive(Clone, Copy)]
pub struct ComplexLanes<V> {
    pub re: V,
    pub im: V,
}

impl<V: Floats> ComplexLanes<V> {
    #[inline(always)]
    pub fn new(re: V, im: V) -> Self {
        Self { re, im }
    }

    /// self · b + c. Each of the three terms of a part is rounded at most 3 times, fused or not, so
    /// the error is at most 4.3u·(|self||b| + |c|): the products' sizes come to √2·|self||b|.
    #[inline(always)]
    pub fn mul_add(self, b: Self, c: Self) -> Self {
        Self::new(
            self.im.neg_mul_add(b.im, self.re.mul_add(b.re, c.re)),
            self.im.mul_add(b.re, self.re.mul_add(b.im, c.im)),
        )
    }

    #[inline(always)]
    pub fn scaled(self, factor: V) -> Self {
        Self::new(self.re * factor, self.im * factor)
    }

    #[inline(always)]
    pub fn conj(self) -> Self {
        Self::new(self.re, -self.im)
    }

    #[inline(always)]
    pub fn norm_sqr(self) -> V {
        self.re.mul_add(self.re, self.im * self.im)
    }

    /// 1/self within 4u, if its squared modulus and the inverse of that are normal numbers.
    #[inline(always)]
    pub fn inverse(self) -> Self {
        self.conj().scaled(self.re.splat(1.0) / self.norm_sqr())
    }

    #[inline(always)]
    pub fn when(self, mask: V::Mask, otherwise: Self) -> Self {
        Self::new(
            self.re.when(mask, otherwise.re),
            self.im.when(mask, otherwise.im),
        )
    }
}

impl<V: Lanes> ComplexLanes<V> {
    /// |Re| + |Im|, which is from 1 to √2 times the modulus.
    #[inline(always)]
    pub fn l1_norm(self) -> V {
        self.re.abs() + self.im.abs()
    }

    /// The rounded sum, and its error.
    #[inline(always)]
    pub fn two_sum(self, other: Self) -> (Self, Self) {
        let (re, im) = (self.re.two_sum(other.re), self.im.two_sum(other.im));
        (Self::new(re.0, im.0), Self::new(re.1, im.1))
    }

    /// The rounded product, and three terms that add up to its error.
    #[inline(always)]
    pub fn two_product(self, b: Self) -> (Self, [Self; 3]) {
        let (first, second) = (self.re.two_product(b.re), self.re.two_product(b.im));
        let (third, fourth) = (self.im.two_product(b.im), self.im.two_product(b.re));
        let (sum, error) = Self::new(first.0, second.0).two_sum(Self::new(-third.0, fourth.0));
        let errors = [
            Self::new(first.1, second.1),
            Self::new(-third.1, fourth.1),
            error,
        ];
        (sum, errors)
    }
}

impl<V: Floats> Add for ComplexLanes<V> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self::new(self.re + other.re, self.im + other.im)
    }
}

impl<V: Floats> Sub for ComplexLanes<V> {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self::new(self.re - other.re, self.im - other.im)
    }
}

impl<V: Floats> Neg for ComplexLanes<V> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self::new(-self.re, -self.im)
    }
}

/// Within 2.9u·|self||b|.
impl<V: Floats> Mul for ComplexLanes<V> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, b: Self) -> Self {
        Self::new(
            self.re.mul_sub(b.re, self.im * b.im),
            self.re.mul_add(b.im, self.im * b.re),
        )
    }
}

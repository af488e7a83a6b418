//! Hard polynomials whose roots are not known beforehand, through both methods and the checker.
//!
//! `ROOTWISE_STRESS=FIRST..END cargo test --release --test library stress` runs other seeds.

use rootwise::{Method, Options, Polynomial, real_roots, solve};

use crate::planted::expanded;

/// SplitMix64 (Steele, Lea and Flood, 2014).
struct Dice(u64);

impl Dice {
    fn within(&mut self, low: i64, high: i64) -> i64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        low + ((z ^ z >> 31) % (high - low + 1) as u64) as i64
    }

    /// A whole number that is not zero, complex if asked.
    fn number(&mut self, most: i64, complex: bool) -> String {
        let re = self.within(1, most) * (2 * self.within(0, 1) - 1);
        format!(
            "({re}+({})*i)",
            if complex { self.within(-most, most) } else { 0 }
        )
    }

    fn dense(&mut self, degree: i64, most: i64, spread: i64, complex: bool) -> String {
        let mut term = |k| {
            format!(
                "{}*10^({})*x^{k}",
                self.number(most, complex),
                self.within(-spread, spread)
            )
        };
        format!(
            "({})",
            (0..=degree).map(&mut term).collect::<Vec<_>>().join("+")
        )
    }

    fn small(&mut self, most_degree: i64, complex: bool) -> String {
        let degree = self.within(1, most_degree);
        self.dense(degree, 9, 0, complex)
    }
}

fn draw(seed: u64) -> (String, usize) {
    let dice = &mut Dice(seed);
    let complex = dice.within(0, 2) == 0;
    let (degree, hair) = (dice.within(2, 7), dice.within(2, 60));
    let text = match seed % 10 {
        0 => dice.dense(degree, 1 << 32, 0, complex),
        1 => dice.dense(degree + 2, 2, 0, complex),
        2 => dice.dense(degree.min(4), 99, 180, complex),
        // Clusters, from a multiple root that is disturbed.
        3 => format!(
            "{}^{}*{}+{}/10^{hair}",
            dice.small(1, complex),
            degree.min(4),
            dice.small(2, complex),
            dice.number(9, complex)
        ),
        4 => format!(
            "x^{}-{}*(10^{}*x-1)^2",
            degree + 1,
            dice.number(3, complex),
            hair / 6 + 1
        ),
        // Sparse, with symmetry.
        5 => format!(
            "x^{}+{}*x^{}+{}",
            2 * degree.min(6),
            dice.number(4, complex),
            dice.within(1, degree),
            dice.number(4, complex)
        ),
        6 => format!(
            "{}^{}*{}^{}*x^{}",
            dice.small(3, complex),
            degree,
            dice.small(3, false),
            dice.within(1, 9),
            hair % 3
        ),
        // A part on a tie or a short decimal, or a hair off it, while the other is irrational.
        7 => format!(
            "((x-({})/200-({})/10^{hair})^2+{})*{}",
            dice.within(-400, 400),
            dice.within(-1, 1),
            dice.within(-3, 7),
            dice.small(3, complex)
        ),
        8 => format!(
            "((x-({})/8*i)^2-{})*{}",
            dice.within(-20, 20),
            dice.within(2, 7),
            dice.small(3, complex)
        ),
        _ => format!(
            "(x+{})^{}-{}/10^{}",
            dice.number(3, complex),
            degree + 1,
            dice.number(2, complex),
            hair * (hair % 3)
        ),
    };
    (
        text,
        [1, 2, 3, 16, 16, 17, 40, 200][dice.within(0, 7) as usize],
    )
}

fn seeds() -> std::ops::Range<u64> {
    let seeds = std::env::var("ROOTWISE_STRESS").unwrap_or("0..1500".into());
    let (first, end) = seeds
        .split_once("..")
        .expect("ROOTWISE_STRESS is FIRST..END");
    first.parse().unwrap()..end.parse().unwrap()
}

#[test]
fn the_checker_accepts_each_method_under_stress() {
    for seed in seeds() {
        let (text, digits) = draw(seed);
        // The generator goes by the last digit of the seed, and these choices by the others.
        let method = [Method::Auto, Method::Aberth, Method::Elimination][seed as usize / 10 % 3];
        let options = Options::default().method(method).threads(1);
        let options = match seed / 30 % 3 {
            0 => options.eps(crate::planted::ten_to(1 - digits as i32)),
            _ => options.digits(digits),
        };
        let p = text.parse().unwrap();
        let p = if seed / 90 % 2 == 0 { expanded(&p) } else { p };
        crate::certificate::assert_verifies(&p, &options, &format!("seed {seed}"));
    }
}

#[test]
fn the_methods_agree_under_stress() {
    for seed in seeds() {
        let (text, digits) = draw(seed);
        let (p, options): (Polynomial, _) = (
            expanded(&text.parse().unwrap()),
            Options::default().digits(digits).threads(1),
        );
        let by = |method| {
            solve(&p, &options.clone().method(method))
                .unwrap_or_else(|e| panic!("{text} by {method}: {e}"))
        };
        let roots = by(Method::Auto);
        assert_eq!(
            roots.iter().map(|root| root.multiplicity()).sum::<usize>(),
            p.degree()
        );
        assert_eq!(
            (&roots, &roots),
            (&by(Method::Aberth), &by(Method::Elimination)),
            "{text} to {digits} digits"
        );
        let real = real_roots(&p, &options).unwrap();
        assert!(
            real.iter().eq(roots.iter().filter(|root| root.is_real())),
            "{text} to {digits} digits"
        );
    }
}

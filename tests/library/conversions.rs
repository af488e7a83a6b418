//! The types that go in and come out, and the standard traits.

use std::hash::{BuildHasher, Hash, RandomState};
use std::panic::{RefUnwindSafe, UnwindSafe};

use num_complex::{Complex, Complex32, Complex64};
use num_rational::{BigRational, Rational32, Rational64};
use rootwise::check::Family;
// A glob brings in the alias `Result`, which must do for the standard one.
use rootwise::*;

fn roots(text: &str, options: Options) -> Roots {
    solve(&text.parse().unwrap(), &options).unwrap()
}

#[test]
fn every_type_of_coefficient_keeps_its_value() -> Result<()> {
    let p: Polynomial = "x/2 - 3/4".parse()?;
    let complex = vec![Complex64::new(0.5, 0.0), Complex64::new(-0.75, 0.0)];
    for same in [
        Polynomial::from_descending([Rational64::new(1, 2), Rational64::new_raw(6, -8)]),
        Polynomial::from_ascending([&Rational32::new(-3, 4), &Rational32::new(1, 2)]),
        Polynomial::from_any_descending([0.5_f32, -0.75])?,
        Polynomial::from_any_ascending([-0.75, 0.5].iter())?,
        Polynomial::from_any_descending(&complex)?,
    ] {
        assert_eq!(same, p);
    }
    let tenth = Polynomial::from_any_descending([Complex32::new(0.0, 0.1)])?;
    assert_eq!(tenth, "13421773i/2^27".parse()?);
    let least = Complex::new(Rational64::new_raw(1, i64::MIN), Rational64::from(1));
    assert_eq!(Polynomial::from_descending([least]), "i - 1/2^63".parse()?);
    Ok(())
}

#[test]
fn types_are_inferred_from_literals_and_from_parsing() -> Result<(), Box<dyn std::error::Error>> {
    // Only the call makes this an `f64` in time for its method.
    let tenth = 0.1;
    let p = Polynomial::try_from_descending([1.0, tenth])?;
    assert_eq!(tenth.to_bits(), 0.1_f64.to_bits());
    assert_eq!(p, Polynomial::from_any_descending([1.0, 0.1])?);
    let options = Options::new().eps("1/10".parse()?);
    assert_eq!(
        solve(&Polynomial::from_descending([3, -1]), &options)?[0].to_string(),
        "0.3"
    );
    let read: Vec<u8> = ["7", "x"]
        .map(str::parse)
        .into_iter()
        .filter_map(Result::ok)
        .collect();
    assert_eq!(read, [7]);
    Ok(())
}

#[test]
fn a_float_eps_counts_as_the_decimal_that_it_prints_as() {
    for (eps, places) in [
        (1e-3, 3),
        (5e-7, 6),
        (4.99e-7, 7),
        (0.5, 0),
        (1e300, 0),
        (5e-324, 323),
    ] {
        assert_eq!(
            roots("3x - 1", Options::new().eps_f64(eps)).places(),
            Some(places)
        );
    }
    for eps in [0.0, -0.0, -1.5, f64::NAN, f64::INFINITY] {
        let error = solve(&"x".parse().unwrap(), &Options::new().eps_f64(eps)).unwrap_err();
        assert!(error.kind() == ErrorKind::Input && error.message().starts_with("eps"));
    }
}

#[test]
fn names_parse_back() {
    for method in Method::ALL {
        assert_eq!(method.to_string().parse(), Ok(*method));
    }
    for family in Family::ALL {
        assert_eq!(family.to_string().parse(), Ok(*family));
    }
    let error = "newton".parse::<Method>().unwrap_err();
    assert!(error.message().ends_with("auto, elimination, aberth"));
}

#[test]
fn a_root_converts_to_the_nearest_floats_or_to_its_digits() {
    let found = roots("(x^2 - 2)(x - i)^2", Options::new().digits(3));
    let root_two = Complex64::from(std::f64::consts::SQRT_2);
    let floats: Vec<Complex64> = (&found).into();
    assert_eq!(floats, [-root_two, Complex64::I, Complex64::I, root_two]);
    let first = Vec::<Root>::from(found).remove(0);
    let digits = BigRational::new((-141).into(), 100.into());
    assert_eq!(Complex64::from(&first), -root_two);
    assert_eq!((f64::from(first.re()), f64::from(first.im())), (-1.41, 0.0));
    assert_eq!(BigRational::from(first.re()), digits);
    assert_eq!(Complex::<BigRational>::from(first), digits.into());
}

#[test]
fn a_decimal_of_any_size_has_its_nearest_float() {
    for (text, digits, float) in [
        ("3x = 1", 100_000, 1.0 / 3.0),
        ("x = -1e400", 5, f64::NEG_INFINITY),
        ("x = 1e-400", 5, 0.0),
        ("x = 5e-324", 5, 5e-324),
        ("x = 1200", 5, 1200.0),
    ] {
        assert_eq!(
            roots(text, Options::new().digits(digits))[0].re().to_f64(),
            float
        );
    }
}

/// The first two are equal, and the third is not.
#[track_caller]
fn hash_as_they_compare<T: Hash + Eq>(values: [T; 3]) {
    assert!(values[0] == values[1] && values[0] != values[2]);
    let state = RandomState::new();
    let [a, b, c] = values.map(|value| state.hash_one(value));
    assert!(a == b && a != c);
}

#[test]
fn equal_values_hash_alike() {
    let by = |text, method| roots(text, Options::new().method(method));
    let all = [
        by("x^4 - 2", Method::Aberth),
        by("x^4 - 2", Method::Elimination),
        by("x^4 - 3", Method::Aberth),
    ];
    hash_as_they_compare(all.each_ref().map(|roots| roots[1].clone()));
    hash_as_they_compare(all.clone().map(general::Roots::from));
    hash_as_they_compare(all);
    let texts = ["x - 1", "x-1", "x + 1"];
    hash_as_they_compare(texts.map(|text| input::Reader::default().read(text).unwrap()));
    let line = |text: &str| input::Lines::new(text.as_bytes()).next().unwrap().unwrap();
    hash_as_they_compare(["x - 1", "x - 1\n", "x + 1"].map(line));
    hash_as_they_compare(["x +", "x +", "x y"].map(|t| t.parse::<Polynomial>().unwrap_err()));
}

#[test]
fn an_error_can_be_shared_and_cross_a_panic() {
    fn shared<T: Clone + Eq + Send + Sync + UnwindSafe + RefUnwindSafe + 'static>(value: T) -> T {
        std::panic::catch_unwind(|| value.clone()).unwrap()
    }
    let error = "x +".parse::<Polynomial>().unwrap_err();
    assert_eq!(shared(error.clone()), error);
}

#[test]
fn the_error_of_a_file_or_a_stream_is_the_source() {
    use std::error::Error as _;
    use std::io::{self, ErrorKind::*};
    struct Broken;
    impl io::Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(BrokenPipe.into())
        }
    }
    let reader = input::Reader::default();
    for (error, kind) in [
        (reader.read_file("no such file").err(), Some(NotFound)),
        (reader.read_from(Broken).err(), Some(BrokenPipe)),
        (
            input::Lines::new(Broken).next().unwrap().err(),
            Some(BrokenPipe),
        ),
        (
            input::roots(Broken, &Options::new()).err(),
            Some(BrokenPipe),
        ),
        (reader.read("x +").err(), None),
    ] {
        let error = error.unwrap();
        assert_eq!(error, error.clone());
        let source = error
            .source()
            .map(|e| e.downcast_ref::<io::Error>().unwrap());
        assert_eq!(source.map(io::Error::kind), kind);
    }
}

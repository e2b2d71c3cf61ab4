//! Exact numbers for times, money and weights: 0.1 + 0.2 is 0.3, and nothing overflows.

use crate::model::words::narrow;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::rc::Rc;

/// The most digits that a written number may have on either side of its point or stroke.
const MOST_DIGITS: usize = 18;
/// A decimal longer than this is cut short, and ends in `…`.
const MOST_PLACES: usize = 20;

/// Why text is not read as a number. Each holds the text as it was written.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NumberError {
    #[error("`{0}` is not a number")]
    NotANumber(String),
    #[error("`{0}` divides by zero")]
    DividesByZero(String),
    #[error(
        "`{0}` is out of range: a number has at most {MOST_DIGITS} digits each side of its point"
    )]
    OutOfRange(String),
    /// The comma of `1,000` may group thousands or be a decimal point.
    #[error("`{written}` could be {whole}{places} or {whole}.{places}: write the one you mean")]
    AmbiguousComma {
        written: String,
        whole: String,
        places: String,
    },
}

/// So that it can be the message of a problem in a lesson.
impl From<NumberError> for String {
    fn from(error: NumberError) -> Self {
        error.to_string()
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Exact(Rc<BigRational>);

/// It is always in its lowest terms, so it needs none of the long division with which a ratio is hashed.
impl Hash for Exact {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.0.numer(), self.0.denom()).hash(state);
    }
}

impl Exact {
    fn of(ratio: BigRational) -> Self {
        Self(Rc::new(ratio))
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    pub fn is_negative(&self) -> bool {
        self.0.is_negative()
    }

    pub fn is_positive(&self) -> bool {
        self.0.is_positive()
    }

    pub fn abs(&self) -> Self {
        Self::of(self.0.abs())
    }

    pub fn floor(&self) -> Self {
        Self::of(self.0.floor())
    }

    pub fn half(&self) -> Self {
        self / &Self::from(2)
    }

    pub fn whole(&self) -> Option<i64> {
        self.0
            .is_integer()
            .then(|| self.0.numer().to_i64())
            .flatten()
    }

    /// The nearest float, for plotting and JSON.
    pub fn approximate(&self) -> f64 {
        self.0.to_f64().unwrap_or(0.0)
    }

    pub fn denominator_bits(&self) -> u64 {
        self.0.denom().bits()
    }

    /// `3/8`, as weights are written.
    pub fn fraction(&self) -> String {
        self.0.to_string()
    }

    /// Whether the decimal form is complete, as that of 1/3 is not.
    pub fn terminates(&self) -> bool {
        self.0.is_integer() || (power_of_ten(MOST_PLACES) % self.0.denom()).is_zero()
    }

    /// Whether `typed` is this number. One that never ends may be rounded or cut, at two places or more.
    pub fn accepts(&self, typed: &Self) -> bool {
        if self == typed || self.terminates() {
            return self == typed;
        }
        let cut_at = |places| {
            let scale = BigRational::from(power_of_ten(places));
            let scaled = &*self.0 * &scale;
            [scaled.round(), scaled.trunc()].contains(&(&*typed.0 * &scale))
        };
        let same_float =
            (self.approximate() - typed.approximate()).abs() <= self.approximate().abs() * 1e-15;
        !typed.is_zero() && (same_float || (2..=MOST_DIGITS).any(cut_at))
    }

    /// Reads `47.5`, `47,5`, `95/2`, `+3.5`, `−2`, `1e-6` or `$50`.
    pub fn read(text: &str) -> Result<Self, NumberError> {
        const CURRENCY: [char; 5] = ['$', '€', '£', '₹', ' '];
        let text = narrow(text);
        let text = text.trim();
        let bare = text.trim_matches(CURRENCY);
        let unsigned = bare.strip_prefix(['-', '−', '–']);
        let digits = unsigned
            .or(bare.strip_prefix('+'))
            .unwrap_or(bare)
            .trim_matches(CURRENCY);
        let size = match digits.split_once('/') {
            Some((top, bottom)) => {
                match (decimal(top.trim(), text)?, decimal(bottom.trim(), text)?) {
                    (_, bottom) if bottom.is_zero() => {
                        return Err(NumberError::DividesByZero(text.into()));
                    }
                    (top, bottom) => top / bottom,
                }
            }
            None => decimal(digits, text)?,
        };
        Ok(Self::of(if unsigned.is_some() { -size } else { size }))
    }
}

fn power_of_ten(exponent: usize) -> BigInt {
    num_traits::pow(BigInt::from(10), exponent)
}

fn decimal(digits: &str, written: &str) -> Result<BigRational, NumberError> {
    let no_number = || NumberError::NotANumber(written.into());
    let (mantissa, exponent) = digits.split_once(['e', 'E']).unwrap_or((digits, "0"));
    let (whole, places) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
    if whole.len() + places.len() == 0
        || !whole
            .bytes()
            .chain(places.bytes())
            .all(|b| b.is_ascii_digit())
    {
        return Err(no_number());
    }
    let exponent: i64 = exponent.parse::<i32>().map_err(|_| no_number())?.into();
    if mantissa.contains(',')
        && places.len() == 3
        && (1..=3).contains(&whole.len())
        && !whole.starts_with('0')
    {
        return Err(NumberError::AmbiguousComma {
            written: written.into(),
            whole: whole.into(),
            places: places.into(),
        });
    }
    let shift = exponent - places.len() as i64;
    let most = MOST_DIGITS as i64;
    if whole.len() as i64 + exponent > most || shift < -most || mantissa.len() > 2 * MOST_DIGITS + 1
    {
        return Err(NumberError::OutOfRange(written.into()));
    }
    let number: BigInt = format!("{whole}{places}")
        .parse()
        .map_err(|_| no_number())?;
    let scale = power_of_ten(shift.unsigned_abs() as usize);
    Ok(if shift < 0 {
        BigRational::new(number, scale)
    } else {
        BigRational::from(number * scale)
    })
}

impl From<i64> for Exact {
    fn from(whole: i64) -> Self {
        Self::of(BigRational::from(BigInt::from(whole)))
    }
}

impl fmt::Display for Exact {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.0.denom().is_one() {
            return write!(f, "{}", self.0.numer());
        }
        let scaled = self.0.numer().abs() * power_of_ten(MOST_PLACES) / self.0.denom();
        let digits = format!("{scaled:0>width$}", width = MOST_PLACES + 1);
        let (whole, places) = digits.split_at(digits.len() - MOST_PLACES);
        let sign = if self.is_negative() { "-" } else { "" };
        if self.terminates() {
            return write!(f, "{sign}{whole}.{}", places.trim_end_matches('0'));
        }
        let zeros = if whole == "0" {
            places.len() - places.trim_start_matches('0').len()
        } else {
            0
        };
        write!(
            f,
            "{sign}{whole}.{}…",
            &places[..MOST_PLACES.min(zeros + 3)]
        )
    }
}

macro_rules! operator {
    ($trait:ident $method:ident $(, $whole:ident)?) => {
        impl $trait for &Exact {
            type Output = Exact;
            fn $method(self, other: Self) -> Exact {
                // Whole numbers need no reducing, which is most of the cost.
                $(if self.0.is_integer() && other.0.is_integer() {
                    return Exact::of(BigRational::from(self.0.numer().$whole(other.0.numer())));
                })?
                Exact::of((&*self.0).$method(&*other.0))
            }
        }

        // Owned operands too, so that a formula reads as it does on paper.
        operator!($trait $method: Exact, Exact);
        operator!($trait $method: Exact, &Exact);
        operator!($trait $method: &Exact, Exact);
    };
    ($trait:ident $method:ident: $left:ty, $right:ty) => {
        impl $trait<$right> for $left {
            type Output = Exact;
            fn $method(self, other: $right) -> Exact {
                let (left, right): (&Exact, &Exact) = (&self, &other);
                left.$method(right)
            }
        }
    };
}
operator!(Add add, add);
operator!(Sub sub, sub);
operator!(Mul mul, mul);
operator!(Div div);

impl Neg for &Exact {
    type Output = Exact;
    fn neg(self) -> Exact {
        Exact::of(-&*self.0)
    }
}

impl<'a> std::iter::Sum<&'a Exact> for Exact {
    fn sum<I: Iterator<Item = &'a Exact>>(terms: I) -> Self {
        terms.fold(Self::default(), |sum, term| &sum + term)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn number(text: &str) -> Exact {
        Exact::read(text).unwrap()
    }

    #[test]
    fn tenths_add_exactly() {
        assert_eq!((&number("0.1") + &number("0.2")).to_string(), "0.3");
    }

    #[test]
    fn a_number_is_read_as_people_write_it() {
        for text in [
            "47.5",
            "47,5",
            "95/2",
            "+47.5",
            "$47.50",
            "4.75e1",
            " 47.5 €",
        ] {
            assert_eq!(number(text).to_string(), "47.5", "{text}");
        }
        assert_eq!(number("−0.25").to_string(), "-0.25");
    }

    #[test]
    fn doubtful_numbers_are_refused() {
        for text in [".nan", ".inf", "", "--1", "0x10"] {
            assert_eq!(Exact::read(text), Err(NumberError::NotANumber(text.into())));
        }
        for text in ["1e999", "1e-999", "1e2147483647"] {
            assert_eq!(Exact::read(text), Err(NumberError::OutOfRange(text.into())));
        }
        assert!(matches!(
            Exact::read("1/0"),
            Err(NumberError::DividesByZero(_))
        ));
        assert!(matches!(
            Exact::read("1,000"),
            Err(NumberError::AmbiguousComma { .. })
        ));
    }

    #[test]
    fn only_an_endless_decimal_may_be_rounded() {
        let third = number("305/3");
        assert_eq!(third.to_string(), "101.666…");
        assert!(third.accepts(&number("101.67")) && third.accepts(&number("101.666")));
        assert!(!third.accepts(&number("101.7")) && !number("0.125").accepts(&number("0.13")));
    }
}

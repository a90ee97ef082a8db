//! Whether one number is a multiple of another.

use crate::document::number::{Number, Repr};

/// Whether `number` is a multiple of `step`. It accepts what the client's validator, Ajv, accepts,
/// and also the exact decimal multiples that Ajv misses through float rounding.
pub(super) fn is_multiple(number: Number, step: Number) -> bool {
    const AJV_TOLERANCE: f64 = 1e-8;
    let quotient = number.as_f64() / step.as_f64();
    let has_floats = matches!(number.0, Repr::Float(_)) || matches!(step.0, Repr::Float(_));
    (has_floats && (quotient.round() - quotient).abs() <= AJV_TOLERANCE)
        || divides(decimal(step), decimal(number))
}

/// Whether the first number divides the second exactly. Each is `(digits, exponent)`, so 0.25 is
/// `(25, -2)`.
pub(super) fn divides(
    (step_digits, step_exponent): (u128, i32),
    (digits, exponent): (u128, i32),
) -> bool {
    match u32::try_from(exponent - step_exponent) {
        Ok(shift) => {
            let shifted = |rest: u128, _| rest.checked_mul(10)?.checked_rem(step_digits);
            digits.checked_rem(step_digits).and_then(|rest| (0..shift).try_fold(rest, shifted))
                == Some(0)
        }
        Err(_) => {
            let scale = 10_u128.checked_pow((step_exponent - exponent).unsigned_abs());
            digits == 0
                || scale.and_then(|scale| digits.checked_rem(scale.checked_mul(step_digits)?))
                    == Some(0)
        }
    }
}

/// A number's magnitude as `(digits, exponent)`. A float counts as the shortest text that it prints
/// as, so `0.1` is `(1, -1)`.
fn decimal(number: Number) -> (u128, i32) {
    match number.0 {
        Repr::Int(value) => (value.unsigned_abs(), 0),
        Repr::Huge(value) => (value, 0),
        Repr::Float(value) => {
            let text = format!("{:e}", value.abs());
            let (mantissa, exponent) = text.split_once('e').unwrap_or_default();
            let digits = mantissa.replace('.', "");
            (digits.parse().unwrap_or(0), exponent.parse().unwrap_or(0) + 1 - digits.len() as i32)
        }
    }
}

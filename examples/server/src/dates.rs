//! What the patterns of DCAT-US cannot tell about a date.

use jiff::civil::Date;
use jsonform::Error;

/// Checks each calendar date in an ISO 8601 text, and that the first is not after the second.
pub fn check(text: &str) -> Result<(), Error> {
    let dates = text.split('/').filter_map(calendar_date).collect::<Result<Vec<Date>, _>>();
    match dates {
        Err(_) => Err(Error::new("no-such-day", "There is no such day")),
        Ok(dates) if !dates.is_sorted() => {
            Err(Error::new("backwards", "Must not end before it starts"))
        }
        Ok(_) => Ok(()),
    }
}

/// `None` for a duration, a week, a month and the like.
fn calendar_date(part: &str) -> Option<Result<Date, jiff::Error>> {
    let day = part.split(['T', ' ']).next()?;
    let digits = day.replace('-', "");
    (digits.len() == 8 && digits.bytes().all(|it| it.is_ascii_digit())).then(|| digits.parse())
}

//! The validation rules, such as `min_length`, and what they need: formats, patterns, files and the
//! order of dates. `table` defines each rule.

mod clock;
pub(crate) mod decimal;
mod definition;
pub(crate) mod file;
pub(crate) mod format;
pub(crate) mod image;
mod parameter;
mod pattern;
mod ranges;
pub(crate) mod rule;
mod scale;
mod step;
mod table;
mod threshold;
pub(crate) mod zone;

use serde_json::Value;

pub use self::clock::Clock;
pub(crate) use self::definition::{Bound, Fit, Measure, Side};
pub use self::format::Format;
pub(crate) use self::parameter::Argument;
pub use self::parameter::Limit;
pub use self::pattern::{Pattern, PatternParser};
pub(crate) use self::ranges::{valid_byte_lengths, valid_numbers};
pub use self::rule::{Rule, RuleKind};
pub(crate) use self::scale::Scale;
pub(crate) use self::table::with_rules;
pub use self::threshold::Threshold;
pub(crate) use self::zone::Zone;

impl Rule {
    /// Whether each value that satisfies this rule also satisfies `other`, which can then be left
    /// out.
    pub(crate) fn implies(&self, other: &Self) -> bool {
        self == other
            || self
                .compare_bounds(other)
                .is_some_and(|(own, theirs, order)| own.implies(theirs, order))
    }

    /// Whether some value may satisfy both this lower bound and `upper`.
    pub(crate) fn leaves_room(&self, upper: &Self) -> bool {
        self.compare_bounds(upper).is_none_or(|(own, theirs, order)| own.leaves_room(theirs, order))
    }

    /// If both rules are bounds on the same quantity: the side of each, and how this rule's limit
    /// compares with the other's.
    fn compare_bounds(&self, other: &Self) -> Option<(Side, Side, std::cmp::Ordering)> {
        let (own, theirs) = (self.kind().definition(), other.kind().definition());
        let (a, b) = own
            .bound
            .zip(theirs.bound)
            .filter(|(a, b)| a.measure == b.measure && own.fits == theirs.fits)?;
        Some((a.side, b.side, self.comparable_limit()?.partial_cmp(&other.comparable_limit()?)?))
    }

    /// The rule for a JSON Schema keyword and its value, such as `"minLength": 2`. `None` if there
    /// is no such rule, or if the value does not fit. `scale` is set for a decimal, a date or a
    /// time.
    pub(crate) fn from_keyword(keyword: &str, value: &Value, scale: Option<Scale>) -> Option<Self> {
        Self::from_keyword_with(keyword, value, scale, Some(PatternParser::LINKED))
    }

    /// Like `from_keyword`, without linking the regex engine. Only `pattern` needs a `parser`.
    pub(crate) fn from_keyword_with(
        keyword: &str,
        value: &Value,
        scale: Option<Scale>,
        parser: Option<PatternParser>,
    ) -> Option<Self> {
        if keyword == "pattern" {
            return parser?.parse(value.as_str()?).map(Self::Pattern);
        }
        let kind =
            RuleKind::ALL.iter().find(|kind| kind.definition().keywords.contains(&keyword))?;
        kind.to_rule(&Argument::Json(value.clone()), scale).ok().filter(|rule| match rule {
            // A name such as `slug` is not JSON Schema's, so it means a format of the client's.
            Self::Format(format) => format.pattern().is_none(),
            Self::MultipleOf(step) => step.as_f64() > 0.0,
            _ => true,
        })
    }
}

//! Adds, replaces and removes the rules of a shape, for attributes and adjustments.

use std::sync::Arc;

use serde_json::Value;

use super::{Choices, Format, Kind, Rule, Shape};
use crate::model::rules::{Argument, Fit, PatternParser, RuleKind, Scale};

impl Shape {
    /// How the values are ordered, if the shape is a decimal, a date or a time.
    pub(crate) fn scale(&self) -> Option<Scale> {
        self.facts.scale.or_else(|| self.format()?.scale())
    }

    pub(crate) fn format(&self) -> Option<Format> {
        self.rules
            .iter()
            .find_map(|rule| if let Rule::Format(format) = rule { Some(*format) } else { None })
    }

    /// The rule that an attribute's key and argument mean for this shape. For example, `min` is a
    /// different rule on a date than on a number.
    pub(crate) fn rule_for(&self, kind: RuleKind, argument: &Argument) -> Result<Rule, String> {
        kind.for_scale(self.scale()).to_rule(argument, self.scale())
    }

    /// Makes the value required or optional. A required string must not be blank, which needs no
    /// extra rule if a format, a codec or choices already refuse a blank.
    pub(crate) fn set_required(&mut self, is_required: bool) {
        self.nullable = self.facts.nullable && !is_required;
        self.rules.retain(|rule| *rule != Rule::NotBlank);
        let is_free_text = matches!(self.kind, Kind::String)
            && self.codec.is_none()
            && self.choices.is_none()
            && self.format().is_none();
        if is_required && is_free_text {
            self.rules.insert(0, Rule::NotBlank);
        }
    }

    /// Updates what is derived from the rules, such as the digits before the decimal point from
    /// `max_digits` and `decimal_places`.
    fn update_derived_rules(&mut self) {
        self.tidy.is_grouped_number =
            matches!(self.format(), Some(Format::Phone | Format::Iban | Format::Card));
        self.tidy.is_image = self.rules.iter().any(|it| it.kind().definition().fits == Fit::Images);
        if self.tidy.is_image && !self.has_rule(&Rule::Image) {
            self.rules.push(Rule::Image);
        }
        self.rules.retain(|rule| rule.kind() != RuleKind::WholeDigits);
        let digits = self
            .rules
            .iter()
            .find_map(|it| if let Rule::MaxDigits(digits) = it { Some(*digits) } else { None });
        let places = self
            .rules
            .iter()
            .find_map(|it| if let Rule::DecimalPlaces(places) = it { Some(*places) } else { None });
        self.rules.extend(
            digits
                .zip(places)
                .map(|(digits, places)| Rule::WholeDigits(digits.saturating_sub(places))),
        );
    }

    /// Adds a rule. Of two bounds of one kind, only the tighter is kept.
    pub(crate) fn add_rule(&mut self, rule: Rule) {
        if !self.rules.iter().any(|old| old.implies(&rule)) {
            self.rules.retain(|old| !rule.implies(old));
            self.rules.push(rule);
            self.update_derived_rules();
        }
    }

    /// Replaces the rules of the same kind with `rule`. The Rust type's own rules stay.
    pub(crate) fn replace_rule(&mut self, rule: Rule) {
        self.remove_rules_like(&rule);
        self.add_rule(rule);
    }

    /// Removes the rules of the same kind as `rule`. The Rust type's own rules stay.
    pub(crate) fn remove_rules_like(&mut self, rule: &Rule) {
        self.rules.retain(|old| old.kind() != rule.kind());
        self.update_derived_rules();
        for rule in self.type_rules.clone() {
            self.add_rule(rule);
        }
    }

    /// Sets a raw schema key. A keyword that matches a rule, such as `minLength`, becomes that
    /// rule, so that the server enforces it.
    pub(crate) fn set_raw_schema(&mut self, key: &str, value: Value) {
        self.set_raw_schema_with(key, value, Some(PatternParser::LINKED));
    }

    /// Like `set_raw_schema`, without linking the regex engine. Only `pattern` needs a `parser`.
    pub(crate) fn set_raw_schema_with(
        &mut self,
        key: &str,
        value: Value,
        parser: Option<PatternParser>,
    ) {
        match (Rule::from_keyword_with(key, &value, self.scale(), parser), key, &value) {
            (Some(rule), _, _) => self.replace_rule(rule),
            (_, "enum", Value::Array(values))
                if matches!(self.kind, Kind::String | Kind::Integer | Kind::Number) =>
            {
                self.nullable &= values.contains(&Value::Null);
                self.choices =
                    Some(Arc::new(Choices::from_values(values, self.choices.as_deref())));
            }
            _ => drop(self.look.schema.insert(key.to_owned(), value)),
        }
    }

    /// Whether a stored value may stay valid although it could not be entered any more. That is so
    /// with `past` and `future`, with retired choices, and with a lookup, whose records may be
    /// retired.
    pub(crate) fn can_expire(&self) -> bool {
        self.rules.iter().any(|rule| matches!(rule, Rule::Past(_) | Rule::Future(_)))
            || self.choices.as_ref().is_some_and(|choices| choices.retired.is_some())
            || self.lookup().is_some()
    }
}

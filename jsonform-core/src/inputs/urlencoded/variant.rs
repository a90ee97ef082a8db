//! The variant that the names and texts of a post are for, which says what types those have.

use super::Builder;
use super::pairs::Pair;
use super::scalar::typed;
use crate::model::{Kind, Shape, Tagging, Union, Variant, is_control};

impl<'b> Builder<'b> {
    /// The shape of the variant that the pairs are for, if `shape` is an enum.
    pub(super) fn as_variant(&self, mut shape: &'b Shape, pairs: &[Pair]) -> &'b Shape {
        for _ in 0..self.limits.depth {
            let Kind::Union(union) = self.model.kind_of(shape) else { break };
            let Some(variant) = self.variant(union, pairs) else { break };
            shape = &variant.shape;
        }
        shape
    }

    pub(super) fn variant(&self, union: &'b Union, pairs: &[Pair]) -> Option<&'b Variant> {
        let text = self.text;
        let plain =
            pairs.first().filter(|pair| text.step(pair).is_none()).map(|pair| text.value(pair));
        let first_step = |step: &'b str| {
            if union.variants.iter().any(|it| it.claims(step)) {
                step
            } else {
                step.split('.').next().unwrap_or(step)
            }
        };
        let keys = pairs
            .iter()
            .filter_map(|pair| text.step(pair))
            .map(first_step)
            .filter(|key| !is_control(key));
        let has_key = |variant: &Variant| keys.clone().any(|key| variant.claims(key));
        let fits =
            |variant: &&Variant| match (variant.tagging, self.model.kind_of(&variant.shape), plain)
            {
                (Tagging::Internal(tag) | Tagging::Adjacent(tag, _), ..) => {
                    pairs.iter().any(|pair| {
                        text.step(pair) == Some(tag) && variant.answers_to(text.value(pair))
                    })
                }
                (Tagging::External, Kind::Tag { .. }, name) => {
                    name.is_some_and(|it| variant.answers_to(it))
                }
                (Tagging::External, ..) => has_key(variant),
                (_, Kind::Object(_), None) if union.flattened => has_key(variant),
                (_, Kind::Object(object), None) => keys.clone().all(|key| object.claims(key)),
                (_, Kind::List { .. } | Kind::Tuple(_), _) => {
                    let mut steps = pairs.iter().filter_map(|pair| text.step(pair));
                    steps.all(|step| step.is_empty() || step.parse::<u64>().is_ok())
                }
                (_, Kind::Map { .. }, None) | (_, Kind::Union(_), _) => true,
                (_, Kind::Null, _) | (_, _, None) => false,
                (_, kind, Some(plain)) => pairs.len() == 1 && typed(kind, plain).is_some(),
            };
        union.variants.iter().find(fits)
    }
}

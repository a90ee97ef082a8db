//! jsonform's own texts in other languages. They are model-written.

use std::sync::OnceLock;

use serde_json::{Map, Value};

use crate::{Catalog, Translator};

/// A [`Translator`] for jsonform's own texts, such as error messages and buttons. A model wrote the
/// translations, and no native speaker has checked them.
///
/// It needs the feature `languages`. Pair it with your own translator, which is asked first:
///
/// ```
/// use jsonform::{Catalog, Form, Language};
///
/// let language = Language::negotiate("fr-CH, de;q=0.8", &[Language::English, Language::German]);
/// let own = Catalog::from_json(r#"{"jsonform-submit": "Los"}"#).unwrap();
/// let form = Form::<u8>::new().translate(&(own, language.unwrap()));
/// assert_eq!(form.read_json("-1").unwrap_err().to_string(), "Muss mindestens 0 sein");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Language {
    /// `en`, which translates nothing.
    English,
    /// `de`
    German,
    /// `es`
    Spanish,
    /// `fr`
    French,
    /// `pt`, as in Brazil.
    Portuguese,
    /// `ru`
    Russian,
    /// `ja`
    Japanese,
    /// `zh`, in simplified characters.
    Chinese,
}

type PluralRule = fn(f64) -> &'static str;

impl Language {
    /// Every language, English first.
    pub const ALL: &[Self] = &[
        Self::English,
        Self::German,
        Self::Spanish,
        Self::French,
        Self::Portuguese,
        Self::Russian,
        Self::Japanese,
        Self::Chinese,
    ];

    /// The language's ISO 639-1 code, such as `de`.
    pub fn tag(self) -> &'static str {
        self.definition().0
    }

    /// The language among `offered` that an `Accept-Language` header prefers, or `None` if the
    /// header accepts none of them. Regions are ignored, so `de-CH` is German.
    pub fn negotiate(accept_language: &str, offered: &[Self]) -> Option<Self> {
        // One at a time, as the crate's sorting cannot bear a weight of `NaN`.
        let wishes =
            accept_language.split(',').map(str::trim).flat_map(accept_language::parse_with_quality);
        let wishes: Vec<_> = wishes.collect();
        let names = |tag: &str, language: Self| {
            tag.split('-').next().is_some_and(|it| it.eq_ignore_ascii_case(language.tag()))
        };
        let is_named = |language| wishes.iter().any(|(tag, _)| names(tag, language));
        let acceptable =
            wishes.iter().filter(|(_, weight)| *weight > 0.0).filter_map(|(tag, weight)| {
                let fits = |&it: &Self| if tag == "*" { !is_named(it) } else { names(tag, it) };
                Some((offered.iter().copied().find(fits)?, weight))
            });
        acceptable.min_by(|a, b| b.1.total_cmp(a.1)).map(|(language, _)| language)
    }

    fn definition(self) -> (&'static str, &'static str, PluralRule) {
        let one: PluralRule = |count| if count == 1.0 { "one" } else { "other" };
        let below_two: PluralRule = |count| if count < 2.0 { "one" } else { "other" };
        let none: PluralRule = |_| "other";
        match self {
            Self::English => ("en", "{}", one),
            Self::German => ("de", include_str!("de.json"), one),
            Self::Spanish => ("es", include_str!("es.json"), one),
            Self::French => ("fr", include_str!("fr.json"), below_two),
            Self::Portuguese => ("pt", include_str!("pt.json"), below_two),
            Self::Russian => ("ru", include_str!("ru.json"), russian_plural),
            Self::Japanese => ("ja", include_str!("ja.json"), none),
            Self::Chinese => ("zh", include_str!("zh.json"), none),
        }
    }
}

fn russian_plural(count: f64) -> &'static str {
    match (count as u64 % 10, count as u64 % 100) {
        _ if count.fract() != 0.0 => "other",
        (_, 11..=14) => "many",
        (1, _) => "one",
        (2..=4, _) => "few",
        _ => "many",
    }
}

impl Translator for Language {
    fn translate(&self, id: &str, text: &str, params: &Map<String, Value>) -> Option<String> {
        static CATALOGS: [OnceLock<Catalog>; Language::ALL.len()] = [const { OnceLock::new() }; _];
        let (_, file, plural_rule) = self.definition();
        let read = || Catalog::from_json(file).expect("a test reads each").plural_rule(plural_rule);
        CATALOGS[*self as usize].get_or_init(read).translate(id, text, params)
    }
}

//! The words that HTML's `autocomplete` takes.

use syn::Result;

use crate::attr::Expr;
use crate::mistakes::unknown;

const WORDS: &str = "on off shipping billing home work mobile fax pager webauthn \
    name honorific-prefix given-name additional-name family-name honorific-suffix nickname username \
    new-password current-password one-time-code organization-title organization street-address \
    address-line1 address-line2 address-line3 address-level1 address-level2 address-level3 \
    address-level4 country country-name postal-code cc-name cc-given-name cc-additional-name \
    cc-family-name cc-number cc-exp cc-exp-month cc-exp-year cc-csc cc-type transaction-currency \
    transaction-amount language bday bday-day bday-month bday-year sex url photo tel tel-country-code \
    tel-national tel-area-code tel-local tel-local-prefix tel-local-suffix tel-extension email impp";

/// A browser ignores a word that it does not know, and says nothing.
pub fn autocomplete<'v>(value: &'v Expr, example: &str) -> Result<&'v str> {
    let (text, known) = (value.string(example)?, Vec::from_iter(WORDS.split(' ')));
    match text.split(' ').find(|word| !known.contains(word) && !word.starts_with("section-")) {
        Some(word) => Err(unknown(value.span, "word", word, &known)),
        None => Ok(text),
    }
}

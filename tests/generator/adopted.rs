//! Writes random types with the rules of validator or garde.
//!
//! All types take their Rust names from one short list, so that flattened structs have namesakes.

use fastrand::Rng;

const FORMS: usize = 12;
const DEPTH: usize = 2;
const NAMES: [&str; 5] = ["name", "size", "r#type", "inner", "other"];

#[derive(Clone, Copy, PartialEq)]
enum Library {
    Validator,
    Garde,
}

/// A field's type, and its rules under validator and under garde.
const LEAVES: [(&str, &str, &str); 8] = [
    ("String", "length(min = 2, max = 4)", "length(min = 2, max = 4)"),
    ("String", "custom(function = not_bad)", "custom(is_not_bad)"),
    ("Option<String>", "custom(function = not_bad)", "inner(custom(is_not_bad))"),
    ("u8", "range(max = 200)", "range(max = 200)"),
    ("u8", "range(min = 1, max = (!0 / 2))", "range(min = 1, max = !0 / 2)"),
    ("f32", "range(max = 999999.99)", "range(max = 999999.99)"),
    ("f32", "range(max = (0.1 + 999999.8))", "range(max = 0.1 + 999999.8)"),
    ("Vec<String>", "length(max = 2)", "inner(custom(is_not_bad))"),
];

/// A module with a test for each form.
pub fn modules(seed: u64) -> String {
    let mut random = Rng::with_seed(seed);
    let module = |index: usize| {
        let library = if index.is_multiple_of(3) { Library::Validator } else { Library::Garde };
        let mut writer = Writer { random: random.fork(), library, names: 0, source: String::new() };
        let root = writer.structure(DEPTH, true);
        format!(
            "mod form{index} {{ use super::*;\n{}#[test] fn gives_the_verdict_of_the_library() {{ \
             agrees::<{root}>({seed}, |it| it.validate().is_ok()); }}\n use {}::Validate as _; }}\n",
            writer.source,
            library.name(),
        )
    };
    (0..FORMS).map(module).collect()
}

impl Library {
    fn name(self) -> &'static str {
        if self == Self::Garde { "garde" } else { "validator" }
    }

    fn attribute(self, of_validator: &str, of_garde: &str) -> String {
        match self {
            Self::Validator if of_validator.is_empty() => String::new(),
            Self::Validator => format!("#[validate({of_validator})]"),
            Self::Garde => format!("#[garde({of_garde})]"),
        }
    }
}

struct Writer {
    random: Rng,
    library: Library,
    names: usize,
    source: String,
}

/// A field's attributes, its Rust name and its type.
type Field = (String, &'static str, String);

impl Writer {
    /// Without `has_rules_from`, only the type around it runs its rules.
    fn structure(&mut self, depth: usize, has_rules_from: bool) -> String {
        let mut idents = NAMES;
        self.random.shuffle(&mut idents);
        let count = self.random.usize(2..4);
        let mut fields: Vec<_> = idents[..count].iter().map(|it| self.field(it, depth)).collect();
        if self.random.u8(..3) == 0 {
            let related = self.related_fields();
            fields.extend(related);
        }
        let each = |write: &dyn Fn(&Field) -> String| fields.iter().map(write).collect::<String>();
        let declared = each(&|(attributes, ident, ty)| format!("{attributes} {ident}: {ty},"));
        let sampled = each(&|(_, ident, _)| format!("{ident}: Sample::sample(dice),"));
        let name = self.unique("S");
        self.declare(&format!("struct {name} {{ {declared} }}"), has_rules_from);
        self.sample(&name, &format!("Self {{ {sampled} }}"));
        name
    }

    fn field(&mut self, ident: &'static str, depth: usize) -> Field {
        if depth == 0 || self.random.bool() {
            let (ty, of_validator, of_garde) = LEAVES[self.random.usize(..LEAVES.len())];
            return self.renamed(ident, ty, of_validator, of_garde);
        }
        let has_rules_from = self.random.bool();
        let inner = self.structure(depth - 1, has_rules_from);
        let ty = match (self.random.u8(..9), self.library) {
            (0..3, _) => {
                let nested = self.library.attribute("nested", "dive");
                return (format!("#[serde(flatten)] {nested}"), ident, inner);
            }
            (3, _) => format!("Option<{inner}>"),
            (4, _) => format!("Vec<{inner}>"),
            (5 | 6, _) => format!("BTreeMap<String, {inner}>"),
            (7, Library::Garde) => self.wrapper(&inner),
            _ => inner,
        };
        self.renamed(ident, &ty, "nested", "dive")
    }

    /// A newtype or an enum around a type, for which garde adds steps of its own to a path.
    fn wrapper(&mut self, inner: &str) -> String {
        let (name, has_rules_from) = (self.unique("W"), self.random.bool());
        let (declaration, sample) = match self.random.bool() {
            true => (
                format!("struct {name}(#[garde(dive)] Vec<{inner}>);"),
                "Self(Sample::sample(dice))",
            ),
            false => (
                format!(
                    "enum {name} {{ One(#[garde(dive)] {inner}), Many(#[garde(dive)] Vec<{inner}>) }}"
                ),
                "if dice.one_in(2) { Self::One(Sample::sample(dice)) } else { Self::Many(Sample::sample(dice)) }",
            ),
        };
        self.declare(&declaration, has_rules_from);
        self.sample(&name, sample);
        name
    }

    /// Two fields with a rule between them.
    fn related_fields(&mut self) -> Vec<Field> {
        let low = self.renamed("low", "Rung", "", "skip");
        match (self.random.u8(..3), self.library) {
            (0, Library::Garde) => {
                let rule = "#[serde(skip)] #[garde(custom(in_order(self.low, self.high)))]";
                let high = self.renamed("high", "Rung", "", "skip");
                vec![low, high, (rule.into(), "order", "()".into())]
            }
            (1, Library::Garde) => {
                vec![low, self.renamed("high", "Rung", "", "custom(not_below(self.low))")]
            }
            _ => vec![
                self.renamed("email", "Mailbox", "", "skip"),
                self.renamed("again", "Mailbox", "must_match(other = \"email\")", "matches(email)"),
            ],
        }
    }

    fn renamed(
        &mut self,
        ident: &'static str,
        ty: &str,
        of_validator: &str,
        of_garde: &str,
    ) -> Field {
        let (key, rules) = (self.unique("key"), self.library.attribute(of_validator, of_garde));
        (format!("#[serde(rename = {key:?})] {rules}"), ident, ty.to_owned())
    }

    fn declare(&mut self, declaration: &str, has_rules_from: bool) {
        let library = self.library.name();
        let rules_from = if has_rules_from { library } else { "none" };
        self.source += &format!(
            "#[derive(Clone, Debug, Serialize, Deserialize, jsonform::JsonForm, {library}::Validate)]\
             #[form(rules_from = {rules_from:?})] {declaration}\n"
        );
    }

    fn sample(&mut self, name: &str, expression: &str) {
        self.source += &format!(
            "impl Sample for {name} {{ fn sample(dice: &mut Dice) -> Self {{ {expression} }} }}\n"
        );
    }

    fn unique(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }
}

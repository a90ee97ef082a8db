//! The third stage: whose value each field gets, the client's, the stored one or a default.
//!
//! It judges nothing. What it takes from storage is marked as settled, and where it cannot tell
//! whose value something is, it leaves a fault for the check to report.

mod conditions;
mod fallback;
mod keep;
mod list;
mod map;
mod object;
mod origin;
mod post;
mod rows;
mod slot;
mod stand_in;
mod variant;
mod withheld;

pub(crate) use self::keep::Postcondition;
use crate::declare::carry::change::{Change, Row};
use crate::document::number::{EXACT_FLOAT_LIMIT, Number};
use crate::document::{Document, Id, Json, Marks, Note, Path};
use crate::edit::stored::{Stored, StoredAs};
use crate::model::{Holds, Kind, Model, Shape, controls};
use crate::read::normalize::Normalizer;

/// What a document is.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mode {
    /// A whole submission.
    Whole,
    /// The same from `Form::html`, whose numbers have not been through JavaScript.
    Page,
    /// The same from a plain HTML form, which sends nothing for what is blank.
    Post,
    /// What it leaves out stays as it is stored.
    Patch,
    /// Unfinished data to be shown again. It only gets what a person cannot change.
    Draft,
    /// A value that the program has supplied for a field.
    Default,
    /// A Rust value to be validated.
    Typed,
}

/// What the later steps need to know.
pub(crate) struct Merged<'m> {
    pub change: Change<'m>,
    /// What must hold for the value that serde makes.
    pub postconditions: Vec<Postcondition>,
    /// Whether some node is `UNFINISHED`.
    pub has_waiting_checks: bool,
    /// Whether serde gets made-up values, which the stored Rust values must replace.
    pub has_stand_ins: bool,
}

impl Merged<'_> {
    pub const NOTHING: Self = Self {
        change: Change::Replaced,
        postconditions: Vec::new(),
        has_waiting_checks: false,
        has_stand_ins: false,
    };
}

#[inline]
pub(crate) fn merge<'m>(
    model: &'m Model,
    document: &mut Document<'_>,
    normalizer: Normalizer<'m>,
    stored: Option<&'m Stored>,
    mode: Mode,
    hidden_keys: &'static [&'static str],
) -> Merged<'m> {
    let merged = Merged::NOTHING;
    let is_exact = matches!(mode, Mode::Page | Mode::Post);
    let mode = if mode == Mode::Page { Mode::Whole } else { mode };
    if stored.is_none() && mode == Mode::Whole && has_nothing_to_do(model, document) {
        return merged;
    }
    let marker = stored.and_then(|_| document.member(Id::ROOT, controls::ROW_MARKER));
    let mut merger = Merger {
        // A root that is no struct has no place to say so.
        client_keeps_markers: marker.and_then(|id| document.text(id)) == Some(controls::ALL_ROWS)
            || stored.is_some_and(|it| !it.is_struct(model)),
        is_exact,
        hidden_keys,
        model,
        document,
        normalizer,
        stored,
        defaults_in_progress: Vec::new(),
        merged,
    };
    let root = stored.filter(|_| mode != Mode::Typed).map(|_| Id::ROOT);
    let at =
        MergeAt { id: Id::ROOT, stored: root, path: &Path::Root, mode, around: Around::default() };
    merger.merged.change = merger.root(at);
    merger.merged
}

/// For a whole submission without a stored value.
#[inline]
pub(crate) fn has_nothing_to_do(model: &Model, document: &Document<'_>) -> bool {
    matches!(&model.root.kind, Kind::Object(it) if model.needs_no_merge(it, document, Id::ROOT))
}

struct Merger<'m, 'd, 'a> {
    model: &'m Model,
    document: &'d mut Document<'a>,
    normalizer: Normalizer<'m>,
    stored: Option<&'m Stored>,
    /// If not, a renderer may have put the marker of a new row into any.
    client_keeps_markers: bool,
    /// If not, wide integers may have been through JavaScript.
    is_exact: bool,
    /// The keys of the CSRF token and the version, if the form has those.
    hidden_keys: &'static [&'static str],
    /// The addresses of the fields whose default is being merged.
    defaults_in_progress: Vec<usize>,
    merged: Merged<'m>,
}

/// A node, where it is, and its counterpart in the stored value.
#[derive(Clone, Copy)]
struct MergeAt<'p> {
    id: Id,
    stored: Option<Id>,
    path: &'p Path<'p>,
    mode: Mode,
    around: Around,
}

/// What a node is inside of.
#[derive(Clone, Copy, Default)]
struct Around {
    /// Something that the client was not shown.
    secret: bool,
    /// A write-only value whose struct or row is stored, rather than new.
    stored_secret: bool,
    /// A part of a `stored_secret` that may not be stored at all, as it is in an `Option`, a
    /// variant or a map. The client must not learn whether it is.
    optional_secret: bool,
    /// A `stored_secret` that is being patched. `MergeAt::mode` cannot say so, as it turns into `Whole`
    /// where nothing is stored, which the client must not learn.
    patched_secret: bool,
    /// A type with `rules_from`, which also runs the rules of the types inside it.
    adopted_rules: bool,
    /// Something that the Rust value is only made from, so that it has no such part.
    conversion: bool,
    /// A list whose items are compared, so that they must show all their defaults.
    unique_list: bool,
    /// A row that may be another one than its counterpart.
    unknown_row: bool,
    /// So many lists with markers, since the last struct.
    marked_lists: usize,
}

impl<'m> Merger<'m, '_, '_> {
    #[inline]
    fn root(&mut self, at: MergeAt<'_>) -> Change<'m> {
        let root = &self.model.root;
        let Some(stored) = self.stored else { return self.value(root, at) };
        let is_empty =
            self.document.is_object(at.id) && self.document.members(at.id).next().is_none();
        let is_untouched = match at.mode {
            // For free JSON, RFC 7396 makes an empty object of anything else.
            Mode::Patch => {
                is_empty && !matches!(root.kind, Kind::Any) && !stored.document.is_object(Id::ROOT)
            }
            Mode::Post => {
                is_empty
                    && !matches!(root.kind, Kind::Object(_))
                    && self.posts_nothing(root, Id::ROOT)
            }
            Mode::Whole => root.is_secret() && self.document.is_null(at.id),
            _ => false,
        };
        if is_untouched {
            return self.keep(root, Id::ROOT, at);
        }
        self.value(root, at)
    }

    fn value(&mut self, shape: &'m Shape, mut at: MergeAt<'_>) -> Change<'m> {
        if self.document.is_unreadable_input(at.id) {
            return Change::Replaced;
        }
        if self.stored.is_some() {
            if at.stored.is_some() && self.document.has_note(at.id, Note::Added) {
                self.value(shape, at.without_stored());
                return Change::Added;
            }
            if let Some(change) = self.as_a_whole(shape, at) {
                return change;
            }
            let is_secret = shape.is_secret();
            at.around.stored_secret |= is_secret && at.stored.is_some();
            at.around.patched_secret |= is_secret && at.mode == Mode::Patch;
            at.around.secret |= is_secret;
            at.around.adopted_rules |= self.model.runs_adopted_rules(shape);
            let may_be_absent = shape.nullable
                || matches!(
                    self.model.kind_of(shape),
                    Kind::Union(_) | Kind::Map { .. } | Kind::Any
                );
            at.around.optional_secret |= at.around.stored_secret && may_be_absent;
        }
        at.around.conversion |= shape.is_converted();
        let change = match (self.model.kind_of(shape), self.document.get(at.id)) {
            (_, Json::Null) if shape.nullable => self.single(at),
            (Kind::Union(union), _) => self.union(shape, union, at),
            (Kind::Object(object), Json::Object) => self.object(object, at),
            (Kind::Map { value, .. }, Json::Object) => self.map(shape, value, at),
            (Kind::List { item, .. }, Json::List(_)) => self.list(shape, item, at),
            (Kind::Tuple(items), Json::List(_)) => self.by_position(items.iter(), at),
            (Kind::Any, Json::Object | Json::List(_)) if self.stored.is_some() => {
                self.free_json(at)
            }
            _ => self.single(at),
        };
        if at.stored.is_some() { self.conclude(shape, change, at) } else { change }
    }

    /// Deals with a value at once, where it is known to be the stored one.
    #[inline(never)]
    fn as_a_whole(&mut self, shape: &'m Shape, at: MergeAt<'_>) -> Option<Change<'m>> {
        let stored = self.stored?;
        match (at.mode, at.stored) {
            (Mode::Typed, _) if stored.has(self.model, shape, self.document, at.id) => {
                self.document.mark(at.id, Marks::SETTLED);
                Some(Change::Unchanged)
            }
            (Mode::Whole, own) if self.needs_nothing_stored(shape, at) => {
                let is_same =
                    own.is_some_and(|own| self.document.is_same_as(at.id, &stored.document, own));
                // The parts of an instance that are still the same are carried over, so those must be found.
                let otherwise = (stored.given == StoredAs::Data).then_some(Change::Replaced);
                if is_same { Some(Change::Unchanged) } else { otherwise }
            }
            (Mode::Post, Some(own)) if self.posts_the_same(shape, own, at) => {
                Some(self.keep_for_the_check(shape, own, at))
            }
            (Mode::Post, Some(own))
                if self.document.is_null(at.id)
                    && !at.around.secret
                    && self.posts_nothing(shape, own) =>
            {
                Some(self.keep(shape, own, at))
            }
            _ => None,
        }
    }

    /// Whether a struct or a list is complete as it was sent, so that storage only says if it has changed.
    #[inline]
    fn needs_nothing_stored(&self, shape: &Shape, at: MergeAt<'_>) -> bool {
        let anything = Holds::PROTECTED
            | Holds::SKIPPED
            | Holds::CONVERSION
            | Holds::ROW_KEY
            | Holds::KEPT_IF_BLANK
            | Holds::FILE
            | Holds::LOSSY;
        self.document.is(at.id, Marks::NORMAL)
            && !(at.around.secret || at.around.unique_list || shape.is_secret())
            && self.stored.is_some_and(|it| it.is_ordinary)
            && !self.model.holds(shape, anything)
            && match &shape.kind {
                Kind::Object(object) => self.model.needs_no_merge(object, self.document, at.id),
                _ => !self.model.holds(shape, Holds::MERGE_WORK),
            }
    }

    /// Says whether a single value is the stored one.
    fn single(&mut self, at: MergeAt<'_>) -> Change<'m> {
        let Some((stored, own)) = self.counterpart(at).filter(|_| !at.around.secret) else {
            return Change::Replaced;
        };
        let is_same = match (self.document.get(at.id), stored.get(own)) {
            (Json::Null, Json::Null) => true,
            (Json::Bool(sent), Json::Bool(own)) => sent == own,
            (Json::Text(sent), Json::Text(text)) => {
                let is_untidy = self.normalizer.as_typed.get(&at.id).is_some_and(|it| it == text);
                let is_same = is_untidy || sent == text;
                // serde may have another spelling of it than the form.
                if is_untidy || (is_same && stored.for_serde(own) != own) {
                    self.document.copy(at.id, stored, own);
                }
                self.document.mark(at.id, if is_untidy { Marks::SETTLED } else { Marks::NONE });
                is_same
            }
            (Json::Number(sent), Json::Number(exact)) => {
                let sent = self.document.integer(at.id).unwrap_or(sent);
                let is_same =
                    match (self.document.precise_number(at.id), stored.precise_number(own)) {
                        (Some(sent), Some(own)) if sent == own => true,
                        (Some(_), Some(_)) => {
                            self.document.digits(at.id) == Some(&sent.to_string()) && sent == exact
                        }
                        _ if self.is_exact && fits_64_bits(exact) => sent == exact,
                        _ if at.mode == Mode::Post => sent == exact,
                        _ => sent == exact || Some(sent) == as_a_browser_sends(exact),
                    };
                is_same.then(|| self.document.copy(at.id, stored, own)).is_some()
            }
            _ => false,
        };
        if is_same { Change::Unchanged } else { Change::Replaced }
    }

    #[inline(never)]
    fn conclude(&mut self, shape: &Shape, change: Change<'m>, at: MergeAt<'_>) -> Change<'m> {
        let is_carried = self.carries_over(at.around)
            && self.model.holds(shape, Holds::SKIPPED | Holds::CONVERSION);
        let has_checks = shape.has_checks()
            || matches!(self.model.kind_of(shape), Kind::Object(it) if it.flattened_structs.iter().any(|it| it.shape.has_checks()));
        if is_carried && has_checks {
            self.document.mark(at.id, Marks::UNFINISHED);
            self.merged.has_waiting_checks = true;
        }
        match change {
            Change::Unchanged => change,
            _ if at.around.conversion || matches!(shape.kind, Kind::Any) => Change::Replaced,
            _ => change,
        }
    }

    /// The stored document, and its node for `at`.
    fn counterpart(&self, at: MergeAt<'_>) -> Option<(&'m Document<'static>, Id)> {
        Some((&self.stored?.document, at.stored?))
    }

    /// Whether what is kept here will be taken from the stored Rust value.
    fn carries_over(&self, around: Around) -> bool {
        !around.conversion && self.stored.is_some_and(|stored| stored.given == StoredAs::Instance)
    }

    /// Whether only what the summaries call work has to be done: a client has sent a new value.
    #[inline]
    fn is_routine(&self, at: MergeAt<'_>) -> bool {
        self.stored.is_none()
            && matches!(at.mode, Mode::Whole | Mode::Post)
            && !at.around.unique_list
    }
}

/// A wider integer is rounded already in the form's data.
fn fits_64_bits(number: Number) -> bool {
    !number.is_below(i64::MIN.into()) && !Number::from(u64::MAX).is_below(number)
}

/// A browser sends an untouched integer past 2^53 back as the digits of the nearest float.
fn as_a_browser_sends(number: Number) -> Option<Number> {
    Some(number.as_f64())
        .filter(|it| it.abs() >= EXACT_FLOAT_LIMIT)
        .and_then(|it| Number::parse_whole(&it.to_string()))
}

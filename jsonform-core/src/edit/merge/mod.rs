//! The merge stage, which decides whether each field gets the submitted value, the stored value or
//! a default.
//!
//! This stage applies no rules. Values that it copies from the stored value are marked as
//! `SETTLED`, so the check skips them. Where it cannot decide, it records a fault on the node for
//! the check to report.

mod conditions;
mod fallback;
mod keep;
mod list;
mod map;
mod object;
mod origin;
mod post;
mod revealed;
mod rows;
mod slot;
mod stand_in;
mod supply;
mod variant;
mod withheld;

pub(crate) use self::keep::Postcondition;
pub(crate) use self::list::ListMerge;
use crate::declare::carry::change::{Change, Row};
use crate::document::number::{EXACT_FLOAT_LIMIT, Number};
use crate::document::{Document, Id, Json, Marks, Note, Path};
use crate::edit::stored::{Stored, StoredAs};
use crate::model::{Holds, Kind, Model, Shape, controls};
use crate::read::normalize::Normalizer;

/// The kind of document that is being merged.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mode {
    /// A whole submission.
    Whole,
    /// A whole submission from a page that `Form::html` drew. Its numbers are exact, because they
    /// have not been through JavaScript.
    Page,
    /// A whole submission from a plain HTML form, which has no values for blank inputs.
    PlainPost,
    /// A partial update. Fields that the patch leaves out keep their stored values.
    Patch,
    /// Unfinished data that will be shown again. Only the fields that a person cannot change are
    /// filled in.
    Draft,
    /// A value that the program has supplied for a field.
    Default,
    /// A Rust value to be validated.
    RustValue,
}

impl Mode {
    /// Whether the document is a submission, rather than a draft or a value of the program's.
    fn is_submission(self) -> bool {
        matches!(self, Self::Whole | Self::Page | Self::PlainPost | Self::Patch)
    }
}

/// The result of the merge stage, for the later stages.
pub(crate) struct Merged<'m> {
    pub change: Change<'m>,
    /// The conditions to check on the deserialized value.
    pub postconditions: Vec<Postcondition>,
    /// Whether some node is marked `UNFINISHED`, so that its custom checks must run after the carry
    /// stage.
    pub has_waiting_checks: bool,
    /// Whether serde gets placeholder values, which the carry stage must replace with the stored
    /// Rust values.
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
    list_merge: ListMerge,
    mode: Mode,
    hidden_keys: &'static [&'static str],
) -> Merged<'m> {
    let merged = Merged::NOTHING;
    let is_exact = matches!(mode, Mode::Page | Mode::PlainPost);
    let mode = if mode == Mode::Page { Mode::Whole } else { mode };
    if stored.is_none() && mode == Mode::Whole && has_nothing_to_do(model, document) {
        return merged;
    }
    let marker = stored.and_then(|_| document.member(Id::ROOT, controls::ROW_MARKER));
    let mut merger = Merger {
        // Only a struct has a place for the root marker, so assume it for any other root.
        client_keeps_markers: marker.and_then(|id| document.text(id)) == Some(controls::ALL_ROWS)
            || stored.is_some_and(|it| !it.is_struct(model)),
        is_exact,
        hidden_keys,
        model,
        document,
        normalizer,
        stored,
        list_merge,
        defaults_in_progress: Vec::new(),
        merged,
    };
    let root = stored.filter(|_| mode != Mode::RustValue).map(|_| Id::ROOT);
    let at =
        MergeAt { id: Id::ROOT, stored: root, path: &Path::Root, mode, around: Around::default() };
    merger.merged.change = merger.root(at);
    merger.merged
}

/// Whether the merge stage can be skipped. Only valid for a whole submission without a stored
/// value.
#[inline]
pub(crate) fn has_nothing_to_do(model: &Model, document: &Document<'_>) -> bool {
    matches!(&model.root.kind, Kind::Object(it) if model.needs_no_merge(it, document, Id::ROOT))
}

struct Merger<'m, 'd, 'a> {
    model: &'m Model,
    document: &'d mut Document<'a>,
    normalizer: Normalizer<'m>,
    stored: Option<&'m Stored>,
    list_merge: ListMerge,
    /// Whether the client sends back each row's marker. If not, a renderer may have put the default
    /// marker, `new`, into stored rows too.
    client_keeps_markers: bool,
    /// Whether the submitted numbers are exact. If not, JavaScript may have rounded integers above
    /// 2^53.
    is_exact: bool,
    /// The keys of the CSRF token and the version, if the form has those.
    hidden_keys: &'static [&'static str],
    /// The addresses of the fields whose defaults are being merged, to detect a default that
    /// contains itself.
    defaults_in_progress: Vec<usize>,
    merged: Merged<'m>,
}

/// A position in the merge: a submitted node, its path, and the matching node of the stored value.
#[derive(Clone, Copy)]
struct MergeAt<'p> {
    id: Id,
    stored: Option<Id>,
    path: &'p Path<'p>,
    mode: Mode,
    around: Around,
}

/// What the merge knows about the values that enclose a node.
#[derive(Clone, Copy, Default)]
struct Around {
    /// Inside a write-only value, which the client was not shown.
    secret: bool,
    /// Inside a write-only value that belongs to a stored struct or row, rather than to a new one.
    stored_secret: bool,
    /// Inside a part of a `stored_secret` that may be absent from the stored value, because the
    /// part is in an `Option`, a variant or a map. The client must not learn whether the part is
    /// stored.
    optional_secret: bool,
    /// Inside a `stored_secret` that is being patched. `MergeAt::mode` cannot be used for this: it
    /// becomes `Whole` where nothing is stored, which the client must not learn.
    patched_secret: bool,
    /// Inside a type with `rules_from`, whose validator or garde also runs the rules of nested
    /// types.
    adopted_rules: bool,
    /// Inside a value that is converted, as with `from` or `with`, so the Rust value has no part
    /// that matches the node.
    conversion: bool,
    /// Inside an input that `when` has hidden until this submission. See the module `revealed`.
    revealed: bool,
    /// Inside a list with `unique_items`. Defaults must be filled in, so that items can be
    /// compared.
    unique_list: bool,
    /// Inside a row whose pairing with a stored row is only a guess (`RowPairing::Likely`).
    unknown_row: bool,
    /// The number of lists with row markers between the nearest enclosing struct and the node.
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
            // Free JSON is excluded: under RFC 7396, the patch `{}` turns a non-object into `{}`.
            Mode::Patch => {
                is_empty && !matches!(root.kind, Kind::Any) && !stored.document.is_object(Id::ROOT)
            }
            Mode::PlainPost => {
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

    /// Merges a value in one step, where comparing it with the stored value is enough. `None` if
    /// the value must be merged part by part.
    #[inline(never)]
    fn as_a_whole(&mut self, shape: &'m Shape, at: MergeAt<'_>) -> Option<Change<'m>> {
        let stored = self.stored?;
        match (at.mode, at.stored) {
            (Mode::RustValue, _) if stored.has(self.model, shape, self.document, at.id) => {
                self.document.mark(at.id, Marks::SETTLED);
                Some(Change::Unchanged)
            }
            (Mode::Whole, own) if self.needs_nothing_stored(shape, at) => {
                let is_same =
                    own.is_some_and(|own| self.document.is_same_as(at.id, &stored.document, own));
                // With `Form::instance`, unchanged parts are carried over, so the merge must go on
                // to find them.
                let otherwise = (stored.given == StoredAs::Data).then_some(Change::Replaced);
                if is_same { Some(Change::Unchanged) } else { otherwise }
            }
            (Mode::PlainPost, Some(own)) if self.posts_the_same(shape, own, at) => {
                Some(self.keep_for_the_check(shape, own, at))
            }
            (Mode::PlainPost, Some(own))
                if self.document.is_null(at.id)
                    && !at.around.secret
                    && self.posts_nothing(shape, own) =>
            {
                Some(self.keep(shape, own, at))
            }
            _ => None,
        }
    }

    /// Whether a struct or a list is complete as submitted, so that the stored value is needed only
    /// to tell whether anything has changed.
    #[inline]
    fn needs_nothing_stored(&self, shape: &Shape, at: MergeAt<'_>) -> bool {
        let anything = Holds::PROTECTED
            | Holds::SKIPPED
            | Holds::CONVERSION
            | Holds::ROW_KEY
            | Holds::KEPT_IF_BLANK
            | Holds::FILE
            | Holds::EXPIRING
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

    /// Compares a scalar with the stored value. If the two are equivalent, the scalar gets the
    /// stored spelling.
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
                // The stored node may have a separate spelling for serde, which must be kept.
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
                        _ if at.mode == Mode::PlainPost => sent == exact,
                        _ => sent == exact || Some(sent) == as_a_browser_sends(exact),
                    };
                is_same.then(|| self.document.copy(at.id, stored, own)).is_some()
            }
            _ => false,
        };
        if is_same { Change::Unchanged } else { Change::Replaced }
    }

    /// Whether a date or a time is the stored one in another spelling, such as another offset.
    fn is_stored_moment(&self, shape: &Shape, at: MergeAt<'_>) -> bool {
        let position = |document: &Document<'_>, id| shape.scale()?.position(document.text(id)?);
        let stored = self.counterpart(at).filter(|_| !at.around.secret && !shape.is_secret());
        let stored = stored.and_then(|(stored, own)| position(stored, own));
        stored.is_some() && stored == position(self.document, at.id)
    }

    #[inline(never)]
    fn conclude(&mut self, shape: &Shape, change: Change<'m>, at: MergeAt<'_>) -> Change<'m> {
        if shape.can_expire() && (change.is_none() || self.is_stored_moment(shape, at)) {
            self.document.add_note(at.id, Note::Unchanged);
        }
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

    /// The stored document, and the stored node that matches `at`.
    fn counterpart(&self, at: MergeAt<'_>) -> Option<(&'m Document<'static>, Id)> {
        Some((&self.stored?.document, at.stored?))
    }

    /// Whether the carry stage will take values that are kept here from the stored Rust value.
    fn carries_over(&self, around: Around) -> bool {
        !around.conversion && self.stored.is_some_and(|stored| stored.given == StoredAs::Instance)
    }

    /// Whether this is an ordinary submission without a stored value, so that only the parts with
    /// `Holds::MERGE_WORK` need merging.
    #[inline]
    fn is_routine(&self, at: MergeAt<'_>) -> bool {
        self.stored.is_none()
            && matches!(at.mode, Mode::Whole | Mode::PlainPost)
            && !at.around.unique_list
    }
}

/// Whether a number is in the range of `i64` or `u64`. A wider integer is already rounded in the
/// data that the client gets.
fn fits_64_bits(number: Number) -> bool {
    !number.is_below(i64::MIN.into()) && !Number::from(u64::MAX).is_below(number)
}

/// The number that a browser sends back for an untouched integer of 2^53 or more: the digits of the
/// nearest float. `None` for a smaller number.
fn as_a_browser_sends(number: Number) -> Option<Number> {
    Some(number.as_f64())
        .filter(|it| it.abs() >= EXACT_FLOAT_LIMIT)
        .and_then(|it| Number::parse_whole(&it.to_string()))
}

//! A form's model with its adjustments, translation and hooks. The clones of a form share one
//! design, and with it everything that is worked out from the model.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock, Weak};

use super::dialects::EditorPlan;
use super::memo::Memo;
use super::schemas::Schemas;
use super::shown::HiddenFields;
use crate::declare::resolve::entry_of;
use crate::error::FormError;
use crate::form::adjust::{Hook, run_hook};
use crate::form::translate::{Translator, translate_model};
use crate::inputs::locale::Locale;
use crate::inputs::{Conventions, Editor, Layout, Plan};
use crate::model::description::Description;
use crate::model::rules::Zone;
use crate::model::{Blank, Clock, Holds, Model, Property, Rule};

/// A design is not remembered if it is more changes than this away from its base.
const MOST_REMEMBERED_CHANGES: usize = 16;

pub(super) struct Design {
    /// The type's own model is copied at the first adjustment.
    pub adjusted: Cow<'static, Model>,
    pub translator: Option<Arc<dyn Translator>>,
    pub hooks: Vec<Arc<Hook>>,
    pub clock: Clock,
    pub locale: Option<Arc<Locale>>,
    cache: DesignCache,
}

/// All that follows from a design. It is dropped when the design changes.
#[derive(Default)]
struct DesignCache {
    has_secrets: OnceLock<bool>,
    /// One for each [`Keeps`].
    finished: [OnceLock<Box<Finished>>; 3],
    /// The designs that requests have made from this one, by the changes that lead to each.
    derived: Memo<Vec<RequestChange>, Design>,
    /// If this design is in the `derived` of another: that base, and the key.
    base: Option<(Weak<Design>, Vec<RequestChange>)>,
}

/// A change to a design that a handler makes anew for each request, and that has the same result
/// each time.
#[derive(Clone, PartialEq)]
pub(super) enum RequestChange {
    /// A place for the form's check with this index. The function itself stays with the request.
    Check {
        path: String,
        index: usize,
    },
    /// A place for the form's lookup with this index. `id_type` is the name of its `Id`.
    Lookup {
        path: String,
        index: usize,
        id_type: &'static str,
    },
    Only {
        paths: Vec<String>,
        has_stored: bool,
    },
    Remove {
        path: String,
        has_stored: bool,
    },
    Zone(Zone),
    #[cfg(feature = "locale")]
    Locale(String),
}

/// The fields that keep their stored value when they are left blank.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Keeps {
    Nothing,
    Secrets,
    /// A picker cannot show a stored file, so in a multipart post each is kept like a secret.
    SecretsAndFiles,
}

/// The model as a request uses it, and what is made from that model.
#[derive(Default)]
pub(super) struct Finished {
    /// With the translation and the hooks applied. `None` if it is the adjusted model.
    model: Option<Model>,
    /// Whether a default is computed at run time. Output that shows defaults must then not be cached.
    pub has_computed_default: bool,
    pub schemas: Memo<HiddenFields, Schemas>,
    pub plain_plans: Memo<Layout, Plan>,
    pub editor_plans: Memo<(Editor, HiddenFields), EditorPlan>,
    #[cfg(feature = "html")]
    pub page_plan: OnceLock<Arc<crate::render::html::PagePlan>>,
    /// What the page's inputs hold without a stored value.
    #[cfg(feature = "html")]
    pub blank_page: OnceLock<Arc<crate::inputs::InputValues>>,
}

impl Design {
    /// The design of a type's own form.
    pub fn of(description: &'static Description) -> Arc<Self> {
        let entry = entry_of(description);
        let new = || {
            Arc::new(Self {
                adjusted: Cow::Borrowed(&entry.model),
                translator: None,
                hooks: Vec::new(),
                clock: Clock::SYSTEM,
                locale: None,
                cache: DesignCache::default(),
            })
        };
        entry.design.get_or_init(|| new()).clone().downcast().unwrap_or_else(|_| new())
    }

    /// Gives a design to change. It is a copy if another form shares it.
    pub fn edit(this: &mut Arc<Self>) -> &mut Self {
        let design = Arc::make_mut(this);
        design.cache = DesignCache::default();
        design
    }

    /// Makes a change with `apply`, unless an earlier request has made the same change to the same
    /// design. Then it takes that request's result, with its schemas and plans.
    pub fn change(
        this: &mut Arc<Self>,
        change: RequestChange,
        apply: &dyn Fn(&mut Self) -> Result<(), FormError>,
    ) -> Result<(), FormError> {
        let is_shared = Arc::strong_count(this) > 1;
        let known =
            this.cache.base.as_ref().and_then(|(base, key)| Some((base.upgrade()?, key.clone())));
        let (base, mut key) = known.unwrap_or_else(|| (this.clone(), Vec::new()));
        if !is_shared || key.len() == MOST_REMEMBERED_CHANGES {
            drop(base);
            return apply(Self::edit(this));
        }
        key.push(change);
        *this = base.cache.derived.try_get(key.clone(), || {
            let mut design = Self::clone(this);
            apply(&mut design)?;
            design.cache.base = Some((Arc::downgrade(&base), key));
            Ok(design)
        })?;
        Ok(())
    }

    pub fn conventions(&self) -> Conventions {
        Conventions { locale: self.locale.clone(), zone: self.clock.zone }
    }

    pub fn has_secrets(&self) -> bool {
        *self
            .cache
            .has_secrets
            .get_or_init(|| self.adjusted.holds(&self.adjusted.root, Holds::SECRET))
    }

    pub fn model(&self, keeps: Keeps) -> &Model {
        self.finished(keeps).model.as_ref().unwrap_or(&self.adjusted)
    }

    pub fn finished(&self, keeps: Keeps) -> &Finished {
        self.cache.finished[keeps as usize].get_or_init(|| {
            let mut finished = Box::<Finished>::default();
            finished.model = self.finish(keeps);
            finished.has_computed_default =
                finished.model.as_ref().unwrap_or(&self.adjusted).has_computed_default();
            finished
        })
    }

    fn finish(&self, keeps: Keeps) -> Option<Model> {
        let mut model = Cow::Borrowed(&*self.adjusted);
        if keeps != Keeps::Nothing {
            keep_stored(model.to_mut(), keeps);
        }
        if self.clock != Clock::SYSTEM {
            set_clock(model.to_mut(), self.clock);
        }
        if let Some(translator) = &self.translator {
            translate_model(model.to_mut(), &**translator);
        }
        self.hooks.iter().for_each(|hook| run_hook(model.to_mut(), &**hook));
        if let Cow::Owned(model) = model { Some(model) } else { None }
    }
}

/// A clone is made to be changed, so it has nothing of what was worked out.
impl Clone for Design {
    fn clone(&self) -> Self {
        Self {
            translator: self.translator.clone(),
            hooks: self.hooks.clone(),
            clock: self.clock,
            locale: self.locale.clone(),
            adjusted: self.adjusted.clone(),
            cache: DesignCache::default(),
        }
    }
}

fn keep_stored(model: &mut Model, keeps: Keeps) {
    let is_kept = |field: &&mut Property| {
        let is_picker = !field.flattened && field.shape.is_files();
        field.shape.is_secret() || (is_picker && keeps == Keeps::SecretsAndFiles)
    };
    model.for_each_shape(&mut |shape| {
        let fields = shape.object_mut().into_iter().flat_map(|object| &mut object.properties);
        fields.filter(is_kept).for_each(|field| field.blank = Blank::KeepsStored);
    });
}

fn set_clock(model: &mut Model, now: Clock) {
    model.for_each_shape(&mut |shape| {
        for rule in &mut shape.rules {
            if let Rule::Past(clock) | Rule::Future(clock) = rule {
                *clock = Clock { scale: clock.scale, ..now };
            }
        }
    });
}

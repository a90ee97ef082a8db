//! A form's model and what is done to it. Clones of a form share this, and all that is worked out from it.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use super::schemas::Cache;
use crate::declare::resolve::entry_of;
use crate::form::adjust::{Hook, run_hook};
use crate::form::translate::{Translator, translate_model};
use crate::model::description::Description;
use crate::model::{Blank, Clock, Holds, Model, Property, Rule};

pub(super) struct Design {
    /// The type's own model is copied at the first adjustment.
    pub adjusted: Cow<'static, Model>,
    pub translator: Option<Arc<dyn Translator>>,
    pub hooks: Vec<Arc<Hook>>,
    pub clock: Clock,
    has_secrets: OnceLock<bool>,
    /// One for each [`Keeps`].
    finished: [OnceLock<Box<Finished>>; 3],
}

/// The fields that keep their stored value when they are left blank.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Keeps {
    Nothing,
    Secrets,
    /// A picker cannot show a stored file, so in a multipart post each is kept like a secret.
    SecretsAndFiles,
}

#[derive(Default)]
pub(super) struct Finished {
    /// With the translation and the hooks applied. `None` if it is the adjusted one.
    model: Option<Model>,
    pub schemas: Cache,
    #[cfg(feature = "html")]
    pub plan: OnceLock<Arc<crate::render::html::Plan>>,
    /// What its inputs hold without a stored value.
    #[cfg(feature = "html")]
    pub blank: OnceLock<Arc<crate::render::html::InputValues>>,
}

impl Design {
    /// That of a type's own form.
    pub fn of(description: &'static Description) -> Arc<Self> {
        let entry = entry_of(description);
        let new = || Arc::new(Self::new(Cow::Borrowed(&entry.model)));
        entry.design.get_or_init(|| new()).clone().downcast().unwrap_or_else(|_| new())
    }

    fn new(adjusted: Cow<'static, Model>) -> Self {
        Self {
            adjusted,
            translator: None,
            hooks: Vec::new(),
            clock: Clock::SYSTEM,
            has_secrets: OnceLock::new(),
            finished: Default::default(),
        }
    }

    /// The one way to change a design, so that nothing which was worked out from it stays.
    pub fn edit(this: &mut Arc<Self>) -> &mut Self {
        let design = Arc::make_mut(this);
        (design.has_secrets, design.finished) = Default::default();
        design
    }

    pub fn has_secrets(&self) -> bool {
        *self.has_secrets.get_or_init(|| self.adjusted.holds(&self.adjusted.root, Holds::SECRET))
    }

    pub fn model(&self, keeps: Keeps) -> &Model {
        self.finished(keeps).model.as_ref().unwrap_or(&self.adjusted)
    }

    pub fn finished(&self, keeps: Keeps) -> &Finished {
        self.finished[keeps as usize].get_or_init(|| {
            let mut finished = Box::<Finished>::default();
            finished.model = self.finish(keeps);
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
            ..Self::new(self.adjusted.clone())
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

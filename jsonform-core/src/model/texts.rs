//! Visits every text in a model, for translation.

use std::sync::Arc;

use super::{Model, Shape, Text};

impl Model {
    /// Visits the texts in the order of the form, and then jsonform's own words, such as "Add".
    pub(crate) fn for_each_text(&mut self, visit: &mut dyn FnMut(&mut Text)) {
        self.for_each_shape(&mut |shape| {
            let look = &mut *shape.look;
            [&mut look.label, &mut look.description, &mut look.help, &mut look.placeholder]
                .into_iter()
                .flatten()
                .chain(&mut look.choice_group)
                .for_each(&mut *visit);
            if let Some(choices) = shape.choices.as_mut().map(Arc::make_mut) {
                choices.for_each_text(visit);
            }
            messages(shape).for_each(&mut *visit);
            let Some(object) = shape.object_mut() else { return };
            for field in &mut object.properties {
                field.group.iter_mut().chain(&mut field.column.title).for_each(&mut *visit);
                field.equals.iter_mut().for_each(|equals| visit(&mut equals.label));
                field.comparisons.iter_mut().for_each(|it| visit(&mut it.label));
            }
            object
                .flattened_structs
                .iter_mut()
                .flat_map(|it| messages(&mut it.shape))
                .for_each(&mut *visit);
        });
        self.words.all_mut().into_iter().for_each(visit);
    }
}

fn messages(shape: &mut Shape) -> impl Iterator<Item = &mut Text> {
    let checks = shape.user_code.iter_mut().flat_map(|code| &mut code.checks);
    let of_checks = checks.filter_map(|check| check.message.as_mut());
    shape.messages.iter_mut().map(|(_, message)| message).chain(of_checks)
}

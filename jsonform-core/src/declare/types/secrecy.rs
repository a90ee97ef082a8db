//! `JsonForm` for the `secrecy` crate. A secret string is a password field: it is read from the
//! client, and never sent to it.

use secrecy::{ExposeSecret, SecretBox};

use crate::declare::view::View;
use crate::form::json_form::JsonForm;
use crate::model::description::{Attr, Class, Description, Facts};
use crate::model::widget::Widget;

macro_rules! secrets {
    ($($text:ty),*) => {$(
        impl JsonForm for SecretBox<$text> {
            const DESCRIPTION: &'static Description =
                &Description::scalar(Facts::of(Class::Text), &[Attr::Widget(Widget::Password)]);

            fn view(&self) -> View<'_> {
                self.expose_secret().view()
            }
        }
    )*};
}

secrets!(str, String);

//! A secret text is a password: it is read, and never sent.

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

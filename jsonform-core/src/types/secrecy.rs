//! A secret text is a password: it is read, and never sent.

use secrecy::{ExposeSecret, SecretBox};

use crate::description::{Attr, Class, Description, Facts};
use crate::widget::Widget;
use crate::{JsonForm, View};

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

//! The guide, and the reference by topic. The attributes are listed at the
//! [derive](derive@crate::JsonForm).

macro_rules! pages {
    ($($name:ident)*) => {$(
        #[doc = jsonform_derive::__manual_page!($name)]
        pub mod $name {}
    )*};
}

pages! {
    guide types validation checks editing forms roles lookups dependent_lists uploads showing databases
    translation typed_text server html templates steps script testing dialects
    adopting drf performance upgrading architecture
}

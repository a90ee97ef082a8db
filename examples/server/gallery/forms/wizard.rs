use jsonform::JsonForm;
use serde::{Deserialize, Serialize};

// With the prop `wizard`, each group is a step.
#[derive(Serialize, Deserialize, JsonForm)]
pub struct Permit {
    #[form(group = "Applicant", min_length = 2)]
    #[form(validate(with = is_no_test, code = "test", message = "Give your real name"))]
    name: String,
    #[form(group = "Applicant", format = "email")]
    email: String,
    #[form(group = "Event", min = 1, max = 500)]
    guests: u16,
    #[form(group = "Event")]
    has_music: bool,
    #[form(group = "Music", when(field = has_music), required, format = "time")]
    quiet_from: Option<String>,
    #[form(group = "Consent", label = "I will leave the park clean", must_accept)]
    cleans_up: bool,
}

fn is_no_test(name: &str) -> bool {
    !name.eq_ignore_ascii_case("test")
}

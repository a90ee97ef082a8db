use jsonform::JsonForm;

#[derive(JsonForm)]
struct Unknown {
    #[form(lable = "Name", title = "Name", minLength = 1)]
    name: String,
    #[form(widget = "url", format = "e-mail")]
    site: String,
    #[form(widget = "wysiwyg", messages(min_lenght = "Too short"))]
    text: String,
}

#[derive(JsonForm)]
struct Twice {
    #[form(label = "A", label = "B")]
    #[form(ui(a = 1, a = 2), choices = ["x", "x"])]
    name: String,
    #[form(required, default = 1)]
    count: Option<u8>,
}

// The mistakes above cause none here.
#[derive(JsonForm)]
struct Outer(Unknown, Twice);

fn main() {}

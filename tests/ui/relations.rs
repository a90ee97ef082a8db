use jsonform::JsonForm;

#[derive(JsonForm)]
enum Plan {
    Free,
    Pro,
}

#[derive(JsonForm)]
struct Names {
    password: String,
    #[form(equals = pasword, requires(again), when(feild = password))]
    again: Option<String>,
    #[form(when(field = second))]
    first: Option<u8>,
    #[form(when(field = first))]
    second: Option<u8>,
}

#[derive(JsonForm)]
struct Values {
    plan: Plan,
    #[form(max = 3)]
    count: u8,
    tags: Vec<String>,
    #[form(when(field = plan, one_of = ["Pro", "Gold"]))]
    seats: Option<u8>,
    #[form(when(field = count, equals = 4), when(field = tags, equals = "a"))]
    note: Option<String>,
    #[form(when(field = count), equals = count)]
    always: String,
}

#[derive(JsonForm)]
struct Typed {
    count: u8,
    #[form(when(field = count, equals = Plan::Pro))]
    seats: Option<u8>,
}

#[derive(JsonForm)]
struct Row {
    #[form(key)]
    tags: Vec<String>,
    #[form(key, write_only)]
    token: String,
}

fn main() {}

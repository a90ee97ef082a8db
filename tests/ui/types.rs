use jsonform::JsonForm;

struct Money;

#[derive(JsonForm)]
struct Missing {
    #[form(min = 1)]
    price: Money,
}

#[derive(JsonForm)]
struct Inside {
    prices: Option<Vec<Money>>,
}

#[derive(JsonForm)]
union Bits {
    int: u32,
    float: f32,
}

#[derive(JsonForm)]
enum Never {}

#[derive(JsonForm)]
#[repr(C, packed)]
struct Packed(u8, u32);

// The mistakes above cause none here.
#[derive(JsonForm)]
struct Outer(Missing, Bits, Never, Packed);

fn main() {}

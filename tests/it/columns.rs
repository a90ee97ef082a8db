//! List views.

use crate::support::*;

#[derive(Deserialize, JsonForm)]
#[serde(rename_all = "camelCase")]
struct Member {
    #[serde(skip_deserializing)]
    #[form(column(title = "No.", width = 40))]
    id: u32,
    #[form(sort = "descend")]
    full_name: String,
    #[form(write_only)]
    pin: String,
    #[form(column = false)]
    bio: String,
    tags: Vec<String>,
    address: Option<Address>,
    sponsor: Option<Box<Member>>,
}

#[derive(Deserialize, JsonForm)]
struct Address {
    city: String,
}

#[test]
fn single_values_are_columns_at_any_depth() {
    assert_eq!(
        Member::columns(),
        json!([
            {"title": "No.", "dataIndex": "id", "key": "id", "width": 40},
            {"title": "Full name", "dataIndex": "fullName", "key": "fullName", "defaultSortOrder": "descend"},
            {"title": "City", "dataIndex": "address.city", "key": "address.city"},
        ])
    );
}

#[test]
fn columns_follow_adjustments() -> Result<(), FormError> {
    let form = Member::form().remove("address")?.change("fullName", |it| it.label("Name"))?;
    assert_has(&form.columns(), json!([{"title": "No."}, {"title": "Name"}]));
    Ok(())
}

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

#[cfg(feature = "languages")]
#[test]
fn a_column_has_the_titles_of_its_values() {
    #[derive(Deserialize, JsonForm)]
    struct Row {
        #[form(choices = [1, 12], enum_titles = ["Monthly", "Yearly"])]
        months: u8,
        paid: bool,
        kind: Kind,
    }
    #[derive(Deserialize, JsonForm)]
    #[serde(tag = "is", rename_all = "snake_case")]
    enum Kind {
        ByCard { number: u8 },
    }
    let columns = Row::form().translate(&jsonform::Language::German).columns();
    assert_eq!(columns[0]["choices"][1], json!({"value": 12, "title": "Yearly"}));
    assert_eq!(columns[1]["choices"][0], json!({"value": true, "title": "Ja"}));
    assert_eq!(columns[2]["choices"], json!([{"value": "by_card", "title": "By card"}]));
}

//! Adjustments by path.

use std::collections::BTreeMap;

use crate::support::*;

#[derive(Debug, PartialEq, Deserialize, JsonForm)]
#[serde(rename_all = "camelCase")]
struct Profile {
    #[form(max_length = 5)]
    full_name: String,
    age: Option<u8>,
    #[serde(default)]
    links: Vec<Link>,
    #[form(when(field = age))]
    birthday: Option<String>,
    #[serde(flatten)]
    extra: BTreeMap<String, Value>,
}

#[derive(Debug, PartialEq, Deserialize, JsonForm)]
struct Link {
    url: String,
    note: Option<String>,
    #[serde(flatten)]
    extra: BTreeMap<String, String>,
}

#[test]
fn a_change_is_both_shown_and_enforced() -> Result<(), FormError> {
    let form = Profile::form()
        .change("fullName", |it| it.label("Nick").widget("textarea").max_length(9).ui("ui:x", 1))?
        .change("age", |it| it.required().min(18).help("In years"))?
        .change("links[].url", |it| it.pattern("^https:").schema("minLength", 9))?;
    assert_has(
        &envelope(&form),
        json!({
            "schema": {"required": ["fullName", "age"], "properties": {"fullName": {"title": "Nick", "maxLength": 9}}},
            "uiSchema": {"fullName": {"ui:widget": "textarea", "ui:x": 1}, "age": {"ui:help": "In years"}},
        }),
    );
    form.accepts(json!({"fullName": "123456789", "age": 18}));
    form.refuses(
        json!({"fullName": "a", "age": null, "links": [{"url": "ftp:"}]}),
        &[("/age", "required"), ("/links/0/url", "pattern"), ("/links/0/url", "minLength")],
    );
    refuses::<Profile>(json!({"fullName": "123456789"}), &[("/fullName", "maxLength")]);
    Ok(())
}

#[test]
fn fields_are_reordered_at_any_level() -> Result<(), FormError> {
    let ui = Profile::form().order("", ["links", "age"])?.order("links", ["note"])?.ui_schema();
    assert_eq!(ui["ui:order"], json!(["links", "age", "fullName", "birthday", "*"]));
    assert_eq!(ui["links"]["items"]["ui:order"], json!(["note", "url", "*"]));
    Ok(())
}

#[test]
fn an_added_field_is_checked_and_lands_in_the_map() -> Result<(), FormError> {
    let form = Profile::form()
        .add(Field::of::<String>("instagram").label("Instagram").pattern("^@"))?
        .add(Field::of::<bool>("vip"))?
        .add(Field::of::<Option<String>>("links.rel").choices([("me", "Myself")]))?;
    assert_eq!(form.ui_schema()["ui:order"][4], "instagram");
    let profile = form.accepts(json!({
        "fullName": "a", "instagram": "@a", "links": [{"url": "u", "rel": "me"}, {"url": "u", "rel": null}],
    }));
    assert_eq!(json!(profile.extra), json!({"instagram": "@a", "vip": false}));
    assert_eq!(
        json!([&profile.links[0].extra, &profile.links[1].extra]),
        json!([{"rel": "me"}, {}])
    );
    assert_eq!(envelope(&form.clone().data(&profile)?)["formData"]["instagram"], "@a");
    form.refuses(
        json!({"fullName": "a", "links": [{"url": "u", "rel": "x"}]}),
        &[("/links/0/rel", "enum"), ("/instagram", "required")],
    );
    Ok(())
}

#[test]
fn a_removed_map_hides_and_keeps_the_entries_of_others() -> Result<(), FormError> {
    let stored = accepts::<Profile>(json!({"fullName": "a", "theirs": 1, "ours": 2}));
    let form = Profile::form().data(&stored)?.remove("extra")?.add(Field::of::<u8>("ours"))?;
    assert_has(
        &envelope(&form),
        json!({"formData": {"theirs": null, "ours": 2}, "schema": {"additionalProperties": null}}),
    );
    let profile = form.accepts(json!({"fullName": "a", "theirs": 5, "ours": 3, "new": 4}));
    assert_eq!(json!(profile.extra), json!({"theirs": 1, "ours": 3}));
    Ok(())
}

#[test]
fn a_path_reaches_into_variants() -> Result<(), FormError> {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(tag = "k")]
    enum Pay {
        Card { no: String },
        Bank { no: String },
    }
    let form = Pay::form()
        .change("no", |it| it.min_length(2))?
        .change("Bank.no", |it| it.min_length(3))?;
    form.accepts(json!({"k": "Card", "no": "12"}));
    form.refuses(json!({"k": "Card", "no": "1"}), &[("/no", "minLength")]);
    form.refuses(json!({"k": "Bank", "no": "12"}), &[("/no", "minLength")]);
    assert_mistake(form.remove("k"), "`k`: this is the tag");
    Ok(())
}

#[test]
fn in_a_recursive_type_a_path_names_one_level_or_all() -> Result<(), FormError> {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Staff {
        pay: Option<u8>,
        boss: Option<Box<Staff>>,
    }
    let sent = json!({"pay": 1, "boss": {"pay": 2, "boss": {"pay": 3}}});
    let pays = |staff: Staff| {
        std::iter::successors(Some(&staff), |it| it.boss.as_deref())
            .map(|it| it.pay)
            .collect::<Vec<_>>()
    };
    assert_eq!(pays(Staff::form().remove("boss.pay")?.accepts(&sent)), [Some(1), None, Some(3)]);
    assert_eq!(pays(Staff::form().remove("**.pay")?.accepts(&sent)), [None; 3]);
    Ok(())
}

#[test]
fn a_mistake_is_an_error_that_names_the_path() {
    let change = |path, change: fn(Field) -> Field| Profile::form().change(path, change);
    let add = |field| Profile::form().add(field);
    for (result, expected) in [
        (
            Profile::form().remove("links.ur"),
            "`links.ur`: there is no such field; here are url, note",
        ),
        (Profile::form().remove("links.0.url"), "`links.0.url`: there is no such field"),
        (Profile::form().remove("age.x"), "`age.x`: there is no such field"),
        (Profile::form().remove(""), "the whole form: this needs a named field"),
        (Profile::form().remove("full_name"), "`full_name`: the field would be left with no value"),
        (Profile::form().remove("age"), "`age`: it decides whether `birthday` is shown"),
        (Profile::form().order("", ["age", "age"]), "the whole form: `age` is listed twice"),
        (change("fullName", Field::read_only), "`fullName`: the field would be left with no value"),
        (change("fullName", Field::optional), "`fullName`: the field would be left with no value"),
        (change("fullName", |it| it.min(1)), "`fullName`: this rule is for numbers"),
        (change("fullName", |it| it.min_length(6)), "`fullName`: no value lies between"),
        (change("fullName", |it| it.default("too long")), "`fullName`: the default does not fit"),
        (change("fullName", |it| it.pattern("(?i)a")), "`fullName`: "),
        (change("age", |it| it.exclusive_min(9).max(9)), "`age`: no value lies between"),
        (change("age", |it| it.max(300)), "`age`: this bound is outside the range"),
        (change("age", |it| it.widget("textarea")), "`age`: this widget is for strings"),
        (change("age", |it| it.widget("slider")), "`age`: `slider` is no built-in widget"),
        (add(Field::of::<u8>("age")), "`age`: the form has a field of this name already"),
        (add(Field::of::<u8>("links.rank")), "`links.rank`: the type's flattened map cannot hold"),
    ] {
        assert_mistake(result, expected);
    }
    assert_mistake(
        crate::dcat::Contact::form().add(Field::of::<u8>("x")),
        "`x`: the type has no place for more fields",
    );
}

#[test]
fn groups_leave_the_data_flat() -> Result<(), FormError> {
    let form = Profile::form()
        .change("age", |it| it.group("Life"))?
        .change("birthday", |it| it.group("Life"))?;
    assert_eq!(
        form.ui_schema()["ui:groups"],
        json!([{"title": "Life", "fields": ["age", "birthday"]}])
    );
    assert_eq!(form.json_schema(), Profile::json_schema());
    Ok(())
}

#[test]
fn a_field_that_is_made_write_only_takes_its_repetition_along() -> Result<(), FormError> {
    #[derive(JsonForm)]
    struct Pin {
        pin: String,
        #[form(equals = pin)]
        again: String,
    }
    let form = Pin::form().data(&Pin { pin: "plum".into(), again: "plum".into() })?;
    assert_eq!(envelope(&form.change("pin", Field::write_only)?)["formData"], json!({}));
    Ok(())
}

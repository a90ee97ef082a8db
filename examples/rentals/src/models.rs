//! The records. Each type is its own form, list, detail page, history and API schema.

use std::collections::HashMap;

use jiff::Timestamp;
use jsonform::axum::Problem;
use jsonform::{Choice, Field, File, Form, JsonForm, Lookup};
use rust_decimal::Decimal;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::db::{Db, Stored};
use crate::visitor::{Visitor, only_managers};

/// What the pages and the API need to know of a type, like Django's `ModelAdmin`.
pub trait Model: JsonForm + Clone + Serialize + DeserializeOwned + Send + Sync + 'static {
    /// The table, and the first part of the URL.
    const TABLE: &str;
    const TITLE: &str;
    const COLUMNS: [&str; 4];
    /// The field that has a unique index.
    const UNIQUE: Option<&str> = None;
    /// The enum by which the list is filtered.
    type Filter: JsonForm + Clone + Serialize + DeserializeOwned + Send + Sync + 'static;

    /// Adds the lookups and the choices that come from the database.
    fn with_choices(form: Form<Self>, _: &Db, _: &Visitor) -> Result<Form<Self>, Problem> {
        Ok(form)
    }

    /// Takes away what only a manager may do. A new record has no stored value.
    fn for_clerk(form: Form<Self>, _: &Db, _stored: Option<&Self>) -> Result<Form<Self>, Problem> {
        Ok(form)
    }
}

#[derive(Clone, Serialize, Deserialize, JsonForm)]
pub struct Customer {
    #[form(trim, required, max_length = 80)]
    name: String,
    #[form(trim, lowercase, format = "email")]
    email: String,
    #[form(trim, required, max_length = 60)]
    city: String,
    #[form(widget = "radio")]
    kind: CustomerKind,
    #[form(help = "An archived customer gets no new rentals.")]
    archived: bool,
}

#[derive(Clone, Serialize, Deserialize, JsonForm)]
pub enum CustomerKind {
    Business,
    Private,
}

impl Model for Customer {
    const TABLE: &str = "customers";
    const TITLE: &str = "Customers";
    const COLUMNS: [&str; 4] = ["name", "email", "city", "kind"];
    const UNIQUE: Option<&str> = Some("email");
    type Filter = CustomerKind;
}

struct Customers(Db);

impl Customers {
    fn choices(
        &self,
        condition: &str,
        params: impl rusqlite::Params,
    ) -> Result<Vec<Choice>, Problem> {
        let choice = |Stored { id, data, .. }: Stored<Customer>| {
            let choice = Choice::new(id, format!("{}, {}", data.name, data.city));
            if data.archived { choice.retired() } else { choice }
        };
        let rows =
            self.0.query(&format!("SELECT record FROM customers WHERE {condition}"), params)?;
        Ok(rows.into_iter().map(choice).collect())
    }
}

impl Lookup for Customers {
    type Id = i64;
    type Error = Problem;

    async fn search(&self, text: &str, limit: usize) -> Result<Vec<Choice>, Problem> {
        let condition = "instr(lower(concat(data ->> 'name', ', ', data ->> 'city')), lower(?))
             AND NOT data ->> 'archived' LIMIT ?";
        self.choices(condition, (text, limit as i64))
    }

    async fn find(&self, ids: &[i64]) -> Result<Vec<Choice>, Problem> {
        self.choices("id IN (SELECT value FROM json_each(?))", [json!(ids)])
    }
}

#[derive(Clone, Serialize, Deserialize, JsonForm)]
pub struct Equipment {
    #[form(trim, required, max_length = 80)]
    name: String,
    #[form(
        trim,
        pattern = "^[A-Z]{2}-[0-9]{3}$",
        help = "Two capitals and three digits, as in PT-100."
    )]
    code: String,
    category: Category,
    #[form(label = "Daily price (€)")]
    daily_price: Price,
    #[form(help = "Retired equipment cannot be added to a rental.")]
    retired: bool,
}

#[derive(Clone, Serialize, Deserialize, JsonForm)]
pub struct Price(#[form(min = "0", max_digits = 7, decimal_places = 2)] Decimal);

#[derive(Clone, Serialize, Deserialize, JsonForm)]
pub enum Category {
    PowerTools,
    Earthmoving,
    Access,
    Garden,
}

impl Model for Equipment {
    const TABLE: &str = "equipment";
    const TITLE: &str = "Equipment";
    const COLUMNS: [&str; 4] = ["name", "code", "category", "daily_price"];
    const UNIQUE: Option<&str> = Some("code");
    type Filter = Category;

    fn for_clerk(form: Form<Self>, _: &Db, stored: Option<&Self>) -> Result<Form<Self>, Problem> {
        stored.ok_or_else(only_managers)?;
        Ok(form.change("daily_price", Field::read_only)?)
    }
}

#[derive(Clone, Serialize, Deserialize, JsonForm)]
pub struct Rental {
    customer: i64,
    #[form(default = Status::Reserved)]
    status: Status,
    #[form(label = "Pick-up")]
    pick_up: Timestamp,
    #[form(after = pick_up)]
    return_by: Timestamp,
    #[form(widget = "table", min_items = 1, ui(options = {"orderable": false}))]
    lines: Vec<Line>,
    #[form(rows = 3, max_length = 2000)]
    note: Option<String>,
}

#[derive(Clone, Serialize, Deserialize, JsonForm)]
pub enum Status {
    Reserved,
    PickedUp,
    Returned,
}

#[derive(Clone, Serialize, Deserialize, JsonForm)]
pub struct Line {
    #[form(key)]
    equipment: i64,
    #[form(min = 1, max = 99, default = 1)]
    quantity: u8,
    #[form(label = "Daily price (€)")]
    daily_price: Price,
}

impl Model for Rental {
    const TABLE: &str = "rentals";
    const TITLE: &str = "Rentals";
    const COLUMNS: [&str; 4] = ["customer", "status", "pick_up", "return_by"];
    type Filter = Status;

    fn with_choices(form: Form<Self>, db: &Db, visitor: &Visitor) -> Result<Form<Self>, Problem> {
        let sql = "SELECT record FROM equipment_list ORDER BY category, name";
        let (stock, categories) = (db.query::<Stored<Equipment>>(sql, [])?, visitor.form()?);
        let mut choices = Vec::new();
        for Stored { id, data, .. } in &stock {
            let choice =
                Choice::new(id, &data.name).group(categories.display(&data.category)?[0].text());
            choices.push(if data.retired { choice.retired() } else { choice });
        }
        Ok(form.lookup("customer", Customers(db.clone()))?.choices("lines[].equipment", choices)?)
    }

    /// A clerk cannot change a price. A new line gets the price that this rental has had for its
    /// equipment, or else the list price.
    fn for_clerk(form: Form<Self>, db: &Db, stored: Option<&Self>) -> Result<Form<Self>, Problem> {
        let sql = "SELECT json_array(id, data ->> 'daily_price') FROM equipment";
        let mut prices = HashMap::<i64, Price>::from_iter(db.query(sql, [])?);
        let lines = stored.iter().flat_map(|rental| &rental.lines);
        prices.extend(lines.map(|line| (line.equipment, line.daily_price.clone())));
        let price = move |line: &Value| prices.get(&line["equipment"].as_i64()?).cloned();
        let form =
            form.change("lines", |it| it.help("The price follows the equipment on saving."))?;
        Ok(form.supply_with("lines[].daily_price", price)?)
    }
}

/// Tell us what you need, and we will send you an offer.
#[derive(Clone, Serialize, Deserialize, JsonForm)]
pub struct Booking {
    #[form(group = "What and when", widget = "radio")]
    category: Category,
    #[form(group = "What and when", label = "Pick-up", future)]
    pick_up: Timestamp,
    #[form(group = "What and when", min = 1, max = 60)]
    days: u8,
    #[form(group = "The site", label = "Photo of the site", accept = ["image/jpeg", "image/png"])]
    #[form(image, max_size = 5_000_000)]
    pub photo: File,
    #[form(group = "About you", trim, required, max_length = 80, autocomplete = "name")]
    name: String,
    #[form(group = "About you", trim, format = "email", autocomplete = "email")]
    email: String,
}

impl Model for Booking {
    const TABLE: &str = "bookings";
    const TITLE: &str = "Bookings";
    const COLUMNS: [&str; 4] = ["name", "email", "category", "pick_up"];
    type Filter = Category;
}

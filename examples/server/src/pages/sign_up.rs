//! A sign-up with a check that only the server can make. It creates no account.

use gallery::SignUp;
use jsonform::Error;
use jsonform::axum::{Page, PageError, Submission};
use serde_json::json;

use super::reader::Reader;
use super::receipt;

pub async fn create(reader: Reader, body: Submission) -> Result<Page, PageError> {
    let is_free = |email: &str| match email {
        "taken@example.com" => Err(Error::new("taken", "Someone has signed up with this address")),
        _ => Ok(()),
    };
    let form = reader.form::<SignUp>()?.check("email", is_free)?;
    let user = body.read_html(&form).await?;
    let json = json!({ "welcome": json!(user)["fullName"] });
    Ok(receipt::not_saved(&reader, form.detail(&user)?, json))
}

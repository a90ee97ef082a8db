//! The DCAT-US example, on its own catalog and on the standard's samples.

#[path = "../../examples/dataset/report.rs"]
mod report;

use self::report::Report;
use crate::dcat::{Catalog, Dataset, Frequency, SAMPLE};
use crate::support::*;

fn check(file: &[u8]) -> Result<Report, Errors> {
    Report::new(file, &report::federal_form().unwrap())
}

#[test]
fn only_a_federal_agency_needs_codes_and_an_address_becomes_a_link() {
    let mut dataset = SAMPLE.parse::<Value>().unwrap()["dataset"][1].take();
    dataset.as_object_mut().unwrap().retain(|key, _| !key.ends_with("Code"));
    dataset["contactPoint"]["hasEmail"] = "desk@example.gov".into();
    let read = json!(Dataset::from_value(&dataset).unwrap());
    assert_eq!(read["contactPoint"]["hasEmail"], "mailto:desk@example.gov");
    let errors = report::federal_form().unwrap().read_value(&dataset).unwrap_err();
    assert_eq!(faults(&errors), [("/bureauCode", "required"), ("/programCode", "required")]);
}

#[test]
fn the_built_in_catalog_is_valid() {
    let catalog = accepts::<Catalog>(SAMPLE);
    assert_eq!(catalog.dataset[0].accrual_periodicity, Some(Frequency::Hourly));
    round_trips(catalog);

    let report = check(format!("\u{feff}{SAMPLE}").as_bytes()).unwrap();
    assert!(report.is_clean());
    assert_eq!(
        report.to_string(),
        "ok      River levels\nok      Nesting sites of rare birds\nValid datasets: 2 of 2\n"
    );
}

#[test]
fn each_date_field_takes_its_own_forms_of_iso_8601() {
    let dataset = SAMPLE.parse::<Value>().unwrap()["dataset"][1].take();
    for (text, fields) in [
        ("2024", &["issued", "modified"][..]),
        ("2024-W05-3", &["issued", "modified"]),
        ("20240531T1200+02", &["issued", "modified"]),
        ("R/P1D", &["modified"]),
        ("R5/2024-05/PT1.5H", &["modified", "temporal"]),
        ("2020-01-01/2023-12-31", &["temporal"]),
        ("P1Y/2023", &["temporal"]),
        ("2024-13-01", &[]),
        ("yesterday", &[]),
    ] {
        for field in ["issued", "modified", "temporal"] {
            let mut dataset = dataset.clone();
            dataset[field] = text.into();
            assert_eq!(
                Dataset::from_value(&dataset).is_ok(),
                fields.contains(&field),
                "{field}: {text}"
            );
        }
    }
}

#[test]
fn the_report_puts_each_fault_under_its_dataset() {
    let file = SAMPLE
        .replace("dcat:Catalog", "Catalog")
        .replace(r#"["birds"]"#, "[]")
        .replace(r#""dataQuality": true"#, r#""dataQuality": true, "dataQuality": false"#);
    let report = check(file.as_bytes()).unwrap();
    assert!(!report.is_clean());
    assert_eq!(
        report.to_string().lines().collect::<Vec<_>>(),
        [
            "FAULTY  The catalog itself",
            "          /@type: Must be dcat:Catalog",
            "ok      River levels",
            "FAULTY  Nesting sites of rare birds",
            "          /dataset/1/keyword: Must have at least 1 item",
            "          /dataset/1/dataQuality: This field was sent more than once",
            "Valid datasets: 1 of 2",
        ]
    );
}

#[test]
fn the_report_reaches_datasets_past_the_limit_on_errors() {
    let report =
        check(json!({"dataset": vec![json!({}); 30]}).to_string().as_bytes()).unwrap().to_string();
    assert_eq!(report.matches("FAULTY  (no title)").count(), 30);
    assert!(report.contains("/dataset/29/programCode: This field is required"));
}

#[test]
fn a_file_that_is_no_catalog_gets_no_report() {
    let utf16: Vec<_> = SAMPLE.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (file, code) in
        [(&utf16[..], "syntax"), (&SAMPLE.as_bytes()[..99], "syntax"), (b"[]", "type")]
    {
        assert_eq!(faults(&check(file).err().unwrap()), [("", code)]);
    }
}

#[test]
#[ignore = "reads JSONFORM_TEST_DATA"]
fn the_sample_catalogs_are_accepted_with_nothing_lost() {
    for name in ["catalog-sample", "catalog-sample-extended"] {
        let text = public_data(&format!("dcat-us/{name}.json"));
        let catalog = accepts::<Catalog>(&text);
        assert_eq!(catalog.dataset.len(), 3);
        assert_has(&json!(catalog), text.parse().unwrap());
        round_trips(catalog);
    }
}

#[test]
#[ignore = "reads JSONFORM_TEST_DATA"]
fn five_faults_give_five_errors() {
    let mut catalog: Value = public_data("dcat-us/catalog-sample-extended.json").parse().unwrap();
    let datasets = &mut catalog["dataset"];
    datasets[0]["publisher"]["subOrganizationOf"]["subOrganizationOf"]["name"] = json!(7);
    datasets[0]["distribution"][2]["downloadURL"] = json!("widgets.json");
    datasets[1].as_object_mut().unwrap().remove("title");
    datasets[1]["bureauCode"][0] = json!("18-10");
    datasets[2]["accessLevel"] = json!("secret");
    refuses::<Catalog>(
        catalog,
        &[
            ("/dataset/0/publisher/subOrganizationOf/subOrganizationOf/name", "type"),
            ("/dataset/0/distribution/2/downloadURL", "format"),
            ("/dataset/1/title", "required"),
            ("/dataset/1/bureauCode/0", "pattern"),
            ("/dataset/2/accessLevel", "enum"),
        ],
    );
}

//! A page of jsonform's docs/ for rustdoc, where links lead to modules, and pictures cannot be files.

use std::path::Path;
use std::{env, fs, io};

pub fn page(name: &str) -> io::Result<String> {
    let folder = Path::new(&env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join("docs");
    // A page's file has hyphens where its module has underscores.
    let text = fs::read_to_string(folder.join(name.replace('_', "-")).with_extension("md"))?;
    let mut pieces = text.split("](");
    let mut page = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (target, rest) = piece.split_once(')').unwrap_or(("", piece));
        let (file, anchor) = target.split_at(target.find('#').unwrap_or(target.len()));
        match file.rsplit_once('.') {
            Some((outside, "md")) if outside.starts_with("../") => {
                let path = &outside["../".len()..];
                page.rfind('[').map(|open| page.remove(open));
                page += &format!(" (`{path}.md` in the repository){rest}");
            }
            Some(("attributes", "md")) => {
                page += &format!("](derive@crate::JsonForm{anchor}){rest}")
            }
            Some((other, "md")) => {
                page += &format!("](crate::manual::{}{anchor}){rest}", other.replace('-', "_"))
            }
            Some((_, "png")) => {
                let escaped: String = fs::read(folder.join(file))?
                    .iter()
                    .map(|byte| format!("%{byte:02x}"))
                    .collect();
                page += &format!("](data:image/png,{escaped}){rest}");
            }
            _ => page += &format!("]({piece}"),
        }
    }
    Ok(page)
}

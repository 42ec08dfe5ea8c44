//! Rewrites the links in a page of the manual, so that the page can be shown in rustdoc.
//!
//! Each page has one source, a Markdown file in `docs/`, whose links lead to other files. rustdoc
//! shows the same page as a module of `gadtmap::manual`, so there its links must lead to modules:
//!
//! ```text
//! [witness](glossary.md#witness)          [witness](crate::manual::glossary#witness)
//! [`paper`](../examples/paper.rs)         [`paper`](crate::manual::examples::paper)
//! ![A picture](explanation.svg)           ![A picture](data:image/svg+xml,%3Csvg..)
//! ```
//!
//! This is a macro, and not a build script, so that it runs only under rustdoc.

use std::path::Path;
use std::{env, fs, io};

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::LitStr;

/// Gives the page as a string literal. Its `path` starts at the package that is being documented.
pub(crate) fn expand(path: TokenStream) -> syn::Result<TokenStream> {
    let path: LitStr = syn::parse2(path)?;
    let package = env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
    match read_for_rustdoc(&Path::new(&package).join(path.value())) {
        Ok(page) => Ok(page.into_token_stream()),
        Err(error) => Err(syn::Error::new(path.span(), error)),
    }
}

fn read_for_rustdoc(file: &Path) -> io::Result<String> {
    let source = fs::read_to_string(file)?;
    let (mut page, mut rest) = (String::new(), source.as_str());
    while let Some((before, link)) = rest.split_once("](")
        && let Some((target, after)) = link.split_once(')')
    {
        page += &format!("{before}]({})", target_in_rustdoc(target, file)?);
        rest = after;
    }
    Ok(page + rest)
}

/// Where a link to `target`, on the page `file`, must lead in rustdoc.
fn target_in_rustdoc(target: &str, file: &Path) -> io::Result<String> {
    Ok(if target.contains("://") {
        target.to_owned()
    } else if let Some((page, anchor)) = target.split_once(".md") {
        format!("crate::manual::{page}{anchor}")
    } else if let Some(example) = target.strip_prefix("../examples/") {
        format!("crate::manual::examples::{}", example.trim_end_matches(".rs"))
    } else if target.ends_with(".svg") {
        // rustdoc copies no files, so the picture goes into the link itself.
        let picture = fs::read(file.with_file_name(target))?;
        let encoded = picture.iter().map(|byte| format!("%{byte:02X}"));
        format!("data:image/svg+xml,{}", String::from_iter(encoded))
    } else {
        target.to_owned()
    })
}

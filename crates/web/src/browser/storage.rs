//! Drafts and preferences in local storage, which may be blocked or full.

use crate::state::Draft;
use gloo_utils::window;
use js_sys::{Array, JSON, Object, Reflect};
use serde::Serialize;
use wasm_bindgen::JsCast;
use web_sys::Storage;

/// The 1 is the format. Each draft has a key of its own, so two tabs never rewrite a shared list.
const DRAFT_PREFIX: &str = "cellstep.draft.1.";

fn storage() -> Option<Storage> {
    window().local_storage().ok()?
}

pub fn preference(name: &str) -> Option<String> {
    storage()?.get_item(&format!("cellstep.{name}")).ok()?
}

/// A preference that cannot be stored still holds for this visit, so failure is not reported.
pub fn prefer(name: &str, value: &str) {
    storage().map(|storage| storage.set_item(&format!("cellstep.{name}"), value));
}

pub fn drafts() -> Vec<Draft> {
    let Some(storage) = storage() else { return Vec::new() };
    let keys = (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?);
    keys.filter_map(|key| read(&storage, key.strip_prefix(DRAFT_PREFIX)?)).collect()
}

/// Field by field, since serde's errors would add 10 kB to the page.
fn read(storage: &Storage, id: &str) -> Option<Draft> {
    let json = storage.get_item(&format!("{DRAFT_PREFIX}{id}")).ok()??;
    let draft = JSON::parse(&json).ok()?;
    let field = |name: &str| Reflect::get(&draft, &name.into()).ok();
    let text = |name: &str| field(name)?.as_string();
    let mut options = std::collections::BTreeMap::new();
    for pair in Object::entries(field("options")?.dyn_ref::<Object>()?).iter() {
        let pair: Array = pair.unchecked_into();
        options.insert(pair.get(0).as_string()?, pair.get(1).as_string()?);
    }
    Some(Draft {
        id: text("id")?,
        saved: field("saved")?.as_f64()?,
        engine: text("engine")?,
        source: text("source")?,
        input: text("input")?,
        strategies: field("strategies")?.dyn_ref::<Array>()?.iter().map(|it| it.as_string()).collect::<Option<_>>()?,
        options,
    })
}

fn write(storage: &Storage, draft: &Draft) -> Option<()> {
    let value = draft.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).ok()?;
    storage.set_item(&format!("{DRAFT_PREFIX}{}", draft.id), &String::from(JSON::stringify(&value).ok()?)).ok()
}

/// Stores `draft`. If another tab has saved it since `known`, that version is first kept as a draft of its own.
pub fn save(draft: &Draft, known: Option<f64>) -> Option<()> {
    let storage = storage()?;
    if let Some(theirs) = read(&storage, &draft.id).filter(|stored| known.is_none_or(|known| stored.saved > known)) {
        write(&storage, &Draft { id: format!("{}-kept", theirs.saved as u64), ..theirs })?;
    }
    write(&storage, draft)
}

pub fn delete(id: &str) {
    storage().map(|storage| storage.remove_item(&format!("{DRAFT_PREFIX}{id}")));
}

//! Drafts as TypeScript stores them.

use super::host::Host;
use cellstep_protocol::{Draft, Spec};
use js_sys::{Array, Object, Reflect};
use serde::Serialize;
use wasm_bindgen::{JsCast, JsValue};

pub fn all(host: &Host) -> Vec<Draft> {
    host.drafts().iter().filter_map(read).collect()
}

/// Field by field, since serde's errors would add 10 kB to the page.
fn read(draft: JsValue) -> Option<Draft> {
    let field = |name: &str| Reflect::get(&draft, &name.into()).ok();
    let text = |name: &str| field(name)?.as_string();
    let mut options = std::collections::BTreeMap::new();
    for pair in Object::entries(field("options")?.dyn_ref::<Object>()?).iter() {
        let pair: Array = pair.unchecked_into();
        options.insert(pair.get(0).as_string()?, pair.get(1).as_string()?);
    }
    let strategies = field("strategies")?.dyn_ref::<Array>()?.iter().map(|it| it.as_string()).collect::<Option<_>>()?;
    let spec = Spec { engine: text("engine")?, source: text("source")?, input: text("input")?, strategies, options };
    Some(Draft { id: text("id")?, saved: field("saved")?.as_f64()?, spec })
}

/// Stores `draft` over the version that was saved at `known`. Returns whether it could.
pub fn save(host: &Host, draft: &Draft, known: Option<f64>) -> bool {
    let value = draft.serialize(&serde_wasm_bindgen::Serializer::json_compatible());
    value.is_ok_and(|value| host.save_draft(value, known.unwrap_or(0.0)))
}

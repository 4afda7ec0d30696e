//! What the TypeScript side provides. `www/src/host.ts` describes the same interface.

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// The worker, the editor, storage, the clipboard, files, exports and slides.
    #[derive(Clone, PartialEq)]
    pub type Host;

    /// Starts passing on the worker's messages. A worker that dies is reported and replaced.
    /// `on_exit` is told whether that was because it could not be loaded.
    #[wasm_bindgen(method)]
    pub fn connect(this: &Host, on_message: &Closure<dyn Fn(Vec<u8>)>, on_exit: &Closure<dyn Fn(bool)>);
    #[wasm_bindgen(method)]
    pub fn post(this: &Host, request: Vec<u8>);
    #[wasm_bindgen(method)]
    pub fn preference(this: &Host, name: &str) -> String;
    #[wasm_bindgen(method)]
    pub fn prefer(this: &Host, name: &str, value: &str);
    #[wasm_bindgen(method)]
    pub fn drafts(this: &Host) -> js_sys::Array;
    #[wasm_bindgen(method, js_name = saveDraft)]
    pub fn save_draft(this: &Host, draft: JsValue, known: f64) -> bool;
    #[wasm_bindgen(method, js_name = deleteDraft)]
    pub fn delete_draft(this: &Host, id: &str);
    #[wasm_bindgen(method, js_name = startCopy)]
    pub fn start_copy(this: &Host, on_done: JsValue);
    #[wasm_bindgen(method, js_name = finishCopy)]
    pub fn finish_copy(this: &Host, text: &str);
    #[wasm_bindgen(method)]
    pub fn download(this: &Host, name: &str, media_type: &str, text: &str);
    #[wasm_bindgen(method, js_name = openExport)]
    pub fn export(this: &Host, capture: JsValue);
    #[wasm_bindgen(method, js_name = addToSlides)]
    pub fn add_to_slides(this: &Host, capture: JsValue);
    /// `on_file` is given a file's name, its text, and whether it is the program's standard input.
    #[wasm_bindgen(method, js_name = receiveFiles)]
    pub fn receive_files(this: &Host, on_file: &Closure<dyn Fn(String, String, bool)>);
    #[wasm_bindgen(method, js_name = chooseFile)]
    pub fn choose_file(this: &Host, is_input: bool);
    #[wasm_bindgen(method, js_name = explainTerms)]
    pub fn explain_terms(this: &Host, engine: &str, language: &str);
    #[wasm_bindgen(method, js_name = selectSource)]
    pub fn select_source(this: &Host, from: u32, to: u32);
    #[wasm_bindgen(method, js_name = mountEditor)]
    pub fn mount_editor(this: &Host, parent: &web_sys::Element, on_event: &Closure<dyn Fn(JsValue)>) -> EditorHandle;

    pub type EditorHandle;

    #[wasm_bindgen(method, js_name = setDocument)]
    pub fn set_document(this: &EditorHandle, text: &str, syntax: &str);
    #[wasm_bindgen(method, js_name = setMarks)]
    pub fn set_marks(this: &EditorHandle, marks: JsValue);
}

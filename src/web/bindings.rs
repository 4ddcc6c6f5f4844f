//! The functions that JavaScript calls, and those that it supplies.

use wasm_bindgen::prelude::wasm_bindgen;

use super::Screen;
use crate::base::{memory, stack};

/// A phone may refuse a page more.
const MAX_LIVE_BYTES: usize = 512 << 20;
/// Of the 4 MiB stack in WebAssembly's memory. The browser's own stack cannot be measured, so the
/// page reports an overflow of that one.
const CALL_STACK_BYTES: usize = 3 << 20;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = microcHost)]
    fn request() -> String;

    #[wasm_bindgen(js_namespace = microcHost)]
    fn print(text: &str);

    #[wasm_bindgen(js_namespace = microcHost, js_name = showPicture)]
    fn show_picture(extension: &str, bytes: Vec<u8>);

    #[wasm_bindgen(js_namespace = microcHost)]
    fn answer(json: &str);
}

struct Page;

impl Screen for Page {
    fn print(&self, text: &str) {
        print(text);
    }

    fn show_picture(&self, extension: &str, bytes: &[u8]) {
        show_picture(extension, bytes.to_vec());
    }
}

/// Fetches one request, and hands back its answer. It takes and gives nothing itself, because
/// only a bare export can be started on the larger stack that some browsers offer.
#[wasm_bindgen]
pub fn serve() {
    memory::lower_limit(MAX_LIVE_BYTES);
    stack::allow_calls_to_take(CALL_STACK_BYTES);
    match super::answer(&request(), &Page) {
        Ok(json) => answer(&json),
        Err(error) => wasm_bindgen::throw_str(&error.to_string()),
    }
}

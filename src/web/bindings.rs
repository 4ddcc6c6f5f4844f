//! The functions that JavaScript calls, and those that it supplies.

use wasm_bindgen::prelude::wasm_bindgen;

use super::Screen;
use crate::base::{memory, stack};

/// The limit on a program's values. A phone may not give a page more memory than this.
const MAX_LIVE_BYTES: usize = 512 << 20;
/// How much of the 4 MiB stack in WebAssembly's memory calls may use. The browser's own stack
/// cannot be measured, so the page catches and reports its overflow.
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

/// Fetches one request, and hands back its answer. It has no parameters or result, because only an
/// export with no JavaScript wrapper can run on the larger stack that some browsers offer.
#[wasm_bindgen]
pub fn serve() {
    memory::lower_limit(MAX_LIVE_BYTES);
    stack::allow_calls_to_take(CALL_STACK_BYTES);
    match super::answer(&request(), &Page) {
        Ok(json) => answer(&json),
        Err(error) => wasm_bindgen::throw_str(&error.to_string()),
    }
}

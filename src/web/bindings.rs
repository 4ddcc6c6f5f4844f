//! The functions that JavaScript calls, and those that it supplies.

use wasm_bindgen::prelude::wasm_bindgen;

use crate::base::{memory, stack};

/// A phone may refuse a page more.
const MAX_LIVE_BYTES: usize = 512 << 20;
/// The browser's own stack cannot be measured, but fills in step with the one in WebAssembly's
/// memory, which can.
const CALL_STACK_BYTES: usize = 1 << 20;

#[wasm_bindgen]
extern "C" {
    pub type Screen;

    #[wasm_bindgen(method)]
    fn print(this: &Screen, text: &str);

    #[wasm_bindgen(method, js_name = showPicture)]
    fn show_picture(this: &Screen, extension: &str, bytes: Vec<u8>);
}

impl super::Screen for Screen {
    fn print(&self, text: &str) {
        Screen::print(self, text);
    }

    fn show_picture(&self, extension: &str, bytes: &[u8]) {
        Screen::show_picture(self, extension, bytes.to_vec());
    }
}

#[wasm_bindgen]
pub fn answer(request: &str, screen: &Screen) -> String {
    memory::lower_limit(MAX_LIVE_BYTES);
    stack::allow_calls_to_take(CALL_STACK_BYTES);
    super::answer(&serde_json::from_str(request).unwrap_or_default(), screen).to_string()
}

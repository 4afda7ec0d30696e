//! A box that scrolls itself, and never the page, to keep one part in view.

use wasm_bindgen::prelude::*;
use web_sys::Element;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub class: &'static str,
    /// A selector whose first match is the part to scroll to.
    pub keep_in_view: &'static str,
    pub children: Html,
}

#[component]
pub fn Scroller(props: &Props) -> Html {
    let (element, selector) = (use_node_ref(), props.keep_in_view);
    // Measuring waits for the next frame, by when the page has been changed and need be laid out only once.
    use_effect({
        let element = element.clone();
        move || {
            let scroll =
                Closure::once_into_js(move || element.cast().and_then(|frame| reveal(&frame, selector)).is_some());
            gloo_utils::window().request_animation_frame(scroll.unchecked_ref()).ok();
        }
    });
    html! { <div class={props.class} ref={element} tabindex="0">{ props.children.clone() }</div> }
}

fn reveal(frame: &Element, selector: &str) -> Option<()> {
    let (outer, inner) =
        (frame.get_bounding_client_rect(), frame.query_selector(selector).ok()??.get_bounding_client_rect());
    let below = inner.bottom() + 20.0 - outer.bottom();
    frame.scroll_by_with_x_and_y(0.0, below.max(0.0).min(inner.top() - outer.top()));
    Some(())
}

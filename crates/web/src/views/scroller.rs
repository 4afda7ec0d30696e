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
    let (element, selector, place) = (use_node_ref(), props.keep_in_view, use_mut_ref(|| 0.0));
    // Measuring waits for the next frame, by when the page has been changed and need be laid out only once.
    use_effect({
        let element = element.clone();
        move || {
            let scroll =
                move || element.cast().and_then(|frame| reveal(&frame, selector, &mut place.borrow_mut())).is_some();
            gloo_utils::window().request_animation_frame(Closure::once_into_js(scroll).unchecked_ref()).ok();
        }
    });
    html! { <div class={props.class} ref={element} tabindex="0">{ props.children.clone() }</div> }
}

/// `place` is where the part last was among the contents. While it stays there, the user is free to scroll away.
fn reveal(frame: &Element, selector: &str, place: &mut f64) -> Option<()> {
    let (outer, inner) =
        (frame.get_bounding_client_rect(), frame.query_selector(selector).ok()??.get_bounding_client_rect());
    let (above, below) = (inner.top() - outer.top(), inner.bottom() + 20.0 - outer.bottom());
    let now = above + f64::from(frame.scroll_top());
    if (std::mem::replace(place, now) - now).abs() > 2.0 {
        frame.scroll_by_with_x_and_y(0.0, below.max(0.0).min(above));
    }
    Some(())
}

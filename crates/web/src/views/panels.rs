//! The engine's listings and facts, and the program's output.

use super::Ui;
use super::controls::named;
use crate::state::Action;
use cellstep_protocol::{EngineInfo, FactView, LineView, Move, OfferView, OutputLine, PanelView};
use wasm_bindgen::prelude::*;
use web_sys::Element;
use yew::prelude::*;

fn panels<'a>(ui: &'a Ui) -> impl Iterator<Item = &'a PanelView> {
    ui.lane(0).into_iter().flat_map(|lane| &lane.panels)
}

pub fn listings(ui: &Ui) -> Html {
    let line = |line: &LineView| {
        let current = line.current.then_some("step");
        html! { <li class={line.tone.class()} aria-current={current}>{ &line.text }</li> }
    };
    let listing = |panel: &PanelView| match panel {
        PanelView::Listing(title, lines) => Some(html! {
            <div class="card listing">
                <h2>{ title }</h2>
                <Scroller class="lines" keep_in_view="[aria-current]"><ol>{ for lines.iter().map(line) }</ol></Scroller>
            </div>
        }),
        PanelView::Facts(..) => None,
    };
    panels(ui).filter_map(listing).collect()
}

pub fn facts(ui: &Ui) -> Html {
    let fact = |fact: &FactView| {
        let (onpointerenter, onpointerleave) = ui.lights(fact.id);
        html! {
            <div {onpointerenter} {onpointerleave}>
                <dt class={fact.is_code.then_some("code")}>{ &fact.label }</dt>
                <dd class={fact.tone.class()}>{ &fact.value }</dd>
            </div>
        }
    };
    let table = |panel: &PanelView| match panel {
        PanelView::Facts(title, facts) => {
            Some(html! { <div class="card"><h2>{ title }</h2><dl>{ for facts.iter().map(fact) }</dl></div> })
        }
        PanelView::Listing(..) => None,
    };
    panels(ui).filter_map(table).collect()
}

pub fn output(ui: &Ui, engine: &EngineInfo) -> Html {
    let (title, empty) = (ui.word("print-step"), ui.word("no-output"));
    let of_lane = |lane: usize| {
        let lines = ui.lane(lane).map_or(&[][..], |lane| &lane.output);
        let line = |&OutputLine { offset, ref text }: &OutputLine| {
            html! { <><button type="button" title={&title} onclick={ui.on(move || Action::Move(Move::Output(lane, offset)))}>{ text }</button>{ "\n" }</> }
        };
        html! {
            <>
                if ui.state.is_comparing() {
                    <h3 class={format!("series{lane}")}>{ ui.strategy(engine, lane) }</h3>
                }
                <Scroller class="printed" keep_in_view="button:last-of-type">
                    <div data-empty={&empty} class={lines.first().is_some_and(|line| line.offset > 0).then_some("continued")}>
                        { for lines.iter().map(line) }
                    </div>
                </Scroller>
            </>
        }
    };
    let offer = ui.state.overview.lanes.first().and_then(|lane| lane.offer.clone()).map(
        |OfferView { label, option, value }| {
            named(label.into(), None, ui.on(move || Action::TakeOffer(option.clone(), value.clone())))
        },
    );
    html! {
        <div class="card output">
            <h2>{ ui.word("output") }</h2>
            <section aria-label={ui.word("output")}>{ for ui.lanes().map(of_lane) }</section>
            { offer.filter(|_| ui.lane(0).is_some_and(|lane| lane.ending.is_some())).unwrap_or_default() }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct ScrollerProps {
    class: &'static str,
    /// A selector for the part to scroll to.
    keep_in_view: &'static str,
    children: Html,
}

/// A box that scrolls itself, and never the page, to keep one part in view.
#[component]
fn Scroller(props: &ScrollerProps) -> Html {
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
    frame.scroll_by_with_x_and_y(0.0, if below > 0.0 { below } else { (inner.top() - outer.top()).min(0.0) });
    Some(())
}

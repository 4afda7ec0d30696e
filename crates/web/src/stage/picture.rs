//! Mounts a drawing. Elements keep their keys from step to step, so the style sheet's transitions animate them.

use crate::views::Same;
use cellstep_draw::markup::{Element, elements};
use cellstep_draw::{Flight, Rect};
use cellstep_protocol::Frame;
use yew::prelude::*;
use yew::virtual_dom::{VTag, VText};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub frame: Same<Frame>,
    pub lane: usize,
}

#[component]
pub fn Picture(props: &Props) -> Html {
    let step = props.frame.0.step;
    let previous = use_mut_ref(|| step).replace(step);
    let Some(Some(lane)) = props.frame.0.lanes.get(props.lane) else { return Html::default() };
    let flights = lane.drawing.flights.iter().filter(|_| step == previous + 1).enumerate();
    html! {
        <>
            <g class="drawing">{ for elements(&lane.drawing).into_iter().map(mount) }</g>
            <g>{ for flights.map(|(index, it)| flight(it, format!("{step}.{index}"))) }</g>
        </>
    }
}

fn mount(element: Element) -> Html {
    let mut tag = VTag::new(element.tag);
    tag.key = element.key.map(Into::into);
    for (name, value) in element.attributes {
        tag.add_attribute(name, value);
    }
    if !element.text.is_empty() {
        tag.add_child(VText::new(element.text).into());
    }
    tag.add_children(element.children.into_iter().map(mount));
    tag.into()
}

fn flight(flight: &Flight, key: String) -> Html {
    let [x0, y0, x1, y1] = [flight.path.p0.x, flight.path.p0.y, flight.path.p1.x, flight.path.p1.y].map(|it| it as i32);
    let half = 8 + 5 * flight.text.len() as i32;
    html! {
        <g {key} class="flight write" style={format!("--from:translate({x0}px,{y0}px);--to:translate({x1}px,{y1}px)")}>
            <rect x={(-half).to_string()} y="-12" width={(2 * half).to_string()} height="24" rx="12" />
            <text class="code" y="5" text-anchor="middle">{ &flight.text }</text>
        </g>
    }
}

/// A ring round something that is lit, selected or pinned.
pub fn halo(rect: Rect, class: &'static str) -> Html {
    let rect = rect.inflate(5.0, 5.0);
    let [x, y, width, height] = [rect.x0, rect.y0, rect.width(), rect.height()].map(|it| (it as i32).to_string());
    html! { <rect class={classes!("halo", class)} {x} {y} {width} {height} rx="8" /> }
}

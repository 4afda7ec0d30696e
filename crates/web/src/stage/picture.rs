//! Mounts a drawing. Elements keep their keys from step to step, so that they can be animated.

use crate::views::Same;
use cellstep_draw::markup::{self, Element};
use cellstep_draw::{Drawing, Rect};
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
    let drawing = &lane.drawing;
    let piece = |part: Part, key: String| {
        html! { <Piece {key} frame={Same(props.frame.0.clone())} lane={props.lane} {part} /> }
    };
    let figures =
        drawing.figures.iter().enumerate().map(|(index, it)| piece(Part::Figure(index), it.key().to_string()));
    let wires = drawing.wires.iter().enumerate().map(|(index, it)| piece(Part::Wire(index), it.key.clone()));
    html! {
        <>
            <g class="drawing" data-size={format!("{}x{}", drawing.size.width as u32, drawing.size.height as u32)}>
                { piece(Part::Definitions, "defs".into()) }
                { mount(markup::frame(drawing)) }
                <g class="nodes">{ for figures }</g>
                <g class="wires">{ for wires }</g>
                <g class="pills">{ for markup::pills(drawing).into_iter().map(mount) }</g>
            </g>
            if step == previous + 1 {
                { mount(markup::flights(drawing, step)) }
            }
        </>
    }
}

#[derive(Clone, Copy)]
enum Part {
    Definitions,
    Figure(usize),
    Wire(usize),
}

/// Most of a picture is the same from step to step. A piece that is equal to what it was costs nothing more.
#[derive(Properties)]
struct PieceProps {
    frame: Same<Frame>,
    lane: usize,
    part: Part,
}

impl PieceProps {
    fn drawing(&self) -> &Drawing {
        &self.frame.0.lanes[self.lane].as_ref().expect("a picture has pieces only if it has a lane").drawing
    }
}

impl PartialEq for PieceProps {
    fn eq(&self, other: &Self) -> bool {
        match (self.part, other.part) {
            (Part::Definitions, Part::Definitions) => true,
            (Part::Figure(a), Part::Figure(b)) => self.drawing().figures[a] == other.drawing().figures[b],
            (Part::Wire(a), Part::Wire(b)) => self.drawing().wires[a] == other.drawing().wires[b],
            _ => false,
        }
    }
}

struct Piece;

impl Component for Piece {
    type Message = ();
    type Properties = PieceProps;

    fn create(_: &Context<Self>) -> Self {
        Self
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let drawing = context.props().drawing();
        mount(match context.props().part {
            Part::Definitions => markup::definitions(),
            Part::Figure(index) => markup::figure(&drawing.figures[index]),
            Part::Wire(index) => markup::wire(&drawing.wires[index]),
        })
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

/// A ring round something that is lit, selected, pinned or an answer.
pub fn halo(rect: Rect, class: &'static str) -> Html {
    let rect = rect.inflate(5.0, 5.0);
    let [x, y, width, height] = [rect.x0, rect.y0, rect.width(), rect.height()].map(|it| (it as i32).to_string());
    html! { <rect class={classes!("halo", class)} {x} {y} {width} {height} rx="8" /> }
}

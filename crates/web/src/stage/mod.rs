//! One lane's picture, with its camera and everything that a pointer can do to it.

mod camera;
mod gesture;
mod picture;

use crate::state::Action;
use crate::views::Same;
use crate::views::controls::{icon, labelled, named};
use camera::{Camera, Zoom, magnification};
use cellstep_draw::{Drawing, Figure, Outline, Point, Size, Vec2};
use cellstep_machine::{Anchor, Id};
use cellstep_protocol::{Frame, LaneFrame};
use cellstep_scene::Lens;
use gesture::Gesture;
use gloo_events::{EventListener, EventListenerOptions};
use picture::{Picture, halo};
use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

#[derive(PartialEq)]
pub struct Captions {
    pub picture: AttrValue,
    pub fit: AttrValue,
    pub follow: AttrValue,
    pub zoom_in: AttrValue,
    pub zoom_out: AttrValue,
    pub open_fold: AttrValue,
    pub by_address: AttrValue,
    pub as_search: AttrValue,
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub frame: Option<Same<Frame>>,
    pub lane: usize,
    /// The camera starts afresh with each new program.
    pub document: Same<str>,
    pub lit: Vec<Id>,
    pub selected: Option<Anchor>,
    pub lens: Lens,
    /// The nodes that answer a question.
    pub choices: Vec<Id>,
    pub captions: Captions,
    /// What stands under the picture, before its buttons.
    pub caption: Html,
    pub send: Callback<Action>,
}

impl Props {
    fn shown(&self) -> Option<&LaneFrame> {
        self.frame.as_ref()?.0.lanes.get(self.lane)?.as_ref()
    }

    fn drawing(&self) -> Option<&Drawing> {
        Some(&self.shown()?.drawing)
    }
}

pub enum Input {
    Resize,
    Press(PointerEvent),
    Slide(PointerEvent),
    Release(PointerEvent),
    Leave(PointerEvent),
    Wheel(WheelEvent),
    Magnify(f64),
    Pan(Vec2),
    Fit,
    ToggleFollow,
}

/// What a key does while the picture has the focus.
fn key(event: KeyboardEvent) -> Option<Input> {
    const PAN: f64 = 60.0;
    let input = match (event.key().as_str(), event.shift_key()) {
        _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return None,
        ("ArrowLeft", true) => Input::Pan(Vec2::new(PAN, 0.0)),
        ("ArrowRight", true) => Input::Pan(Vec2::new(-PAN, 0.0)),
        ("ArrowUp", true) => Input::Pan(Vec2::new(0.0, PAN)),
        ("ArrowDown", true) => Input::Pan(Vec2::new(0.0, -PAN)),
        ("+" | "=", _) => Input::Magnify(1.25),
        ("-", _) => Input::Magnify(0.8),
        ("0", _) => Input::Fit,
        _ => return None,
    };
    event.prevent_default();
    event.stop_propagation();
    Some(input)
}

pub struct Stage {
    element: NodeRef,
    screen: Size,
    camera: Camera,
    gesture: Gesture,
    hovered: Option<Id>,
    watchers: Option<Watchers>,
}

/// The listeners that Yew cannot attach. They last as long as this does.
struct Watchers {
    observer: ResizeObserver,
    _on_resize: Closure<dyn Fn()>,
    _on_wheel: EventListener,
}

impl Drop for Watchers {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}

impl Component for Stage {
    type Message = Input;
    type Properties = Props;

    fn create(_: &Context<Self>) -> Self {
        Self {
            element: NodeRef::default(),
            screen: Size::ZERO,
            camera: Camera::NEW,
            gesture: Gesture::default(),
            hovered: None,
            watchers: None,
        }
    }

    fn rendered(&mut self, context: &Context<Self>, is_first: bool) {
        let Some(element) = self.element.cast::<Element>().filter(|_| is_first) else { return };
        let [resized, wheeled] = [context.link().clone(), context.link().clone()];
        let on_resize = Closure::<dyn Fn()>::new(move || resized.send_message(Input::Resize));
        let Ok(observer) = ResizeObserver::new(on_resize.as_ref().unchecked_ref()) else { return };
        observer.observe(&element);
        let on_wheel = EventListener::new_with_options(
            &element,
            "wheel",
            EventListenerOptions::enable_prevent_default(),
            move |event| {
                event.prevent_default();
                wheeled.send_message(Input::Wheel(event.clone().unchecked_into()));
            },
        );
        self.watchers = Some(Watchers { observer, _on_resize: on_resize, _on_wheel: on_wheel });
        context.link().send_message(Input::Resize);
    }

    fn changed(&mut self, context: &Context<Self>, old: &Props) -> bool {
        let props = context.props();
        if props.document != old.document {
            self.camera = Camera::NEW;
        }
        if props.frame != old.frame || props.document != old.document {
            self.aim(props);
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, input: Input) -> bool {
        let props = context.props();
        let Some(element) = self.element.cast::<Element>() else { return false };
        let area = element.get_bounding_client_rect();
        let at = |event: &MouseEvent| {
            Point::new(f64::from(event.client_x()) - area.left(), f64::from(event.client_y()) - area.top())
        };
        match input {
            Input::Resize => {
                self.screen = Size::new(area.width(), area.height());
                self.aim(props);
                // The lanes of a comparison differ by a border, so the first speaks for both.
                if props.lane == 0 && self.screen.min_side() > 0.0 {
                    props.send.emit(Action::Resize(
                        ((self.screen - Size::new(1.0, 0.0)) / magnification(self.screen)).floor(),
                    ));
                }
            }
            Input::Press(event) if event.button() == 0 => {
                element.set_pointer_capture(event.pointer_id()).ok();
                self.gesture.press(event.pointer_id(), at(&event));
            }
            Input::Press(_) => return false,
            Input::Slide(event) => {
                if !self.gesture.slide(event.pointer_id(), at(&event), &mut self.camera) {
                    let hovered = self.figure_at(props, at(&event)).map(|figure| figure.id);
                    return self.hover(props, hovered);
                }
            }
            Input::Release(event) => {
                if self.gesture.release(event.pointer_id()) {
                    props.send.emit(self.click(props, at(&event)));
                }
            }
            Input::Leave(event) => {
                self.gesture.release(event.pointer_id());
                self.hover(props, None);
            }
            Input::Wheel(event) => {
                self.camera.magnify((-event.delta_y().clamp(-100.0, 100.0) / 400.0).exp(), at(&event))
            }
            Input::Magnify(factor) => self.camera.magnify(factor, self.screen.to_rect().center()),
            Input::Pan(by) => self.camera.pan(by),
            Input::Fit => {
                self.camera.zoom = Zoom::Whole;
                self.aim(props);
            }
            Input::ToggleFollow => {
                self.camera.follows = !self.is_following();
                self.camera.zoom =
                    if self.camera.follows && self.camera.zoom == Zoom::Whole { Zoom::Auto } else { self.camera.zoom };
                self.aim(props);
            }
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (props, link, captions) = (context.props(), context.link(), &context.props().captions);
        let figure = |id: Id| props.drawing()?.figure(id);
        let hovered = self.hovered.and_then(figure);
        let is_kin = |figure: &&Figure| {
            hovered.is_some_and(|it| it.id == figure.id || it.kin.contains(&figure.id) || figure.kin.contains(&it.id))
        };
        // What the sentence names may be drawn as something else, as a goal is in a search tree.
        let stands_in = |it: &&Figure| props.lit.iter().any(|id| it.kin.first() == Some(id) && figure(*id).is_none());
        let kin =
            props.drawing().into_iter().flat_map(|drawing| &drawing.figures).filter(|it| is_kin(it) || stands_in(it));
        let lit = props.lit.iter().chain(kin.map(|figure| &figure.id));
        let rings = props.choices.iter().map(|id| (id, "choice")).chain(lit.map(|id| (id, "lit")));
        let rings = rings.chain(props.lens.pinned.iter().map(|id| (id, "pinned")));
        let halos = rings.filter_map(|(id, class)| Some(halo(figure(*id)?.rect, class)));
        let halos =
            halos.chain(props.selected.and_then(|anchor| Some(halo(figure(anchor.id)?.part(anchor.slot), "selected"))));
        let hint = hovered
            .map(|it| if it.outline == Outline::Fold { captions.open_fold.clone() } else { it.hint.clone().into() });
        let (has_addresses, has_search) = props.shown().map_or((false, false), |it| (it.has_addresses, it.has_search));
        let Camera { scale, offset, .. } = self.camera;
        let transform =
            format!("translate({} {}) scale({}e-3)", offset.x as i32, offset.y as i32, (scale * 1000.0) as i32);
        html! {
            <>
                <svg
                    ref={&self.element} role="img" aria-label={&captions.picture} tabindex="0" onkeydown={link.batch_callback(key)}
                    class={classes!("picture", self.gesture.is_dragging.then_some("dragging"), hovered.map(|_| "pointing"))}
                    onpointerdown={link.callback(Input::Press)} onpointermove={link.callback(Input::Slide)}
                    onpointerup={link.callback(Input::Release)} onpointercancel={link.callback(Input::Leave)}
                    onpointerleave={link.callback(Input::Leave)}
                >
                    if let Some(frame) = props.frame.as_ref().filter(|_| self.screen != Size::ZERO) {
                        <g class="camera" {transform}>
                            <g>{ for halos }</g>
                            <Picture frame={Same(frame.0.clone())} lane={props.lane} />
                        </g>
                    }
                </svg>
                if let Some(hint) = hint.filter(|hint| !hint.is_empty()) {
                    <p class="hint" role="tooltip">{ hint }</p>
                }
                <div class="lenses">
                    { props.caption.clone() }
                    if has_search {
                        { named(captions.as_search.clone(), Some(props.lens.as_search()), props.send.reform(|_| Action::ToggleSearch)) }
                    }
                    if has_addresses {
                        { named(captions.by_address.clone(), Some(props.lens.by_address()), props.send.reform(|_| Action::ToggleByAddress)) }
                    }
                    { labelled(captions.zoom_out.clone(), icon(icon::MINUS), None, link.callback(|_| Input::Magnify(0.8))) }
                    { labelled(captions.zoom_in.clone(), icon(icon::PLUS), None, link.callback(|_| Input::Magnify(1.25))) }
                    { named(captions.fit.clone(), None, link.callback(|_| Input::Fit)) }
                    { named(captions.follow.clone(), Some(self.is_following()), link.callback(|_| Input::ToggleFollow)) }
                </div>
            </>
        }
    }
}

impl Stage {
    /// Notes what the pointer is on, and lights its source. Returns whether that has changed.
    fn hover(&mut self, props: &Props, hovered: Option<Id>) -> bool {
        let has_changed = std::mem::replace(&mut self.hovered, hovered) != hovered;
        if has_changed {
            let source = props.shown().and_then(|shown| shown.sources.iter().find(|(id, _)| Some(*id) == hovered));
            props.send.emit(Action::Point(source.map(|(_, range)| *range)));
        }
        has_changed
    }

    fn is_following(&self) -> bool {
        self.camera.follows && self.camera.zoom != Zoom::Whole
    }

    fn aim(&mut self, props: &Props) {
        if let Some(drawing) = props.drawing().filter(|_| self.screen != Size::ZERO) {
            let pinned = props.lens.pinned.iter().filter_map(|id| Some(drawing.figure(*id)?.rect));
            self.camera.aim(
                drawing.size,
                &pinned.chain(drawing.focus.iter().copied()).collect::<Vec<_>>(),
                self.screen,
            );
        }
    }

    /// The smallest figure there, since one can lie inside another.
    fn figure_at<'a>(&self, props: &'a Props, on_screen: Point) -> Option<&'a Figure> {
        let point = self.camera.to_drawing(on_screen);
        let under = props.drawing()?.figures.iter().filter(|figure| figure.rect.inflate(2.0, 2.0).contains(point));
        under.min_by(|a, b| a.rect.area().total_cmp(&b.rect.area()))
    }

    fn click(&self, props: &Props, on_screen: Point) -> Action {
        let point = self.camera.to_drawing(on_screen);
        match self.figure_at(props, on_screen) {
            None => Action::Select(None),
            Some(figure) if figure.outline == Outline::Fold => Action::OpenFold(props.lane, figure.id),
            Some(figure) => {
                let slot = (0..figure.slots.len())
                    .find(|slot| figure.slots.len() > 1 && figure.part(Some(*slot)).contains(point));
                Action::Select(Some((props.lane, Anchor { id: figure.id, slot })))
            }
        }
    }
}

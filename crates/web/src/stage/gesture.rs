//! Tells clicks, drags and pinches apart.

use super::camera::Camera;
use cellstep_draw::Point;

/// A press that moves less than this many pixels is a click.
const SLOP: f64 = 5.0;

#[derive(Default)]
pub struct Gesture {
    /// The pointers that are down, and where each last was.
    down: Vec<(i32, Point)>,
    pub is_dragging: bool,
}

impl Gesture {
    pub fn press(&mut self, pointer: i32, at: Point) {
        self.down.push((pointer, at));
        self.is_dragging = self.down.len() > 1;
    }

    /// Moves the camera if `pointer` is dragging or pinching. Returns whether it is down.
    pub fn slide(&mut self, pointer: i32, to: Point, camera: &mut Camera) -> bool {
        let Some(index) = self.down.iter().position(|(own, _)| *own == pointer) else { return false };
        let from = self.down[index].1;
        self.is_dragging |= from.distance(to) > SLOP;
        if self.is_dragging {
            self.down[index].1 = to;
            match self.down.iter().find(|(other, _)| *other != pointer) {
                Some(&(_, other)) => {
                    camera.magnify(to.distance(other).max(1.0) / from.distance(other).max(1.0), to.midpoint(other));
                    camera.pan((to - from) / 2.0);
                }
                None => camera.pan(to - from),
            }
        }
        true
    }

    /// Returns whether this ends a click.
    pub fn release(&mut self, pointer: i32) -> bool {
        let is_click = !self.is_dragging && self.down.iter().any(|(own, _)| *own == pointer);
        self.down.retain(|(own, _)| *own != pointer);
        self.is_dragging &= !self.down.is_empty();
        is_click
    }
}

#[test]
fn spreading_two_fingers_zooms_and_is_no_click() {
    let (mut gesture, mut camera) = (Gesture::default(), Camera::NEW);
    gesture.press(1, Point::new(100.0, 100.0));
    gesture.press(2, Point::new(200.0, 100.0));
    gesture.slide(2, Point::new(300.0, 100.0), &mut camera);
    assert_eq!(camera.scale, 2.0);
    assert!(!gesture.release(2) && !gesture.release(1));
}

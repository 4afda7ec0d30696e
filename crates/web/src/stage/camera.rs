//! Which part of a drawing is on screen, and how large.

use cellstep_draw::{Point, Rect, Size, Vec2};

/// Below this scale type is too small to read, so the camera shows the action instead of the whole.
const LEAST_READABLE: f64 = 0.57;
/// Type may be this much smaller still, if the whole width then shows and no heading is cut.
const LEAST_TO_FIT_ACROSS: f64 = 0.5;
const LARGEST_FIT: f64 = 1.7;
const ZOOM_RANGE: (f64, f64) = (0.05, 5.0);
const MARGIN: f64 = 36.0;

/// How much a picture is enlarged on a screen of this size. A large one shows more, and also shows it larger.
pub fn magnification(screen: Size) -> f64 {
    ((screen.width / 960.0).min(screen.height / 560.0).clamp(1.0, 2.5) * 20.0).floor() / 20.0
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Zoom {
    /// The size that it was drawn for, or else the whole drawing if that is readable.
    Auto,
    /// The whole drawing, however small.
    Whole,
    /// As the user left it.
    Manual,
}

/// A point of the drawing is on screen at `point * scale + offset`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    pub scale: f64,
    pub offset: Vec2,
    pub zoom: Zoom,
    pub follows: bool,
}

impl Camera {
    pub const NEW: Self = Self { scale: 1.0, offset: Vec2::ZERO, zoom: Zoom::Auto, follows: true };

    pub fn to_drawing(self, on_screen: Point) -> Point {
        ((on_screen - self.offset).to_vec2() / self.scale).to_point()
    }

    pub fn pan(&mut self, by: Vec2) {
        (self.offset, self.zoom) = (self.offset + by, Zoom::Manual);
    }

    /// Zooms by `factor`, keeping what is at `about` there.
    pub fn magnify(&mut self, factor: f64, about: Point) {
        let fixed = self.to_drawing(about);
        self.scale = (self.scale * factor).clamp(ZOOM_RANGE.0, ZOOM_RANGE.1);
        (self.offset, self.zoom) = (about.to_vec2() - fixed.to_vec2() * self.scale, Zoom::Manual);
    }

    /// Frames a drawing of `size` in `screen`, moving no more than it must to show `focus`.
    pub fn aim(&mut self, size: Size, focus: &[Rect], screen: Size) {
        let across = screen.width / size.width;
        let least = if (LEAST_TO_FIT_ACROSS..LEAST_READABLE).contains(&across) { across } else { LEAST_READABLE };
        let fit = across.min(screen.height / size.height).clamp(ZOOM_RANGE.0, LARGEST_FIT);
        // Only a scene whose engine has placed its nodes is not as wide as its stage.
        let is_fitted = (size.width * magnification(screen) - screen.width).abs() < 4.0;
        self.scale = match self.zoom {
            Zoom::Auto if is_fitted => magnification(screen),
            Zoom::Whole if is_fitted && size.height * magnification(screen) < screen.height + 4.0 => {
                magnification(screen)
            }
            Zoom::Auto if self.follows => fit.max(least),
            Zoom::Auto | Zoom::Whole => fit,
            Zoom::Manual => self.scale,
        };
        // The most important comes last, so it wins where they cannot all be seen.
        for rect in focus.iter().rev().filter(|_| self.follows) {
            let rect = rect.scale_from_origin(self.scale).inflate(2.0 * MARGIN, MARGIN) + self.offset;
            self.offset += Vec2::new(
                (screen.width - rect.x1).min(0.0).max(-rect.x0),
                (screen.height - rect.y1).min(0.0).max(-rect.y0),
            );
        }
        if self.zoom != Zoom::Manual {
            let spare = screen - size * self.scale;
            let settle = |offset: f64, spare: f64| if spare >= 0.0 { spare / 2.0 } else { offset.clamp(spare, 0.0) };
            self.offset = Vec2::new(settle(self.offset.x, spare.width), settle(self.offset.y, spare.height));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SCREEN: Size = Size::new(800.0, 400.0);

    #[test]
    fn a_small_drawing_is_centred_whatever_the_focus() {
        let mut camera = Camera::NEW;
        camera.aim(Size::new(800.0, 200.0), &[Rect::new(0.0, 0.0, 10.0, 10.0)], SCREEN);
        assert_eq!((camera.scale, camera.offset), (1.0, Vec2::new(0.0, 100.0)));
    }

    #[test]
    fn a_large_drawing_stays_readable_and_shows_the_action_until_it_is_fitted() {
        let (size, action) = (Size::new(4000.0, 4000.0), Rect::new(3000.0, 2000.0, 3080.0, 2030.0));
        let mut camera = Camera::NEW;
        camera.aim(size, &[action], SCREEN);
        assert_eq!(camera.scale, LEAST_READABLE);
        assert!(SCREEN.to_rect().contains_rect(action.scale_from_origin(camera.scale) + camera.offset));
        camera.zoom = Zoom::Whole;
        camera.aim(size, &[action], SCREEN);
        assert_eq!(camera.scale, 0.1);
    }

    #[test]
    fn a_drawing_that_is_a_little_too_wide_shrinks_to_fit_across() {
        let mut camera = Camera::NEW;
        camera.aim(Size::new(1500.0, 4000.0), &[], SCREEN);
        assert_eq!(camera.scale, 800.0 / 1500.0);
    }

    #[test]
    fn zooming_keeps_the_point_under_the_pointer() {
        let (mut camera, pointer) = (Camera::NEW, Point::new(300.0, 120.0));
        camera.magnify(2.0, pointer);
        assert_eq!(camera.to_drawing(pointer), pointer);
    }
}

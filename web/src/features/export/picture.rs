//! A PNG from an SVG.

use gloo::file::ObjectUrl;
use js_sys::Promise;
use skipalign_diagram::Svg;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, CanvasRenderingContext2d, HtmlCanvasElement, HtmlImageElement};

pub const SVG_MIME: &str = "image/svg+xml";

/// Sharp on a slide.
const WANTED_SCALE: f64 = 3.0;
/// What the canvas of every current desktop browser can hold.
const LONGEST_SIDE: f64 = 16_000.0;
const MOST_PIXELS: f64 = 32_000_000.0;

#[expect(clippy::cast_sign_loss, reason = "sizes are positive")]
fn pixel_size(svg: &Svg) -> [u32; 2] {
    let (width, height) = (f64::from(svg.width), f64::from(svg.height));
    let scale = WANTED_SCALE
        .min(LONGEST_SIDE / width.max(height))
        .min((MOST_PIXELS / (width * height)).sqrt());
    [width, height].map(|side| (side * scale).max(1.0) as u32)
}

pub async fn png(svg: &Svg) -> Result<Blob, JsValue> {
    let url = ObjectUrl::from(gloo::file::Blob::new_with_options(&*svg.text, Some(SVG_MIME)));
    let image = HtmlImageElement::new()?;
    image.set_src(&url);
    JsFuture::from(image.decode()).await?;

    let [width, height] = pixel_size(svg);
    let canvas: HtmlCanvasElement =
        gloo::utils::document().create_element("canvas")?.unchecked_into();
    canvas.set_width(width);
    canvas.set_height(height);
    let context: CanvasRenderingContext2d =
        canvas.get_context("2d")?.ok_or(JsValue::NULL)?.unchecked_into();
    context.draw_image_with_html_image_element_and_dw_and_dh(
        &image,
        0.0,
        0.0,
        width.into(),
        height.into(),
    )?;
    let encoded = Promise::new(&mut |resolve, reject| {
        if let Err(error) = canvas.to_blob(&resolve) {
            let _ = reject.call1(&JsValue::NULL, &error);
        }
    });
    JsFuture::from(encoded).await?.dyn_into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_huge_tree_is_scaled_down_to_fit_a_canvas() {
        let size = |width, height| pixel_size(&Svg { text: String::new(), width, height });
        assert_eq!(size(600, 200), [1800, 600]);
        assert_eq!(size(64_000, 400), [16_000, 100]);
    }
}

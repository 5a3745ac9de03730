//! Puts picture, overlay and footer together.

use skipalign_core::NodeId;
use skipalign_diagram::{svg_of, tikz};
use web_sys::Element;
use yew::prelude::*;

use super::{
    Message, TreeView,
    input::{grabbed, read_key, spot_at},
    picture::{Notes, Picture, PictureProps, item_id},
};
use crate::work::on_show::{OnShow, ShownPicture};

/// A diagram with more nodes leaves its text out while that is too small to make out.
const MANY_NODES: usize = 2000;
const LEGIBLE_SCALE: f64 = 0.2;

const KEYS: &str = "Up and down go through the blocks, left to the parent and right to a child. \
    Space folds or opens a block. Plus and minus zoom, 0 fits, and Shift with an arrow pans.";

impl TreeView {
    pub(super) fn render(&self, ctx: &Context<Self>) -> Html {
        let (props, link) = (ctx.props(), ctx.link());
        let cursor = self.cursor(props);
        let edits = props.editing.is_some();
        // On a stage, the arrow keys belong to the speaker's clicker.
        let is_stage = props.stage;
        let walks = !is_stage
            && props.editing.as_ref().map_or(cursor.is_some(), |editing| !editing.is_carrying);
        let onkeydown = link.batch_callback(move |event: KeyboardEvent| {
            let message = read_key(&event, walks, edits)?;
            event.prevent_default();
            event.stop_propagation();
            Some(message)
        });
        let onfocus = link.batch_callback(move |event: FocusEvent| {
            let by_keyboard = event.target_dyn_into::<Element>()?.matches(":focus-visible").ok()?;
            (by_keyboard && cursor.is_none() && !is_stage)
                .then_some(Message::Cursor(Some(NodeId::ROOT)))
        });
        // A finger leaves as soon as it is lifted, but its tooltip should stay to be read.
        let onpointerleave = link.batch_callback(|event: PointerEvent| {
            (event.pointer_type() != "touch").then_some(Message::Hover(None))
        });
        let on_pointer = link.callback(Message::Pointer);
        let (editing, layout) = (props.editing.clone(), self.layout.clone());
        // Told at once: as a message it could reach the editor after the pointer's release.
        let onpointerdown = on_pointer.reform(move |event: PointerEvent| {
            if let Some((editing, node)) = grabbed(editing.as_ref(), &layout, &event) {
                editing.on_grab.emit((node, event.clone()));
            }
            event
        });

        let camera = self.camera();
        let has_text = self.layout.nodes().len() <= MANY_NODES || camera.scale >= LEGIBLE_SCALE;
        let (x, y) = (camera.offset.x, camera.offset.y);
        let class = classes!(
            "diagram-canvas",
            props.dimmed.then_some("dimmed"),
            (self.is_cropped() || edits).then_some("holds-touch"),
            self.pointers.has_moved().then_some("panning"),
        );
        let name = self.layout.title();
        let picture = PictureProps {
            model: props.model.clone(),
            marks: props.marks.clone(),
            layout: self.layout.clone(),
            scene: self.scene.clone(),
            has_text,
        };
        html! {
            <div class="diagram">
                <div class="diagram-window">
                    <div
                        ref={self.canvas.clone()} {class} data-testid="diagram"
                        role="tree" tabindex="0" aria-label={name} aria-describedby="diagram-keys"
                        aria-activedescendant={cursor.map(item_id)}
                        {onkeydown} {onfocus} onblur={link.callback(|_| Message::Cursor(None))}
                        onpointerover={link.callback(|event: PointerEvent| Message::Hover(spot_at(&event)))}
                        {onpointerleave} onclick={link.callback(Message::Click)}
                        {onpointerdown} onpointermove={&on_pointer}
                        onpointerup={&on_pointer} onpointercancel={&on_pointer}
                    >
                        <svg role="none">
                            <g data-testid="camera" transform={format!("translate({x} {y}) scale({})", camera.scale)}>
                                <Picture ..picture.clone() />
                                {self.lights(props)}
                                <Notes ..picture />
                                {self.overlay(props)}
                            </g>
                        </svg>
                    </div>
                    {self.tooltip(props).unwrap_or_default()}
                    <p id="diagram-keys" hidden=true>{KEYS}</p>
                </div>
                {self.footer(ctx)}
                <OnShow picture={self.shown_picture(ctx)} />
            </div>
        }
    }

    fn shown_picture(&self, ctx: &Context<Self>) -> ShownPicture {
        let shown = (ctx.props().model.clone(), ctx.props().marks.clone(), self.layout.clone());
        let (model, marks, layout) = shown.clone();
        let svg = Callback::from(move |()| svg_of(&model, &marks, &layout));
        let (model, marks, layout) = shown;
        let tikz = Callback::from(move |()| tikz(&model, &marks, &layout).document());
        ShownPicture { model: ctx.props().model.clone(), svg, tikz: Some(tikz) }
    }
}

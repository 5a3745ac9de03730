use yew::prelude::*;

/// Line drawings on a grid of 16, which look the same whatever fonts there are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Icon {
    Close,
    Down,
    Next,
    Pause,
    Play,
    Previous,
    Redo,
    Undo,
}

impl Icon {
    pub fn html(self) -> Html {
        let path = match self {
            Self::Close => "M4 4l8 8M12 4l-8 8",
            Self::Down => "M4.5 6.5L8 10l3.5-3.5",
            Self::Next => "M6 3.5L10.5 8 6 12.5",
            Self::Pause => "M5.5 3.5v9M10.5 3.5v9",
            Self::Play => "M4.5 3v10L13 8z",
            Self::Previous => "M10 3.5L5.5 8l4.5 4.5",
            Self::Redo => "M10.5 3l3 3-3 3M13.5 6H6a3.5 3.5 0 000 7h3",
            Self::Undo => "M5.5 3l-3 3 3 3M2.5 6H10a3.5 3.5 0 010 7H7",
        };
        html! { <svg class="line-icon" viewBox="0 0 16 16" aria-hidden="true"><path d={path} /></svg> }
    }
}

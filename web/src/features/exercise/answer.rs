//! The fields for an answer that is no alignment.

use std::rc::Rc;

use skipalign_core::Finding;
use skipalign_formats::report::finding_text;
use skipalign_teaching::Answer;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::jobs::Posed;

#[derive(PartialEq, Properties)]
pub struct AnswerFormProps {
    pub posed: Rc<Posed>,
    pub answer: Answer,
    pub on_answer: Callback<Answer>,
    pub on_submit: Callback<()>,
}

#[component]
pub fn AnswerForm(
    AnswerFormProps { posed, answer, on_answer, on_submit }: &AnswerFormProps,
) -> Html {
    match answer {
        Answer::Count(typed) => {
            let oninput = on_answer.reform(|event: InputEvent| {
                Answer::Count(event.target_unchecked_into::<HtmlInputElement>().value())
            });
            html! {
                <form onsubmit={on_submit.reform(|event: SubmitEvent| event.prevent_default())}>
                    <label>
                        <strong>{"Your answer"}</strong>
                        <input class="number" inputmode="numeric" autocomplete="off" size="10" value={typed.clone()} {oninput} />
                    </label>
                </form>
            }
        }
        Answer::Findings(ticked) => {
            let choice = |finding: &Finding| {
                let mut toggled = ticked.clone();
                if !toggled.remove(finding) {
                    toggled.insert(finding.clone());
                }
                let onchange = on_answer.reform(move |_| Answer::Findings(toggled.clone()));
                html! {
                    <label>
                        <input type="checkbox" checked={ticked.contains(finding)} {onchange} />
                        <span dir="ltr">{finding_text(posed.exercise.model().tree(), finding)}</span>
                    </label>
                }
            };
            html! {
                <fieldset class="exercise-choices">
                    <legend><strong>{"Your answer: these are certain"}</strong></legend>
                    {for posed.choices.iter().map(choice)}
                </fieldset>
            }
        }
        _ => Html::default(),
    }
}

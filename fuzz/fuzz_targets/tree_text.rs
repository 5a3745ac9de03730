//! Tree text, and its way back through the writers.

#![no_main]

use skipalign_formats::text::{Outline, compact_tree_text, parse_tree, tree_hint};
use skipalign_fuzz::check_tree;

libfuzzer_sys::fuzz_target!(|input: &str| {
    let (outline, middle) = (Outline::of(input), input.len() / 2);
    _ = (tree_hint(input), outline.node_at(middle), outline.brackets_at(middle));
    match parse_tree(input) {
        Ok(tree) => {
            check_tree(&tree);
            assert_eq!(parse_tree(&compact_tree_text(&tree, 30)), Ok(tree));
        }
        Err(error) => {
            assert!(input.get(error.span.clone()).is_some() && error.excerpt(input).contains('^'));
        }
    }
});

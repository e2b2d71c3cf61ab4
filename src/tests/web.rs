//! The pages of a lesson and of a course.

use super::{assert_has, shipped, trace};
use crate::course::Course;
use crate::export::web;
use std::collections::HashMap;

#[test]
fn the_shipped_site_has_a_small_page_for_every_lesson_and_no_dead_link() {
    let site = web::site(&Course::shipped());
    assert_eq!(site.left_out, [""; 0]);
    let pages: HashMap<_, _> = site.pages.into_iter().collect();
    for id in crate::algorithms::course() {
        assert!(pages[&format!("{id}.html")].len() <= 300_000, "{id}");
    }
    for (name, page) in &pages {
        let addresses = page
            .split("<a href=\"")
            .skip(1)
            .map(|rest| rest.split(['"', '#']).next().unwrap());
        addresses.for_each(|address| assert!(pages.contains_key(address), "{name}: {address}"));
    }
}

#[test]
fn a_page_holds_every_step() {
    let lesson = shipped("causal-broadcast-8");
    let page = web::page(&lesson, "").unwrap();
    let data = page
        .split("application/json\">")
        .nth(1)
        .unwrap()
        .split("</script>")
        .next()
        .unwrap();
    let data: serde_json::Value = serde_json::from_str(data).unwrap();
    for (frame, step) in lesson.frames().zip(data["steps"].as_array().unwrap()) {
        assert_has(
            data["lines"][step["words"][0].as_u64().unwrap() as usize]
                .as_str()
                .unwrap(),
            &frame.step.title,
        );
    }
    assert_eq!(
        data["steps"].as_array().unwrap().len(),
        lesson.last().number()
    );
}

#[test]
fn a_page_keeps_text_as_text_and_leaves_out_speaker_notes() {
    let page = web::page(&trace("title: </script><img src=x>\nabout: <img src=y>\nspeaker: hush\nalgorithm: vector\nscript: [{do: <img> ticks, speaker: hush}]"), "").unwrap();
    assert!(
        ["<img", "u003cimg", "hush", "test.yaml"]
            .iter()
            .all(|part| !page.contains(part))
    );
    assert_eq!(page.matches("</script>").count(), 2);
}

#[test]
fn a_run_that_is_too_long_is_refused_by_name() {
    let long = trace(&format!(
        "algorithm: lamport\nscript: [{}]",
        ["P1 ticks"; 600].join(", ")
    ));
    assert_has(
        &web::page(&long, "").unwrap_err().to_string(),
        "test.yaml is too long",
    );
}

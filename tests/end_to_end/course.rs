use crate::assert_has;
use crate::home::Home;

#[test]
fn read_prints_the_contents_a_chapter_and_definitions() {
    let home = Home::new();
    assert_has(&home.output("clockstep read"), "scalar-time");
    assert_has(&home.output("clockstep read global-state"), "m2 (orphan)");
    assert_has(
        &home.output("clockstep read in transit"),
        "whose send is recorded",
    );
    let misspelt = home.run("clockstep read orphen");
    assert_eq!(misspelt.code, Some(2));
    assert_has(&misspelt.errors, "did you mean `orphan`?");
    let course = home.json("clockstep read --format json");
    assert_eq!(course["chapters"][4]["lessons"][0], "lamport-1");
    assert_eq!(
        course["glossary"][0]["chapter"],
        course["chapters"][0]["id"]
    );
}

#[test]
fn check_holds_a_chapter_against_its_lessons() {
    let home = Home::new();
    home.write("run.yaml", "algorithm: lamport\nscript: [P1 ticks]");
    for (value, step, code) in [(1, 2, 0), (7, 2, 1), (1, 99, 2)] {
        home.write(
            "mine.md",
            &format!("# Mine\n\n![it](run#{step})\n\nIt is [{value}](run \"events.e11\")."),
        );
        assert_eq!(home.run("clockstep check mine.md").code, Some(code));
    }
    assert_eq!(home.run("clockstep --kiosk read mine.md").code, Some(2));
}

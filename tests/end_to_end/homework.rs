//! A homework is set, collected and marked.

use crate::assert_has;
use crate::home::Home;

const PROBLEM: &str =
    "algorithm: lamport\nscript: [P1 sends m to P2, P2 receives m]\nexpect: {events: }\n";

fn class() -> Home {
    let home = Home::new();
    home.write("in/problem.yaml", PROBLEM);
    let sheet = home.output("clockstep worksheet in/problem.yaml --part answer-sheet");
    home.write(
        "in/a.yaml",
        &sheet.replace("e11: ", "e11: 1").replace("e21: ", "e21: 2"),
    );
    home.write("in/b.yaml", &sheet);
    home
}

#[test]
fn a_bad_file_gets_its_own_row_and_stops_nothing() {
    let home = class();
    home.write("in/c.yaml", "expect: [");
    home.write("in/d.yaml", "\u{7f}ELF\0\0");
    home.write("in/e.yaml", &"#".repeat(17 << 20));
    home.write("in/essay.pdf", "");
    home.output("ln -s nowhere in/f.yaml && mkfifo in/g.yaml");
    let printed = home.run("clockstep mark in/problem.yaml in gone.yaml --format json");
    assert_eq!(printed.code, Some(0));
    assert_has(&printed.errors, "in/essay.pdf");
    let rows: Vec<serde_json::Value> = serde_json::from_str(&printed.out).unwrap();
    assert_eq!(rows.len(), 8);
    for (at, row) in rows.iter().enumerate() {
        assert_eq!(
            (&row["right"], &row["asked"]),
            (&(if at == 0 { 2 } else { 0 }).into(), &2.into()),
            "{row}"
        );
        assert_eq!(row["error"].is_null(), at < 2, "{row}");
    }
    assert_eq!(home.run("clockstep mark in/c.yaml in").code, Some(2));
    assert_eq!(
        home.run("clockstep --kiosk mark lamport-1 in").code,
        Some(2)
    );
}

#[test]
fn a_file_name_stays_text() {
    let home = class();
    home.write("=1+1,\"x\"\n\u{1b}[2J.yaml", "expect: {events: {e11: 1}}");
    assert_eq!(
        home.output("clockstep mark in/problem.yaml =* --format csv"),
        "file,right,asked,error,notes,events.e11,events.e21\n\"'=1+1,\"\"x\"\"\n\u{fffd}[2J.yaml\",1,2,,,1,0\n"
    );
    assert_has(
        &home.output("clockstep mark in/problem.yaml =*"),
        "1/2  =1+1,\"x\" \u{fffd}[2J.yaml\n",
    );
}

#[test]
fn an_answer_sheet_lists_the_events_timeline_by_timeline_as_the_worksheet_does() {
    let home = Home::new();
    home.write(
        "late.yaml",
        "algorithm: lamport\nprocesses: 2\nscript: [P2 sends m to P1, P1 receives m, P2 ticks]\n",
    );
    let sheet = home.output("clockstep worksheet late.yaml --part answer-sheet");
    assert_has(&sheet, "    e11: \n    e21: \n    e22: \n");
}

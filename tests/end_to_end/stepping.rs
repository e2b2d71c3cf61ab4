//! The stepper on a terminal, and giving that terminal back.

use crate::home::Home;
use crate::terminal::{END, ESC, HOME, LEFT, RIGHT, Terminal, eventually, has_ended, status};
use nix::sys::signal::Signal;
use nix::unistd::Pid;

const MINE: &str = "algorithm: lamport\nscript:\n- A ticks\n- A ticks\n";

fn first_step(home: &Home, lesson: &str) -> Terminal {
    let mut terminal = home.open(&format!("clockstep {lesson}"));
    terminal.shows("step 1/").shows("q quit");
    terminal
}

#[test]
fn the_picker_opens_a_lesson_that_steps_to_its_end_and_back() {
    let home = Home::new();
    let steps = home.json("clockstep trace causal-broadcast-8 --format json")["steps"]
        .as_array()
        .unwrap()
        .len();
    let mut terminal = home.open("clockstep");
    terminal
        .shows("Physical clocks")
        .keys("overtakes its cause\r")
        .shows("step 1/")
        .shows("q quit");
    let mut screens = vec![terminal.text()];
    for step in 2..=steps {
        screens.push(
            terminal
                .keys(RIGHT)
                .shows(&format!("step {step}/{steps}"))
                .listen(30)
                .text(),
        );
    }
    for earlier in screens.iter().rev().skip(1) {
        terminal.keys(LEFT).shows(earlier);
    }
    terminal.keys(ESC).shows("Enter open");
}

#[test]
fn the_terminal_is_restored_however_the_program_ends() {
    let home = Home::new();
    for keys in ["q", "\x03"] {
        let mut terminal = first_step(&home, "ntp-1");
        assert!(!terminal.is_restored());
        assert!(terminal.keys(keys).ends().success() && terminal.is_restored());
    }
    for signal in [
        Signal::SIGTERM,
        Signal::SIGINT,
        Signal::SIGHUP,
        Signal::SIGQUIT,
    ] {
        let mut terminal = first_step(&home, "ntp-1");
        assert_eq!(
            terminal.signal(signal).ends().code(),
            Some(128 + signal as i32)
        );
        assert!(terminal.is_restored());
    }
    let mut terminal = home.open("clockstep ntp-1 --step 99");
    assert_eq!(terminal.ends().code(), Some(2));
    assert!(terminal.shows("no step 99").is_restored());
}

#[test]
fn a_dropped_connection_ends_it_even_if_no_hang_up_signal_comes() {
    let home = Home::new();
    // Only the session's leader is signalled, and here that is a shell which ignores it and lives on.
    for line in [
        "echo $$ > pid; exec clockstep ntp-1",
        "trap '' HUP; sh -c 'echo $$ > pid; exec clockstep ntp-1'; exec sleep 60",
    ] {
        let mut terminal = Terminal::start(home.command(line));
        terminal.shows("step 1/").hang_up();
        let pid = Pid::from_raw(home.output("cat pid").trim().parse().unwrap());
        eventually("it ended", || has_ended(pid));
    }
}

#[test]
fn ctrl_z_gives_the_shell_back_and_fg_the_same_screen() {
    let home = Home::new();
    let mut terminal = home.open("env PS1='ready> ' sh -i");
    terminal
        .shows("ready>")
        .keys("clockstep ntp-1 --step 3\r")
        .shows("q quit");
    let before = terminal.text();
    terminal
        .keys("\x1a")
        .shows("Stopped")
        .until("the shell's screen", |terminal| !terminal.has_own_screen());
    terminal
        .keys("fg\r")
        .shows(&before)
        .keys(RIGHT)
        .shows("step 4/");
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "reads /proc")]
fn while_idle_it_sends_nothing_and_never_runs() {
    let home = Home::new();
    for command in ["ntp-1", "present ntp-1"] {
        let mut terminal = home.open(&format!("clockstep {command}"));
        terminal.shows("step 1/").keys(RIGHT).shows("step 2/");
        let pid = terminal.pid();
        let activity = || home.output(&format!("grep -h ctxt_switches /proc/{pid}/task/*/status"));
        terminal.until("a whole second of rest", |terminal| {
            let before = (terminal.received.len(), activity());
            (terminal.listen(1000).received.len(), activity()) == before
        });
        assert_eq!(status(pid).unwrap()[0], "S");
    }
}

#[test]
fn keys_that_are_waiting_are_answered_together() {
    let home = Home::new();
    home.write("long.yaml", &format!("{MINE}{}", "- A ticks\n".repeat(200)));
    let mut terminal = first_step(&home, "long.yaml");
    let before = terminal.received.len();
    terminal.keys(&RIGHT.repeat(100)).shows("step 101/");
    let together = terminal.received.len() - before;
    for step in 102..202 {
        terminal.keys(RIGHT).shows(&format!("step {step}/"));
    }
    let one_by_one = terminal.received.len() - before - together;
    assert!(
        2 * together < one_by_one,
        "{together} bytes against {one_by_one}"
    );
}

#[test]
fn resizing_is_live_and_too_little_room_keeps_the_place() {
    let home = Home::new();
    let mut terminal = first_step(&home, "causal-broadcast-8");
    let before = terminal
        .keys("10\r")
        .shows("step 10/")
        .shows("q quit")
        .listen(30)
        .text();
    terminal
        .resize(200, 60)
        .shows("─ Script")
        .resize(79, 15)
        .shows("needs more room");
    terminal.resize(80, 24).shows(&before);
}

#[test]
fn no_colour_is_sent_under_no_color_and_only_ascii_in_another_locale() {
    let home = Home::new();
    let received = |setting: &str| {
        let mut terminal = home.open(&format!("env {setting} clockstep chandy-lamport-1"));
        terminal
            .shows("step 1/")
            .keys(END)
            .shows("next lesson")
            .keys("q")
            .ends();
        String::from_utf8(terminal.received.clone()).unwrap()
    };
    let has_colour = |sent: &str| {
        let styles = sent.split("\x1b[").filter_map(|rest| {
            rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';')
                .starts_with('m')
                .then(|| rest.split('m').next())?
        });
        styles
            .flat_map(|codes| codes.split(';'))
            .any(|code| matches!(code.parse(), Ok(30..=38 | 40..=48 | 90..)))
    };
    assert!(has_colour(&received("")) && !has_colour(&received("NO_COLOR=1")));
    assert!(received("LANG=C").is_ascii());
}

#[test]
fn a_lesson_from_a_pipe_still_takes_keys() {
    let home = Home::new();
    let mut terminal = Terminal::start(home.command("clockstep new vector | clockstep -"));
    terminal
        .shows("step 1/")
        .keys(RIGHT)
        .shows("step 2/")
        .keys(HOME)
        .shows("step 1/");
}

#[test]
fn saving_the_file_reloads_it_and_a_broken_save_keeps_the_last_good_run() {
    let home = Home::new();
    home.write("mine.yaml", MINE);
    let mut terminal = first_step(&home, "mine.yaml");
    terminal.keys("ll").shows("step 3/5");
    home.write("mine.yaml", &format!("{MINE}- A ticks"));
    terminal.shows("step 3/6");
    home.output("sed 's/ticks$/tikcs/' mine.yaml > new && mv new mine.yaml");
    terminal
        .shows("did you mean `ticks`?")
        .keys(ESC)
        .shows("step 3/6");
}

#[test]
fn e_lends_the_terminal_to_the_editor() {
    let home = Home::new();
    home.write("my lesson.yaml", MINE);
    home.write(
        "editor",
        "echo editing; read -r line; echo \"$line\" >> \"$1\"",
    );
    let mut terminal = home.open("env EDITOR='sh editor' clockstep 'my lesson.yaml'");
    assert!(
        terminal
            .shows("step 1/5")
            .keys("e")
            .shows("editing")
            .is_restored()
    );
    terminal.keys("- A ticks\r").shows("step 1/6");
}

#[test]
fn a_folder_opens_the_picker_on_its_lessons() {
    let home = Home::new();
    home.write(
        "course/week-1/first.yml",
        &format!("title: Our own example\n{MINE}"),
    );
    home.open("clockstep course")
        .shows("Our own example")
        .keys("\r")
        .shows("step 1/5");
}

//! Drawing characters as paths. A browser's fonts would leave gaps between them, or give them other widths.

pub const WIDTH: f64 = 9.0;
pub const HEIGHT: f64 = 19.0;
const LIGHT: f64 = 1.0;
const HEAVY: f64 = 3.0;
/// From the middle of a double line to that of each of its strokes.
const DOUBLE: f64 = 2.0;

/// Each glyph, then its arms to the left, right, top and bottom: light, heavy, double or none.
const ARMS: &str = "\
    ─ll.. ━hh.. │..ll ┃..hh ┌.l.l ┍.h.l ┎.l.h ┏.h.h ┐l..l ┑h..l ┒l..h ┓h..h └.ll. ┕.hl. ┖.lh. ┗.hh. \
    ┘l.l. ┙h.l. ┚l.h. ┛h.h. ├.lll ┝.hll ┞.lhl ┟.llh ┠.lhh ┡.hhl ┢.hlh ┣.hhh ┤l.ll ┥h.ll ┦l.hl ┧l.lh \
    ┨l.hh ┩h.hl ┪h.lh ┫h.hh ┬ll.l ┭hl.l ┮lh.l ┯hh.l ┰ll.h ┱hl.h ┲lh.h ┳hh.h ┴lll. ┵hll. ┶lhl. ┷hhl. \
    ┸llh. ┹hlh. ┺lhh. ┻hhh. ┼llll ┽hlll ┾lhll ┿hhll ╀llhl ╁lllh ╂llhh ╃hlhl ╄lhhl ╅hllh ╆lhlh ╇hhhl \
    ╈hhlh ╉hlhh ╊lhhh ╋hhhh ═dd.. ║..dd ╒.d.l ╓.l.d ╔.d.d ╕d..l ╖l..d ╗d..d ╘.dl. ╙.ld. ╚.dd. ╛d.l. \
    ╜l.d. ╝d.d. ╞.dll ╟.ldd ╠.ddd ╡d.ll ╢l.dd ╣d.dd ╤dd.l ╥ll.d ╦dd.d ╧ddl. ╨lld. ╩ddd. ╪ddll ╫lldd \
    ╬dddd ╴l... ╵..l. ╶.l.. ╷...l ╸h... ╹..h. ╺.h.. ╻...h ╼lh.. ╽..lh ╾hl.. ╿..hl";
const DIRECTIONS: [(f64, f64); 4] = [(-1.0, 0.0), (1.0, 0.0), (0.0, -1.0), (0.0, 1.0)];
/// By the number of dashes in a cell: light and heavy across, then light and heavy down.
const DASHED: [(u8, &str); 3] = [(2, "╌╍╎╏"), (3, "┄┅┆┇"), (4, "┈┉┊┋")];

pub struct Stroke {
    /// In path commands that are relative to the middle of the cell.
    pub path: String,
    pub width: f64,
    pub is_filled: bool,
}

fn line(path: String, width: f64) -> Stroke {
    Stroke {
        path,
        width,
        is_filled: false,
    }
}

fn arms(glyph: char) -> Option<Vec<Stroke>> {
    let arms = ARMS
        .split(' ')
        .find_map(|entry| entry.strip_prefix(glyph))?
        .as_bytes();
    let mut strokes = Vec::new();
    for (index, (right, down)) in DIRECTIONS.into_iter().enumerate() {
        let (width, offsets): (f64, &[f64]) = match arms[index] {
            b'l' => (LIGHT, &[0.0]),
            b'h' => (HEAVY, &[0.0]),
            b'd' => (LIGHT, &[-DOUBLE, DOUBLE]),
            _ => continue,
        };
        // An arm starts behind the middle, to fill the corner that it makes with those across it.
        let across = if down == 0.0 { &arms[2..] } else { &arms[..2] };
        let behind = if across.contains(&b'h') { HEAVY } else { LIGHT } / 2.0;
        let length = behind + if down == 0.0 { WIDTH } else { HEIGHT } / 2.0;
        for offset in offsets {
            let x = down * offset - right * behind;
            let y = right * offset - down * behind;
            strokes.push(line(
                format!("m{x} {y}l{} {}", right * length, down * length),
                width,
            ));
        }
    }
    Some(strokes)
}

fn dashes(glyph: char) -> Option<Vec<Stroke>> {
    let (count, form) = DASHED
        .into_iter()
        .find_map(|(count, forms)| Some((count, forms.chars().position(|form| form == glyph)?)))?;
    let is_across = form < 2;
    let width = if form % 2 == 0 { LIGHT } else { HEAVY };
    let side = if is_across { WIDTH } else { HEIGHT };
    let period = side / f64::from(count);
    let dash = |index: u8| {
        let start = period * (f64::from(index) + 0.2) - side / 2.0;
        let length = period * 0.6;
        let path = if is_across {
            format!("m{start:.2} 0h{length:.2}")
        } else {
            format!("m0 {start:.2}v{length:.2}")
        };
        line(path, width)
    };
    Some((0..count).map(dash).collect())
}

fn rounded_corner(glyph: char) -> Option<Stroke> {
    let (right, down) = match glyph {
        '╭' => (1.0, 1.0),
        '╮' => (-1.0, 1.0),
        '╰' => (1.0, -1.0),
        '╯' => (-1.0, -1.0),
        _ => return None,
    };
    let x = right * WIDTH / 2.0;
    let y = down * HEIGHT / 2.0;
    let radius = down * WIDTH / 2.0;
    Some(line(
        format!("m{x} 0q{0} 0 {0} {radius}v{1}", -x, y - radius),
        LIGHT,
    ))
}

fn symbol(glyph: char) -> Option<Stroke> {
    let path = match glyph {
        '▲' | '△' => "m0 -5l4 10h-8z",
        '▼' | '▽' => "m0 5l4 -10h-8z",
        '●' | '○' => "m-4 0a4 4 0 0 0 8 0a4 4 0 0 0 -8 0z",
        '■' | '□' => "m-4 -4h8v8h-8z",
        '▸' => "m-4 -3l7 3l-7 3z",
        _ => return None,
    };
    Some(Stroke {
        path: path.into(),
        width: LIGHT,
        is_filled: !"△▽○□".contains(glyph),
    })
}

/// `None` for a character that is left to the font.
pub fn strokes(glyph: char) -> Option<Vec<Stroke>> {
    let single = || {
        rounded_corner(glyph)
            .or_else(|| symbol(glyph))
            .map(|stroke| vec![stroke])
    };
    ('─'..='◿')
        .contains(&glyph)
        .then(|| arms(glyph).or_else(|| dashes(glyph)).or_else(single))?
}

//! The words that stand in dates and times.

/// How the months start in English, German, Dutch, French, Spanish, Italian and Portuguese.
pub(super) const MONTHS: [&str; 12] = [
    "jan jän ene gen",
    "feb fév fev",
    "mar mär mrz mrt maa",
    "apr avr abr",
    "may mai mei mag",
    "jun juin giu",
    "jul juil lug",
    "aug aoû ago",
    "sep set",
    "oct okt ott out",
    "nov",
    "dec dez déc dic",
];

/// Words that say nothing about the time.
pub(super) const FILLERS: &str = "t at um à às alle ore om de del of st nd rd th uhr m mon monday tue tues tuesday wed \
                       wednesday thu thur thurs thursday fri friday sat saturday sun sunday 年 月 日 秒 년 월 일";

/// Weekdays in other languages. They count only in brackets or before a whole date, since some are spelt
/// as months are.
const WEEKDAYS: &str = "mo di mi do fr sa so ma wo vr za zo lun mar mer mié jeu jue gio ven vie sam sáb sab \
                        dim dom seg ter qua qui sex пн вт ср чт пт сб вс 月 火 水 木 金 土 日 월 화 수 목 금 토 일 \
                        周一 周二 周三 周四 周五 周六 周日 星期一 星期二 星期三 星期四 星期五 星期六 星期日 \
                        montag dienstag mittwoch donnerstag freitag samstag sonntag maandag dinsdag woensdag \
                        donderdag vrijdag zaterdag zondag lundi mardi mercredi jeudi vendredi samedi dimanche \
                        lunes martes miércoles jueves viernes sábado domingo lunedì martedì mercoledì giovedì \
                        venerdì sabato domenica segunda-feira terça-feira quarta-feira quinta-feira sexta-feira";

pub(super) fn is_weekday(word: &str) -> bool {
    let word = word.trim_end_matches(['.', ',']).to_lowercase();
    WEEKDAYS.split_whitespace().any(|day| day == word)
}

/// Zone names that have one common meaning, with their hours ahead of UTC.
pub(super) const ZONES: [(&str, i32); 13] = [
    ("z utc gmt wet", 0),
    ("cet mez bst west", 1),
    ("cest mesz eet sast", 2),
    ("eest msk", 3),
    ("sgt hkt awst", 8),
    ("jst kst", 9),
    ("aest", 10),
    ("aedt", 11),
    ("edt", -4),
    ("est cdt", -5),
    ("cst mdt", -6),
    ("mst pdt", -7),
    ("pst", -8),
];

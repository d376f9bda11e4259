// The names of the days of the week, from Monday on.
// The data is from the Unicode Common Locale Data Repository (version 39), as Java 17 presents it.
#include "lib/tweakflow/locale/tables.h"

namespace kiln::tweakflow {
namespace {

constexpr LocaleRow short_weekdays[] = {
    {"root", "Mon|Tue|Wed|Thu|Fri|Sat|Sun"},
    {"cs", "po|út|st|čt|pá|so|ne"},
    {"da nb no", "man.|tir.|ons.|tor.|fre.|lør.|søn."},
    {"de", "Mo.|Di.|Mi.|Do.|Fr.|Sa.|So."},
    {"en-CA", "Mon.|Tue.|Wed.|Thu.|Fri.|Sat.|Sun."},
    {"es", "lun|mar|mié|jue|vie|sáb|dom"},
    {"fi", "ma|ti|ke|to|pe|la|su"},
    {"fr", "lun.|mar.|mer.|jeu.|ven.|sam.|dim."},
    {"it", "lun|mar|mer|gio|ven|sab|dom"},
    {"ja", "月|火|水|木|金|土|日"},
    {"ko", "월|화|수|목|금|토|일"},
    {"nl", "ma|di|wo|do|vr|za|zo"},
    {"pl", "pon.|wt.|śr.|czw.|pt.|sob.|niedz."},
    {"pt", "seg.|ter.|qua.|qui.|sex.|sáb.|dom."},
    {"pt-AO pt-CH pt-CV pt-GQ pt-GW pt-LU pt-MO pt-MZ pt-PT pt-ST pt-TL",
     "segunda|terça|quarta|quinta|sexta|sábado|domingo"},
    {"ru", "пн|вт|ср|чт|пт|сб|вс"},
    {"sv", "mån|tis|ons|tors|fre|lör|sön"},
    {"tr", "Pzt|Sal|Çar|Per|Cum|Cmt|Paz"},
    {"zh zh-Hans-HK zh-Hans-MO", "周一|周二|周三|周四|周五|周六|周日"},
    {"zh-HK zh-Hant zh-MO zh-TW", "週一|週二|週三|週四|週五|週六|週日"},
};

constexpr LocaleRow full_weekdays[] = {
    {"root", "Mon|Tue|Wed|Thu|Fri|Sat|Sun"},
    {"cs", "pondělí|úterý|středa|čtvrtek|pátek|sobota|neděle"},
    {"da nb no", "mandag|tirsdag|onsdag|torsdag|fredag|lørdag|søndag"},
    {"de", "Montag|Dienstag|Mittwoch|Donnerstag|Freitag|Samstag|Sonntag"},
    {"en", "Monday|Tuesday|Wednesday|Thursday|Friday|Saturday|Sunday"},
    {"es", "lunes|martes|miércoles|jueves|viernes|sábado|domingo"},
    {"fi", "maanantaina|tiistaina|keskiviikkona|torstaina|perjantaina|lauantaina|sunnuntaina"},
    {"fr", "lundi|mardi|mercredi|jeudi|vendredi|samedi|dimanche"},
    {"it", "lunedì|martedì|mercoledì|giovedì|venerdì|sabato|domenica"},
    {"ja", "月曜日|火曜日|水曜日|木曜日|金曜日|土曜日|日曜日"},
    {"ko", "월요일|화요일|수요일|목요일|금요일|토요일|일요일"},
    {"nl", "maandag|dinsdag|woensdag|donderdag|vrijdag|zaterdag|zondag"},
    {"pl", "poniedziałek|wtorek|środa|czwartek|piątek|sobota|niedziela"},
    {"pt", "segunda-feira|terça-feira|quarta-feira|quinta-feira|sexta-feira|sábado|domingo"},
    {"ru", "понедельник|вторник|среда|четверг|пятница|суббота|воскресенье"},
    {"sv", "måndag|tisdag|onsdag|torsdag|fredag|lördag|söndag"},
    {"tr", "Pazartesi|Salı|Çarşamba|Perşembe|Cuma|Cumartesi|Pazar"},
    {"zh", "星期一|星期二|星期三|星期四|星期五|星期六|星期日"},
};

constexpr LocaleRow narrow_weekdays[] = {
    {"root", "M|T|W|T|F|S|S"},
    {"cs", "P|Ú|S|Č|P|S|N"},
    {"da nb no sv", "M|T|O|T|F|L|S"},
    {"de", "M|D|M|D|F|S|S"},
    {"en-AU", "M.|Tu.|W.|Th.|F.|Sa.|Su."},
    {"es", "L|M|X|J|V|S|D"},
    {"es-419 es-BO es-BR es-BZ es-CL es-CR es-CU es-EC es-GT es-HN es-NI es-PA es-PE es-PR es-PY es-SV "
     "es-UY es-VE",
     "l|m|m|j|v|s|d"},
    {"es-AR es-CO es-DO es-MX es-US fr", "L|M|M|J|V|S|D"},
    {"fi", "M|T|K|T|P|L|S"},
    {"it", "L|M|M|G|V|S|D"},
    {"ja", "月|火|水|木|金|土|日"},
    {"ko", "월|화|수|목|금|토|일"},
    {"nl", "M|D|W|D|V|Z|Z"},
    {"pl", "p|w|ś|c|p|s|n"},
    {"pt", "S|T|Q|Q|S|S|D"},
    {"ru", "пн|вт|ср|чт|пт|сб|вс"},
    {"tr", "P|S|Ç|P|C|C|P"},
    {"zh", "一|二|三|四|五|六|日"},
};

constexpr LocaleRow short_standalone_weekdays[] = {
    {"root", ""},
    {"da", "man|tir|ons|tor|fre|lør|søn"},
    {"de", "Mo|Di|Mi|Do|Fr|Sa|So"},
    {"es-419 es-AR es-BO es-BR es-BZ es-CL es-CO es-CR es-CU es-DO es-EC es-GT es-HN es-MX es-NI es-PA "
     "es-PE es-PR es-PY es-SV es-US es-UY es-VE",
     "lun.|mar.|mié.|jue.|vie.|sáb.|dom."},
};

constexpr LocaleRow full_standalone_weekdays[] = {
    {"root", ""},
    {"fi", "maanantai|tiistai|keskiviikko|torstai|perjantai|lauantai|sunnuntai"},
};

constexpr LocaleRow narrow_standalone_weekdays[] = {
    {"root", ""},
    {"es-419 es-BO es-BR es-BZ es-CL es-CR es-CU es-EC es-GT es-HN es-NI es-PA es-PE es-PR es-PY es-SV "
     "es-UY es-VE",
     "L|M|M|J|V|S|D"},
    {"es-CO", "l|m|m|j|v|s|d"},
    {"pl", "P|W|Ś|C|P|S|N"},
    {"ru", "П|В|С|Ч|П|С|В"},
};

}  // namespace

const NameTables weekday_names = {
    {short_weekdays, full_weekdays, narrow_weekdays},
    {short_standalone_weekdays, full_standalone_weekdays, narrow_standalone_weekdays}};

}  // namespace kiln::tweakflow

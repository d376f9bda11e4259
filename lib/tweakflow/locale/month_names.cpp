// The names of the months.
// The data is from the Unicode Common Locale Data Repository (version 39), as Java 17 presents it.
#include "lib/tweakflow/locale/tables.h"

namespace kiln::tweakflow {
namespace {

constexpr LocaleRow short_months[] = {
    {"root", "Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec"},
    {"cs", "led|úno|bře|dub|kvě|čvn|čvc|srp|zář|říj|lis|pro"},
    {"da", "jan.|feb.|mar.|apr.|maj|jun.|jul.|aug.|sep.|okt.|nov.|dec."},
    {"de", "Jan.|Feb.|März|Apr.|Mai|Juni|Juli|Aug.|Sept.|Okt.|Nov.|Dez."},
    {"de-AT de-IT", "Jän.|Feb.|März|Apr.|Mai|Juni|Juli|Aug.|Sep.|Okt.|Nov.|Dez."},
    {"en-AU", "Jan|Feb|Mar|Apr|May|June|July|Aug|Sept|Oct|Nov|Dec"},
    {"en-CA", "Jan.|Feb.|Mar.|Apr.|May|Jun.|Jul.|Aug.|Sep.|Oct.|Nov.|Dec."},
    {"en-GB", "Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sept|Oct|Nov|Dec"},
    {"es", "ene|feb|mar|abr|may|jun|jul|ago|sept|oct|nov|dic"},
    {"es-419 es-AR es-BO es-BR es-BZ es-CL es-CO es-CR es-CU es-DO es-EC es-GT es-HN es-MX es-NI es-PA "
     "es-PR es-SV es-US",
     "ene.|feb.|mar.|abr.|may.|jun.|jul.|ago.|sep.|oct.|nov.|dic."},
    {"es-PE es-UY", "ene.|feb.|mar.|abr.|may.|jun.|jul.|ago.|set.|oct.|nov.|dic."},
    {"es-PY es-VE", "ene.|feb.|mar.|abr.|may.|jun.|jul.|ago.|sept.|oct.|nov.|dic."},
    {"fi", "tammik.|helmik.|maalisk.|huhtik.|toukok.|kesäk.|heinäk.|elok.|syysk.|lokak.|marrask.|jouluk."},
    {"fr", "janv.|févr.|mars|avr.|mai|juin|juil.|août|sept.|oct.|nov.|déc."},
    {"fr-CA", "janv.|févr.|mars|avr.|mai|juin|juill.|août|sept.|oct.|nov.|déc."},
    {"fr-MA", "jan.|fév.|mar.|avr.|mai|jui.|juil.|août|sept.|oct.|nov.|déc."},
    {"it", "gen|feb|mar|apr|mag|giu|lug|ago|set|ott|nov|dic"},
    {"ja zh", "1月|2月|3月|4月|5月|6月|7月|8月|9月|10月|11月|12月"},
    {"ko", "1월|2월|3월|4월|5월|6월|7월|8월|9월|10월|11월|12월"},
    {"nb no", "jan.|feb.|mar.|apr.|mai|jun.|jul.|aug.|sep.|okt.|nov.|des."},
    {"nl", "jan.|feb.|mrt.|apr.|mei|jun.|jul.|aug.|sep.|okt.|nov.|dec."},
    {"pl", "sty|lut|mar|kwi|maj|cze|lip|sie|wrz|paź|lis|gru"},
    {"pt", "jan.|fev.|mar.|abr.|mai.|jun.|jul.|ago.|set.|out.|nov.|dez."},
    {"ru", "янв.|февр.|мар.|апр.|мая|июн.|июл.|авг.|сент.|окт.|нояб.|дек."},
    {"sv", "jan.|feb.|mars|apr.|maj|juni|juli|aug.|sep.|okt.|nov.|dec."},
    {"tr", "Oca|Şub|Mar|Nis|May|Haz|Tem|Ağu|Eyl|Eki|Kas|Ara"},
};

constexpr LocaleRow full_months[] = {
    {"root", "Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec"},
    {"cs", "ledna|února|března|dubna|května|června|července|srpna|září|října|listopadu|prosince"},
    {"da", "januar|februar|marts|april|maj|juni|juli|august|september|oktober|november|december"},
    {"de", "Januar|Februar|März|April|Mai|Juni|Juli|August|September|Oktober|November|Dezember"},
    {"de-AT de-IT", "Jänner|Februar|März|April|Mai|Juni|Juli|August|September|Oktober|November|Dezember"},
    {"en", "January|February|March|April|May|June|July|August|September|October|November|December"},
    {"es", "enero|febrero|marzo|abril|mayo|junio|julio|agosto|septiembre|octubre|noviembre|diciembre"},
    {"es-PE es-UY",
     "enero|febrero|marzo|abril|mayo|junio|julio|agosto|setiembre|octubre|noviembre|diciembre"},
    {"fi",
     "tammikuuta|helmikuuta|maaliskuuta|huhtikuuta|toukokuuta|kesäkuuta|heinäkuuta|elokuuta|syyskuuta|"
     "lokakuuta|marraskuuta|joulukuuta"},
    {"fr", "janvier|février|mars|avril|mai|juin|juillet|août|septembre|octobre|novembre|décembre"},
    {"it", "gennaio|febbraio|marzo|aprile|maggio|giugno|luglio|agosto|settembre|ottobre|novembre|dicembre"},
    {"ja zh-HK zh-Hant zh-MO zh-TW", "1月|2月|3月|4月|5月|6月|7月|8月|9月|10月|11月|12月"},
    {"ko", "1월|2월|3월|4월|5월|6월|7월|8월|9월|10월|11월|12월"},
    {"nb no", "januar|februar|mars|april|mai|juni|juli|august|september|oktober|november|desember"},
    {"nl", "januari|februari|maart|april|mei|juni|juli|augustus|september|oktober|november|december"},
    {"pl",
     "stycznia|lutego|marca|kwietnia|maja|czerwca|lipca|sierpnia|września|października|listopada|grudnia"},
    {"pt", "janeiro|fevereiro|março|abril|maio|junho|julho|agosto|setembro|outubro|novembro|dezembro"},
    {"ru", "января|февраля|марта|апреля|мая|июня|июля|августа|сентября|октября|ноября|декабря"},
    {"sv", "januari|februari|mars|april|maj|juni|juli|augusti|september|oktober|november|december"},
    {"tr", "Ocak|Şubat|Mart|Nisan|Mayıs|Haziran|Temmuz|Ağustos|Eylül|Ekim|Kasım|Aralık"},
    {"zh zh-Hans-HK zh-Hans-MO", "一月|二月|三月|四月|五月|六月|七月|八月|九月|十月|十一月|十二月"},
};

constexpr LocaleRow narrow_months[] = {
    {"root", "1|2|3|4|5|6|7|8|9|10|11|12"}, {"da de en fr nb nl no pt sv", "J|F|M|A|M|J|J|A|S|O|N|D"},
    {"es", "E|F|M|A|M|J|J|A|S|O|N|D"},      {"fi", "T|H|M|H|T|K|H|E|S|L|M|J"},
    {"it", "G|F|M|A|M|G|L|A|S|O|N|D"},      {"ko", "1월|2월|3월|4월|5월|6월|7월|8월|9월|10월|11월|12월"},
    {"pl", "s|l|m|k|m|c|l|s|w|p|l|g"},      {"ru", "Я|Ф|М|А|М|И|И|А|С|О|Н|Д"},
    {"tr", "O|Ş|M|N|M|H|T|A|E|E|K|A"},
};

constexpr LocaleRow short_standalone_months[] = {
    {"root", ""},
    {"de", "Jan|Feb|Mär|Apr|Mai|Jun|Jul|Aug|Sep|Okt|Nov|Dez"},
    {"de-AT de-IT", "Jän|Feb|Mär|Apr|Mai|Jun|Jul|Aug|Sep|Okt|Nov|Dez"},
    {"en-AU", "Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec"},
    {"es-CL es-CO", "ene.|feb.|mar.|abr.|may.|jun.|jul.|ago.|sept.|oct.|nov.|dic."},
    {"es-PE es-UY", "Ene.|Feb.|Mar.|Abr.|May.|Jun.|Jul.|Ago.|Set.|Oct.|Nov.|Dic."},
    {"fi", "tammi|helmi|maalis|huhti|touko|kesä|heinä|elo|syys|loka|marras|joulu"},
    {"nb no", "jan|feb|mar|apr|mai|jun|jul|aug|sep|okt|nov|des"},
    {"ru", "янв.|февр.|март|апр.|май|июнь|июль|авг.|сент.|окт.|нояб.|дек."},
};

constexpr LocaleRow full_standalone_months[] = {
    {"root", ""},
    {"cs", "leden|únor|březen|duben|květen|červen|červenec|srpen|září|říjen|listopad|prosinec"},
    {"es-PE es-UY",
     "Enero|Febrero|Marzo|Abril|Mayo|Junio|Julio|Agosto|Setiembre|Octubre|Noviembre|Diciembre"},
    {"fi",
     "tammikuu|helmikuu|maaliskuu|huhtikuu|toukokuu|kesäkuu|heinäkuu|elokuu|syyskuu|lokakuu|marraskuu|"
     "joulukuu"},
    {"pl",
     "styczeń|luty|marzec|kwiecień|maj|czerwiec|lipiec|sierpień|wrzesień|październik|listopad|grudzień"},
    {"ru", "январь|февраль|март|апрель|май|июнь|июль|август|сентябрь|октябрь|ноябрь|декабрь"},
};

constexpr LocaleRow narrow_standalone_months[] = {
    {"root", ""},
    {"pl", "S|L|M|K|M|C|L|S|W|P|L|G"},
};

}  // namespace

const NameTables month_names = {{short_months, full_months, narrow_months},
                                {short_standalone_months, full_standalone_months, narrow_standalone_months}};

}  // namespace kiln::tweakflow

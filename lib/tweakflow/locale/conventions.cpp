// How each locale writes numbers, and how each region counts weeks.
// The data is from the Unicode Common Locale Data Repository (version 39), as Java 17 presents it.
#include "lib/tweakflow/locale/tables.h"

namespace kiln::tweakflow {
namespace {

constexpr LocaleRow number_symbols[] = {
    {"root es-419 es-BR es-BZ es-CU es-DO es-GT es-HN es-MX es-NI es-PA es-PE es-PR es-SV es-US ff-Adlm "
     "sd-Deva zh-Hans-HK zh-Hans-MO",
     ".|,|-|0|E|∞|NaN"},
    {"af agq bas be bg br cs de-AT dua dyo en-FI en-ZA eo es-CR ewo ff fr-CA hu kab kea ksf nmg pl pt-AO "
     "pt-CH pt-CV pt-GQ pt-GW pt-LU pt-MO pt-MZ pt-PT pt-ST pt-TL shi sq tg tt tzm yav zgh",
     ",|\u00A0|-|0|E|∞|NaN"},
    {"ar", "\u066B|\u066C|-|\u0660|\u0627\u0633|∞|\u0644\u064A\u0633\u00A0\u0631\u0642\u0645"},
    {"ar-DZ ar-LY ar-MA ar-TN", ",|.|-|0|E|∞|\u0644\u064A\u0633\u00A0\u0631\u0642\u0645\u064B\u0627"},
    {"ar-EH", ".|,|-|0|E|∞|\u0644\u064A\u0633\u00A0\u0631\u0642\u0645\u064B\u0627"},
    {"as bn mni", ".|,|-|০|E|∞|NaN"},
    {"ast", ",|.|-|0|E|∞|ND"},
    {"az bs ca da de dsb en-AT en-BE en-DE en-DK en-NL es fr-LU fr-MA fur fy gl hsb ia id is it jgo jv "
     "kkj kl km ku lb ln lu mgh mk ms-BN ms-ID mua nl nnh pt qu-BO rn ro rw seh sg sr su sw-CD tr vi wo",
     ",|.|-|0|E|∞|NaN"},
    {"ce", ".|,|-|0|E|∞|Терхьаш\u00A0дац"},
    {"ckb sd", "\u066B|\u066C|-|\u0660|\u0627\u0633|∞|NaN"},
    {"de-CH de-LI en-CH it-CH", ".|’|-|0|E|∞|NaN"},
    {"dje khq mfe ses twq xh", ".|\u00A0|-|0|E|∞|NaN"},
    {"dz", ".|,|-|༠|E|ག\u0FB2ངས་མ\u0F7Aད|ཨང་མད"},
    {"ee", ".|,|-|0|E|∞|mnn"},
    {"el en-SI", ",|.|-|0|e|∞|NaN"},
    {"en-AU en-CA", ".|,|-|0|e|∞|NaN"},
    {"en-SE", ",|\u00A0|-|0|×10^|∞|NaN"},
    {"et ksh lt sv", ",|\u00A0|−|0|×10^|∞|NaN"},
    {"eu fo hr", ",|.|−|0|E|∞|NaN"},
    {"fa", "\u066B|\u066C|−|۰|×۱۰^|∞|\u0646\u0627\u0639\u062F\u062F"},
    {"fi", ",|\u00A0|−|0|E|∞|epäluku"},
    {"fr", ",|\u202F|-|0|E|∞|NaN"},
    {"ga", ".|,|-|0|E|∞|Nuimh"},
    {"gsw rm", ".|’|−|0|E|∞|NaN"},
    {"hy", ",|\u00A0|-|0|E|∞|ՈչԹ"},
    {"ka", ",|\u00A0|-|0|E|∞|არ\u00A0არის\u00A0რიცხვი"},
    {"kk", ",|\u00A0|-|0|E|∞|сан\u00A0емес"},
    {"ks lrc mzn pa-Arab ps ur-IN uz-Arab", "\u066B|\u066C|-|۰|×۱۰^|∞|NaN"},
    {"ky", ",|\u00A0|-|0|E|∞|сан\u00A0эмес"},
    {"lo", ",|.|-|0|E|∞|ບ\u0ECD\u0EC8\u200Bແມ\u0EC8ນ\u200Bໂຕ\u200Bເລກ"},
    {"lv", ",|\u00A0|-|0|E|∞|NS"},
    {"mr ne sa", ".|,|-|०|E|∞|NaN"},
    {"my", ".|,|-|၀|E|∞|ဂဏန\u103A\u1038မဟ\u102Fတ\u103Aသ\u1031\u102C"},
    {"nb nn no", ",|\u00A0|−|0|E|∞|NaN"},
    {"os", ",|\u00A0|-|0|E|∞|НН"},
    {"ru", ",|\u00A0|-|0|E|∞|не\u00A0число"},
    {"sah", ",|\u00A0|-|0|E|∞|чыыһыла\u00A0буотах"},
    {"sat", ".|,|-|᱐|E|∞|NaN"},
    {"se", ",|\u00A0|−|0|·10^|∞|NaN"},
    {"sk", ",|\u00A0|-|0|e|∞|NaN"},
    {"sl", ",|.|−|0|e|∞|NaN"},
    {"smn", ",|\u00A0|-|0|E|∞|epiloho"},
    {"so", ".|,|-|0|E|∞|MaL"},
    {"tk", ",|\u00A0|-|0|E|∞|san\u00A0däl"},
    {"to", ".|,|-|0|E|∞|TF"},
    {"uk", ",|\u00A0|-|0|Е|∞|NaN"},
    {"uz", ",|\u00A0|-|0|E|∞|son\u00A0emas"},
    {"uz-Cyrl", ",|\u00A0|-|0|E|∞|ҳақиқий\u00A0сон\u00A0эмас"},
    {"wae", ",|’|-|0|E|∞|NaN"},
    {"yue zh-HK zh-Hant zh-MO zh-TW", ".|,|-|0|E|∞|非數值"},
    {"yue-Hans", ".|,|-|0|E|∞|非数值"},
};

constexpr LocaleRow week_rules[] = {
    {"root", "1|1"},
    {"AD AT AX BE BG CH CZ DE DK EE ES FI FJ FO FR GB GF GG GI GP GR HU IE IM IS IT JE LI LT LU MC MQ NL "
     "NO PL RE RU SE SJ SK SM VA",
     "1|4"},
    {"AE AF BH DJ DZ EG IQ IR JO KW LY OM QA SD SY", "6|1"},
    {"AG AS AU BD BR BS BT BW BZ CA CN CO DM DO ET GT GU HK HN ID IL IN JM JP KE KH KR LA MH MM MO MT MX "
     "MZ NI NP PA PE PH PK PR PY SA SG SV TH TT TW UM US VE VI WS YE ZA ZW",
     "7|1"},
    {"MV", "5|1"},
    {"PT", "7|4"},
};

}  // namespace

const LocaleTable number_symbol_table = number_symbols;
const LocaleTable week_rule_table = week_rules;

const std::string_view known_languages =
    "af agq ak am ar as asa ast az bas be bem bez bg bm bn bo br brx bs ca ccp ce ceb cgg chr ckb cs cy "
    "da dav de dje doi dsb dua dyo dz ebu ee el en eo es et eu ewo fa ff fi fil fo fr fur fy ga gd gl gsw "
    "gu guz gv ha haw he hi hr hsb hu hy ia id ig ii is it ja jgo jmc jv ka kab kam kde kea khq ki kk kkj "
    "kl kln km kn ko kok ks ksb ksf ksh ku kw ky lag lb lg lkt ln lo lrc lt lu luo luy lv mai mas mer mfe "
    "mg mgh mgo mi mk ml mn mni mr ms mt mua my mzn naq nb nd nds ne nl nmg nn nnh no nus nyn om or os pa "
    "pcm pl ps pt qu rm rn ro rof ru rw rwk sa sah saq sat sbp sd se seh ses sg shi si sk sl smn sn so sq "
    "sr su sv sw ta te teo tg th ti tk to tr tt twq tzm ug uk ur uz vai vi vun wae wo xh xog yav yi yo "
    "yue zgh zh zu";

const std::string_view translated_languages = "cs da de en es fi fr it ja ko nb nl no pl pt ru sv tr zh";

}  // namespace kiln::tweakflow

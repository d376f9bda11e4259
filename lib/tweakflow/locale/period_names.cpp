// The names of quarters, eras and halves of the day, and the word that opens an offset.
// The data is from the Unicode Common Locale Data Repository (version 39), as Java 17 presents it.
#include "lib/tweakflow/locale/tables.h"

namespace kiln::tweakflow {
namespace {

constexpr LocaleRow short_quarters[] = {
    {"root es-DO sv-FI zh-HK zh-Hant-HK zh-Hant-MO zh-MO", "Q1|Q2|Q3|Q4"},
    {"da", "1. kvt.|2. kvt.|3. kvt.|4. kvt."},
    {"es fr it pt", "T1|T2|T3|T4"},
    {"es-419 es-BO es-BR es-BZ es-CL es-CO es-CR es-CU es-EC es-GT es-HN es-NI es-PE es-PR es-PY es-SV "
     "es-UY pt-AO pt-CH pt-CV pt-GQ pt-GW pt-LU pt-MO pt-MZ pt-PT pt-ST pt-TL",
     "1.º trimestre|2.º trimestre|3.º trimestre|4.º trimestre"},
    {"es-AR es-MX es-US", "1.er trimestre|2.º trimestre|3.er trimestre|4.º trimestre"},
    {"es-PA", "1er. trimestre|2do. trimestre|3er. trimestre|4.º trimestre"},
    {"es-VE", "1er trimestre|2do trimestre|3er trimestre|4to trimestre"},
    {"fi", "1. nelj.|2. nelj.|3. nelj.|4. nelj."},
    {"fr-ML", "le 1er trimestre|le 2ème trimestre|le 3ème trimestre|le 4ème trimestre"},
    {"ko", "1분기|2분기|3분기|4분기"},
    {"nb nl no sv", "K1|K2|K3|K4"},
    {"pl", "I kw.|II kw.|III kw.|IV kw."},
    {"ru", "1-й кв.|2-й кв.|3-й кв.|4-й кв."},
    {"tr", "Ç1|Ç2|Ç3|Ç4"},
    {"zh zh-Hans-HK zh-Hans-MO", "1季度|2季度|3季度|4季度"},
    {"zh-Hant zh-TW", "第1季|第2季|第3季|第4季"},
};

constexpr LocaleRow full_quarters[] = {
    {"root", "Q1|Q2|Q3|Q4"},
    {"cs", "1. čtvrtletí|2. čtvrtletí|3. čtvrtletí|4. čtvrtletí"},
    {"da nb no", "1. kvartal|2. kvartal|3. kvartal|4. kvartal"},
    {"de", "1. Quartal|2. Quartal|3. Quartal|4. Quartal"},
    {"en", "1st quarter|2nd quarter|3rd quarter|4th quarter"},
    {"es", "1.er trimestre|2.º trimestre|3.er trimestre|4.º trimestre"},
    {"es-419 es-BO es-BR es-BZ es-CL es-CO es-CR es-CU es-DO es-EC es-GT es-HN es-NI es-PE es-PR es-PY "
     "es-SV es-UY pt-AO pt-CH pt-CV pt-GQ pt-GW pt-LU pt-MO pt-MZ pt-PT pt-ST pt-TL",
     "1.º trimestre|2.º trimestre|3.º trimestre|4.º trimestre"},
    {"es-PA", "1er. trimestre|2do. trimestre|3er. trimestre|4.º trimestre"},
    {"es-VE", "1er trimestre|2do trimestre|3er trimestre|4to trimestre"},
    {"fi", "1. neljännes|2. neljännes|3. neljännes|4. neljännes"},
    {"fr", "1er trimestre|2e trimestre|3e trimestre|4e trimestre"},
    {"fr-ML", "le 1er trimestre|le 2ème trimestre|le 3ème trimestre|le 4ème trimestre"},
    {"it pt", "1º trimestre|2º trimestre|3º trimestre|4º trimestre"},
    {"ja", "第1四半期|第2四半期|第3四半期|第4四半期"},
    {"ko", "제 1/4분기|제 2/4분기|제 3/4분기|제 4/4분기"},
    {"nl", "1e kwartaal|2e kwartaal|3e kwartaal|4e kwartaal"},
    {"pl", "I kwartał|II kwartał|III kwartał|IV kwartał"},
    {"ru", "1-й квартал|2-й квартал|3-й квартал|4-й квартал"},
    {"sv", "1:a kvartalet|2:a kvartalet|3:e kvartalet|4:e kvartalet"},
    {"tr", "1. çeyrek|2. çeyrek|3. çeyrek|4. çeyrek"},
    {"zh zh-Hans-HK zh-Hans-MO", "第一季度|第二季度|第三季度|第四季度"},
    {"zh-HK zh-Hant zh-MO zh-TW", "第1季|第2季|第3季|第4季"},
};

constexpr LocaleRow narrow_quarters[] = {
    {"root", "1|2|3|4"},
    {"es-MX", "1T|2T|3T|4T"},
    {"nb no tr", "1.|2.|3.|4."},
};

constexpr LocaleRow short_standalone_quarters[] = {
    {"root", "1|2|3|4"},
    {"cs da de en es fi fr it ja ko nb nl no pl pt ru sv tr zh", ""},
    {"es-419 es-AR es-BO es-BR es-BZ es-CL es-CO es-CR es-CU es-EC es-GT es-HN es-MX es-NI es-PA es-PE "
     "es-PR es-PY es-SV es-US es-UY es-VE fr-ML pt-AO pt-CH pt-CV pt-GQ pt-GW pt-LU pt-MO pt-MZ pt-PT "
     "pt-ST pt-TL",
     "T1|T2|T3|T4"},
};

constexpr LocaleRow full_standalone_quarters[] = {
    {"root", ""},
    {"es-CL", "1.° trimestre|2.° trimestre|3.° trimestre|4.º trimestre"},
    {"es-US", "1.er trimestre|2º. trimestre|3.er trimestre|4.º trimestre"},
    {"fr-ML", "1er trimestre|2ème trimestre|3ème trimestre|4ème trimestre"},
};

constexpr LocaleRow narrow_standalone_quarters[] = {
    {"root", ""},
};

constexpr LocaleRow short_eras[] = {
    {"root", "BC|AD"},
    {"cs", "př.Kr.|po Kr."},
    {"da nb no", "f.Kr.|e.Kr."},
    {"de nl", "v. Chr.|n. Chr."},
    {"es", "antes de Cristo|anno Dómini"},
    {"es-US pt", "a.C.|d.C."},
    {"fi", "eKr.|jKr."},
    {"fr", "BC|ap. J.-C."},
    {"it", "BC|dopo Cristo"},
    {"ja", "紀元前|西暦"},
    {"ko", "기원전|서기"},
    {"pl", "p.n.e.|n.e."},
    {"ru", "до н.э.|н.э."},
    {"sv", "före Kristus|efter Kristus"},
    {"tr", "MÖ|MS"},
    {"zh zh-Hant-HK zh-Hant-MO", "公元前|公元"},
    {"zh-Hant zh-TW", "西元前|西元"},
};

constexpr LocaleRow full_eras[] = {
    {"root", "BCE|CE"},
    {"cs", "př. n. l.|n. l."},
    {"da", "f.Kr.|e.Kr."},
    {"de", "v. Chr.|n. Chr."},
    {"en", "Before Christ|Anno Domini"},
    {"es", "antes de Cristo|después de Cristo"},
    {"fi", "ennen Kristuksen syntymää|jälkeen Kristuksen syntymän"},
    {"fr", "avant Jésus-Christ|après Jésus-Christ"},
    {"it", "a.C.|d.C."},
    {"ja", "紀元前|西暦"},
    {"ko", "기원전|서기"},
    {"nb no", "før Kristus|etter Kristus"},
    {"nl", "voor Christus|na Christus"},
    {"pl", "p.n.e.|n.e."},
    {"pt", "antes de Cristo|depois de Cristo"},
    {"ru", "до Рождества Христова|от Рождества Христова"},
    {"sv", "före Kristus|efter Kristus"},
    {"tr", "Milattan Önce|Milattan Sonra"},
    {"zh zh-Hant-HK zh-Hant-MO", "公元前|公元"},
    {"zh-Hant zh-TW", "西元前|西元"},
};

constexpr LocaleRow narrow_eras[] = {
    {"root", "BCE|CE"},
    {"cs", "př.n.l.|n.l."},
    {"da", "fKr|eKr"},
    {"de", "v. Chr.|n. Chr."},
    {"en", "B|A"},
    {"es", "a. C.|d. C."},
    {"fi", "eKr|jKr"},
    {"fr", "av. J.-C.|ap. J.-C."},
    {"it", "aC|dC"},
    {"ja ko", "BC|AD"},
    {"nb no sv", "f.Kr.|e.Kr."},
    {"nl", "v.C.|n.C."},
    {"pl", "p.n.e.|n.e."},
    {"pt", "a.C.|d.C."},
    {"ru", "до н.э.|н.э."},
    {"tr", "MÖ|MS"},
    {"zh zh-Hant-HK zh-Hant-MO", "公元前|公元"},
    {"zh-Hant zh-TW", "西元前|西元"},
};

constexpr LocaleRow halves_of_day[] = {
    {"root", "AM|PM"},
    {"cs", "dop.|odp."},
    {"en-001 en-150 en-AG en-AI en-AT en-AU en-BB en-BE en-BM en-BS en-BW en-BZ en-CC en-CH en-CK en-CM "
     "en-CX en-CY en-DE en-DG en-DK en-DM en-ER en-FI en-FJ en-FK en-FM en-GB en-GD en-GG en-GH en-GI "
     "en-GM en-GY en-HK en-IL en-IM en-IN en-IO en-JE en-JM en-KE en-KI en-KN en-KY en-LC en-LR en-LS "
     "en-MG en-MO en-MS en-MT en-MU en-MW en-MY en-NA en-NF en-NG en-NL en-NR en-NU en-NZ en-PG en-PH "
     "en-PK en-PN en-PW en-RW en-SB en-SC en-SD en-SE en-SG en-SH en-SI en-SL en-SS en-SX en-SZ en-TC "
     "en-TK en-TO en-TT en-TV en-TZ en-UG en-VC en-VG en-VU en-WS en-ZA en-ZM en-ZW",
     "am|pm"},
    {"en-CA en-IE fr-CA fr-MA nb nl no", "a.m.|p.m."},
    {"es", "a.\u00A0m.|p.\u00A0m."},
    {"fi", "ap.|ip."},
    {"fr-CM", "matin|soir"},
    {"ja", "午前|午後"},
    {"ko", "오전|오후"},
    {"pt-AO pt-CH pt-CV pt-GQ pt-GW pt-LU pt-MO pt-MZ pt-PT pt-ST pt-TL", "da manhã|da tarde"},
    {"sv", "fm|em"},
    {"tr", "ÖÖ|ÖS"},
    {"zh", "上午|下午"},
};

constexpr LocaleRow offset_prefixes[] = {
    {"root", "GMT"},
    {"fi fr", "UTC"},
};

}  // namespace

const NameTables quarter_names = {
    {short_quarters, full_quarters, narrow_quarters},
    {short_standalone_quarters, full_standalone_quarters, narrow_standalone_quarters}};
const NameTables era_names = {{short_eras, full_eras, narrow_eras}, {}};
const NameTables half_of_day_names = {{halves_of_day}, {}};
const LocaleTable offset_prefix_table = offset_prefixes;

}  // namespace kiln::tweakflow

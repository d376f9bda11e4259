// What each translated language calls the others, and their main regions.
// The data is from the Unicode Common Locale Data Repository (version 39), as Java 17 presents it.
#include "lib/tweakflow/locale/tables.h"

namespace kiln::tweakflow {
namespace {

constexpr LocaleRow language_names[] = {
    {"root en",
     "Czech|Danish|German|English|Spanish|Finnish|French|Italian|Japanese|Korean|Norwegian Bokmål|Dutch|"
     "Norwegian|Polish|Portuguese|Russian|Swedish|Turkish|Chinese"},
    {"cs",
     "čeština|dánština|němčina|angličtina|španělština|finština|francouzština|italština|japonština|"
     "korejština|norština (bokmål)|nizozemština|norština|polština|portugalština|ruština|švédština|"
     "turečtina|čínština"},
    {"da",
     "tjekkisk|dansk|tysk|engelsk|spansk|finsk|fransk|italiensk|japansk|koreansk|bokmål|hollandsk|norsk|"
     "polsk|portugisisk|russisk|svensk|tyrkisk|kinesisk"},
    {"de",
     "Tschechisch|Dänisch|Deutsch|Englisch|Spanisch|Finnisch|Französisch|Italienisch|Japanisch|Koreanisch|"
     "Norwegisch (Bokmål)|Niederländisch|Norwegisch|Polnisch|Portugiesisch|Russisch|Schwedisch|Türkisch|"
     "Chinesisch"},
    {"es",
     "checo|danés|alemán|inglés|español|finés|francés|italiano|japonés|coreano|noruego bokmal|neerlandés|"
     "noruego|polaco|portugués|ruso|sueco|turco|chino"},
    {"fi",
     "tšekki|tanska|saksa|englanti|espanja|suomi|ranska|italia|japani|korea|norjan bokmål|hollanti|norja|"
     "puola|portugali|venäjä|ruotsi|turkki|kiina"},
    {"fr",
     "tchèque|danois|allemand|anglais|espagnol|finnois|français|italien|japonais|coréen|norvégien bokmål|"
     "néerlandais|norvégien|polonais|portugais|russe|suédois|turc|chinois"},
    {"it",
     "ceco|danese|tedesco|inglese|spagnolo|finlandese|francese|italiano|giapponese|coreano|"
     "norvegese bokmål|olandese|norvegese|polacco|portoghese|russo|svedese|turco|cinese"},
    {"ja",
     "チェコ語|デンマーク語|ドイツ語|英語|スペイン語|フィンランド語|フランス語|イタリア語|日本語|韓国語|"
     "ノルウェー語(ブークモール)|オランダ語|ノルウェー語|ポーランド語|ポルトガル語|ロシア語|"
     "スウェーデン語|トルコ語|中国語"},
    {"ko",
     "체코어|덴마크어|독일어|영어|스페인어|핀란드어|프랑스어|이탈리아어|일본어|한국어|노르웨이어(보크말)|"
     "네덜란드어|노르웨이어|폴란드어|포르투갈어|러시아어|스웨덴어|터키어|중국어"},
    {"nb",
     "tsjekkisk|dansk|tysk|engelsk|spansk|finsk|fransk|italiensk|japansk|koreansk|norsk bokmål|"
     "nederlandsk|norsk|polsk|portugisisk|russisk|svensk|tyrkisk|kinesisk"},
    {"nl",
     "Tsjechisch|Deens|Duits|Engels|Spaans|Fins|Frans|Italiaans|Japans|Koreaans|Noors - Bokmål|Nederlands|"
     "Noors|Pools|Portugees|Russisch|Zweeds|Turks|Chinees"},
    {"no",
     "tsjekkisk|dansk|tysk|engelsk|spansk|finsk|fransk|italiensk|japansk|koreansk|norsk bokmål|"
     "nederlandsk|norsk|polsk|portugisisk|russisk|svensk|tyrkisk|kinesisk"},
    {"pl",
     "czeski|duński|niemiecki|angielski|hiszpański|fiński|francuski|włoski|japoński|koreański|"
     "norweski (bokmål)|niderlandzki|norweski|polski|portugalski|rosyjski|szwedzki|turecki|chiński"},
    {"pt",
     "tcheco|dinamarquês|alemão|inglês|espanhol|finlandês|francês|italiano|japonês|coreano|"
     "bokmål norueguês|holandês|norueguês|polonês|português|russo|sueco|turco|chinês"},
    {"ru",
     "чешский|датский|немецкий|английский|испанский|финский|французский|итальянский|японский|корейский|"
     "норвежский букмол|нидерландский|норвежский|польский|португальский|русский|шведский|турецкий|"
     "китайский"},
    {"sv",
     "tjeckiska|danska|tyska|engelska|spanska|finska|franska|italienska|japanska|koreanska|norskt bokmål|"
     "nederländska|norska|polska|portugisiska|ryska|svenska|turkiska|kinesiska"},
    {"tr",
     "Çekçe|Danca|Almanca|İngilizce|İspanyolca|Fince|Fransızca|İtalyanca|Japonca|Korece|Norveççe Bokmål|"
     "Felemenkçe|Norveççe|Lehçe|Portekizce|Rusça|İsveççe|Türkçe|Çince"},
    {"zh",
     "捷克语|丹麦语|德语|英语|西班牙语|芬兰语|法语|意大利语|日语|韩语|书面挪威语|荷兰语|挪威语|波兰语|"
     "葡萄牙语|俄语|瑞典语|土耳其语|中文"},
};

constexpr LocaleRow region_names[] = {
    {"root en",
     "Argentina|Austria|Australia|Belgium|Brazil|Canada|Switzerland|China|Czechia|Germany|Denmark|Spain|"
     "Finland|France|United Kingdom|Ireland|India|Italy|Japan|South Korea|Mexico|Netherlands|Norway|"
     "New Zealand|Poland|Portugal|Russia|Sweden|Turkey|Taiwan|United States"},
    {"cs",
     "Argentina|Rakousko|Austrálie|Belgie|Brazílie|Kanada|Švýcarsko|Čína|Česko|Německo|Dánsko|Španělsko|"
     "Finsko|Francie|Spojené království|Irsko|Indie|Itálie|Japonsko|Jižní Korea|Mexiko|Nizozemsko|Norsko|"
     "Nový Zéland|Polsko|Portugalsko|Rusko|Švédsko|Turecko|Tchaj-wan|Spojené státy"},
    {"da",
     "Argentina|Østrig|Australien|Belgien|Brasilien|Canada|Schweiz|Kina|Tjekkiet|Tyskland|Danmark|Spanien|"
     "Finland|Frankrig|Storbritannien|Irland|Indien|Italien|Japan|Sydkorea|Mexico|Holland|Norge|"
     "New Zealand|Polen|Portugal|Rusland|Sverige|Tyrkiet|Taiwan|USA"},
    {"de",
     "Argentinien|Österreich|Australien|Belgien|Brasilien|Kanada|Schweiz|China|Tschechien|Deutschland|"
     "Dänemark|Spanien|Finnland|Frankreich|Vereinigtes Königreich|Irland|Indien|Italien|Japan|Südkorea|"
     "Mexiko|Niederlande|Norwegen|Neuseeland|Polen|Portugal|Russland|Schweden|Türkei|Taiwan|"
     "Vereinigte Staaten"},
    {"es",
     "Argentina|Austria|Australia|Bélgica|Brasil|Canadá|Suiza|China|Chequia|Alemania|Dinamarca|España|"
     "Finlandia|Francia|Reino Unido|Irlanda|India|Italia|Japón|Corea del Sur|México|Países Bajos|Noruega|"
     "Nueva Zelanda|Polonia|Portugal|Rusia|Suecia|Turquía|Taiwán|Estados Unidos"},
    {"fi",
     "Argentiina|Itävalta|Australia|Belgia|Brasilia|Kanada|Sveitsi|Kiina|Tšekki|Saksa|Tanska|Espanja|"
     "Suomi|Ranska|Iso-Britannia|Irlanti|Intia|Italia|Japani|Etelä-Korea|Meksiko|Alankomaat|Norja|"
     "Uusi-Seelanti|Puola|Portugali|Venäjä|Ruotsi|Turkki|Taiwan|Yhdysvallat"},
    {"fr",
     "Argentine|Autriche|Australie|Belgique|Brésil|Canada|Suisse|Chine|Tchéquie|Allemagne|Danemark|"
     "Espagne|Finlande|France|Royaume-Uni|Irlande|Inde|Italie|Japon|Corée du Sud|Mexique|Pays-Bas|Norvège|"
     "Nouvelle-Zélande|Pologne|Portugal|Russie|Suède|Turquie|Taïwan|États-Unis"},
    {"it",
     "Argentina|Austria|Australia|Belgio|Brasile|Canada|Svizzera|Cina|Cechia|Germania|Danimarca|Spagna|"
     "Finlandia|Francia|Regno Unito|Irlanda|India|Italia|Giappone|Corea del Sud|Messico|Paesi Bassi|"
     "Norvegia|Nuova Zelanda|Polonia|Portogallo|Russia|Svezia|Turchia|Taiwan|Stati Uniti"},
    {"ja",
     "アルゼンチン|オーストリア|オーストラリア|ベルギー|ブラジル|カナダ|スイス|中国|チェコ|ドイツ|"
     "デンマーク|スペイン|フィンランド|フランス|イギリス|アイルランド|インド|イタリア|日本|韓国|メキシコ|"
     "オランダ|ノルウェー|ニュージーランド|ポーランド|ポルトガル|ロシア|スウェーデン|トルコ|台湾|"
     "アメリカ合衆国"},
    {"ko",
     "아르헨티나|오스트리아|오스트레일리아|벨기에|브라질|캐나다|스위스|중국|체코|독일|덴마크|스페인|"
     "핀란드|프랑스|영국|아일랜드|인도|이탈리아|일본|대한민국|멕시코|네덜란드|노르웨이|뉴질랜드|폴란드|"
     "포르투갈|러시아|스웨덴|터키|대만|미국"},
    {"nb",
     "Argentina|Østerrike|Australia|Belgia|Brasil|Canada|Sveits|Kina|Tsjekkia|Tyskland|Danmark|Spania|"
     "Finland|Frankrike|Storbritannia|Irland|India|Italia|Japan|Sør-Korea|Mexico|Nederland|Norge|"
     "New Zealand|Polen|Portugal|Russland|Sverige|Tyrkia|Taiwan|USA"},
    {"nl",
     "Argentinië|Oostenrijk|Australië|België|Brazilië|Canada|Zwitserland|China|Tsjechië|Duitsland|"
     "Denemarken|Spanje|Finland|Frankrijk|Verenigd Koninkrijk|Ierland|India|Italië|Japan|Zuid-Korea|"
     "Mexico|Nederland|Noorwegen|Nieuw-Zeeland|Polen|Portugal|Rusland|Zweden|Turkije|Taiwan|"
     "Verenigde Staten"},
    {"no",
     "Argentina|Østerrike|Australia|Belgia|Brasil|Canada|Sveits|Kina|Tsjekkia|Tyskland|Danmark|Spania|"
     "Finland|Frankrike|Storbritannia|Irland|India|Italia|Japan|Sør-Korea|Mexico|Nederland|Norge|"
     "New Zealand|Polen|Portugal|Russland|Sverige|Tyrkia|Taiwan|USA"},
    {"pl",
     "Argentyna|Austria|Australia|Belgia|Brazylia|Kanada|Szwajcaria|Chiny|Czechy|Niemcy|Dania|Hiszpania|"
     "Finlandia|Francja|Wielka Brytania|Irlandia|Indie|Włochy|Japonia|Korea Południowa|Meksyk|Holandia|"
     "Norwegia|Nowa Zelandia|Polska|Portugalia|Rosja|Szwecja|Turcja|Tajwan|Stany Zjednoczone"},
    {"pt",
     "Argentina|Áustria|Austrália|Bélgica|Brasil|Canadá|Suíça|China|Tchéquia|Alemanha|Dinamarca|Espanha|"
     "Finlândia|França|Reino Unido|Irlanda|Índia|Itália|Japão|Coreia do Sul|México|Países Baixos|Noruega|"
     "Nova Zelândia|Polônia|Portugal|Rússia|Suécia|Turquia|Taiwan|Estados Unidos"},
    {"ru",
     "Аргентина|Австрия|Австралия|Бельгия|Бразилия|Канада|Швейцария|Китай|Чехия|Германия|Дания|Испания|"
     "Финляндия|Франция|Великобритания|Ирландия|Индия|Италия|Япония|Республика Корея|Мексика|Нидерланды|"
     "Норвегия|Новая Зеландия|Польша|Португалия|Россия|Швеция|Турция|Тайвань|Соединенные Штаты"},
    {"sv",
     "Argentina|Österrike|Australien|Belgien|Brasilien|Kanada|Schweiz|Kina|Tjeckien|Tyskland|Danmark|"
     "Spanien|Finland|Frankrike|Storbritannien|Irland|Indien|Italien|Japan|Sydkorea|Mexiko|Nederländerna|"
     "Norge|Nya Zeeland|Polen|Portugal|Ryssland|Sverige|Turkiet|Taiwan|USA"},
    {"tr",
     "Arjantin|Avusturya|Avustralya|Belçika|Brezilya|Kanada|İsviçre|Çin|Çekya|Almanya|Danimarka|İspanya|"
     "Finlandiya|Fransa|Birleşik Krallık|İrlanda|Hindistan|İtalya|Japonya|Güney Kore|Meksika|Hollanda|"
     "Norveç|Yeni Zelanda|Polonya|Portekiz|Rusya|İsveç|Türkiye|Tayvan|Amerika Birleşik Devletleri"},
    {"zh",
     "阿根廷|奥地利|澳大利亚|比利时|巴西|加拿大|瑞士|中国|捷克|德国|丹麦|西班牙|芬兰|法国|英国|爱尔兰|"
     "印度|意大利|日本|韩国|墨西哥|荷兰|挪威|新西兰|波兰|葡萄牙|俄罗斯|瑞典|土耳其|台湾|美国"},
};

}  // namespace

const LocaleTable language_name_table = language_names;
const LocaleTable region_name_table = region_names;

const std::string_view named_regions =
    "AR AT AU BE BR CA CH CN CZ DE DK ES FI FR GB IE IN IT JP KR MX NL NO NZ PL PT RU SE TR TW US";

const std::string_view regional_locales =
    "cs-CZ da-DK de-AT de-CH de-DE en-AU en-CA en-GB en-IE en-IN en-NZ en-US es-AR es-ES es-MX fi-FI "
    "fr-BE fr-CA fr-CH fr-FR it-CH it-IT ja-JP ko-KR nb-NO nl-BE nl-NL no-NO pl-PL pt-BR pt-PT ru-RU "
    "sv-FI sv-SE tr-TR zh-CN zh-TW";

}  // namespace kiln::tweakflow

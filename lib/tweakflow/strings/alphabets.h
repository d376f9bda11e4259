// The order in which languages sort their letters: the orders of Java 17's collators, which predate
// Unicode's.
#pragma once

#include <string_view>

#include "lib/tweakflow/locale/tables.h"

namespace kiln::tweakflow {

// These count only where the letters are all the same. They are in order, as are the symbols.
inline constexpr std::string_view blanks_and_accents =
    " \uFEFF\r\t\n\f\v\u0301\u0300\u0306\u0302\u030C\u030A\u030D\u0308\u030B\u0303\u0307\u0304\u0337\u0327"
    "\u0328\u0323\u0332\u0305\u0309\u030E\u030F\u0310\u0311\u0312\u0313\u0314\u0315\u0316\u0317\u0318\u0319"
    "\u031A\u031B\u031C\u031D\u031E\u031F\u0320\u0321\u0322\u0324\u0325\u0326\u0329\u032A\u032B\u032C\u032D"
    "\u032E\u032F\u0330\u0331\u0333\u0334\u0335\u0336\u0338\u0339\u033A\u033B\u033C\u033D\u033E\u033F\u0342"
    "\u0345\u0360\u0361\u0483\u0484\u0485\u0486\u20D0\u20D1\u20D2\u20D3\u20D4\u20D5\u20D6\u20D7\u20D8\u20D9"
    "\u20DA\u20DB\u20DC\u20DD\u20DE\u20DF\u20E0\u20E1-\u00AD\u2010\u2012\u2013\u2014\u2015\u2212";
inline constexpr std::string_view symbols_and_digits =
    "_,;:!¡?¿/.`^~·'\"«»()[]{}§¶©®@¤฿¢₡₢$₫€₣₤₥₦₧£₪₩¥*\\&#%+±÷×<=>¬|¦°0123456789";

// `&` goes to a letter, and what follows is put after it: by `<` as another letter, by `;` as if it had
// another accent, by `,` as if it had another case, and by `=` as the same. What is put after `ae` sorts as
// two letters.
inline constexpr std::string_view latin_alphabet =
    "&9<a,A<b,B<c,C<d,D<ð,Ð<e,E<f,F<g,G<h,H<i,I<j,J<k,K<l,L<m,M<n,N<o,O<p,P<q,Q<r,R<s,S<t,T<u,U<v,V<w,W<x,X"
    "<y,Y<z,Z&SS,ß&TH,Þ&TH,þ&AE,Æ&AE,æ&OE,Œ&OE,œ";

// What each language changes in that.
inline constexpr LocaleRow alphabet_changes[] = {
    {"be bg mk ru",
     "&Z<а,А<б,Б<в,В<г,Г;ґ,Ґ;ѓ,Ѓ<д,Д<ђ,Ђ<е,Е;ё,Ё<є,Є<ж,Ж<з,З<ѕ,Ѕ<и,И<і,І<ї,Ї<й,Й<ј,Ј<к,К;ќ,Ќ<л,Л<љ,Љ<м,М<н,Н"
     "<њ,Њ<о,О<п,П<р,Р<с,С<т,Т<ћ,Ћ<у,У<ў,Ў<ф,Ф<х,Х<ц,Ц<ч,Ч<џ,Џ<ш,Ш<щ,Щ<ъ,Ъ<ы,Ы<ь,Ь<э,Э<ю,Ю<я,Я"},
    {"cs", "&\u0361;\u0308=\u030D&C<č,Č&H<ch,cH,Ch,CH&R<ř,Ř&S<š,Š&Z<ž,Ž"},
    {"da",
     "&A;Á;À;Â,a;á;à;â<B,b<C;Ç,c;ç<D;Ð;Đ,d;ð;đ<E;É;È;Ê;Ë,e;é;è;ê;ë<F,f<G,g<H,h<I;Í,i;í<J,j<K,k<L,l<M,m<N,n"
     "<O;Ó;Ô,o;ó;ô<P,p<Q,q<R,r<S,s<T,t<U,u<V,v<W,w<X,x<Y;Ý;Ü,y;ý;ü<Z,z<Æ,æ;Ǽ,ǽ;Ä,ä<Ø,ø;Ǿ,ǿ;Ö,ö;Ő,ő"
     "<Å,å;Ǻ,ǻ,AA,Aa,aA,aa&ss;ß&th,þ&th,Þ&oe,œ&oe,Œ"},
    {"es", "&N<ñ,Ñ"},
    {"et", "&S<š,Š<z,Z<ž,Ž&V;w,W<õ,Õ<ä,Ä<ö,Ö;ŵ,Ŵ<ü,Ü&Y<ƶ,Ƶ"},
    {"fi", "&V;w,W&Z<å,Å<ä,Ä<ö,Ö<ő,Ő;ø,Ø&Y;ű,Ű;ü,Ü"},
    {"hu",
     "&C<cs,cS,Cs,CS&D<đ,Đ&G<gy,Gy,gY,GY&L<ly,Ly,lY,LY&O<ö,Ö<ő,Ő&S<sz,sZ,Sz,SZ&U<ü,Ü<ű,Ű&Z<zs,zS,Zs,ZS"},
    {"is", "&A<á,Á&D<ð,Ð&E<é,É&I<í,Í&O<ó,Ó&U<ú,Ú&Y<ý,Ý&Z<þ,Þ<æ,Æ<ö,Ö;ø,Ø"},
    {"lt", "&C<č,Č&I;y=ı,Y=İ&S<š,Š&X<ý,Ý<ŷ,Ŷ<ÿ,Ÿ&Z<ž,Ž"},
    {"lv", "&C<č,Č&G<ģ,Ģ&I<y,Y&K<ķ,Ķ&L<ļ,Ļ&N<ņ,Ņ&S<š,Š&Z<ž,Ž"},
    {"nb nn no", "&D<Ð,ð&ss,ß&y,ü&y;Ü&Z<æ,Æ<ä,Ä<ø,Ø<ö,Ö<ő,Ő<å,Å,aa,aA,Aa,AA&V<w,W"},
    {"pl", "&A<ą,Ą&C<ć,Ć&D<đ,Đ&E<ę,Ę&L<ł,Ł&N<ń,Ń&O<ó,Ó&S<ś,Ś&Z<ź,Ź<ż,Ż"},
    {"ro", "&A<ă,Ă&D<đ,Đ&I<î,Î&S<ş,Ş&Þ<ţ,Ţ&Z<ż,Ż"},
    {"sk", "&\u0361;\u0308=\u030D&A<ä,Ä&C<č,Č&D<đ,Đ&H<ch,cH,Ch,CH&L<ł,Ł&O<ô,Ô&R<ř,Ř&S<š,Š&Z<ž,Ž<ż,Ż"},
    {"sl", "&C<č,Č<ć,Ć&D<đ,Đ&L<ł,Ł&N<nj,nJ,Nj,NJ&S<š,Š<ś,Ś&Z<ž,Ž<ź,Ź<ż,Ż"},
    {"sv", "&Z<å,Å<ä,Ä<a\u030B,A\u030B<æ,Æ<ö,Ö<ő,Ő;ø,Ø&V;w,W&Y,ü,Ü;ű,Ű"},
    {"tr", "&A<ä,Ä&C<ç,Ç&G<ğ,Ğ&H<ı,I&I<i,İ&O<ö,Ö&S<ş,Ş&U<ü,Ü"},
};

// These have an order of their own too, which is not here. All other languages sort alike.
inline constexpr std::string_view languages_without_alphabet = "ar el he hi hr ja ko sr th uk vi zh";

}  // namespace kiln::tweakflow

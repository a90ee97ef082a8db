//! The codes of countries, currencies and languages, as Debian's iso-codes 4.15 lists them, with the
//! currencies that ISO 4217 has added since.

const COUNTRIES: &str = "\
    AD AE AF AG AI AL AM AO AQ AR AS AT AU AW AX AZ BA BB BD BE BF BG BH BI BJ BL BM BN BO BQ BR \
    BS BT BV BW BY BZ CA CC CD CF CG CH CI CK CL CM CN CO CR CU CV CW CX CY CZ DE DJ DK DM DO DZ \
    EC EE EG EH ER ES ET FI FJ FK FM FO FR GA GB GD GE GF GG GH GI GL GM GN GP GQ GR GS GT GU GW \
    GY HK HM HN HR HT HU ID IE IL IM IN IO IQ IR IS IT JE JM JO JP KE KG KH KI KM KN KP KR KW KY \
    KZ LA LB LC LI LK LR LS LT LU LV LY MA MC MD ME MF MG MH MK ML MM MN MO MP MQ MR MS MT MU MV \
    MW MX MY MZ NA NC NE NF NG NI NL NO NP NR NU NZ OM PA PE PF PG PH PK PL PM PN PR PS PT PW PY \
    QA RE RO RS RU RW SA SB SC SD SE SG SH SI SJ SK SL SM SN SO SR SS ST SV SX SY SZ TC TD TF TG \
    TH TJ TK TL TM TN TO TR TT TV TW TZ UA UG UM US UY UZ VA VC VE VG VI VN VU WF WS YE YT ZA ZM \
    ZW";

const CURRENCIES: &str = "\
    AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BHD BIF BMD BND BOB BOV BRL BSD BTN \
    BWP BYN BZD CAD CDF CHE CHF CHW CLF CLP CNY COP COU CRC CUC CUP CVE CZK DJF DKK DOP DZD EGP \
    ERN ETB EUR FJD FKP GBP GEL GHS GIP GMD GNF GTQ GYD HKD HNL HRK HTG HUF IDR ILS INR IQD IRR \
    ISK JMD JOD JPY KES KGS KHR KMF KPW KRW KWD KYD KZT LAK LBP LKR LRD LSL LYD MAD MDL MGA MKD \
    MMK MNT MOP MRU MUR MVR MWK MXN MXV MYR MZN NAD NGN NIO NOK NPR NZD OMR PAB PEN PGK PHP PKR \
    PLN PYG QAR RON RSD RUB RWF SAR SBD SCR SDG SEK SGD SHP SLE SLL SOS SRD SSP STN SVC SYP SZL \
    THB TJS TMT TND TOP TRY TTD TWD TZS UAH UGX USD USN UYI UYU UYW UZS VED VES VND VUV WST XAD \
    XAF XAG XAU XBA XBB XBC XBD XCD XCG XDR XOF XPD XPF XPT XSU XTS XUA XXX YER ZAR ZMW ZWG ZWL";

/// ISO 639-1, and of ISO 639-2 those that have no shorter code, as in BCP 47.
const LANGUAGES: &str = "\
    aa ab ace ach ada ady ae af afa afh ain ak akk ale alg alt am an ang anp apa ar arc arn arp \
    art arw as ast ath aus av awa ay az ba bad bai bal ban bas bat be bej bem ber bg bh bho bi \
    bik bin bla bm bn bnt bo br bra bs btk bua bug byn ca cad cai car cau ce ceb cel ch chb chg \
    chk chm chn cho chp chr chy cmc cnr co cop cpe cpf cpp cr crh crp cs csb cu cus cv cy da dak \
    dar day de del den dgr din doi dra dsb dua dum dv dyu dz ee efi egy eka el elx en enm eo es \
    et eu ewo fa fan fat ff fi fil fiu fj fo fon fr frm fro frr frs fur fy ga gaa gay gba gd gem \
    gez gil gl gmh gn goh gon gor got grb grc gsw gu gv gwi ha hai haw he hi hil him hit hmn ho \
    hr hsb ht hu hup hy hz ia iba id ie ig ii ijo ik ilo inc ine inh io ira iro is it iu ja jbo \
    jpr jrb jv ka kaa kab kac kam kar kaw kbd kg kha khi kho ki kj kk kl km kmb kn ko kok kos \
    kpe kr krc krl kro kru ks ku kum kut kv kw ky la lad lah lam lb lez lg li ln lo lol loz lt \
    lu lua lui lun luo lus lv mad mag mai mak man map mas mdf mdr men mg mga mh mi mic min mis \
    mk mkh ml mn mnc mni mno moh mos mr ms mt mul mun mus mwl mwr my myn myv na nah nai nap nb \
    nd nds ne new ng nia nic niu nl nn no nog non nqo nr nso nub nv nwc ny nym nyn nyo nzi oc oj \
    om or os osa ota oto pa paa pag pal pam pap pau peo phi phn pi pl pon pra pro ps pt qu raj \
    rap rar rm rn ro roa rom ru rup rw sa sad sah sai sal sam sas sat sc scn sco sd se sel sem \
    sg sga sgn shn si sid sio sit sk sl sla sm sma smi smj smn sms sn snk so sog son sq sr srn \
    srr ss ssa st su suk sus sux sv sw syc syr ta tai te tem ter tet tg th ti tig tiv tk tkl tl \
    tlh tli tmh tn to tog tpi tr ts tsi tt tum tup tut tvl tw ty tyv udm ug uga uk umb und ur uz \
    vai ve vi vo vot wa wak wal war was wen wo xal xh yao yap yi yo ypk za zap zbl zen zgh zh \
    znd zu zun zxx zza";

pub(super) fn is_country(text: &str) -> bool {
    is_in(COUNTRIES, text)
}

pub(super) fn is_currency(text: &str) -> bool {
    is_in(CURRENCIES, text)
}

pub(super) fn is_language(text: &str) -> bool {
    let is_script = |part: &&str| {
        matches!(part.as_bytes(), [b'A'..=b'Z', b'a'..=b'z', b'a'..=b'z', b'a'..=b'z'])
    };
    let is_region = |part: &&str| is_country(part) || (part.len() == 3 && is_digits(part));
    let mut parts = text.split('-').peekable();
    let has_language = parts.next().is_some_and(|it| is_in(LANGUAGES, it));
    parts.next_if(is_script);
    parts.next_if(is_region);
    has_language && parts.next().is_none()
}

fn is_in(codes: &str, text: &str) -> bool {
    codes.split(' ').any(|code| code == text)
}

pub(super) fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

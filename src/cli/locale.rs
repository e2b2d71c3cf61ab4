//! Whether a locale's name means UTF-8.
//!
//! The name is all there is to go by: over SSH it describes the client's terminal, and the host may not have
//! that locale at all.

/// The locales that are older than UTF-8, and mean another encoding unless they name it. Later ones, such as
/// `en_IN`, never had another.
const OLDER_THAN_UTF8: &str = "\
    aa_DJ af_ZA an_ES ar_AE ar_BH ar_DZ ar_EG ar_IQ ar_JO ar_KW ar_LB ar_LY ar_MA ar_OM ar_QA ar_SA ar_SD \
    ar_SY ar_TN ar_YE ast_ES be_BY bg_BG br_FR bs_BA ca_AD ca_ES ca_FR ca_IT cs_CZ cy_GB da_DK de_AT de_BE \
    de_CH de_DE de_IT de_LU el_CY el_GR en_AU en_BW en_CA en_DK en_GB en_HK en_IE en_NZ en_PH en_SG en_US \
    en_ZA en_ZW es_AR es_BO es_CL es_CO es_CR es_DO es_EC es_ES es_GT es_HN es_MX es_NI es_PA es_PE es_PR \
    es_PY es_SV es_US es_UY es_VE et_EE eu_ES eu_FR fi_FI fo_FO fr_BE fr_CA fr_CH fr_FR fr_LU ga_IE gd_GB \
    gl_ES gv_GB he_IL hr_HR hsb_DE hu_HU id_ID is_IS it_CH it_IT ja_JP ka_GE kk_KZ kl_GL ko_KR ku_TR kw_GB \
    lg_UG lt_LT lv_LV mg_MG mi_NZ mk_MK ms_MY mt_MT nb_NO nl_BE nl_NL nn_NO no_NO oc_FR om_KE pl_PL pt_BR \
    pt_PT ro_RO ru_RU ru_UA sk_SK sl_SI so_DJ so_KE so_SO sq_AL st_ZA sv_FI sv_SE tg_TJ th_TH tl_PH tr_CY \
    tr_TR uk_UA uz_UZ wa_BE xh_ZA yi_US zh_CN zh_HK zh_SG zh_TW zu_ZA";

/// A name is `language_TERRITORY.encoding@variant`, or part of that.
pub fn is_utf8(locale: &str) -> bool {
    let lower = locale.to_lowercase();
    if lower.contains("utf-8") || lower.contains("utf8") {
        return true;
    }
    let implies_encoding = locale.contains('_') && !locale.contains('.');
    implies_encoding
        && !locale.ends_with("@euro")
        && !OLDER_THAN_UTF8.split(' ').any(|old| old == locale)
}

#[cfg(test)]
mod tests {
    use super::is_utf8;

    #[test]
    fn a_locale_that_names_no_encoding_has_the_one_that_glibc_gives_it() {
        for locale in [
            "en_IN",
            "hi_IN",
            "en_NG",
            "vi_VN",
            "sr_RS@latin",
            "en_US.UTF-8",
            "C.utf8",
            "UTF-8",
        ] {
            assert!(is_utf8(locale), "{locale}");
        }
        for locale in [
            "",
            "C",
            "POSIX",
            "en_US",
            "de_DE@euro",
            "ja_JP",
            "en_IN.ISO-8859-1",
            "german",
        ] {
            assert!(!is_utf8(locale), "{locale}");
        }
    }
}

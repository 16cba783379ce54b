package dev.riskset.report;

import org.apache.commons.text.StringEscapeUtils;

/** Users' text in SVG and HTML. */
final class Markup {
    private Markup() {}

    /** Also drops the characters that XML cannot hold. */
    static String escape(String text) {
        return StringEscapeUtils.escapeXml10(text);
    }
}

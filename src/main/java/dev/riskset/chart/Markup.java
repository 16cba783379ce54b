package dev.riskset.chart;

import dev.riskset.Internal;
import org.apache.commons.text.StringEscapeUtils;

/** Users' text in SVG and HTML. */
@Internal
public final class Markup {
    private Markup() {}

    /** Also drops the characters that XML cannot hold. */
    public static String escape(String text) {
        return StringEscapeUtils.escapeXml10(text);
    }
}

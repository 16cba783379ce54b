package dev.riskset.chart;

import dev.riskset.engine.Words;
import org.apache.commons.lang3.StringUtils;

/** An SVG document, written from the top down. It has no styles, and equal ids mean equal things, so that several can share a page. */
final class Svg {
    static final String INK = "#222";
    static final String FAINT = "#666";
    static final String GRID = "#e6e6e6";

    /** About how wide a character is, in sizes of its font. No font is at hand to measure. */
    private static final double CHARACTER = 0.56;

    /** Which end of a text lies at its position. */
    enum Anchor {
        START,
        MIDDLE,
        END
    }

    private final StringBuilder body = new StringBuilder();

    static double width(String text, double size) {
        return size
                * text.codePoints()
                        .mapToDouble(c -> Character.isIdeographic(c) ? 1 : CHARACTER)
                        .sum();
    }

    /** The text, without its middle if it is wider than this. */
    static String fit(String text, double size, double width) {
        double share = width / width(text, size);
        return share >= 1 ? text : StringUtils.abbreviateMiddle(text, "…", Math.max(3, (int) (share * text.length())));
    }

    /** To a tenth of a pixel. */
    static String number(double x) {
        return Words.number(Math.rint(x * 10) / 10);
    }

    void text(double x, double y, String text, double size, Anchor anchor, String colour) {
        text(x, y, text, size, anchor, colour, "");
    }

    void heading(double x, double y, String text, double size) {
        text(x, y, text, size, Anchor.START, INK, " font-weight=\"bold\"");
    }

    /** At the top of a page of this width. A long one is set smaller before it is cut. */
    void title(String text, double page) {
        double room = page - 2 * Chart.MARGIN;
        double size = Math.max(11, Math.min(15, Math.floor(room / width(text, 1))));
        heading(Chart.MARGIN, 22, fit(text, size, room), size);
    }

    /** Reading upward, centred on the position. */
    void upright(double x, double y, String text, double size) {
        text(x, y, text, size, Anchor.MIDDLE, INK, " transform=\"rotate(-90 " + number(x) + " " + number(y) + ")\"");
    }

    /** Centred, with a white rim that keeps it legible over lines and points. */
    void haloed(double x, double y, String text, double size) {
        text(x, y, text, size, Anchor.MIDDLE, INK, " stroke=\"#fff\" stroke-width=\"2.5\" paint-order=\"stroke\"");
    }

    private void text(double x, double y, String text, double size, Anchor anchor, String colour, String more) {
        body.append("<text x=\"" + number(x) + "\" y=\"" + number(y) + "\" font-size=\"" + number(size) + '"'
                + (anchor == Anchor.START ? "" : " text-anchor=\"" + Words.label(anchor) + '"')
                + (colour.equals(INK) ? "" : " fill=\"" + colour + '"') + more + ">" + Markup.escape(text) + "</text>");
    }

    void line(double x1, double y1, double x2, double y2, String colour, double width) {
        stroke("M" + number(x1) + " " + number(y1) + "L" + number(x2) + " " + number(y2), colour, width, "");
    }

    /** {@code more} are further attributes, each after a space. */
    void stroke(String path, String colour, double width, String more) {
        if (!path.isEmpty()) {
            body.append("<path d=\"" + path + "\" fill=\"none\" stroke=\"" + colour + "\" stroke-width=\""
                    + number(width) + '"' + more + "/>");
        }
    }

    void fill(String path, String colour, double opacity) {
        if (!path.isEmpty()) {
            body.append("<path d=\"" + path + "\" fill=\"" + colour + "\" opacity=\"" + opacity + "\"/>");
        }
    }

    /** What is drawn meanwhile shows only within a rectangle. */
    void clipped(double x, double y, double width, double height, Runnable drawing) {
        String id = String.join("-", "clip", number(x), number(y), number(width), number(height));
        body.append("<clipPath id=\"" + id + "\"><rect x=\"" + number(x) + "\" y=\"" + number(y) + "\" width=\""
                + number(width) + "\" height=\"" + number(height) + "\"/></clipPath><g clip-path=\"url(#" + id
                + ")\">");
        drawing.run();
        body.append("</g>");
    }

    String finish(String title, double width, double height) {
        String size = "width=\"" + number(width) + "\" height=\"" + number(height) + '"';
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" " + size + " viewBox=\"0 0 " + number(width) + " "
                + number(height)
                + "\" role=\"img\" font-family=\"Helvetica, Arial, sans-serif\" fill=\"" + INK + "\"><title>"
                + Markup.escape(title) + "</title><rect " + size + " fill=\"#fff\"/>" + body + "</svg>\n";
    }
}

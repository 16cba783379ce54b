package dev.riskset.report;

/**
 * A picture of a result.
 *
 * @param name such as {@code survival}; a job writes it to {@code plots/NAME.svg}
 * @param svg a whole SVG document, which can also stand inside HTML
 */
public record Plot(String name, String svg) {
    @Override
    public String toString() {
        return "Plot(" + name + ")";
    }
}
